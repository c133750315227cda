using System.CommandLine;
using System.Globalization;
using RobustMarkov.Cli.Shell;
using RobustMarkov.Estimation.Matrices;
using RobustMarkov.Formats.Tables;
using RobustMarkov.Formats.Text;
using RobustMarkov.Modeling;

namespace RobustMarkov.Cli.Commands;

internal sealed class MatrixCommand : Subcommand
{
    private readonly Argument<string> _table = Parameters.Path("TABLE", "A square table (CSV or xlsx) with state names on both edges.");
    private readonly Option<string?> _from = new("--from") { HelpName = "TIME", Description = "The table's cycle, or the time that its rates are per: '1 year', or a number. Default: 1." };
    private readonly Option<string?> _to = new("--to") { HelpName = "TIME", Description = "The same for the result. Default: as --from." };
    private readonly Option<bool> _rates = new("--rates") { Description = "The table holds rates, not probabilities." };
    private readonly Option<bool> _log = new("--log") { Description = "Give rates (the generator), not probabilities." };
    private readonly Option<bool> _nearest = new("--nearest") { Description = "If no valid generator or root is found, give a repaired one and its distance." };
    private readonly Option<string> _repair = Parameters.Choice("--repair", "How to repair; implies --nearest.", "project", "zero", "fit");
    private readonly Option<string[]> _drop = new("--drop") { HelpName = "A>B", Description = "Set this direct move to 0 as well; implies --nearest, and may be repeated." };
    private readonly Option<double> _addRate = Parameters.Number("--add-rate", "Add this competing rate, per the time of --from.", 0, "a number of at least 0", rate => rate >= 0);
    private readonly Option<string?> _into = new("--into") { HelpName = "NAME", Description = "The state, new or not, that the added rate leads to." };
    private readonly Option<string[]> _outOf = Parameters.Names("--out-of", "A state at risk of the added rate; may be repeated. Default: all that are not absorbing.");
    private readonly ResultOptions _result;

    public MatrixCommand() : base("matrix", "Change a matrix's cycle length, convert between rates and probabilities, or add a competing rate.")
    {
        _addRate.DefaultValueFactory = null;
        Add(_table);
        foreach (var option in (Option[])[_from, _to, _rates, _log, _nearest, _repair, _drop, _addRate, _into, _outOf])
            Add(option);
        _result = new ResultOptions(this);
    }

    public override string[] Examples =>
        ["matrix yearly.csv --from '1 year' --to '1 month'", "matrix yearly.csv --log --nearest", "matrix rates.csv --rates --to 0.25", "matrix yearly.csv --add-rate 0.2 --into other_death"];

    public override int Run(ParseResult arguments, Session session)
    {
        (string path, string? into, bool givesRates) = (arguments.GetRequiredValue(_table), arguments.GetValue(_into), arguments.GetValue(_log));
        (string? from, string? to) = (arguments.GetValue(_from), arguments.GetValue(_to));
        double ratio = Ratio(from, to);
        if (arguments.IsGiven(_addRate) != arguments.IsGiven(_into) || (arguments.IsGiven(_outOf) && into is null))
            throw new InputException(null, "A competing rate needs both --add-rate and --into.", "Write, say, --add-rate 0.2 --into dead.");
        MatrixRepair? repair = arguments.GetValue(_nearest) || arguments.IsGiven(_repair) || arguments.IsGiven(_drop)
            ? new MatrixRepair(Enum.Parse<RepairMethod>(arguments.GetRequiredValue(_repair), ignoreCase: true)) { Without = [.. (arguments.GetValue(_drop) ?? []).Select(Move)] }
            : null;
        if (repair is not null && arguments.GetValue(_rates))
            throw new InputException(null, "Rates always give valid probabilities, so there is nothing to repair.", "With --rates, leave out --nearest, --repair and --drop.");
        session.Protect(path);
        _result.Check(arguments, session);

        var diagnostics = new DiagnosticList();
        RateMatrix? rates = arguments.GetValue(_rates) ? SquareTableReader.ReadRates(path, diagnostics) : null;
        ProbabilityMatrix? probabilities = rates is null ? SquareTableReader.ReadProbabilities(path, diagnostics) : null;
        foreach (var warning in diagnostics.Warnings)
            session.Warn(warning.ToString());

        session.Progress.Begin("Converting");
        MatrixResult result;
        if (probabilities is null)
        {
            result = new MatrixResult(rates!.States, MatrixVerdict.Valid, "The rates are a valid generator.");
        }
        else if (givesRates || into is not null)
        {
            var generator = probabilities.ToRates(repair, session.Cancellation);
            (result, rates) = (MatrixResult.Of(probabilities.States, generator, "logarithm"), generator.Matrix);
        }
        else
        {
            var root = probabilities.ChangeCycle(ratio, repair, session.Cancellation);
            result = MatrixResult.Of(probabilities.States, root, "root") with { Rows = root.Matrix?.Rows };
        }
        if (rates is not null)
        {
            rates = into is null ? rates : rates.AddRate(arguments.GetValue(_addRate), into, arguments.GetValue(_outOf));
            result = result with { States = rates.States, Rows = givesRates ? rates.ChangeUnit(ratio).Rows : rates.ToProbabilities(ratio).Rows };
        }
        return Print(result with { HoldsRates = givesRates, Time = to ?? from, Ratio = ratio }, arguments, session);
    }

    private static double Ratio(string? from, string? to)
    {
        (double old, bool oldHasUnit) = Length("--from", from ?? "1");
        (double wanted, bool hasUnit) = Length("--to", to ?? from ?? "1");
        return oldHasUnit == hasUnit ? wanted / old
            : throw new InputException(null, "Only one of --from and --to has a unit of time.", "Give both with units, as in --from '1 year' --to '1 month', or both as numbers.");
    }

    private static (double Length, bool HasUnit) Length(string option, string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number) && number > 0 ? (number, false)
        : (Durations.Parse(text) ?? throw new InputException(null, $"{option} cannot be '{text}'.{NumberSlips.Explained(text)}", "Write a number above 0, alone or with years, months, weeks or days."), true);

    private static (string From, string To) Move(string text) => text.Split('>', StringSplitOptions.TrimEntries) is [var from, var to]
        ? (from, to)
        : throw new InputException(null, $"--drop cannot be '{text}'.", "Write one move, in quotes, as in 'A>D'.");

    private int Print(MatrixResult result, ParseResult arguments, Session session)
    {
        string format = _result.Format(arguments);
        // A CSV file is read by other programs as it stands, so it never holds an invalid matrix.
        if (result.Rows is not null || format != "csv")
            _result.Print(result, arguments, session);
        if ((format is "csv" or "json" || _result.File(arguments) is not null) && (result.Rows is null || result.Repair is not null))
            session.Note($"{(result.Rows is null ? "error" : "warning")}: {TerminalText.Safe(string.Join(' ', result.Findings()))}");
        return result.Rows is null ? ExitStatus.Failed : ExitStatus.Done;
    }
}
