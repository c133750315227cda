using System.Globalization;
using System.Text.RegularExpressions;
using RobustMarkov.Formats.Text;
using RobustMarkov.Formats.Yaml;
using RobustMarkov.Modeling;
using RobustMarkov.Modeling.Definitions;
using RobustMarkov.Modeling.Distributions;
using RobustMarkov.Modeling.Expressions;

namespace RobustMarkov.Formats.Models;

/// <summary>Reads numbers, formulas, ranges, distributions and <c>rest</c>.</summary>
internal static partial class ValueReader
{
    private const string Forms = "Write a number, a formula, [low, high] or {value: ..., range: [low, high]}.";

    private const string PlainNumber = "Write a plain number such as 0.25 or 1.5e3, with no unit, currency sign or spaces.";

    public static readonly string[] Keys = ["value", "range", "distribution", "confidence", "scale"];

    /// <summary>Reads a map from states to values.</summary>
    public static List<Named<Value>> Values(this ModelSource source, YamlMap map) =>
        source.Entries(map, (node, state) => source.Value(node, $"The value of '{state}'"));

    /// <summary>A finite number, or null after an error.</summary>
    public static double? Number(this ModelSource source, YamlNode node, string subject)
    {
        if (node is not YamlScalar { IsMissing: false } scalar)
            source.Misshapen(node, subject, "Write one number.");
        else if (TryParse(scalar.Text, out double number))
            return number;
        else if (!source.HasTypingSlip(scalar))
            ExplainNonNumber(source, scalar, subject);
        return null;
    }

    public static bool TryParse(string text, out double number) =>
        double.TryParse(text.Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out number) && double.IsFinite(number);

    /// <summary>Reads a map from numbers to numbers, and sorts it; null after an error.</summary>
    public static (double Key, double Value)[]? Points(this ModelSource source, YamlMap map, string keyName, string subject)
    {
        SortedDictionary<double, double> points = [];
        foreach ((YamlScalar first, YamlNode second) in map.Entries)
        {
            if ((source.Number(first, $"The {keyName}"), source.Number(second, subject)) is ({ } key, { } value) && !points.TryAdd(key, value))
                source.Error(first, $"The {keyName} {first.Text} is given twice.", "Remove one of the two.");
        }
        return points.Count == map.Entries.Count ? [.. points.Select(point => (point.Key, point.Value))] : null;
    }

    public static Value Value(this ModelSource source, YamlNode node, string subject)
    {
        Value? value = null;
        if (node is YamlScalar { Text: "rest" })
            value = Modeling.Value.Rest;
        else if (node is YamlScalar { IsMissing: false })
            value = Formula(source, node, subject) is { } formula ? new Value(formula) : null;
        else if (node is YamlList)
            value = Range(source, node, subject) is { } limits ? new Value(limits: limits) : null;
        else if (node is YamlMap { Entries.Count: > 0 } map)
            value = Described(source, map, subject);
        else
            source.Misshapen(node, subject, Forms);
        return value ?? Modeling.Value.Unreadable;
    }

    /// <summary>Whether text such as 100-200, which as a formula would be negative, was meant as a range.</summary>
    public static bool LooksLikeRange(string text) =>
        DashedRange().Match(text) is { Success: true, Groups: var ends } && text[0] != '('
        && TryParse(ends[1].Value, out double low) && TryParse(ends[2].Value, out double high) && low < high;

    private static Expression? Formula(ModelSource source, YamlNode node, string subject)
    {
        if (node is not YamlScalar { IsMissing: false } scalar)
        {
            source.Misshapen(node, subject, "Write a number or a formula.");
            return null;
        }
        if (TryParse(scalar.Text, out double number))
            return new NumberExpression(number);
        if (source.HasTypingSlip(scalar))
            return null;

        string text = scalar.Text.Trim();
        bool isRest = text.Equals("rest", StringComparison.OrdinalIgnoreCase) && text != "rest" && !source.IsParameter(text);
        if (ExpressionParser.TryParse(text, out Expression? formula, out string? cause, out string? remedy) && !isRest && !LooksLikeRange(text))
            return HasCutNumber(source, node, text) ? null : formula;
        if (isRest || Slip(text) is not null)
            ExplainNonNumber(source, scalar, subject);
        else
            source.Error(node, $"{subject}, '{ModelSource.Shortened(text)}', cannot be read. {cause}", remedy!);
        return null;
    }

    public static Value? Described(this ModelSource source, YamlMap map, string subject)
    {
        bool isSound = source.CheckKeys(map, Keys);
        Expression? nominal = null;
        (Expression, Expression)? limits = null;
        Distribution? law = null;
        if (map["value"] is { } stated)
            isSound &= (nominal = Formula(source, stated, subject)) is not null;
        if (map["range"] is { } range)
            isSound &= (limits = Range(source, range, subject)) is not null;
        if (map["distribution"] is { } distribution)
            isSound &= (law = Law(source, distribution)) is not null;
        return isSound ? source.Stating(new Value(nominal, limits, law), map) : null;
    }

