using System.CommandLine;
using RobustMarkov.Cli.Shell;
using RobustMarkov.Formats.Prism;

namespace RobustMarkov.Cli.Commands;

internal sealed class ExportCommand : Subcommand
{
    private readonly ModelOptions _model;
    private readonly Option<string?> _output = Parameters.PathOption("--output", "FILE", "The .tra or .drn file to write.");
    private readonly Option<string?> _strategy = new("--strategy") { HelpName = "NAME", Description = "The strategy, if there are several." };
    private readonly Option<string?> _outcome = new("--outcome") { HelpName = "NAME", Description = "The outcome, if there are several." };

    public ExportCommand() : base("export", "Write one outcome as a model for PRISM or Storm.")
    {
        _model = new ModelOptions(this);
        _output.Aliases.Add("-o");
        Add(_output);
        Add(_strategy);
        Add(_outcome);
    }

    public override string[] Examples => ["export model.yaml --strategy \"new drug\" --outcome cost -o cost.tra"];

    public override int Run(ParseResult arguments, Session session)
    {
        if (arguments.GetValue(_output) is not { } path || !ExplicitModel.IsExplicit(path))
            throw new InputException(null, "The export needs a file that ends in .tra or .drn.", "Name it with -o.");
        var export = new ModelExport(_model.Load(arguments, session), arguments.GetValue(_strategy), arguments.GetValue(_outcome));
        ExplicitFiles.Save(export.Model, path, session);
        if (!export.IsExact)
            session.Warn("The model uses one unknown in several places or cycles. In the export each use varies separately, so its bounds may be wider.");
        if (export.MayNeverEnd)
            session.Warn("The total has no discount. If a path can stay for ever where a reward is still within reach, the export counts it as infinite.");
        if (export.Model.Rewards[0].ByState.Any(reward => reward.Width > 0 || reward.Low < 0))
            session.Warn("Some rewards are intervals or negative, which other tools may refuse.");
        session.KeepFiles();
        bool decides = export.Model.Rows.HasDecisions;
        session.Note($"Wrote {path}. This command bounds the outcome from that file{(decides ? ", if your aim is its greatest value" : "")}:");
        session.Output.WriteLine(TerminalText.Safe($"{App.Name} bounds {Parameters.Quoted(path)} --reward-until {ModelExport.Goal}{(decides ? " --optimize max" : "")}"));
        return ExitStatus.Done;
    }
}
