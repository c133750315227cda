using System.CommandLine;
using System.Globalization;
using RobustMarkov.Formats;
using RobustMarkov.Formats.Text;
using RobustMarkov.Modeling;
using static System.FormattableString;

namespace RobustMarkov.Cli.Shell;

/// <summary>The MODEL argument, <c>--set</c> and <c>--confidence</c>, for every command that works on one model.</summary>
internal sealed class ModelOptions
{
    private readonly Argument<string> _model = Parameters.Model();
    private readonly Option<string[]> _settings = new("--set")
    {
        HelpName = "NAME=VALUE",
        Description = "Replace a value with a number, a formula or [low, high]; may be repeated.",
    };

    private readonly Option<string?> _confidence = new("--confidence")
    {
        HelpName = "LEVEL",
        Description = "Resize counts and confidence intervals to hold all together at this level, such as 0.95.",
    };

    private readonly Option<string?> _shares = new("--confidence-count")
    {
        HelpName = "N",
        Description = "Split the error of --confidence N ways, rather than once for each quantity.",
    };

    public ModelOptions(Command command)
    {
        command.Add(_model);
        command.Add(_settings);
        command.Add(_confidence);
        command.Add(_shares);
    }

    public string Path(ParseResult arguments) => arguments.GetRequiredValue(_model);

    /// <summary>Call it after <see cref="Load"/>, which refuses malformed settings.</summary>
    public RunLine Rerun(ParseResult arguments) =>
        new(Path(arguments), Array.ConvertAll(arguments.GetValue(_settings) ?? [], setting => (setting[..Separator(setting)].Trim(), setting)));

    /// <summary>The names given to <c>--set</c>. Call it after <see cref="Load"/>.</summary>
    public static IEnumerable<string> SetNames(ParseResult arguments) => (arguments.GetValue<string[]>("--set") ?? []).Select(setting => setting[..Separator(setting)].Trim());

    /// <summary>Names the model that <see cref="Load"/> gave, by its files' content and the changes made to it.</summary>
    public string Hash(ParseResult arguments, Session session) =>
        ModelHash.Of(session.ModelFiles, [Invariant($"{Confidence(arguments).Level:R}/{Confidence(arguments).Shares}"), .. (arguments.GetValue(_settings) ?? []).Order(StringComparer.Ordinal)]);

    /// <summary>Reads the model, applies the settings and prints the warnings.</summary>
    public MarkovModel Load(ParseResult arguments, Session session)
    {
        (string[] settings, double? level, int? shares) = Changes(arguments);
        MarkovModel loaded = session.Load(Path(arguments), model => Change(model, settings, level, shares));
        if (loaded.Confidence is not { } joint)
            return loaded;
        session.Note(Invariant($"note: Confidence {joint.Level} is shared by {joint.Quantities} {(joint.Quantities == 1 ? "quantity" : "quantities")}, each with an error of {1 - joint.Level:G6}/{joint.Shares}."));
        if (joint.Assumed > 0)
            session.Note(Invariant($"note: It is conditional on {joint.Assumed} {(joint.Assumed == 1 ? "range or set" : "ranges or sets")} with no stated confidence, left unchanged."));
        return loaded;
    }

    public (string[] Settings, double? Level, int? Shares) Changes(ParseResult arguments) =>
        (arguments.GetValue(_settings) ?? [], Confidence(arguments).Level, Confidence(arguments).Shares);

    public static MarkovModel Change(MarkovModel model, string[] settings, double? level, int? shares)
    {
        MarkovModel changed = settings.Length == 0 ? model : model.With(settings.Select(setting => Parse(setting, model)));
        return level is null ? changed : changed.WithConfidence(level.Value, shares);
    }

    private (double? Level, int? Shares) Confidence(ParseResult arguments)
    {
        (string? text, string? count) = (arguments.GetValue(_confidence), arguments.GetValue(_shares));
        if (text is null)
            return count is null ? (null, null) : throw new InputException(null, "--confidence-count needs --confidence.", "Add --confidence 0.95.");
        if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double level) || level is not (> 0 and < 1))
            throw new InputException(null, $"--confidence cannot be '{text}'.{NumberSlips.Explained(text)}", StatedConfidence.LevelRemedy);
        return count is null ? (level, null)
            : int.TryParse(count, NumberStyles.None, CultureInfo.InvariantCulture, out int shares) && shares > 0 ? (level, shares)
            : throw new InputException(null, $"--confidence-count cannot be '{count}'.{NumberSlips.Explained(count)}", "Give a positive whole number, such as 30000.");
    }

    private static (string Name, Value Value) Parse(string setting, MarkovModel model)
    {
        int equals = Separator(setting);
        if (equals < 1)
            throw new InputException(null, $"--set must be NAME=VALUE, not '{setting}'.", "Write it as in --set risk=0.2, in quotes if it has spaces or brackets.");
        (string name, string text) = (setting[..equals].Trim(), setting[(equals + 1)..]);
        if (name != Setting.Horizon || Durations.Parse(text) is null || model.Definition.Common.Parameters.Any(parameter => parameter.Name == name))
            return (name, Value.Parse(text));
        return Durations.TryParseHorizon(text, model.Definition.CycleYears, out int cycles, out string? cause, out string? remedy)
            ? (name, cycles)
            : throw new InputException(null, cause, remedy);
    }

    /// <summary>The last '=' that is no part of a comparison: a state's name may have one, but a formula may not.</summary>
    private static int Separator(string setting)
    {
        for (int i = setting.Length - 1; i > 0; i--)
        {
            if (setting[i] == '=' && setting[i - 1] is not ('=' or '<' or '>' or '!') && !setting.AsSpan(i + 1).StartsWith('='))
                return i;
        }
        return setting.IndexOf('=');
    }
}
