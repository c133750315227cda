using System.CommandLine;
using System.Globalization;
using RobustMarkov.Cli.Shell;
using RobustMarkov.Formats.Data;

namespace RobustMarkov.Cli.Commands;

/// <summary>The file of data, and the options that say how to read it.</summary>
internal sealed class EstimateInput
{
    private static readonly string[] Orders = ["dmy", "mdy", "ymd"];

    private readonly Argument<string> _file = Parameters.Path("DATA", "Counts or visits, as CSV or xlsx.");
    private readonly Option<double> _interval = Parameters.Number("--interval", "The time that counts span, in the unit of --cycle.", 1, "a number above 0", time => time > 0);
    private readonly Option<string?> _id = Column("--id", "patient");
    private readonly Option<string?> _time = Column("--time", "time or date");
    private readonly Option<string?> _state = Column("--state", "state");
    private readonly Option<string?> _columns = new("--columns") { HelpName = "A,B,...", Description = "With one row for each patient: the columns that are visits." };
    private readonly Option<string?> _times = new("--times") { HelpName = "X,Y,...", Description = "With one row for each patient: the times of those columns." };
    private readonly Option<string> _unit = Parameters.Choice("--unit", "The unit of time, where times are dates.", "days", "weeks", "months", "years");
    private readonly Option<string> _order = Parameters.Choice("--date-order", "The order of day, month and year, where the dates leave it open.", ["auto", .. Orders]);

    public EstimateInput(Command command)
    {
        command.Add(_file);
        foreach (var option in (Option[])[_interval, _id, _time, _state, _columns, _times, _unit, _order])
            command.Add(option);
    }

    public string Path(ParseResult arguments) => arguments.GetRequiredValue(_file);

    /// <summary>Reads the data, and prints their warnings and notes.</summary>
    public DataFile Read(ParseResult arguments, Session session)
    {
        session.Protect(Path(arguments));
        session.Progress.Begin($"Reading {Path(arguments)}");
        var file = DataFile.Read(Path(arguments), new DataOptions
        {
            Interval = arguments.IsGiven(_interval) ? arguments.GetValue(_interval) : null,
            IdColumn = arguments.GetValue(_id),
            TimeColumn = arguments.GetValue(_time),
            StateColumn = arguments.GetValue(_state),
            VisitColumns = arguments.GetValue(_columns)?.Split(',', StringSplitOptions.TrimEntries),
            Times = arguments.GetValue(_times)?.Split(',').Select(Time).ToArray(),
            Unit = arguments.IsGiven(_unit) ? Enum.Parse<DateUnit>(arguments.GetRequiredValue(_unit), ignoreCase: true) : null,
            DateOrder = Array.IndexOf(Orders, arguments.GetValue(_order)) is >= 0 and var order ? (DateOrder)order : null,
        });
        foreach (var warning in file.Observations.Warnings)
            session.Warn(warning.ToString());
        foreach (string note in file.Notes)
            session.Note(note);
        return file;
    }

    private static Option<string?> Column(string name, string role) => new(name) { HelpName = "COLUMN", Description = $"The column that gives each visit's {role}." };

    private static double Time(string text) => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double time) && double.IsFinite(time) ? time
        : throw new InputException(null, $"'{text}' in --times is not a number.", "Write the times as in 0,6,12.");
}
