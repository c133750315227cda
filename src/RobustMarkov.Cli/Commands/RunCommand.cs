using System.CommandLine;
using RobustMarkov.Analysis;
using RobustMarkov.Cli.Output;
using RobustMarkov.Cli.Shell;
using RobustMarkov.Modeling;

namespace RobustMarkov.Cli.Commands;

internal sealed class RunCommand : Subcommand
{
    private readonly ModelOptions _model;
    private readonly Option<string[]> _strategies = Parameters.Names("--strategy", "Run only this strategy; may be repeated.");
    private readonly Option<string> _cost = new("--cost") { HelpName = "NAME", Description = "The outcome that is the cost.", DefaultValueFactory = _ => "cost" };
    private readonly Option<string> _effect = new("--effect") { HelpName = "NAME", Description = "The outcome that is the effect.", DefaultValueFactory = _ => "qaly" };
    private readonly Option<double> _wtp = Parameters.Number("--wtp", "Willingness to pay for a unit of effect; adds net benefit.", 0, "a number of at least 0", price => price >= 0);
    private readonly Option<bool> _trace = new("--trace") { Description = "Print every cycle of the trace. With --format csv, print the trace alone." };
    private readonly Option<int> _cycles = Parameters.Whole("--cycles", "How many cycles to trace. Default: the horizon, or 50 if there is none.", 0, least: 0);
    private readonly SweepOption _sweep;
    private readonly ResultOptions _result;

    public RunCommand() : base("run", "Run the cohort at the best estimates: totals, trace and cost-effectiveness.")
    {
        _model = new ModelOptions(this);
        (_wtp.DefaultValueFactory, _cycles.DefaultValueFactory) = (null, null);
        foreach (var option in (Option[])[_strategies, _cost, _effect, _wtp, _trace, _cycles])
            Add(option);
        _sweep = new SweepOption(this);
        _result = new ResultOptions(this);
    }

    public override string[] Examples => ["run model.yaml", "run model.yaml --effect life_years --wtp 30000", "run model.yaml --trace -o trace.csv"];

    public override int Run(ParseResult arguments, Session session)
    {
        var model = _model.Load(arguments, session);
        _result.Check(arguments, session);
        List<StrategyRun> drifting = [];
        _result.Print(_sweep.Over(model, arguments, session, (variant, _) => Run(variant, drifting, arguments, session)), arguments, session);
        foreach (var run in drifting.DistinctBy(run => run.Strategy))
            session.Error($"In strategy '{run.Strategy}', the cohort's size drifts by a share of {Numbers.Nearest(run.Drift, 2)}. Give each row a 'rest' cell.");
        return drifting.Count == 0 ? ExitStatus.Done : ExitStatus.Failed;
    }

    private RunResult Run(MarkovModel model, List<StrategyRun> drifting, ParseResult arguments, Session session)
    {
        bool wholeTrace = arguments.GetValue(_trace);
        int? cycles = arguments.IsGiven(_cycles) ? arguments.GetValue(_cycles) : wholeTrace ? model.Definition.Horizon ?? Cohort.EndlessCycles : null;

        session.Progress.Begin("Running");
        var runs = model.Run(new RunOptions { Strategies = arguments.GetValue(_strategies) ?? [], TraceCycles = cycles }, session.Cancellation);
        (string cost, string effect) = (arguments.GetRequiredValue(_cost), arguments.GetRequiredValue(_effect));
        bool ranks = arguments.IsGiven(_cost) || arguments.IsGiven(_effect) || arguments.IsGiven(_wtp)
            || runs.All(run => double.IsFinite(run.Totals.GetValueOrDefault(cost, double.NaN) + run.Totals.GetValueOrDefault(effect, double.NaN)));
        var frontier = ranks ? new FrontierOutput(runs.CostEffectiveness(cost, effect), cost, effect, arguments.IsGiven(_wtp) ? arguments.GetValue(_wtp) : null) : null;
        drifting.AddRange(runs.Where(run => !run.IsConserved));
        return new RunResult(model.Name, runs, new TraceOutput(model.States, runs, wholeTrace), frontier);
    }
}
