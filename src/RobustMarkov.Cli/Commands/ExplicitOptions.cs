using System.CommandLine;
using RobustMarkov.Analysis;
using RobustMarkov.Cli.Output;
using RobustMarkov.Cli.Shell;
using RobustMarkov.Formats.Certificates;
using RobustMarkov.Formats.Prism;
using RobustMarkov.Formats.Text;

namespace RobustMarkov.Cli.Commands;

/// <summary>The part of <c>bounds</c> that is for PRISM and Storm files.</summary>
internal sealed class ExplicitOptions
{
    private readonly Option<string?> _reach = Label("--reach", "For .tra and .drn: bound the probability of reaching this label.");
    private readonly Option<string?> _avoid = Label("--avoid", "With --reach: a path fails if it meets this label first.");
    private readonly Option<int> _steps = Count("--steps", "With --reach: the most steps that may be taken.");
    private readonly Option<string?> _until = Label("--reward-until", "For .tra and .drn: bound the expected reward until this label.");
    private readonly Option<string?> _rewards = new("--rewards") { HelpName = "NAME", Description = "With --reward-until: the reward structure." };
    private readonly Option<int> _from = Count("--from", "For .tra and .drn: start in this state, not the one labelled init.");

    public ExplicitOptions(Command command) => Array.ForEach(All, command.Add);

    private Option[] All => [_reach, _avoid, _steps, _until, _rewards, _from];

    /// <summary>Whether the file is an explicit model. Options that are only for the other kind are refused.</summary>
    public bool Applies(string path, ParseResult arguments)
    {
        bool isExplicit = ExplicitModel.IsExplicit(path);
        string[] foreign = isExplicit ? ["--outcome", "--strategy", "--set", "--confidence", "--policy", "--envelope", "--cycles", "--explain", "--untied", "--sweep"] : Array.ConvertAll(All, option => option.Name);
        if (arguments.CommandResult.Command.Options.FirstOrDefault(option => foreign.Contains(option.Name) && arguments.IsGiven(option)) is { } given)
            throw new InputException(null, $"{given.Name} is {(isExplicit ? "not" : "only")} for .tra and .drn files.", "Leave it out.");
        return isExplicit;
    }

    public int Run(string path, string? folder, BoundsOptions options, ResultOptions result, TimingOption timing, CertificateOption certificate, ParseResult arguments, Session session)
    {
        ExplicitQuestion question = Question(Read(arguments));
        if (folder is not null && question.Steps is not null)
            throw new InputException(null, "With --steps the extreme model changes from step to step, so no witness can be written.", "Leave out --witness or --steps.");
        ExplicitModel model = ExplicitFiles.Load(path, session);
        result.Check(arguments, session);
        var certify = certificate.Begin(path, () => Read(arguments), asked => [[PosedProblem.Of(model, question, asked)]], options, arguments, session);
        session.Progress.Begin("Solving");
        var timed = timing.Start(arguments);
        var bounder = new ExplicitBounder(model, question, options, session.Cancellation);
        CertaintyInterval interval = bounder.Bound();
        certify?.Invoke([interval]);
        WitnessPair? witnesses = folder is null ? null : new(Save("lower", false), Save("upper", true));
        result.Print(timed(new BoundsResult(null, [new(interval, witnesses)])), arguments, session);
        certificate.Finish(arguments, session);
        return ExitStatus.Done;

        string Save(string side, bool isUpper)
        {
            string stem = Path.Combine(folder, $"{Path.GetFileNameWithoutExtension(path)}-{side}"), file = stem + Path.GetExtension(path);
            if (File.Exists(folder))
                throw new InputException(new SourceLocation(folder, 0), "Witnesses need a folder, not a file.", "Choose another name.");
            Directory.CreateDirectory(folder);
            ExplicitFiles.Save(bounder.Witness(isUpper), file, session);
            if (model.Rows.HasDecisions)
                session.WriteText(stem + "-policy.csv", text => WritePolicy(new CsvWriter(text), model.Rows, bounder.Policy(isUpper)));
            return file;
        }
    }

    public static ExplicitQuestion Question(Asked asked) => (asked.Reach, asked.Avoid, asked.Steps, asked.RewardUntil, asked.Rewards) switch
    {
        ({ } label, var avoid, var steps, null, null) => ExplicitQuestion.Reach(label, avoid, steps, asked.From),
        (null, null, null, { } label, var rewards) => ExplicitQuestion.RewardUntil(label, rewards, asked.From),
        _ => throw new InputException(null, "A .tra or .drn file needs one question.", "Give --reach LABEL (with any of --avoid and --steps), or --reward-until LABEL (with --rewards)."),
    };

    private static void WritePolicy(CsvWriter csv, ExplicitRows rows, IEnumerable<(int State, int Choice)> policy)
    {
        csv.WriteRow("state", "choice", "action");
        foreach ((int state, int choice) in policy)
            csv.WriteRow(state, choice, rows.Actions.GetValueOrDefault(rows.ChoiceStart[state] + choice));
    }

    private static Option<string?> Label(string name, string description) => new(name) { HelpName = "LABEL", Description = description };

    private static Option<int> Count(string name, string description)
    {
        Option<int> option = Parameters.Whole(name, description, 0, least: 0);
        option.DefaultValueFactory = null;
        return option;
    }

    private Asked Read(ParseResult arguments)
    {
        int? Given(Option<int> option) => arguments.GetResult(option) is null ? null : arguments.GetValue(option);
        return new Asked([], Reach: arguments.GetValue(_reach), Avoid: arguments.GetValue(_avoid), Steps: Given(_steps), RewardUntil: arguments.GetValue(_until), Rewards: arguments.GetValue(_rewards), From: Given(_from));
    }
}