    private static Distribution? Law(ModelSource source, YamlNode node)
    {
        if (node is not YamlScalar { IsMissing: false } scalar)
            source.Misshapen(node, "'distribution'", "Write it in quotes, as in \"beta(30, 170)\".");
        else if (source.HasTypingSlip(scalar) || HasCutNumber(source, node, scalar.Text))
            return null;
        else if (DistributionParser.TryParse(scalar.Text, out Distribution? law, out string? cause, out string? remedy))
            return law;
        else
            source.Error(node, cause, scalar.Text.Contains(", ", StringComparison.Ordinal) && NumberSlips.In(scalar.Text) is not null ? $"{remedy} {NumberSlips.Remedy}" : remedy);
        return null;
    }

    private static (Expression Low, Expression High)? Range(ModelSource source, YamlNode node, string subject)
    {
        if (node is not YamlList list)
            source.Misshapen(node, "A range", "Write [low, high].");
        else if (list.Items.Count > 1 && list.Items.Any(item => item is YamlScalar { IsPlain: true, Text: var text } && text.AsSpan().Count('(') > text.AsSpan().Count(')')))
            source.Error(node, $"{subject} has a formula that a comma cuts in two, or an unclosed bracket.", "Put each limit in quotes, as in [0, \"min(a, b)\"].");
        else if (list.Items is [YamlScalar { IsPlain: true } whole, YamlScalar { IsPlain: true } part] && CutNumbers.IsPadded(part.Text))
            source.Error(node, $"{subject}, [{whole.Text},{part.Text}], may be a range or one number with a comma.", $"{NumberSlips.Remedy} A range is [low, high].");
        else if (list.Items is [var first, var second])
            return (Formula(source, first, subject), Formula(source, second, subject)) is ({ } low, { } high) ? (low, high) : null;
        else if (list.Items.Count == 0)
            source.Error(node, $"{subject} is an empty interval.", "Write [low, high].");
        else
            source.Error(node, FormattableString.Invariant($"{subject} lists {list.Items.Count} {(list.Items.Count == 1 ? "entry" : "entries")}, but a range has 2{(list.CutNumber is { } cut ? $": the comma in '{cut}' starts a new entry" : "")}."), "Write [low, high], with decimal points and no thousands separators: a decimal comma cuts a number in two.");
        return null;
    }

    private static bool HasCutNumber(ModelSource source, YamlNode node, string formula)
    {
        if (CutNumbers.Fault(formula, ModelSource.Shortened(formula)) is not var (cause, remedy))
            return false;
        source.Error(node, cause, remedy);
        return true;
    }

    private static void ExplainNonNumber(ModelSource source, YamlScalar scalar, string subject)
    {
        string text = scalar.Text.Trim();
        (string fault, string remedy) = Slip(text) ?? ("is not a number", Spelling.Nearest(text, ["rest"]) is not null && text != "rest" ? "Did you mean 'rest'?" : PlainNumber);
        source.Error(scalar, $"{subject}, '{ModelSource.Shortened(text)}', {fault}.", remedy);
    }

    /// <summary>The usual ways to miswrite a number.</summary>
    private static (string Fault, string Remedy)? Slip(string text) => text switch
    {
        [.. var percent, '%'] when TryParse(percent.Replace(',', '.'), out _) => NumberSlips.In(text),
        _ when TryParse(text.Replace(",", "").Replace(".", ""), out _) && text.Contains(',') =>
            ("has a comma", "Write numbers with a decimal point and no thousands separator, as in 1234.5; a range is written [low, high]."),
        _ when NotFinite().IsMatch(text) || double.TryParse(text, CultureInfo.InvariantCulture, out _) =>
            ("is not a finite number", "Replace it with the number that was meant."),
        _ when DashedRange().Match(text) is { Success: true } range => ("looks like a range", $"Write [{range.Groups[1]}, {range.Groups[2]}]."),
        _ when text.Any(c => char.GetUnicodeCategory(c) == UnicodeCategory.CurrencySymbol) => ("is not a number", PlainNumber),
        _ when !text.Any(char.IsLetter) && !text.Contains('(') => NumberSlips.In(text),
        _ => null,
    };

    [GeneratedRegex(@"^[+-]?\.?(nan|inf|infinity)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NotFinite();

    [GeneratedRegex(@"^\(?([0-9]+(?:\.[0-9]+)?) *(?:-|–|to|\.\.|,) *([0-9]+(?:\.[0-9]+)?)\)?$")]
    private static partial Regex DashedRange();
}
