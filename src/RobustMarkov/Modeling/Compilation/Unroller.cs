using System.Runtime.InteropServices;
using RobustMarkov.Modeling.Definitions;
using RobustMarkov.Modeling.Expressions;
using RobustMarkov.Modeling.Terms;

namespace RobustMarkov.Modeling.Compilation;

/// <summary>Follows the cohort from its start, and makes the states and rows that it can meet.</summary>
/// <remarks>
/// Rows take most of the memory, so those of a model that may yet be refused are dropped, and made again once it is known to fit.
/// Making a row again adds no term and no state.
/// </remarks>
internal sealed class Unroller
{
    private const int LongestEndlessClock = 100_000;

    /// <summary>A tunnel that is followed this far is taken to be followed to its end. Many close sooner, when staying gets the probability 0.</summary>
    private const int LongStay = 50;

    private const int RowsAlwaysKept = 100_000;

    private readonly ResolvedStrategy _strategy;
    private readonly TermGraph _graph;
    private readonly int? _horizon;
    private readonly HashSet<int> _stops;
    private readonly int _ownStates;
    private readonly List<ExpandedState> _states;
    private readonly Dictionary<ExpandedState, int> _added = [];
    private readonly Dictionary<int, StageRow> _timelessRows = [];
    private readonly Dictionary<int, int>[] _tunnels;
    private readonly RateRows[]? _rates;
    private readonly int _lastCycle;
    private long _tunnelStates;

    /// <param name="strategy">The rows.</param>
    /// <param name="horizon">The model's, or an earlier one.</param>
    /// <param name="stops">The modeller's states at which people are no longer followed.</param>
    public Unroller(ResolvedStrategy strategy, int? horizon, HashSet<int> stops)
    {
        (_strategy, _horizon, _stops, _ownStates) = (strategy, horizon, stops, strategy.Shared.States.Count);
        _graph = strategy.Groups[0].Binder.Graph;
        _states = new List<ExpandedState>(_ownStates);
        for (int state = 0; state < _ownStates; state++)
            _states.Add(new ExpandedState(0, state, 0, 0));
        _tunnels = Array.ConvertAll(strategy.Groups, TunnelLengths);
        CheckAdded(_tunnels.Sum(tunnels => _ownStates + tunnels.Values.Sum(length => (long)Math.Min(length, LongStay))) - _ownStates);
        _lastCycle = _horizon is null ? LastDistinctCycle() : 0;
        _rates = strategy.Model.UsesRates ? Array.ConvertAll(strategy.Groups, group => new RateRows(group, strategy.Shared, stops)) : null;
        if (_rates is not null)
            ModelSize.CheckRates(strategy.Model, _ownStates, _rates.Select((rates, group) => RateMatrices(rates, _tunnels[group])).Sum());
    }

    public Process Unroll()
    {
        double size = _strategy.Groups.Sum(group => group.Weight * group.Size);
        (double, StageRow)[] starts = [.. _strategy.Groups.Select((group, index) =>
            (group.Weight * group.Size / size, group.Start().Redirected(state => Find(new ExpandedState(index, state, 0, 0)))))];
        StageRow start = starts.Length == 1 ? starts[0].Item2 : _strategy.Groups[0].RowBinder.Mix(starts);

        if (_horizon is null && _lastCycle == 0 && _tunnels is [{ Count: 0 }] && _strategy.Rows.Bulk is { } bulk)
            return new Process([.. _states], start, size, null, new Lazy<StageRow?[][]>(() => Endless(start)), bulk.StoppedAt(_stops));
        StageRow?[][] stages = _horizon is { } horizon ? Staged(start, horizon) : Endless(start);
        return new Process([.. _states], start, size, _horizon, new Lazy<StageRow?[][]>(stages), null);
    }

    private StageRow?[][] Endless(StageRow start)
    {
        // A state that nobody is in at first may be undefined then, so only a model without clocks has all its rows made.
        Queue<int> open = new(_lastCycle == 0 ? Enumerable.Range(0, _states.Count) : start.Targets);
        List<StageRow?> rows = [];
        List<int> dropped = [];
        (int cycle, int firstOfCycle, int made, int nodesBefore) = (0, _states.Count, 0, _graph.Nodes.Length);
        double mostStates = (_lastCycle + 1.0) * _tunnels.Sum(tunnels => _ownStates + tunnels.Values.Sum(length => (double)length));
        while (open.TryDequeue(out int state))
        {
            CollectionsMarshal.SetCount(rows, _states.Count);
            if (rows[state] is not null)
                continue;
            if (_states[state].Cycle > cycle)
            {
                // All of this cycle's states are known, and the later cycles are taken to have as many.
                CheckAdded((long)(_states.Count - firstOfCycle) * (_lastCycle - cycle));
                (cycle, firstOfCycle) = (cycle + 1, _states.Count);
            }
            StageRow row = Row(state, _states[state].Cycle);
            foreach (int target in row.Targets)
                open.Enqueue(target);
            bool mayBeRefused = ++made > RowsAlwaysKept
                && (mostStates - _ownStates > ModelSize.MostAddedStates || nodesBefore + mostStates * (_graph.Nodes.Length - nodesBefore) / made > TermGraph.MostNodes);
            rows[state] = mayBeRefused ? StageRow.End : row;
            if (mayBeRefused)
                dropped.Add(state);
        }
        CollectionsMarshal.SetCount(rows, _states.Count);
        foreach (int state in dropped)
            rows[state] = Row(state, _states[state].Cycle);
        return [[.. rows]];
    }

