using System.Text.RegularExpressions;

namespace RobustMarkov.Modeling.Expressions;

/// <summary>Finds the commas that part arguments or entries, although they may have been typed inside one number.</summary>
internal static partial class CutNumbers
{
    public const string Remedy = "Write numbers with a decimal point and no thousands separator, as in 1234.5.";

    /// <summary>Why a formula or a distribution is refused, if it has such a comma. The message calls it by the text shown.</summary>
    public static (string Cause, string Remedy)? Fault(string formula, string shown) => formula.Contains(',') && InFormula(formula) is { } cut
        ? ($"'{cut}' in '{shown}' may be one number or two arguments.", $"{Remedy} Between arguments, put a space after the comma.")
        : null;

    /// <summary>Whether an entry starts as no number does, as the 050 of [1,050].</summary>
    public static bool IsPadded(string entry) => entry is ['0', >= '0' and <= '9', ..];

    /// <summary>Whether two entries, with a comma and no space between them, spell a number with a thousands separator.</summary>
    public static bool MayBeThousands(string first, string second) =>
        second is [>= '0' and <= '9', >= '0' and <= '9', >= '0' and <= '9', .. var decimals] && decimals is [] or ['.', ..]
        && first.TrimStart('-', '\u2212') is [>= '1' and <= '9', ..] and { Length: <= 3 } whole && !whole.AsSpan().ContainsAnyExceptInRange('0', '9');

    /// <summary>The warning for such entries. They stay two, as models that mean them so must keep opening.</summary>
    public static (string Cause, string Remedy) Doubt(string cut) =>
        ($"'{cut}' is read as two numbers, although it may be one with a comma in it.", $"If it is two, put a space after the comma. {Remedy}");

    /// <summary>The digits around a comma that a formula would take for two arguments, although they seem to be one number.</summary>
    private static string? InFormula(string formula)
    {
        string bare = Names().Replace(formula, "x");
        if (ZeroAfterComma().Match(bare) is { Success: true } padded)
            return padded.Value;
        // Other functions have a fixed number of arguments, and refuse one more.
        Stack<(bool TakesAny, List<int> Commas)> calls = [];
        for (int i = 0; i < bare.Length; i++)
        {
            if (bare[i] == '(')
                calls.Push((bare.AsSpan(0, i).TrimEnd() is [.., 'm', 'i', 'n'] or [.., 'm', 'a', 'x'], []));
            else if (bare[i] == ',' && calls.TryPeek(out var open))
                open.Commas.Add(i);
            else if (bare[i] == ')' && calls.TryPop(out var call) && call is (true, { Count: > 1 } commas)
                && commas.Select(comma => DigitsAroundComma().Match(bare, comma)).FirstOrDefault(match => match.Success) is { } cut)
                return cut.Groups[1].Value + cut.Value;
        }
        return null;
    }

    /// <summary>Quoted names and the labels of an index, in which digits are no numbers.</summary>
    [GeneratedRegex("""
        "[^"]*"|'[^']*'|\[[^\[\]]*\]
        """)]
    private static partial Regex Names();

    [GeneratedRegex(@"(?<![\w.])[0-9]+,0[0-9]+")]
    private static partial Regex ZeroAfterComma();

    [GeneratedRegex(@"\G(?<=(?<![\w.])([0-9]{1,3})),[0-9]+")]
    private static partial Regex DigitsAroundComma();
}
