using RobustMarkov.Modeling.Expressions;
using RobustMarkov.Modeling.Terms;

namespace RobustMarkov.Modeling.Compilation;

/// <summary>A checked row with its targets looked up, ready to be bound at any moment.</summary>
internal abstract record RowSource(Clocks Clocks)
{
    public virtual IEnumerable<Written<Value>> Values => [];
}

/// <summary>Leads to one state for certain.</summary>
internal sealed record FixedSource(int Target) : RowSource(Clocks.None);

/// <summary>A row or set of numbers and intervals.</summary>
internal sealed record VectorSource(Place Place, int[] Targets, VectorLimits Limits) : RowSource(Limits.Lower.SequenceEqual(Limits.Upper) ? Clocks.None : Clocks.Draw);

internal sealed record MixtureSource((double Weight, VectorSource Set)[] Parts) : RowSource(Clocks.Draw);

/// <summary>A state's actions, with the policy's choice among them in each cycle if it makes one.</summary>
internal sealed record ActionSource((string Name, RowSource Row)[] Actions, int[]? Policy)
    : RowSource(Actions.Aggregate(Policy?.Length > 1 ? Clocks.Cycle : Clocks.None, (all, action) => all | action.Row.Clocks))
{
    public override IEnumerable<Written<Value>> Values => Actions.SelectMany(action => action.Row.Values);
}

/// <summary>A row of probabilities with formulas in it, or a row of rates.</summary>
internal sealed record FormulaSource(string Subject, SourceLocation? Location, int[] Targets, Written<Value>[] Cells, Clocks Clocks) : RowSource(Clocks)
{
    /// <summary>The cell that the row's sum decides, or -1.</summary>
    public int Dependent { get; } = RowBinder.DependentCell(Array.ConvertAll(Cells, cell => cell.Content));

    public override IEnumerable<Written<Value>> Values => Cells.Where(cell => cell.Content != Value.Rest);
}
