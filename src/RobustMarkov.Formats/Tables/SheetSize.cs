using System.Globalization;
using System.IO.Compression;
using System.Xml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Spreadsheet;

namespace RobustMarkov.Formats.Tables;

/// <summary>Holds a workbook to its limits before it is loaded, by streaming the sheet that will be read.</summary>
internal static class SheetSize
{
    /// <summary>The whole workbook is held in memory, at several times its unpacked size.</summary>
    private const long LargestUnpacked = 300_000_000;

    /// <summary>Blank cells before a row's last take room too, though not in the file.</summary>
    private const long MostCells = 50_000_000;

    public static void Check(Stream workbook, string path, string? sheetName)
    {
        using (var archive = new ZipArchive(workbook, ZipArchiveMode.Read, leaveOpen: true))
        {
            if (archive.Entries.Sum(entry => entry.Length) > LargestUnpacked)
                throw new InputException(new SourceLocation(path, 0), "The workbook unpacks to more than 300 MB.", "Save the sheet as CSV.");
        }
        using var document = SpreadsheetDocument.Open(workbook, isEditable: false);
        List<Sheet> sheets = [.. document.WorkbookPart?.Workbook?.Sheets?.Elements<Sheet>() ?? []];
        foreach (Sheet sheet in sheets.Where(sheet => string.IsNullOrEmpty(sheetName) ? sheet.State?.InnerText is null or "visible" : IsNamed(sheet.Name?.Value ?? "", sheetName)))
        {
            if (sheet.Id?.Value is { } id && document.WorkbookPart!.TryGetPartById(id, out OpenXmlPart? part) && part is WorksheetPart && CountCells(part, path) > 0)
                return;
        }
    }

    public static bool IsNamed(string sheet, string name) => sheet.Trim().Equals(name.Trim(), StringComparison.OrdinalIgnoreCase);

    /// <summary>Refuses a sheet whose rows up to this one span too many cells.</summary>
    public static void CheckCells(long cells, string path, int row)
    {
        if (cells > MostCells)
            throw new InputException(new SourceLocation(path, row), FormattableString.Invariant($"The sheet spans more than {MostCells:N0} cells."), "Clear any stray cells to the right of the table, or save it as CSV.");
    }

    /// <summary>The size that a sheet states is no guide, since it includes cells that only have a format.</summary>
    private static long CountCells(OpenXmlPart sheet, string path)
    {
        using var xml = XmlReader.Create(sheet.GetStream(FileMode.Open, FileAccess.Read), new XmlReaderSettings { CloseInput = true });
        (long cells, int row, int column, int width) = (0, 0, 0, 0);
        while (xml.Read())
        {
            if (xml.NodeType != XmlNodeType.Element)
                continue;
            // Rows and cells that give no address follow the ones before them.
            switch (xml.Depth, xml.LocalName)
            {
                case (2, "row"):
                    (row, column, width) = (int.TryParse(xml.GetAttribute("r"), CultureInfo.InvariantCulture, out int stated) ? stated : row + 1, 0, 0);
                    break;
                case (3, "c"):
                    column = xml.GetAttribute("r") is { } address ? ColumnOf(address) : column + 1;
                    break;
                case (4, "v" or "f" or "is") when column > width && !xml.IsEmptyElement:
                    CheckCells(cells += column - width, path, row);
                    width = column;
                    break;
            }
        }
        return cells;
    }

    private static int ColumnOf(string address)
    {
        int column = 0;
        for (int i = 0; i < Math.Min(3, address.Length) && char.IsAsciiLetter(address[i]); i++)
            column = 26 * column + (char.ToUpperInvariant(address[i]) - 'A' + 1);
        return column;
    }
}
