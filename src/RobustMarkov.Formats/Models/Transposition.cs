using RobustMarkov.Modeling;
using RobustMarkov.Modeling.Compilation;
using RobustMarkov.Modeling.Definitions;
using RobustMarkov.Modeling.Expressions;

namespace RobustMarkov.Formats.Models;

/// <summary>Finds the matrices whose columns sum to 1, which no error about one row can show.</summary>
internal static class Transposition
{
    private const string ByRows = "Transpose it: each row holds the moves from one state.";

    /// <summary>Causes for the refusal of a model. One that rests on 'rest' cells is only possible, since such a column sums to 1 whatever was meant.</summary>
    public static IEnumerable<(Diagnostic Fault, bool IsLikely)> In(ModelDefinition model)
    {
        Dictionary<string, Value> parameters = Parameters(model);
        foreach (StrategyDefinition parts in model.UsesRates ? [] : model.Strategies.Select(strategy => strategy.Content).Prepend(model.Common))
        {
            if (parts.Table is { IsCounts: false } table && Cause(Cells(table), table.Locate(0), "The table", "Exchange 'from' and 'to': the moves from one state sum to 1.") is { } inTable)
                yield return inTable;
            if (parts.Rows is [var first, ..] && Cause(parts.Rows.SelectMany(row => Cells(row, parameters)), first.Location, "The matrix of transitions", ByRows) is { } inRows)
                yield return inRows;
        }
        // The rows of a named matrix have become sets such as Q[low].
        foreach (var matrix in model.Sets.Where(set => set.Name.EndsWith(']') && set.Name.Contains('[')).GroupBy(set => set.Name[..set.Name.IndexOf('[')]))
        {
            IEnumerable<Cell> cells = matrix.SelectMany(set => Cells(set.Name[(matrix.Key.Length + 1)..^1], (set.Content as IntervalSetDefinition)?.Cells, parameters));
            if (Cause(cells, matrix.First().Location, $"The matrix '{matrix.Key}'", ByRows) is { } inSets)
                yield return inSets;
        }
    }

    /// <summary>With 'rest' a transposed matrix can be a valid one. It shows in its absorbing state, which people now leave and never enter.</summary>
    public static void WarnIfBackwards(ModelDefinition model, DiagnosticList diagnostics)
    {
        StrategyDefinition common = model.Common;
        if (model.UsesRates || common is not { Table: null, Initial: { } initial } || !common.Rows.All(row => row.Content is CellRow)
            || !common.Rows.Any(row => ((CellRow)row.Content).Cells.Any(cell => cell.Content == Value.Rest)))
            return;
        IEnumerable<IReadOnlyList<Named<Value>>?> starts = [initial, .. model.Strategies.Select(strategy => strategy.Content.Initial), .. model.Subgroups.Select(group => group.Content.Initial)];
        HashSet<string> started = [.. starts.SelectMany(shares => shares ?? []).Where(share => share.Content.Number != 0).Select(share => share.Name)];
        HashSet<string> entered = [.. started, .. common.Rows.Concat(model.Strategies.SelectMany(strategy => strategy.Content.Rows)).SelectMany(Exits)];
        if (common.Rows.FirstOrDefault(row => !entered.Contains(row.Name) && Exits(row).Any()) is not { } source
            || common.Rows.Any(row => !started.Contains(row.Name) && !Exits(row).Any())
            || model.Strategies.Any(strategy => strategy.Content.Table is not null || strategy.Content.Rows.Any(row => row.Content is not (CellRow or AbsorbingRow))))
            return;
        Dictionary<string, Value> parameters = Parameters(model);
        if (RowsIfColumnsFit(common.Rows.SelectMany(row => Cells(row, parameters))) is not null)
        {
            diagnostics.Warn(source.Location, $"The state '{source.Name}' can be left but never reached, and no state that people move to is absorbing, so the matrix may be transposed.",
                "Check that each row holds the moves from its state, not into it.");
        }
    }

