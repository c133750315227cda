using RobustMarkov.Estimation;
using RobustMarkov.Formats.Tables;

namespace RobustMarkov.Formats.Data;

/// <summary>How a file of data is laid out.</summary>
public enum DataForm
{
    /// <summary>Counts, with states along both edges.</summary>
    CountMatrix,

    /// <summary>One row for each kind of move, with its count.</summary>
    CountTable,

    /// <summary>One row for each visit.</summary>
    Visits,

    /// <summary>One row for each patient, and one column for each visit.</summary>
    PatientRows,
}

/// <summary>Counts or visits from a CSV file or a worksheet, and how they were read.</summary>
public sealed class DataFile
{
    private DataFile(Observations observations, DataForm form, DataReading reading) => (Observations, Form, Unit, Notes) = (observations, form, reading.Unit, reading.Notes);

    /// <summary>The data, with any warnings about them.</summary>
    public Observations Observations { get; }

    /// <summary>The layout that was found.</summary>
    public DataForm Form { get; }

    /// <summary>The unit of the data's time; null unless the file has dates.</summary>
    public DateUnit? Unit { get; }

    /// <summary>What was assumed or skipped, as sentences.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Reads <c>data.csv</c>, <c>book.xlsx</c> or <c>book.xlsx#Sheet</c>, in whichever form it has.</summary>
    /// <exception cref="InputException">The file cannot be read, has a fault, or can be read in two ways.</exception>
    public static DataFile Read(string path, DataOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        var reading = new DataReading(options ?? new DataOptions());
        (DataForm form, Func<Observations> read) = Recognize(TableFile.Read(path, null, reading.Diagnostics), reading);
        RefuseIdleOptions(form, reading.Options, new SourceLocation(path, 0));
        var file = new DataFile(read(), form, reading);
        if (file.Unit is null && reading.Options.Unit is not null)
            throw new InputException(new SourceLocation(path, 0), "--unit applies to dates, and the data have none.", "Leave it out and give --cycle in the data's own unit; or, if the numbers stand for dates, format them as dates.");
        return file;
    }

    internal static string Describe(DataForm form) => form switch
    {
        DataForm.CountMatrix => "a matrix of counts",
        DataForm.CountTable => "a table of counts",
        DataForm.Visits => "one row for each visit",
        _ => "one row for each patient",
    };

    private static (DataForm, Func<Observations>) Recognize(CellGrid grid, DataReading reading)
    {
        DataOptions options = reading.Options;
        string[] named = [.. new[] { options.IdColumn, options.TimeColumn, options.StateColumn }.OfType<string>(), .. options.VisitColumns ?? []];
        int? known = HeaderSearch.ByNames(grid, [.. named, .. DataColumns.From, .. DataColumns.To, .. DataColumns.Id, .. DataColumns.Time, .. DataColumns.State]);
        int header = known ?? DataColumns.RowOf(grid, options.IdColumn is { } id ? [id] : DataColumns.Id) ?? HeaderSearch.ByWidth(grid);
        bool Has(string[] names) => DataColumns.InRow(grid, header, names);
        Table Rows()
        {
            var table = Table.WithHeaderAt(grid, header, reading.Diagnostics);
            reading.Diagnostics.ThrowIfErrors();
            return table;
        }

        if (options.TimeColumn is not null || options.StateColumn is not null)
            return (DataForm.Visits, () => VisitRows.Read(Rows(), reading));
        if (options.Times is not null || options.VisitColumns is not null)
            return (DataForm.PatientRows, () => PatientRows.Read(Rows(), reading));
        if (Has(DataColumns.From) && Has(DataColumns.To))
            return (DataForm.CountTable, () => CountTable.Read(Rows(), reading));
        bool hasPatients = options.IdColumn is not null || Has(DataColumns.Id);
        if (Has(DataColumns.State) && Has(DataColumns.Time))
            return (DataForm.Visits, () => VisitRows.Read(Rows(), reading));
        // A tall table is not searched for edges, but a square one is, to be refused for its size if need be.
        if (!hasPatients && grid.RowCount <= Math.Max(Observations.MostStates, grid.Width(header)) + Table.MostTitleRows && MatrixTable.Find(grid, reading.Diagnostics) is { } matrix)
            return (DataForm.CountMatrix, () => CountMatrix.Read(matrix, reading));
        if (VisitHeaders.AreIn(grid, header, hasPatients))
            return (DataForm.PatientRows, () => PatientRows.Read(Rows(), reading));
        if (known is not null && hasPatients)
            return (DataForm.Visits, () => VisitRows.Read(Rows(), reading));
        throw new InputException(new SourceLocation(grid.File, grid.Line(header)), "The table has none of the forms that data may have.",
            "Give a matrix of counts with the same states on both edges, the columns from,to,count, visits as id,time,state (or name them with --id, --time and --state), " +
            "or a row for each patient with an id and columns such as month_0, month_6 (or name them with --columns and --times).");
    }

    private static void RefuseIdleOptions(DataForm form, DataOptions options, SourceLocation file)
    {
        string? idle = form switch
        {
            DataForm.CountMatrix or DataForm.CountTable => options.IdColumn is null ? null : "--id",
            _ when options.Interval is not null => "--interval",
            DataForm.Visits => options.Times is not null ? "--times" : options.VisitColumns is not null ? "--columns" : null,
            _ => null,
        };
        if (idle is not null)
            throw new InputException(file, $"The file is read as {Describe(form)}, to which {idle} does not apply.", idle == "--interval" ? "Leave it out; --cycle sets the wanted cycle, and --times the times of columns." : "Leave it out.");
    }
}
