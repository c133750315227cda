using RobustMarkov.Modeling.Definitions;
using static RobustMarkov.Modeling.Compilation.Written;

namespace RobustMarkov.Modeling.Compilation;

/// <summary>What can be said against a value or a row of them without evaluating anything. Each check returns whether all is well.</summary>
internal static class CellChecks
{
    public static string RowSubject(string state) => $"The row of '{state}'";

    public static bool CheckShape(IReadOnlyList<Named<Value>> cells, string subject, SourceLocation? location, DiagnosticList diagnostics)
    {
        bool isSound = Distinct(cells, "target", diagnostics).Count == cells.Count;
        if (cells.Count == 0)
            diagnostics.Error(location, $"{subject} is empty.", "List its targets, or write 'absorbing' for a state that is never left.");
        else if (cells.Count(cell => cell.Content == Value.Rest) > 1)
            diagnostics.Error(location, $"{subject} has 'rest' in more than one cell.", "Keep one, and give the others values.");
        else
            return isSound;
        return false;
    }

    public static bool CheckProbability(Named<Value> cell, string subject, SourceLocation? owner, DiagnosticList diagnostics)
    {
        Value value = cell.Content;
        if (value == Value.Rest)
            return true;
        if (!CheckNumbers(value, cell.Name, cell.Location ?? owner, diagnostics))
            return false;
        foreach (double? number in (double?[])[value.Number, value.Range?.Low, value.Range?.High])
        {
            if (number is < 0 or > 1)
            {
                diagnostics.Error(cell.Location ?? owner, $"{subject} gives '{cell.Name}' the probability {Show(number.Value)}, which is outside 0 to 1.",
                    number > 1 && number <= 100 ? "Write a percentage as a fraction, such as 0.25." : "Correct the number.");
                return false;
            }
        }
        return true;
    }

    public static bool CheckNumbers(Value value, string name, SourceLocation? location, DiagnosticList diagnostics)
    {
        if (value == Value.Unreadable)
            return false;
        if (value.CutNumber is { } cut && Expressions.CutNumbers.Doubt(cut) is var (doubt, remedy))
            diagnostics.Warn(location, doubt, remedy);
        if (value == Value.Rest)
            diagnostics.Error(location, $"'rest' cannot be the value of '{name}' here.", "Use it only in a row of probabilities.");
        else if (value.Expressions.Any(part => part is Expressions.NumberExpression { Number: var number } && !double.IsFinite(number)))
            diagnostics.Error(location, $"The value of '{name}' is NaN or infinite.", "Give a finite number.");
        else if (value.Range is { } reversed && reversed.Low > reversed.High)
            diagnostics.Error(location, $"The interval [{Show(reversed.Low)}, {Show(reversed.High)}] of '{name}' is reversed, and so empty.", "Put the lower limit first.");
        else if (value is { Range: { } range, Number: { } nominal } && (nominal < range.Low || nominal > range.High))
            diagnostics.Error(location, $"The value {Show(nominal)} of '{name}' is outside its range [{Show(range.Low)}, {Show(range.High)}].", "Move the value, or widen the range.");
        else
            return true;
        return false;
    }
}
