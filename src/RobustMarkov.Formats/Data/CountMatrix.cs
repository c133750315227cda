using RobustMarkov.Estimation;
using RobustMarkov.Formats.Tables;

namespace RobustMarkov.Formats.Data;

/// <summary>Reads counts with the states left down the edge and those reached along the top. An absorbing state needs no row.</summary>
internal static class CountMatrix
{
    private const string Square = "A matrix has the same states along both edges: correct the name, and remove any notes.";

    public static Observations Read(MatrixTable matrix, DataReading reading)
    {
        (Table table, int edge, IReadOnlyList<string> targets) = matrix.Layout;
        table.MarkAsNames(edge);
        table.ReportOverlongRows();
        reading.Diagnostics.ThrowIfErrors();
        int[] columns = [.. Enumerable.Range(edge + 1, targets.Count - edge - 1)];
        int totals = CountCells.IsTotal(targets[^1]) ? targets.Count - 1 : columns.FirstOrDefault(column => HoldsRowSums(table, edge, column), -1);
        (bool hasTotalColumn, bool hasTotalRow) = (totals >= 0, CountCells.IsTotal(table[table.RowCount - 1, edge]));
        columns = Array.FindAll(columns, column => column != totals);
        string[] sources = [.. Enumerable.Range(0, table.RowCount - (hasTotalRow ? 1 : 0)).Select(row => table[row, edge].ToString())];
        string[] reached = [.. columns.Select(column => targets[column]).Where(name => name.Length > 0)];
        Observations.CheckStates(reached.Length, new SourceLocation(table.File, 0));
        CheckEdges(table, sources, reached);
        reading.Diagnostics.ThrowIfErrors();

        (Labels states, CountCells cells, double[] columnSums) = (new(), new(table, reading), new double[targets.Count]);
        foreach (string name in sources.Length == reached.Length ? sources : reached)
            states.Of(name, -1);
        void CheckTotal(int row, int column, double sum)
        {
            if (!table.IsBlank(row, column) && Math.Abs(cells.Read(row, column) - sum) > 1e-9 * sum)
                table.Error(row, FormattableString.Invariant($"{Table.Quote(table[row, column])} seems to be a total, but its counts add up to {sum}."), "Correct the counts, remove the totals from both edges, or rename the state.");
        }

        for (int row = 0; row < sources.Length; row++)
        {
            double sum = 0;
            foreach (int column in columns.Where(column => !table[row, column].IsEmpty))
            {
                if (targets[column].Length == 0)
                    throw new InputException(table.Locate(row), $"{Table.Quote(table[row, column])} stands in a column that has no name.", "Name the column's state in the header.");
                double count = cells.Read(row, column);
                cells.Add(row, new MoveKind(states.Of(sources[row], row), states.Of(targets[column], row), reading.Options.Interval ?? 1), count);
                (sum, columnSums[column]) = (sum + count, columnSums[column] + count);
            }
            if (sum > 0 && table[row, Array.Find(columns, column => targets[column] == sources[row])].IsEmpty)
                table.Warn(row, $"The count of those who stay in {Table.Quote(sources[row])} is blank, and is taken for 0.", "Those who stay must be counted too.");
            if (hasTotalColumn)
                CheckTotal(row, totals, sum);
        }
        foreach (int column in hasTotalRow ? columns : [])
            CheckTotal(sources.Length, column, columnSums[column]);
        if (hasTotalColumn || hasTotalRow)
            reading.Notes.Add("The totals on the matrix's edge agree with its counts, and are not taken for a state.");
        return cells.ToObservations(states, isMatrix: true);
    }

    /// <summary>Totals under a name such as N, or before the last column, would otherwise pass for an absorbing state without a row.</summary>
    private static bool HoldsRowSums(Table table, int edge, int totals)
    {
        double Count(int row, int column) => NumberText.Parse(table[row, column], DecimalMark.Point, out double count) == NumberReading.Number ? count : 0;
        string name = table.Header[totals];
        bool isTotal = CountCells.IsTotal(name);
        return (isTotal || Table.Key(name) is "n" or "count" or "patients" or "atrisk") && Enumerable.Range(0, table.RowCount).All(row =>
            (isTotal || !table[row, edge].SequenceEqual(name))
            && Count(row, totals) == Enumerable.Range(edge + 1, table.Header.Count - edge - 1).Where(column => column != totals).Sum(column => Count(row, column)));
    }

    private static void CheckEdges(Table table, string[] sources, string[] reached)
    {
        foreach ((string name, _) in reached.CountBy(name => name).Where(tally => tally.Value > 1))
            table.Error(-1, $"The column {Table.Quote(name)} is repeated.", "Give each state one column.");
        foreach ((int row, string name) in sources.Index())
        {
            if (!reached.Contains(name))
                table.Error(row, name.Length == 0 ? "This row has no state name." : $"The row {Table.Quote(name)} has no column of that name.", MatrixTable.OtherAccent(name, reached) ?? Square);
            else if (Array.IndexOf(sources, name) < row)
                table.Error(row, $"The row {Table.Quote(name)} is repeated.", "Give each state one row.");
        }
    }
}
