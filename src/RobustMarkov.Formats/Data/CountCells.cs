using RobustMarkov.Estimation;
using RobustMarkov.Formats.Tables;

namespace RobustMarkov.Formats.Data;

/// <summary>Gathers the counts of a matrix or a long table, and checks that they are counts.</summary>
internal sealed class CountCells(Table table, DataReading reading)
{
    private readonly List<(MoveKind Kind, double Count)> _moves = [];
    private readonly List<int> _rows = [];

    public static bool IsTotal(ReadOnlySpan<char> name) => Table.Key(name) is "total" or "totals" or "sum" or "all" or "grandtotal" or "rowtotal" or "columntotal";

    public double Read(int row, int column)
    {
        // A dash is how accounts show zero; NA is not zero, and is refused as a number.
        if (table[row, column] is "-" or "\u2013" or "\u2014")
            return 0;
        if (table[row, column] is [.., '%'])
            throw NotCounts(row, $"{Table.Quote(table[row, column])} is a percentage, not a count.");
        double count = table.Number(row, column);
        if (!double.IsInteger(count) && NumberText.Parse(table[row, column], DecimalMark.Unknown, out _) == NumberReading.Ambiguous)
            table.Warn(row, FormattableString.Invariant($"{Table.Quote(table[row, column])} is read as a count with decimals."), "If it means thousands, write it without the separator.");
        return count;
    }

    public void Add(int row, MoveKind kind, double count)
    {
        _moves.Add((kind, count));
        _rows.Add(row);
    }

    public Observations ToObservations(Labels states, bool isMatrix = false)
    {
        reading.Diagnostics.ThrowIfErrors();
        Observations.CheckStates(states.Names.Count, new SourceLocation(table.File, 0));
        states.WarnOfLookalikes(table);
        bool SumTo(double total, Func<MoveKind, int> line) => _moves.GroupBy(move => (line(move.Kind), move.Kind.Gap)).Select(group => group.Sum(move => move.Count)).All(sum => sum == 0 || Math.Abs(sum / total - 1) <= 0.02);
        if (_moves.FindIndex(move => !double.IsInteger(move.Count)) is >= 0 and var broken)
        {
            if (_moves.TrueForAll(move => move.Count is >= 0 and <= 1) || SumTo(100, kind => kind.From) || SumTo(100, kind => kind.To))
                throw NotCounts(_rows[broken], "The table holds proportions or percentages, not counts.");
            table.Warn(_rows[broken], "Not every count is a whole number, so the counts are taken as weights.", "");
        }
        else
        {
            WholePercentages.Report(table, _moves.Select(move => (states.Names[move.Kind.From], states.Names[move.Kind.To], move.Count)), isMatrix, "give the numbers of patients instead");
            reading.Diagnostics.ThrowIfErrors();
        }
        return Observations.FromKinds([.. states.Names], [.. _moves], move => table.Locate(_rows[move]), new SourceLocation(table.File, 0), reading.Diagnostics);
    }

    private InputException NotCounts(int row, string cause) =>
        new(table.Locate(row), cause, "Give the numbers of patients. To change the cycle of a matrix of probabilities, use the command 'matrix'.");
}
