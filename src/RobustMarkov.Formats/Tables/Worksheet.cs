using System.Globalization;
using System.Runtime.CompilerServices;
using ClosedXML.Excel;

namespace RobustMarkov.Formats.Tables;

/// <summary>Reads one sheet of an xlsx workbook. Only this class names ClosedXML, so other tables do not pay for loading it.</summary>
internal static class Worksheet
{
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static CellGrid Read(ArraySegment<byte> bytes, string path, string? sheetName)
    {
        var location = new SourceLocation(path, 0);
        try
        {
            using var stream = new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count, writable: false);
            SheetSize.Check(stream, path, sheetName);
            stream.Position = 0;
            using var workbook = new XLWorkbook(stream);
            return Cells(Choose(workbook, sheetName, location), path);
        }
        // ClosedXML has no exception of its own for a damaged file.
        catch (Exception e) when (e is not (InputException or OutOfMemoryException))
        {
            throw new InputException(location, "The file is damaged, or is not an xlsx workbook.", "Save it again from a spreadsheet, as xlsx or CSV.");
        }
    }

    private static IXLWorksheet Choose(XLWorkbook workbook, string? name, SourceLocation location)
    {
        List<IXLWorksheet> sheets = [.. workbook.Worksheets.OrderBy(sheet => sheet.Position)];
        if (string.IsNullOrEmpty(name))
            return sheets.Find(sheet => sheet.Visibility == XLWorksheetVisibility.Visible && !sheet.IsEmpty()) ?? sheets[0];
        return sheets.Find(sheet => SheetSize.IsNamed(sheet.Name, name))
            ?? throw new InputException(location, $"The workbook has no sheet '{name}'.", $"Name one of: {string.Join(", ", sheets.Select(sheet => sheet.Name))}.");
    }

    private static CellGrid Cells(IXLWorksheet sheet, string path)
    {
        var grid = new CellGrid(path, '\0');
        long cells = 0;
        foreach (IXLRow row in sheet.RowsUsed())
        {
            int column = 1;
            foreach (IXLCell cell in row.CellsUsed())
            {
                for (int own = cell.Address.ColumnNumber; column < own; column++)
                    grid.Add([]);
                grid.Add(Text(cell));
                column++;
            }
            // An array formula fills cells that the file need not list.
            SheetSize.CheckCells(cells += column - 1, path, row.RowNumber());
            grid.EndRow(row.RowNumber());
        }
        return grid;
    }

    private static string Text(IXLCell cell)
    {
        // The spreadsheet's own result is trusted above ours; a formula is evaluated only if none was saved.
        XLCellValue value = cell.CachedValue.IsBlank ? cell.Value : cell.CachedValue;
        if (!value.IsDateTime)
            return value.IsNumber ? value.GetNumber().ToString(CultureInfo.InvariantCulture) : value.ToString(CultureInfo.InvariantCulture);
        DateTime date = value.GetDateTime();
        return date.ToString(date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture);
    }
}
