using RobustMarkov.Modeling.Definitions;
using RobustMarkov.Modeling.Expressions;

namespace RobustMarkov.Modeling.Compilation;

/// <summary>One subgroup under one strategy: its rows, start and rewards, checked against its own parameters.</summary>
internal sealed class Group
{
    private const string StartSubject = "The initial distribution";

    private readonly ResolvedStrategy _strategy;
    private readonly RowResolver _resolver;
    private readonly RowSource?[] _rows;
    private readonly RowSource? _start;

    public Group(ResolvedStrategy strategy, string? name, double weight, Written<IReadOnlyList<Named<Value>>>? initial, RowBinder rowBinder, Group? first)
    {
        (_strategy, Name, Weight, RowBinder) = (strategy, name, weight, rowBinder);
        _resolver = new RowResolver(strategy.Shared, Binder.Scope, strategy.Policy);
        _rows = new RowSource?[strategy.Shared.States.Count];
        for (int state = 0; state < _rows.Length && strategy.Rows.Bulk is null; state++)
            _rows[state] = first?._rows[state] is { } row && ServesAlso(row) ? row : strategy.Rows.Resolve(state, _resolver);
        if (initial is not null)
            _start = _resolver.Probabilities(AsShares(initial with { Location = initial.Content.Select(cell => cell.Location).FirstOrDefault() ?? initial.Location }), StartSubject);
        foreach (Written<OutcomeDefinition> outcome in strategy.Outcomes.Values)
            Rewards[outcome.Name] = new OutcomeRewards(outcome, strategy.Shared, Binder.Scope);
        CheckActions();
    }

    /// <summary>Null if the model has no subgroups.</summary>
    public string? Name { get; }

    public double Weight { get; }

    /// <summary>How many people start, where 'initial' gives whole numbers; otherwise 1.</summary>
    public double Size { get; private set; } = 1;

    public RowBinder RowBinder { get; }

    public Binder Binder => RowBinder.Binder;

    public Dictionary<string, OutcomeRewards> Rewards { get; } = [];

    /// <summary>The clocks that any row follows.</summary>
    public Clocks RowClocks => Binder.Running(_strategy.Rows.Bulk is null ? _rows.Aggregate(Clocks.None, (all, row) => all | row!.Clocks) : Clocks.Draw);

    /// <summary>The rows of the states that have actions.</summary>
    public IEnumerable<ActionSource> Actions => _rows.OfType<ActionSource>();

    public RowSource Row(int state) => _rows[state] ??= _strategy.Rows.Resolve(state, _resolver)!;

    public StageRow Start() => RowBinder.Bind(_start!, default);

    /// <summary>Every value that follows one of the clocks, with the state that it belongs to.</summary>
    public IEnumerable<(int State, Written<Value> Value)> ValuesFollowing(Clocks clocks) =>
        (_strategy.Rows.Bulk is null ? _rows.SelectMany((row, state) => row!.Values.Select(value => (state, value))) : [])
        .Concat(Rewards.Values.SelectMany(rewards => rewards.Values))
        .Where(item => (Binder.Scope.Check(item.Item2.Content, item.Item2.Location) & clocks) != 0);

    /// <summary>Another subgroup's row can be shared unless this one's parameters make it follow other clocks. It checks the row's names too.</summary>
    private bool ServesAlso(RowSource row) => row is FormulaSource formulas
        ? formulas.Cells.Aggregate(Clocks.None, (all, cell) => all | Binder.Scope.Check(cell.Content, cell.Location)) == row.Clocks
        : row is not ActionSource;

    private void CheckActions()
    {
        SharedParts shared = _strategy.Shared;
        string[]? ActionsOf(int state, SourceLocation? location)
        {
            if (state != StateSpace.Missing && _rows[state] is not ActionSource && (_rows[state] is not null || _strategy.Rows.Bulk is not null))
                shared.Diagnostics.Error(location, $"The state '{shared.States.Names[state]}' has no actions.", "List them under 'actions', or remove this entry.");
            return (_rows.ElementAtOrDefault(state) as ActionSource)?.Actions.Select(action => action.Name).ToArray();
        }

        foreach (Written<IReadOnlyList<Mention>> choice in _strategy.Policy.Values)
        {
            if (ActionsOf(shared.States.Find(choice.Name, choice.Location), choice.Location) is not null && choice.Content.Count == 0)
                shared.Diagnostics.Error(choice.Location, $"The policy names no action for '{choice.Name}'.", "Name one, or leave the state out to have it decided.");
        }
        foreach ((int state, Dictionary<string, Written<Value>> rewards) in Rewards.Values.SelectMany(own => own.Actions))
        {
            foreach (Written<Value> reward in rewards.Values)
            {
                if (ActionsOf(state, reward.Location) is { } names && !names.Contains(reward.Name))
                    shared.Diagnostics.Error(reward.Location, $"The state '{shared.States.Names[state]}' has no action '{reward.Name}'.", Written.Suggest(reward.Name, names, "Correct the name."));
            }
        }
    }

    private Written<IReadOnlyList<Named<Value>>> AsShares(Written<IReadOnlyList<Named<Value>>> initial)
    {
        foreach (Named<Value> cell in initial.Content)
            Binder.Scope.Check(cell.Content, cell.Location);
        double[] numbers = [.. initial.Content.Select(cell => cell.Content.Number ?? ConstantOf(cell.Under(initial)))];
        if (!numbers.All(number => number >= 0 && double.IsInteger(number)) || numbers.Sum() <= 1)
            return initial;
        Size = numbers.Sum();
        return initial with { Content = [.. initial.Content.Select((cell, j) => cell with { Content = numbers[j] / Size })] };
    }

    private double ConstantOf(Written<Value> cell) =>
        cell.Content is { Formula: not null, IsUncertain: false } && !_strategy.Shared.Diagnostics.HasErrors && Binder.Bind(cell, default) is { IsConstant: true } term
            ? term.Nominal
            : double.NaN;
}
