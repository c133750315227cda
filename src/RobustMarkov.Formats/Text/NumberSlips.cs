using System.Globalization;
using System.Text.RegularExpressions;
using RobustMarkov.Modeling.Expressions;

namespace RobustMarkov.Formats.Text;

/// <summary>Names the marks that people write in numbers, for places that take plain numbers only.</summary>
internal static partial class NumberSlips
{
    public const string Remedy = CutNumbers.Remedy;

    /// <summary>The fault completes a sentence about the text, as in "has a comma". Null if the text has no such mark.</summary>
    public static (string Fault, string Remedy)? In(string text) => text.Trim() switch
    {
        [.. var percent, '%'] when double.TryParse(percent.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double number) =>
            ("has a percent sign", FormattableString.Invariant($"Write it as a fraction: {number / 100:G12}.")),
        _ when text.Any(c => char.GetUnicodeCategory(c) == UnicodeCategory.CurrencySymbol) => ("has a currency sign", "Leave it out. " + Remedy),
        _ when Comma().IsMatch(text) => ("has a comma", Remedy),
        _ when Grouped().IsMatch(text) => ("has a thousands separator", Remedy),
        ['\u2013' or '\u2014', >= '0' and <= '9', ..] => ("has a dash for a minus sign", "Type a hyphen (-) in its place."),
        _ => null,
    };

    /// <summary>Sentences to follow a refusal of the text, with a space before them; empty if it has no such mark.</summary>
    public static string Explained(string text) => In(text) is var (fault, remedy) ? $" It {fault}. {remedy}" : "";

    [GeneratedRegex("[0-9],[0-9]")]
    private static partial Regex Comma();

    [GeneratedRegex(@"[0-9][\s'\u2019_][0-9]{3}(?![0-9])|[0-9]\.[0-9]{3}\.[0-9]{3}")]
    private static partial Regex Grouped();
}
