using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using RobustMarkov.Formats.Text;

namespace RobustMarkov.Cli.Shell;

/// <summary>Makes arguments and options that check their values, and say what they expect when one is wrong.</summary>
internal static class Parameters
{
    public static Argument<string> Model() => Path("MODEL", "The model file.");

    public static Argument<string> Path(string name, string description) =>
        new(name) { Description = description, CustomParser = result => ParsePath(result, name) };

    public static Option<string?> PathOption(string name, string placeholder, string description) =>
        new(name) { HelpName = placeholder, Description = description, CustomParser = result => ParsePath(result, name) };

    /// <summary>One of the given words; the first is the default.</summary>
    public static Option<string> Choice(string name, string description, params string[] choices) => new(name)
    {
        HelpName = string.Join('|', choices),
        Description = description,
        DefaultValueFactory = _ => choices[0],
        CustomParser = result => ParseChoice(result, name, choices),
    };

    public static Argument<string> ChoiceArgument(string name, string description, params string[] choices) =>
        new(name) { Description = description, CustomParser = result => ParseChoice(result, name, choices) };

    /// <summary>An option that may be given several times, with one name each time.</summary>
    public static Option<string[]> Names(string name, string description) => new(name) { HelpName = "NAME", Description = description };

    /// <summary>A finite number that <paramref name="isValid"/> accepts; <paramref name="expected"/> says which, as in "a number above 0".</summary>
    public static Option<double> Number(string name, string description, double fallback, string expected, Func<double, bool> isValid) => new(name)
    {
        HelpName = "X",
        Description = description,
        DefaultValueFactory = _ => fallback,
        CustomParser = result =>
        {
            if (!double.TryParse(result.Tokens[0].Value, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) || !double.IsFinite(number) || !isValid(number))
                Refuse(result, name, expected);
            return number;
        },
    };

    public static Option<int> Whole(string name, string description, int fallback, int least, int most = int.MaxValue) => new(name)
    {
        HelpName = "N",
        Description = description,
        DefaultValueFactory = _ => fallback,
        CustomParser = result =>
        {
            if (!int.TryParse(result.Tokens[0].Value, NumberStyles.Integer, CultureInfo.InvariantCulture, out int number) || number < least || number > most)
                Refuse(result, name, FormattableString.Invariant($"a whole number from {least} to {most}"));
            return number;
        },
    };

    public static Option<int> Seed() => Whole("--seed", "The same seed gives the same result.", 1, least: 0);

    private static string ParseChoice(ArgumentResult result, string name, string[] choices)
    {
        string word = result.Tokens[0].Value.ToLowerInvariant();
        if (Array.IndexOf(choices, word) < 0)
            Refuse(result, name, $"one of {string.Join(", ", choices)}");
        return word;
    }

    private static string ParsePath(ArgumentResult result, string name)
    {
        string path = result.Tokens[0].Value;
        if (string.IsNullOrWhiteSpace(path) || path.StartsWith("--", StringComparison.Ordinal))
            Refuse(result, name, "a path");
        return path;
    }

    private static void Refuse(ArgumentResult result, string name, string expected) =>
        result.AddError($"{name} must be {expected}, not '{result.Tokens[0].Value}'.{NumberSlips.Explained(result.Tokens[0].Value)}");

    public static Option<string> Sampler() => Choice("--sampler", "The law of uncertain rows.", "auto", "uniform", "normal", "dirichlet", "bootstrap");

    /// <summary>A path as one word of a command that the user may copy.</summary>
    public static string Quoted(string path) => path.Contains(' ', StringComparison.Ordinal) ? $"\"{path}\"" : path;

    /// <summary>Whether the user typed the option, rather than leaving it to its default.</summary>
    public static bool IsGiven(this ParseResult arguments, Option option) => arguments.GetResult(option) is { Implicit: false };

    /// <summary>Refuses the first of the others that is given, as it makes no sense beside the option.</summary>
    public static void RefuseBeside(ParseResult arguments, string option, params string[] others)
    {
        if (arguments.CommandResult.Command.Options.FirstOrDefault(other => others.Contains(other.Name) && arguments.IsGiven(other)) is { } given)
            throw new InputException(null, $"{given.Name} does not apply to {option}.", "Leave out one of the two.");
    }
}