    private StageRow?[][] Staged(StageRow start, int horizon)
    {
        bool followsCalendar = _strategy.Groups.Any(group => (group.RowClocks & Clocks.Calendar) != 0);
        var stages = new StageRow?[horizon + 1][];
        HashSet<int> live = [.. start.Targets];
        var growth = new GraphGrowth(_graph, horizon);
        (int Time, HashSet<int> Live)? firstDropped = null;
        long rows = 0;
        for (int time = 0; time <= horizon; time++)
        {
            ModelSize.CheckStateCycles(_strategy.Model, _states.Count, horizon);
            HashSet<int> next = followsCalendar ? new(live.Count) : [.. live];
            StageRow?[] stage = Stage(time, live, next, out int recurring);
            if (growth.MayOverfill)
                firstDropped ??= (time, live);
            else
                stages[time] = stage;
            if (!followsCalendar && next.Count == live.Count)
            {
                stages.AsSpan(time).Fill(stage);
                break;
            }
            live = next;
            rows += stage.Length;
            if (rows + RowsToCome(stage.Length, horizon - time, followsCalendar) > ModelSize.MostRows)
                throw TooLarge($"{ModelSize.MostRows:N0} rows over all its cycles");
            if (followsCalendar)
                growth.Check(time, recurring);
        }

        if (firstDropped is var (from, met))
        {
            for (int time = from; time <= horizon; time++)
            {
                HashSet<int> next = [];
                stages[time] = Stage(time, met, next, out _);
                met = next;
            }
        }
        for (int time = 0; time <= horizon; time++)
        {
            if (stages[time].Length < _states.Count)
                Array.Resize(ref stages[time], _states.Count);
        }
        return stages;
    }

    /// <summary>The rows of the states that are live at a time. Their targets are added to the next.</summary>
    private StageRow?[] Stage(int time, HashSet<int> live, HashSet<int> next, out int recurringNodes)
    {
        var stage = new StageRow?[_states.Count];
        int[] ordered = [.. live];
        Array.Sort(ordered);
        recurringNodes = 0;
        foreach (int state in ordered)
        {
            int before = _graph.Nodes.Length;
            StageRow row = stage[state] = time == _horizon ? StageRow.End : Row(state, time);
            foreach (int target in row.Targets)
                next.Add(target);
            // A row that only draws afresh has the same form in every cycle, so one that leads back to its state is met in all.
            if (_graph.Nodes.Length > before && CalendarOf(_states[state]) == Clocks.Draw && Array.IndexOf(row.Targets, state) >= 0)
                recurringNodes += _graph.Nodes.Length - before;
        }
        return stage;
    }

    private Clocks CalendarOf(ExpandedState state)
    {
        Group group = _strategy.Groups[state.Group];
        return (_rates?[state.Group].Clocks ?? group.Binder.Running(group.Row(state.State).Clocks)) & Clocks.Calendar;
    }

    /// <summary>The rows of the cycles that are left, given that the tunnels which have just grown go on to their ends.</summary>
    private double RowsToCome(int firstNew, int cyclesLeft, bool followsCalendar)
    {
        if (firstNew == _states.Count)
            return followsCalendar ? (double)cyclesLeft * _states.Count : 0;
        int[] growing = [.. _states[firstNew..].Where(state => state.Stay >= LongStay).Select(state => Math.Min(_tunnels[state.Group][state.State] - state.Stay, cyclesLeft))];
        double cycles = followsCalendar ? cyclesLeft : growing.DefaultIfEmpty().Max();
        return cycles * _states.Count + growing.Sum(steps => steps * (cycles - (steps + 1) / 2.0));
    }

    private double RateMatrices(RateRows rates, Dictionary<int, int> tunnels) => (rates.Clocks & Clocks.Calendar) == 0
        ? 1 + tunnels.Values.Sum(length => (double)length)
        : Math.Max(1, _horizon ?? _lastCycle) * (1 + tunnels.Values.Sum(length => length / 2.0));

