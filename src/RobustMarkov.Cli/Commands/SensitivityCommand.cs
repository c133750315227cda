using System.CommandLine;
using RobustMarkov.Analysis;
using RobustMarkov.Cli.Output;
using RobustMarkov.Cli.Shell;

namespace RobustMarkov.Cli.Commands;

internal sealed class SensitivityCommand : Subcommand
{
    private readonly ModelOptions _model;
    private readonly Option<double> _wtp = Parameters.Number("--wtp", "Measure net benefit at this willingness to pay.", 0, "an amount of 0 or more, such as 50000", x => x >= 0);
    private readonly Option<string?> _outcome = new("--outcome") { HelpName = "NAME", Description = "Measure this outcome instead." };
    private readonly Option<bool> _minimize = new("--minimize") { Description = "Less of the outcome is better." };
    private readonly Option<string[]> _vary = new("--vary") { HelpName = "NAME[=FROM:TO:STEP]", Description = "Once for a one-way analysis, twice for a two-way; without it, a tornado." };
    private readonly Option<string?> _strategy = new("--strategy") { HelpName = "NAME", Description = "The tornado's strategy; the best of the others by default." };
    private readonly Option<string?> _versus = new("--versus") { HelpName = "NAME", Description = "The strategy that the tornado subtracts; the first by default." };
    private readonly Option<bool> _byRow = new("--by-row") { Description = "Give each row of a matrix or table its own bar." };
    private readonly Option<string> _cost = new("--cost") { HelpName = "NAME", Description = "The outcome that is the cost.", DefaultValueFactory = _ => "cost" };
    private readonly Option<string> _effect = new("--effect") { HelpName = "NAME", Description = "The outcome that is the effect.", DefaultValueFactory = _ => "qaly" };
    private readonly ResultOptions _result;

    public SensitivityCommand() : base("sensitivity", "Draw a tornado, or vary one or two inputs and find the best strategy.")
    {
        _model = new ModelOptions(this);
        _wtp.DefaultValueFactory = null;
        foreach (var option in new Option[] { _wtp, _outcome, _minimize, _vary, _strategy, _versus, _byRow, _cost, _effect })
            Add(option);
        _result = new ResultOptions(this);
    }

    public override string[] Examples => ["sensitivity model.yaml --wtp 50000", "sensitivity model.yaml --wtp 50000 --vary price=100:500:50"];

    public override int Run(ParseResult arguments, Session session)
    {
        Variation[] axes = [.. (arguments.GetValue(_vary) ?? []).Select(text => Steps.Parse(text, _vary.Name)).Select(steps => new Variation(steps.Name, steps.Values))];
        if (axes.Length > 2)
            throw new InputException(null, "--vary is given more than twice.", "Vary one or two inputs, or leave it out for a tornado of all.");
        if (axes.Length > 0 && new Option[] { _strategy, _versus, _byRow }.FirstOrDefault(arguments.IsGiven) is { } unused)
            throw new InputException(null, $"{unused.Name} is for the tornado, and --vary shows all strategies.", "Leave one of the two out.");
        var model = _model.Load(arguments, session);
        _result.Check(arguments, session);
        var options = new TornadoOptions
        {
            WillingnessToPay = arguments.GetResult(_wtp) is null ? null : arguments.GetValue(_wtp),
            Outcome = arguments.GetValue(_outcome),
            Minimize = arguments.GetValue(_minimize),
            Cost = arguments.GetRequiredValue(_cost),
            Effect = arguments.GetRequiredValue(_effect),
            Strategy = arguments.GetValue(_strategy),
            Versus = arguments.GetValue(_versus),
            ByRow = arguments.GetValue(_byRow),
        };

        session.Progress.Begin("Varying");
        IPrintable result = axes switch
        {
            [var one] => new VariationOutput(model.OneWay(one, options, session.Cancellation), options.WillingnessToPay),
            [var first, var second] => new VariationOutput(model.TwoWay(first, second, options, session.Cancellation), options.WillingnessToPay),
            _ => new TornadoOutput(model.Tornado(options, session.Cancellation), options.WillingnessToPay),
        };
        _result.Print(result, arguments, session);
        return ExitStatus.Done;
    }
}
