using System.CommandLine;
using RobustMarkov.Cli.Shell;
using RobustMarkov.Estimation;
using RobustMarkov.Estimation.Uncertainty;
using RobustMarkov.Formats.Data;
using RobustMarkov.Modeling;

namespace RobustMarkov.Cli.Commands;

/// <summary>The options of <c>estimate</c> for the bootstrap, and for the sets of a written model.</summary>
internal sealed class EstimateUncertainty
{
    /// <summary>Lets 30 days pass for a month.</summary>
    private const double CycleLeeway = 0.02;

    private readonly Option<int> _resamples = Parameters.Whole("--bootstrap", "Give intervals from this many resamples of the data.", 0, BootstrapOptions.FewestResamples, BootstrapOptions.MostResamples);
    private readonly Option<double> _level = Parameters.Number("--level", "The confidence of each bootstrap interval, and of a written model's sets together.", new BootstrapOptions().Level, "a number between 0 and 1, such as 0.95", level => level is > 0 and < 1);
    private readonly Option<string?> _model = Parameters.PathOption("--model", "FILE", "Bootstrap this model's outcomes too, with the estimate in place of its rows.");

    public EstimateUncertainty(Command command)
    {
        _resamples.DefaultValueFactory = null;
        foreach (var option in (Option[])[_resamples, _level, _model])
            command.Add(option);
    }

    public static bool IsModelFile(string? path) => Path.GetExtension(path)?.ToLowerInvariant() is ".yaml" or ".yml";

    /// <summary>Reads <c>--model</c>, if it is given, and refuses options that cannot work. Call it before long work.</summary>
    public MarkovModel? Load(ParseResult arguments, Session session, double? cycleYears, bool writesModel)
    {
        if (arguments.IsGiven(_level) && !IsAsked(arguments) && !writesModel)
            throw new InputException(null, "--level has no interval to apply to.", "Add --bootstrap 2000, or -o model.yaml.");
        if (arguments.GetValue(_model) is not { } path)
            return null;
        MarkovModel model = session.Load(path);
        if (cycleYears is { } years && Math.Abs(years / model.Definition.CycleYears - 1) > CycleLeeway)
            throw new InputException(new SourceLocation(path, 0), $"The model's cycle is {Durations.Format(model.Definition.CycleYears)}, and the estimate's is {Durations.Format(years)}.", "Make them agree, with --unit and --cycle or with 'cycle_length'.");
        return model;
    }

    /// <summary>Refuses a bootstrap that is too large, before the first fit.</summary>
    public void CheckSize(ParseResult arguments, int states)
    {
        if (arguments.GetValue(_resamples) is > 0 and var count)
            Bootstrapping.Check(new BootstrapOptions { Resamples = count }, states * states);
    }

    /// <summary>Runs the bootstrap, if it is asked for, and prints its notes.</summary>
    public EstimateIntervals? Run(ParseResult arguments, Session session, MatrixEstimate estimate, MarkovModel? model)
    {
        if (!IsAsked(arguments))
            return null;
        var replacement = model is null ? null : new RowReplacement(model, estimate);
        MatrixBootstrap bootstrap = Bootstrap(arguments, session, estimate);
        session.Progress.Begin("Running the model");
        BootstrapOutcome[] outcomes = replacement is null ? [] : bootstrap.Outcomes(replacement, session.Cancellation);
        string[] notes =
        [
            .. bootstrap.Notes, .. replacement?.Notes ?? [],
            .. outcomes.Where(result => result.Interval.Undefined > 0).Select(result => FormattableString.Invariant($"In strategy '{result.Strategy}', '{result.Outcome}' has no value in {result.Interval.Undefined:N0} resamples, which are left out.")),
        ];
        Array.ForEach(notes, session.Note);
        return new EstimateIntervals(bootstrap, outcomes, notes);
    }

    /// <summary>The sets of a written model. If they need a bootstrap and none has run, one runs now.</summary>
    public JointSets Sets(ParseResult arguments, Session session, MatrixEstimate estimate, MatrixBootstrap? bootstrap)
    {
        JointSets sets = JointSets.FromCounts(estimate, arguments.GetValue(_level)) ?? JointSets.FromBootstrap(bootstrap ?? Bootstrap(arguments, session, estimate));
        foreach (string note in sets.Notes.Except(bootstrap?.Notes ?? []))
            session.Note(note);
        return sets;
    }

    /// <summary>Null unless the data's times are dates.</summary>
    public static double? CycleYears(DateUnit? unit, double cycle) => unit is null ? null : Durations.Parse(FormattableString.Invariant($"{cycle:R} {unit}"));

    private bool IsAsked(ParseResult arguments) => arguments.GetValue(_resamples) > 0 || arguments.GetValue(_model) is not null;

    private MatrixBootstrap Bootstrap(ParseResult arguments, Session session, MatrixEstimate estimate)
    {
        var options = new BootstrapOptions { Level = arguments.GetValue(_level), Seed = estimate.Fitter.Options.Seed, Progress = session.Progress };
        return estimate.Bootstrap(arguments.GetValue(_resamples) is > 0 and var count ? options with { Resamples = count } : options, session.Cancellation);
    }
}
