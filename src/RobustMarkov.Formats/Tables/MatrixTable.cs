using RobustMarkov.Modeling.Definitions;

namespace RobustMarkov.Formats.Tables;

/// <summary>A square table of transitions, with sources down its left edge and targets along its top.</summary>
internal sealed class MatrixTable(Table table, int nameColumn)
{
    /// <summary>How far a row of plain numbers may miss 1 and still be rescaled.</summary>
    private const double SumTolerance = 0.001;

    /// <summary>The names may follow empty columns or a column of row numbers.</summary>
    private const int MostLeadingColumns = 8;

    /// <summary>Names are compared in pairs for their accents, which a long edge would make slow.</summary>
    private const int MostCompared = 100;

    /// <summary>Each column's state, as the left edge spells it.</summary>
    private readonly string[] _targets = SpelledAsRows(table, nameColumn);

    /// <summary>The cells, the column of the left edge, and each column's state.</summary>
    public (Table Table, int NameColumn, IReadOnlyList<string> Targets) Layout => (table, nameColumn, _targets);

    /// <summary>Takes as edges the row and the column that have the most names in common. Null if none have any.</summary>
    public static MatrixTable? Find(CellGrid grid, DiagnosticList diagnostics)
    {
        grid = MatrixEdge.MovedLeft(grid);
        (int Shared, int Row, int Column, bool LacksCorner) best = default;
        for (int column = 0; column < MostLeadingColumns; column++)
        {
            Dictionary<string, int> lastRowOf = new(StringComparer.OrdinalIgnoreCase);
            for (int row = 1; row < grid.RowCount; row++)
                lastRowOf[grid[row, column].ToString()] = row;
            lastRowOf.Remove("");
            for (int row = 0; row < Math.Min(grid.RowCount, Table.MostTitleRows); row++)
            {
                HashSet<string> shared = [];
                for (int cell = column + 1; cell < grid.Width(row); cell++)
                {
                    if (grid[row, cell].ToString() is var name && lastRowOf.GetValueOrDefault(AsOnEdge(name, lastRowOf)) > row)
                        shared.Add(name);
                }
                string corner = grid[row, column].ToString();
                bool lacksCorner = column == 0 && shared.Count > 0 && shared.Count == grid.Width(row) - 1 && lastRowOf.GetValueOrDefault(corner) > row && shared.Add(corner);
                // Numbers recur by chance, so an edge must match for the most part.
                if (shared.Count > best.Shared && 2 * shared.Count >= grid.Width(row) - column - 1 && 2 * shared.Count >= grid.RowCount - row - 1)
                    best = (shared.Count, row, column, lacksCorner);
            }
        }
        return best.Shared == 0 ? null : new MatrixTable(new Table(grid, best.Row, best.LacksCorner, diagnostics), best.Column);
    }

    /// <summary>The transitions, or null after reporting all that is wrong.</summary>
    public TransitionTable? Read()
    {
        table.MarkAsNames(nameColumn);
        table.ReportOverlongRows();
        CheckEdges();
        List<Cell> cells = ReadCells();
        bool isCounts = cells.TrueForAll(cell => double.IsInteger(cell.Estimate.Nominal) || double.IsNaN(cell.Estimate.Lower)) && cells.Exists(cell => cell.Estimate.Lower > 1);
        if (!isCounts && !table.HasErrors && !CanSumToOne(cells, cell => cell.Row) && CanSumToOne(cells, cell => cell.Column))
            table.Error(-1, "The matrix's columns sum to 1 and its rows do not, so it seems to be transposed.", "Transpose it: each row holds the moves from one state.");
        // With totals on both edges a table of counts is still square, and would gain a state.
        if (isCounts && Table.Key(_targets[^1]) is "total" or "totals" or "sum" or "all" or "grandtotal")
            table.Error(-1, $"The column {Table.Quote(_targets[^1])} seems to hold totals.", "Remove the totals from both edges, or rename the state.");
        if (isCounts && !table.HasErrors)
            WholePercentages.Report(table, cells.Select(cell => (table[cell.Row, nameColumn].ToString(), _targets[cell.Column], cell.Estimate.Lower)), isMatrix: true, "write them with % signs");

        HashSet<int> rowsWithMass = [.. cells.Where(cell => cell.Estimate.Upper != 0).Select(cell => cell.Row)];
        var moves = new TransitionCollector(table);
        foreach ((int row, int column, Estimate estimate) in cells)
        {
            // A count of 0 leaves a move possible. A row of zeros stays, to be refused for its sum.
            if (isCounts || estimate != Estimate.Exactly(0) || !rowsWithMass.Contains(row))
                moves.Add(row, table[row, nameColumn], _targets[column], isCounts ? null : estimate, isCounts ? estimate.Lower : null);
        }
        return moves.ToTable(keepNominal: false);
    }