    private static IEnumerable<string> Exits(Named<RowDefinition> row) =>
        (row.Content as CellRow)?.Cells.Where(cell => cell.Name != row.Name && (cell.Content.IsUncertain || cell.Content.Number != 0)).Select(cell => cell.Name) ?? [];

    private static Dictionary<string, Value> Parameters(ModelDefinition model) =>
        model.Common.Parameters.DistinctBy(parameter => parameter.Name).ToDictionary(parameter => parameter.Name, parameter => parameter.Content);

    private static (Diagnostic, bool)? Cause(IEnumerable<Cell> cells, SourceLocation? location, string subject, string remedy) => RowsIfColumnsFit(cells) switch
    {
        { } rows when rows.TrueForAll(row => row.CanBeOne) => null,
        { } rows when rows.TrueForAll(row => row.Rests == 0) => (new(location, $"{subject} seems to be transposed: its columns sum to 1 and its rows do not.", remedy), true),
        { } => (new(location, $"{subject} may be transposed: with 'rest', its columns can sum to 1 and its rows cannot.", "Check that each row holds the moves from its state, not into it."), false),
        _ => null,
    };

    private static IEnumerable<Cell> Cells(TransitionTable table) => Enumerable.Range(0, table.States.Length).SelectMany(state =>
        table.CellsOf(state).Select(cell => new Cell(table.States[state], table.States[table.Targets[cell]], new Sum(table.Lower[cell], table.Upper[cell]))));

    private static IEnumerable<Cell> Cells(Named<RowDefinition> row, Dictionary<string, Value> parameters) =>
        row.Content is AbsorbingRow ? [new(row.Name, row.Name, new Sum(1, 1))] : Cells(row.Name, (row.Content as CellRow)?.Cells, parameters);

    private static IEnumerable<Cell> Cells(string from, IReadOnlyList<Named<Value>>? cells, Dictionary<string, Value> parameters) =>
        cells?.Select(cell => new Cell(from, cell.Name, Share(cell.Content is { IsUncertain: false, Formula: NameExpression name } ? parameters.GetValueOrDefault(name.Name, cell.Content) : cell.Content)))
        ?? [new(from, from, new Sum(double.NaN, double.NaN))];

    private static Sum Share(Value value) => value == Value.Rest ? new Sum(0, 1, Rests: 1)
        : value.Range is var (low, high) ? new Sum(low, high)
        : (value.Number ?? value.Distribution?.Mean) is { } number ? new Sum(number, number)
        : new Sum(0, 1, Formulas: 1);

    /// <summary>The rows' sums, or null unless every state's column would do as its row.</summary>
    private static List<Sum>? RowsIfColumnsFit(IEnumerable<Cell> cells)
    {
        Dictionary<string, Sum> rows = [], columns = [];
        foreach ((string from, string to, Sum share) in cells)
            (rows[from], columns[to]) = (rows.GetValueOrDefault(from) + share, columns.GetValueOrDefault(to) + share);
        return columns.Count == rows.Count && columns.All(column => column.Value.FitsAsRow && rows.ContainsKey(column.Key)) ? [.. rows.Values] : null;
    }

    private readonly record struct Cell(string From, string To, Sum Share);

    /// <summary>The limits on a sum of cells; NaN for a row that is not a list of cells.</summary>
    private readonly record struct Sum(double Lower, double Upper, int Rests = 0, int Formulas = 0)
    {
        public bool CanBeOne => Rests <= 1 && Lower <= 1 + (Rests == 0 ? RowSums.RoundingAllowed : RowSums.Negligible) && Upper >= 1 - RowSums.RoundingAllowed;

        /// <summary>Nobody writes 'rest' where nothing is left, and nothing can be said of formulas without it.</summary>
        public bool FitsAsRow => CanBeOne && (Rests == 1 ? Lower < 1 - RowSums.Negligible : Formulas == 0);

        public static Sum operator +(Sum a, Sum b) => new(a.Lower + b.Lower, a.Upper + b.Upper, a.Rests + b.Rests, a.Formulas + b.Formulas);
    }
}
