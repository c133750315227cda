using System.Globalization;
using RobustMarkov.Modeling.Distributions;
using RobustMarkov.Modeling.Expressions;

namespace RobustMarkov.Modeling;

/// <summary>
/// What stands in a parameter, a cell or a reward: a number, a formula, a range, or <see cref="Rest"/>.
/// A number, a <c>(low, high)</c> pair and a formula's text convert to it implicitly. Its meaning is checked when its model is built.
/// </summary>
public sealed class Value
{
    internal Value(Expression? formula = null, (Expression Low, Expression High)? limits = null, Distribution? distribution = null) =>
        (Formula, Limits, Distribution) = (formula, limits, distribution);

    /// <summary>One minus the row's other cells.</summary>
    public static Value Rest { get; } = new();

    /// <summary>Stands for a value that a reader has already reported as wrong, so that no second error follows from it.</summary>
    internal static Value Unreadable { get; } = new();

    /// <summary>The value itself, or its best estimate if it has limits or a distribution.</summary>
    internal Expression? Formula { get; }

    internal (Expression Low, Expression High)? Limits { get; }

    internal Distribution? Distribution { get; }

    /// <summary>Set if the limits are a confidence interval.</summary>
    internal StatedConfidence? Confidence { get; private init; }

    /// <summary>The limits as they were typed, if they may have been meant as one number with a comma.</summary>
    internal string? CutNumber { get; private init; }

    /// <summary><see cref="Formula"/>, if that is a plain number.</summary>
    internal double? Number => (Formula as NumberExpression)?.Number;

    /// <summary><see cref="Limits"/>, if those are plain numbers.</summary>
    internal (double Low, double High)? Range => Limits is (NumberExpression low, NumberExpression high) ? (low.Number, high.Number) : null;

    internal bool IsUncertain => Limits is not null || Distribution is not null;

    internal IEnumerable<Expression> Expressions => ((Expression?[])[Formula, Limits?.Low, Limits?.High]).OfType<Expression>();

    /// <summary>A number that is known exactly.</summary>
    public static Value Of(double number) => new(new NumberExpression(number));

    /// <summary>An unknown number from <paramref name="low"/> to <paramref name="high"/>, optionally with a best estimate.</summary>
    public static Value Between(double low, double high, double? nominal = null) =>
        new(nominal is { } number ? new NumberExpression(number) : null, (new NumberExpression(low), new NumberExpression(high)));

    /// <summary>An unknown number between two formulas, optionally with a third as its best estimate.</summary>
    /// <exception cref="InputException">A formula cannot be read.</exception>
    public static Value BetweenFormulas(string low, string high, string? nominal = null) =>
        new(nominal is null ? null : ParseFormula(nominal), (ParseFormula(low), ParseFormula(high)));