    /// <summary>The states in the order of the rows, and each one's column, for a reader of plain numbers. Faults are reported.</summary>
    public (Table Table, string[] States, int[] Columns) Edges()
    {
        table.MarkAsNames(nameColumn);
        table.ReportOverlongRows();
        CheckEdges();
        string[] states = [.. Enumerable.Range(0, table.RowCount).Select(row => table[row, nameColumn].ToString())];
        return (table, states, Array.ConvertAll(states, state => Array.IndexOf(_targets, state, nameColumn + 1)));
    }

    /// <summary>The remedy for a name that looks the same as one on the other edge, if it has such a twin.</summary>
    public static string? OtherAccent(string name, IEnumerable<string> otherEdge) => Spelling.OtherComposition(name, otherEdge.Take(MostCompared)) is null
        ? null
        : "The other edge writes an accent in it as a separate character, or the reverse. Copy the name from one edge to the other.";

    /// <summary>In a small matrix one such twin would hide the edges, and with them the cause.</summary>
    private static string AsOnEdge(string name, Dictionary<string, int> edge) =>
        edge.Count > MostCompared || edge.ContainsKey(name) ? name : Spelling.OtherComposition(name, edge.Keys) ?? name;

    private static string[] SpelledAsRows(Table table, int nameColumn)
    {
        ILookup<string, string> sources = Enumerable.Range(0, table.RowCount).Select(row => table[row, nameColumn].ToString()).ToLookup(name => name, StringComparer.OrdinalIgnoreCase);
        return [.. table.Header.Select(name => sources[name].Count() == 1 ? sources[name].First() : name)];
    }

    private static bool CanSumToOne(List<Cell> cells, Func<Cell, int> line) => cells.GroupBy(line).All(group =>
        group.Sum(cell => cell.Estimate.Lower) <= 1 + SumTolerance && group.Sum(cell => cell.Estimate.Upper) >= 1 - SumTolerance);

    private void CheckEdges()
    {
        const string Square = "A matrix has the same states along both edges: correct the name, and remove any totals or notes.";
        HashSet<string> targets = [], sources = [];
        foreach (string name in _targets.Skip(nameColumn + 1))
        {
            if (name.Length > 0 && !targets.Add(name))
                table.Error(-1, $"The column {Table.Quote(name)} is repeated.", "Give each state one column.");
        }
        for (int row = 0; row < table.RowCount; row++)
        {
            string name = table[row, nameColumn].ToString();
            if (name.Length == 0)
                table.Error(row, "This row has no state name.", Square);
            else if (!sources.Add(name))
                table.Error(row, $"The row {Table.Quote(name)} is repeated.", "Give each state one row.");
            else if (!targets.Contains(name))
                table.Error(row, $"The row {Table.Quote(name)} has no column of that name.", OtherAccent(name, targets) ?? Square);
        }
        foreach (string name in targets.Except(sources))
            table.Error(-1, $"The column {Table.Quote(name)} has no row of that name.", OtherAccent(name, sources) ?? Square);
    }

    /// <summary>The filled cells of each state's first row and column; repeats are errors already.</summary>
    private List<Cell> ReadCells()
    {
        int[] columns = [.. Enumerable.Range(nameColumn + 1, table.Header.Count - nameColumn - 1).DistinctBy(column => _targets[column] is "" ? (object)column : _targets[column])];
        List<Cell> cells = [];
        foreach (int row in Enumerable.Range(0, table.RowCount).DistinctBy(row => table[row, nameColumn].ToString()))
        {
            if (table.IsOverlong(row))
                continue;
            int before = cells.Count;
            foreach (int column in columns)
            {
                // A dash is how accounts show zero; NA is not zero, and is refused as a number.
                if (table[row, column] is "" or "-" or "\u2013" or "\u2014")
                    continue;
                if (table.Header[column].Length == 0)
                    table.Error(row, $"{Table.Quote(table[row, column])} stands in a column that has no name.", "Name the column's state in the header.");
                else
                    cells.Add(new Cell(row, column, Estimate.Read(table, row, column)));
            }
            if (cells.Count == before && !table.HasErrors)
                table.Error(row, $"The row {Table.Quote(table[row, nameColumn])} has no numbers.", "Fill it in; an absorbing state has 1 in its own column.");
        }
        return cells;
    }

    private readonly record struct Cell(int Row, int Column, Estimate Estimate);
}
