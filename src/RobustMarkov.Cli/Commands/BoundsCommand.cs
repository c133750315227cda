using System.CommandLine;
using RobustMarkov.Analysis;
using RobustMarkov.Cli.Output;
using RobustMarkov.Cli.Shell;
using RobustMarkov.Formats.Certificates;
using RobustMarkov.Modeling;

namespace RobustMarkov.Cli.Commands;

internal sealed class BoundsCommand : Subcommand
{
    private readonly ModelOptions _model;
    private readonly Option<string[]> _outcomes = Parameters.Names("--outcome", "Bound only this outcome; may be repeated.");
    private readonly Option<string[]> _strategies = Parameters.Names("--strategy", "Bound only this strategy; may be repeated.");
    private readonly Option<string?> _witness = Parameters.PathOption("--witness", "DIR", "Save the model that attains each end in this folder.");
    private readonly Option<string?> _policy = Parameters.PathOption("--policy", "FILE", "With --optimize, save the best policies as a model, or as a table if the name ends in .csv.");
    private readonly Option<bool> _envelope = new("--envelope") { Description = "Bound each state's occupancy by cycle, in place of the outcomes." };
    private readonly Option<int> _cycles = Parameters.Whole("--cycles", "The envelope's last cycle; the default holds where there is no horizon.", Cohort.EndlessCycles, least: 0);
    private readonly SolverOptions _solver;
    private readonly SearchLimits _limits;
    private readonly Option<bool> _explain = new("--explain") { Description = "Show which ranges each width comes from, and the values of each witness." };
    private readonly Option<bool> _untied = new("--untied") { Description = "Let each use of an uncertain value be free of the others. Quick, and wider." };
    private readonly SweepOption _sweep;
    private readonly CertificateOption _certificate;
    private readonly ExplicitOptions _explicit;
    private readonly TimingOption _timing;
    private readonly ResultOptions _result;

    public BoundsCommand() : base("bounds", "Compute the guaranteed least and greatest value of each outcome.")
    {
        _model = new ModelOptions(this);
        Add(_outcomes);
        Add(_strategies);
        Add(_witness);
        Add(_policy);
        Add(_envelope);
        Add(_cycles);
        _solver = new SolverOptions(this);
        _limits = new SearchLimits(this);
        Add(_explain);
        Add(_untied);
        _sweep = new SweepOption(this);
        _certificate = new CertificateOption(this);
        _explicit = new ExplicitOptions(this);
        _timing = new TimingOption(this);
        _result = new ResultOptions(this);
    }

    public override string[] Examples =>
    [
        "bounds model.yaml",
        "bounds model.yaml --strategy \"new drug\" --outcome cost --witness extremes",
        "bounds model.yaml --untied --sweep risk=0:0.5:0.1 -o sweep.csv",
        "bounds model.yaml --method lp --format json",
    ];

    public override int Run(ParseResult arguments, Session session)
    {
        if (_explicit.Applies(_model.Path(arguments), arguments))
            return _explicit.Run(_model.Path(arguments), arguments.GetValue(_witness), _solver.Read(arguments, session), _result, _timing, _certificate, arguments, session);
        var budget = _limits.Start(arguments);
        var model = _model.Load(arguments, session);
        _result.Check(arguments, session);
        if (arguments.GetValue(_envelope))
            return PrintEnvelope(model, arguments, session);
        if (arguments.IsGiven(_cycles))
            throw new InputException(null, "--cycles applies only to --envelope.", "Add --envelope, or change the horizon with --set horizon=N.");
        if (arguments.GetValue(_explain) && _result.Format(arguments) == "csv")
            throw new InputException(null, "CSV has no place for what --explain adds.", "Use --format table or json, or leave out --explain.");
        if (arguments.GetValue(_untied))
            Parameters.RefuseBeside(arguments, _untied.Name, _witness.Name, _explain.Name);
        string? policyFile = arguments.GetValue(_policy);
        if (policyFile is not null)
        {
            session.CheckWritable(policyFile);
            if (!model.Compiled.Strategies.Any(strategy => strategy.HasDecisions))
                throw new InputException(null, "There is no policy to save, as the model leaves no action open.", "Leave out --policy, or list choices under 'actions'.");
        }
        var witnesses = arguments.GetValue(_witness) is { } folder ? new WitnessFolder(folder, session) : null;
        var options = _solver.Read(arguments, session) with
        {
            Gap = budget.Gap,
            Untied = arguments.GetValue(_untied),
            Outcomes = arguments.GetValue(_outcomes) ?? [],
            Strategies = arguments.GetValue(_strategies) ?? [],
        };
        var certify = _certificate.Begin(_model.Path(arguments), () => Describe(arguments), asked => Pose(model, options, asked), options, arguments, session);

        session.Progress.Begin("Solving");
        var timed = _timing.Start(arguments);
        List<CertaintyInterval> all = [];
        session.PrintsWhenStopped = true;
        var result = _sweep.Over(model, arguments, session, (variant, share) =>
        {
            var intervals = variant.Bounds(options with { TimeLimit = budget.Left * share }, session.Cancellation);
            List<BoundsResult.Row> rows = [];
            foreach (var interval in intervals)
                rows.Add(new(interval, witnesses?.Save(interval)));
            if (policyFile is not null)
                new PolicyOutput(intervals).Save(variant, policyFile, session);
            certify?.Invoke(intervals);
            all.AddRange(intervals);
            return new BoundsResult(variant.Name, rows) { Rerun = arguments.GetValue(_explain) ? _model.Rerun(arguments) : null, IsUntied = options.Untied };
        });
        _result.Print(timed(result), arguments, session);
        _certificate.Finish(arguments, session);
        return budget.Finish(options.Untied ? [] : all, session);
    }

    private Asked Describe(ParseResult arguments)
    {
        (string[] settings, double? level, int? shares) = _model.Changes(arguments);
        return new Asked(settings, level, shares);
    }

    private static IEnumerable<PosedProblem[]> Pose(MarkovModel model, BoundsOptions options, Asked asked) =>
        model.Compiled.Select(options.Strategies, options.Outcomes).Select(chosen => PosedProblem.Of(model, chosen.Strategy.Name, chosen.Outcome.Name, asked));

    private int PrintEnvelope(MarkovModel model, ParseResult arguments, Session session)
    {
        Parameters.RefuseBeside(arguments, _envelope.Name, _outcomes.Name, _witness.Name, _policy.Name, _explain.Name, _untied.Name, "--sweep", "--certificate");
        session.Progress.Begin("Solving");
        var options = new EnvelopeOptions
        {
            Strategies = arguments.GetValue(_strategies) ?? [],
            Cycles = arguments.IsGiven(_cycles) ? arguments.GetValue(_cycles) : null,
            Progress = session.Progress,
        };
        _result.Print(new EnvelopeResult(model.States, model.Envelope(options, session.Cancellation)), arguments, session);
        return ExitStatus.Done;
    }
}
