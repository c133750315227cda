using System.CommandLine;
using RobustMarkov.Cli.Shell;

namespace RobustMarkov.Cli.Commands;

internal sealed class NewCommand : Subcommand
{
    private readonly Argument<string> _file = Parameters.Path("FILE", "The model file to create.");

    public NewCommand() : base("new", "Write a commented starter model. An existing file is never replaced.")
    {
        _file.DefaultValueFactory = _ => "model.yaml";
        Add(_file);
    }

    public override string[] Examples => ["new", "new screening.yaml"];

    public override int Run(ParseResult arguments, Session session)
    {
        string path = arguments.GetRequiredValue(_file);
        if (Path.Exists(path))
            throw new InputException(new SourceLocation(path, 0), "This already exists.", "Choose another name.");

        using var starter = new StreamReader(typeof(NewCommand).Assembly.GetManifestResourceStream("starter.yaml")!);
        session.WriteText(path, text => text.Write(starter.ReadToEnd()));
        session.KeepFiles();
        session.Note($"Wrote {path}. Edit it, or try it as it is: {App.Name} bounds {Parameters.Quoted(path)}");
        return ExitStatus.Done;
    }
}