    private StageRow Row(int index, int cycle)
    {
        if (_timelessRows.TryGetValue(index, out StageRow? known))
            return known;
        ExpandedState state = _states[index];
        if (_stops.Contains(state.State))
            return StageRow.End;
        Group group = _strategy.Groups[state.Group];
        int tunnel = _tunnels[state.Group].GetValueOrDefault(state.State);
        StageRow own = _rates?[state.Group].Row(state.State, cycle, tunnel > 0 ? state.Stay : null)
            ?? group.RowBinder.Bind(group.Row(state.State), Moment.At(cycle, state.Stay, _strategy.Model.CycleYears));
        StageRow row = state.Group == 0 && tunnel == 0 && _lastCycle == 0 ? own : Expanded(own, state, tunnel);
        if (CalendarOf(state) == Clocks.None && _horizon is not null)
            _timelessRows[index] = row;
        return row;
    }

    /// <summary>Leads a row over the modeller's states to their copies for the subgroup, the stay and the cycle.</summary>
    private StageRow Expanded(StageRow own, ExpandedState state, int tunnel)
    {
        // Under rates one can leave and come back within a cycle, which restarts the count.
        int staying = _rates is null ? state.State : RateRows.Staying, nextCycle = Math.Min(state.Cycle + 1, _lastCycle);
        return own.Redirected(target => Find(target == staying
            ? state with { Stay = Math.Min(state.Stay + 1, tunnel), Cycle = nextCycle }
            : new ExpandedState(state.Group, target, 0, nextCycle)));
    }

    private int Find(ExpandedState state)
    {
        if (state is { Group: 0, Stay: 0, Cycle: 0 })
            return state.State;
        if (!_added.TryGetValue(state, out int index))
        {
            _added[state] = index = _states.Count;
            _states.Add(state);
            if (state.Stay == LongStay && _lastCycle == 0)
                _tunnelStates += _tunnels[state.Group][state.State];
            CheckAdded(Math.Max(index - _ownStates, _tunnelStates));
        }
        return index;
    }

    private void CheckAdded(long states)
    {
        if (states > ModelSize.MostAddedStates)
            throw TooLarge($"{ModelSize.MostAddedStates:N0} added states");
    }

    private Dictionary<int, int> TunnelLengths(Group group)
    {
        Dictionary<int, int> lengths = [];
        foreach ((int state, Written<Value> value) in group.ValuesFollowing(Clocks.StateTime))
            lengths[state] = Math.Max(lengths.GetValueOrDefault(state), Reach(group, value, isCalendar: false));
        return lengths;
    }

    /// <summary>With no horizon, cycles that differ from the later ones become states of their own.</summary>
    private int LastDistinctCycle()
    {
        int last = 0;
        foreach (Group group in _strategy.Groups)
        {
            foreach ((_, Written<Value> value) in group.ValuesFollowing(Clocks.Cycle | Clocks.Time))
                last = Math.Max(last, Reach(group, value, isCalendar: true));
            last = group.Actions.Aggregate(last, (latest, actions) => Math.Max(latest, actions.Policy?.Length - 1 ?? 0));
        }
        foreach (TotalOutcome total in _strategy.Outcomes.Values.Select(outcome => outcome.Content).OfType<TotalOutcome>())
        {
            int counting = Math.Max(_strategy.Model.Counting.SettlesAt, total.AtStart is null ? 0 : 1);
            last = Math.Max(last, Math.Max(counting, _strategy.DiscountOf(total).SettlesAt(_strategy.Model.CycleYears)));
        }
        return last;
    }

    private int Reach(Group group, Written<Value> value, bool isCalendar)
    {
        int? reach = ClockReach.Find(value, isCalendar, _horizon ?? LongestEndlessClock, group.Binder.Scope, _strategy.Shared) ?? _horizon;
        if (reach is null)
        {
            string clock = isCalendar ? Moment.TimeName : Moment.StateTimeName;
            _strategy.Shared.Diagnostics.Error(value.Location, $"The value for '{value.Name}' never stops changing with {clock}, and the model has no horizon.",
                FormattableString.Invariant($"Add 'horizon', or cap the clock, as in min({clock}, 50). The cap must be reached within {LongestEndlessClock:N0} cycles."));
        }
        return reach ?? 0;
    }

    private InputException TooLarge(FormattableString limit) => new(_strategy.Model.Location,
        $"With its tunnels and subgroups written out, the model has more than {FormattableString.Invariant(limit)}.", "Use longer cycles or a shorter horizon, or cap state_time with min.");
}
