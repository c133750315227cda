using RobustMarkov.Modeling.Definitions;
using RobustMarkov.Modeling.Expressions;
using RobustMarkov.Modeling.Terms;
using Keys = RobustMarkov.Modeling.Terms.Place.Keys;

namespace RobustMarkov.Modeling.Compilation;

/// <summary>A checked reward for each state. Plain numbers are kept flat, as a table may have a million.</summary>
internal sealed class RewardSource(int stateCount)
{
    public double[] Numbers { get; } = new double[stateCount];

    public Dictionary<int, Written<Value>> Values { get; } = [];

    public Clocks Clocks { get; set; }
}

/// <summary>One outcome's rewards, with their states looked up and their formulas checked.</summary>
internal sealed class OutcomeRewards
{
    /// <summary>The key under which a reward for all states that are not listed stands.</summary>
    public const string Otherwise = "*";

    private readonly SharedParts _shared;
    private readonly Scope _scope;
    private readonly Written<OutcomeDefinition> _outcome;

    public OutcomeRewards(Written<OutcomeDefinition> outcome, SharedParts shared, Scope scope)
    {
        (_outcome, _shared, _scope) = (outcome, shared, scope);
        (Targets, Avoided) = outcome.Content switch
        {
            ReachOutcome reach => (FindTargets(reach.Targets), Find(reach.Avoid)),
            TimeToOutcome time => (FindTargets(time.Targets), []),
            TotalOutcome { Until: { } until } => (FindTargets(until), []),
            _ => ([], []),
        };
        if (outcome.Content is LongRunOutcome longRun)
            PerCycle = Resolve(longRun.Rewards, Keys.LongRun);
        if (outcome.Content is not TotalOutcome total)
            return;
        foreach (Named<IReadOnlyList<Named<Value>>> row in Written.Distinct(total.OnAction, "state", shared.Diagnostics))
            ResolveActions(row.Under(outcome.Place[Keys.OnAction]));
        (PerCycle, PerYear) = (Resolve(total.PerCycle, Keys.PerCycle), Resolve(total.PerYear, Keys.PerYear));
        (Terminal, AtStart) = (Resolve(total.Terminal, Keys.Terminal), Resolve(total.AtStart, Keys.AtStart));
        foreach (Named<IReadOnlyList<Named<Value>>> row in Written.Distinct(total.OnTransition, "state", shared.Diagnostics))
            ResolveMoves(row.Under(outcome.Place[Keys.OnTransition]));
    }

    /// <summary>The states at which the outcome ends.</summary>
    public int[] Targets { get; }

    /// <summary>The states that end it in failure, unless they are targets too.</summary>
    public int[] Avoided { get; }

    public RewardSource? PerCycle { get; }

    public RewardSource? PerYear { get; }

    public RewardSource? Terminal { get; }

    public RewardSource? AtStart { get; }

    /// <summary>By source, then by target.</summary>
    public Dictionary<int, Dictionary<int, Written<Value>>> Moves { get; } = [];

    /// <summary>By state, then by action.</summary>
    public Dictionary<int, Dictionary<string, Written<Value>>> Actions { get; } = [];

    /// <summary>The clocks of the rewards on moves and on actions.</summary>
    public Clocks MoveClocks { get; private set; }

    public IEnumerable<(int State, Written<Value> Value)> Values =>
        ((RewardSource?[])[PerCycle, PerYear, Terminal]).SelectMany(source => source?.Values ?? []).Select(item => (item.Key, item.Value))
        .Concat(Moves.SelectMany(row => row.Value.Values.Select(value => (row.Key, value))))
        .Concat(Actions.SelectMany(row => row.Value.Values.Select(value => (row.Key, value))));

    private int[] Find(IReadOnlyList<Mention> states) => [.. states.Select(state => _shared.States.Find(state.Name, state.Location ?? _outcome.Location))];

    private int[] FindTargets(IReadOnlyList<Mention> states)
    {
        if (states.Count == 0)
            _shared.Diagnostics.Error(_outcome.Location, $"The outcome '{_outcome.Name}' lists no target.", "Name at least one state.");
        return Find(states);
    }

    private void ResolveActions(Written<IReadOnlyList<Named<Value>>> row)
    {
        Dictionary<string, Written<Value>> rewards = Actions[_shared.States.Find(row.Name, row.Location)] = [];
        foreach (Named<Value> action in Written.Distinct(row.Content, "action", _shared.Diagnostics))
            MoveClocks |= Check(rewards[action.Name] = action.Under(row));
    }

    private RewardSource? Resolve(StateRewards? rewards, string key)
    {
        if (rewards is null)
            return null;
        var source = new RewardSource(_shared.States.Count);
        Place owner = _outcome.Place[key];
        if (rewards.Otherwise is { } otherwise)
        {
            var forAll = new Written<Value>(otherwise.Content, owner[Otherwise], otherwise.Location);
            for (int state = 0; state < _shared.States.Count; state++)
                Set(source, state, forAll);
        }
        if (rewards.Table is { } table)
            ResolveTable(source, table, owner);
        foreach (Named<Value> reward in Written.Distinct(rewards.Listed, "state", _shared.Diagnostics))
            Set(source, _shared.States.Find(reward.Name, reward.Location ?? _outcome.Location), reward.Under(owner));
        return source;
    }

    private void ResolveTable(RewardSource source, RewardTable table, Place owner)
    {
        for (int row = 0; row < table.States.Length; row++)
        {
            int state = _shared.States.TryFind(table.States[row], row);
            if (state != StateSpace.Missing && table.Lower[row] == table.Upper[row] && source.Values.Count == 0)
                source.Numbers[state] = table.Lower[row];
            else
                Set(source, _shared.States.Find(table.States[row], table.Locate(row), row), new Written<Value>(table.ValueAt(row), owner[table.States[row]], table.Locate(row)));
        }
    }

    private void Set(RewardSource source, int state, Written<Value> reward)
    {
        source.Clocks |= Check(reward);
        if (state == StateSpace.Missing)
            return;
        source.Values.Remove(state);
        if (reward.Content is { IsUncertain: false, Number: { } number })
            source.Numbers[state] = number;
        else
            source.Values[state] = reward;
    }

    private void ResolveMoves(Written<IReadOnlyList<Named<Value>>> row)
    {
        int from = _shared.States.Find(row.Name, row.Location);
        Dictionary<int, Written<Value>> targets = Moves[from] = [];
        foreach (Named<Value> move in Written.Distinct(row.Content, "target", _shared.Diagnostics))
        {
            Written<Value> reward = move.Under(row);
            targets[_shared.States.Find(move.Name, reward.Location)] = reward;
            MoveClocks |= Check(reward);
            if (_shared.Model.UsesRates && move.Name == row.Name)
                _shared.Diagnostics.Error(reward.Location, $"Under rates there is no move from '{row.Name}' to itself to reward.", "Use per_cycle or per_year for staying in a state.");
        }
    }

    private Clocks Check(Written<Value> reward)
    {
        CellChecks.CheckNumbers(reward.Content, reward.Name, reward.Location, _shared.Diagnostics);
        return _scope.Check(reward.Content, reward.Location);
    }
}