    /// <summary>Reads a number, a formula such as <c>0.002 * exp(0.08 * time)</c>, <c>[low, high]</c> or <c>rest</c>.</summary>
    /// <remarks><c>[1,200]</c> is the range from 1 to 200, and gives its model a warning.</remarks>
    /// <exception cref="InputException">The text is none of these, or a comma in it may belong to a number, as in <c>min(x, 1,500)</c>.</exception>
    public static Value Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        text = text.Trim();
        if (text is not ['[', .. var limits, ']'])
            return text == "rest" ? Rest : new(ParseFormula(text));
        for (int i = 0, depth = 0; i < limits.Length; i++)
        {
            depth += limits[i] switch { '(' => 1, ')' => -1, _ => 0 };
            if (limits[i] == ',' && depth == 0)
                return ParseRange(limits[..i], limits[(i + 1)..]);
        }
        throw new InputException(null, $"The range '{text}' does not have two limits.", "Write [low, high].");
    }

    /// <summary>An unknown number with a probability law, such as <c>beta(30, 170)</c>.</summary>
    /// <exception cref="InputException">The distribution cannot be read.</exception>
    public static Value From(string distribution) => new(distribution: ParseDistribution(distribution));

    /// <summary>This best estimate or range, with a probability law.</summary>
    /// <exception cref="InputException">The distribution cannot be read, or this is <see cref="Rest"/>.</exception>
    public Value WithDistribution(string distribution) => this == Rest
        ? throw new InputException(null, "'rest' cannot have a distribution.", "Give distributions to the row's other cells.")
        : new(Formula, Limits, ParseDistribution(distribution)) { Confidence = Confidence, CutNumber = CutNumber };

    /// <summary>This range, marked as a two-sided confidence interval for <see cref="MarkovModel.WithConfidence"/> to rescale.</summary>
    /// <exception cref="InputException">The level is not between 0 and 1, or this is not a range of numbers that suits the scale.</exception>
    public Value WithConfidence(double level, IntervalScale scale = IntervalScale.Linear)
    {
        var confidence = new StatedConfidence(level, Enum.IsDefined(scale) ? scale : throw new ArgumentOutOfRangeException(nameof(scale)));
        return confidence.Fault(this) is var (cause, remedy) ? throw new InputException(null, cause, remedy) : Stating(confidence);
    }

    /// <summary>The best estimate of a value with limits.</summary>
    internal Expression Middle => Formula ?? (Distribution is { } law ? new NumberExpression(law.Mean)
        : Range is var (from, to) ? new NumberExpression(new Interval(from, to).Middle)
        : new CallExpression("/", [new CallExpression("+", [Limits!.Value.Low, Limits.Value.High]), new NumberExpression(2)]));

    /// <summary>The point of a value with limits at a position from -1, the lower limit, through 0, the best estimate, to 1.</summary>
    internal Expression At(Expression position)
    {
        static CallExpression Call(string function, params Expression[] arguments) => new(function, arguments);
        (Expression low, Expression high) = Limits!.Value;
        return Call("+", Middle, Call("*", position, Call(Functions.If, Call("<", position, new NumberExpression(0)), Call("-", Middle, low), Call("-", high, Middle))));
    }

    internal Value Stating(StatedConfidence? confidence) => new(Formula, Limits, Distribution) { Confidence = confidence, CutNumber = CutNumber };

    /// <summary>The same as <see cref="Parse"/>.</summary>
    public static implicit operator Value(string text) => Parse(text);

    /// <summary>The same as <see cref="Of(double)"/>.</summary>
    public static implicit operator Value(double number) => Of(number);

    /// <summary>The same as <see cref="Between"/>.</summary>
    public static implicit operator Value((double Low, double High) range) => Between(range.Low, range.High);

    private static Value ParseRange(string low, string high) => CutNumbers.IsPadded(high) && !low.Contains('.')
        ? throw new InputException(null, $"[{low},{high}] may be a range or one number with a comma.", $"{CutNumbers.Remedy} A range is [low, high].")
        : new(limits: (ParseFormula(low), ParseFormula(high))) { CutNumber = CutNumbers.MayBeThousands(low.TrimStart(), high.TrimEnd()) ? $"{low},{high}".Trim() : null };

    private static void RefuseCutNumber(string text)
    {
        if (CutNumbers.Fault(text, text) is var (cause, remedy))
            throw new InputException(null, cause, remedy);
    }

    private static Expression ParseFormula(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number))
            return new NumberExpression(number);
        if (!ExpressionParser.TryParse(text, out Expression? formula, out string? cause, out string? remedy))
            throw new InputException(null, $"The value '{text}' cannot be read. {cause}", remedy);
        RefuseCutNumber(text);
        return formula;
    }

    private static Distribution ParseDistribution(string distribution)
    {
        ArgumentNullException.ThrowIfNull(distribution);
        RefuseCutNumber(distribution);
        return DistributionParser.TryParse(distribution, out Distribution? law, out string? cause, out string? remedy) ? law : throw new InputException(null, cause, remedy);
    }
}
