using RobustMarkov.Modeling.Definitions;
using RobustMarkov.Modeling.Expressions;
using RobustMarkov.Modeling.Terms;
using RobustMarkov.Solvers;

namespace RobustMarkov.Modeling.Compilation;

/// <summary>Binds an outcome's rewards at every time and expanded state of a process.</summary>
internal sealed class PayoffBuilder(ResolvedStrategy strategy)
{
    private readonly ModelDefinition _model = strategy.Model;
    private readonly TermGraph _graph = strategy.Groups[0].Binder.Graph;
    private readonly Dictionary<string, Process> _processes = [];

    /// <summary>A reward for all states is asked for many times running.</summary>
    private (Written<Value>? Reward, Group? Group, Moment Moment, Term Term) _lastBound;

    /// <summary>The cohort up to a horizon, leaving out those who have been in one of the stops. Outcomes that ask for the same share it.</summary>
    public Process Follow(int? horizon, int[] stops)
    {
        string key = FormattableString.Invariant($"{horizon}:{string.Join(',', stops.Distinct().Order())}");
        return _processes.GetValueOrDefault(key) ?? (_processes[key] = new Unroller(strategy, horizon, [.. stops]).Unroll());
    }

    public Payoff Build(Written<OutcomeDefinition> outcome)
    {
        OutcomeRewards[] rewards = Array.ConvertAll(strategy.Groups, group => group.Rewards[outcome.Name]);
        HashSet<int> targets = [.. rewards[0].Targets];
        int? horizon = ((int?[])[_model.Horizon, (outcome.Content as ReachOutcome)?.Steps]).Min();
        Process process = Follow(horizon, [.. targets, .. rewards[0].Avoided]);
        RewardStream Indicator(bool ofTargets, Func<int, double> weight)
        {
            Term[] terms = Array.ConvertAll(process.States, state => new Term(targets.Contains(state.State) == ofTargets ? 1 : 0));
            double[] weights = Weights(process, weight, 1);
            return new RewardStream(weights, Array.ConvertAll(weights, own => own == 0 ? null : terms));
        }

        return outcome.Content switch
        {
            ReachOutcome => new Payoff(process, [Indicator(true, _ => 1)], 1, 1) { Limits = new Interval(0, 1) },
            TimeToOutcome => new Payoff(process, [Indicator(false, time => time == horizon ? 0 : 1)], 1, 1) { Objective = Objective.UntilEnd },
            LongRunOutcome => new Payoff(process, [StateStream(process, Array.ConvertAll(rewards, own => own.PerCycle!), targets, _ => 1)], 1, 1) { Objective = Objective.LongRun },
            _ => Total((TotalOutcome)outcome.Content, process, rewards, targets),
        };
    }

    private Payoff Total(TotalOutcome total, Process process, OutcomeRewards[] rewards, HashSet<int> targets)
    {
        Discount discount = strategy.DiscountOf(total);
        double factor = process.Horizon is null ? discount.FinalFactor(_model.CycleYears) : 1;

        // With no horizon, the solver discounts every cycle by the final factor, and the weights make up the difference.
        double Worth(int time) => process.Horizon is null && discount.Steps.Count == 0 ? 1 : discount.At(time, _model.CycleYears) / Math.Pow(factor, time);
        double Counted(int time) => _model.Counting.Weight(time, process.Horizon) * Worth(time);

        List<RewardStream> streams = [];
        void Add(Func<OutcomeRewards, RewardSource?> kind, Func<int, double> weight)
        {
            if (kind(rewards[0]) is not null)
                streams.Add(StateStream(process, Array.ConvertAll(rewards, own => kind(own)!), targets, weight));
        }

        Add(own => own.PerCycle, Counted);
        Add(own => own.PerYear, time => _model.CycleYears * Counted(time));
        Add(own => own.Terminal, time => time == process.Horizon ? Worth(time) : 0);
        Add(own => own.AtStart, time => time == 0 ? 1 : 0);
        if (total.OnTransition.Count > 0)
            streams.Add(MoveStream(process, rewards, factor, time => time == process.Horizon ? 0 : total.WeighsTransitions ? Counted(time + 1) : Worth(time + 1)));
        if (total.OnAction.Count > 0)
            streams.Add(ActionStream(process, rewards, time => time == process.Horizon ? 0 : Worth(time)));
        return new Payoff(process, [.. streams], process.Size, factor) { Objective = total.Until is not null && factor == 1 ? Objective.UntilEnd : Objective.Total };
    }

    private RewardStream ActionStream(Process process, OutcomeRewards[] rewards, Func<int, double> weight)
    {
        ModelSize.CheckChangingRewards(_model, process);
        double[] weights = Weights(process, weight, 1);
        var byState = new Term[]?[weights.Length];
        var byAction = new Dictionary<(int, string), Term>?[weights.Length];
        foreach (int time in Enumerable.Range(0, weights.Length).Where(time => weights[time] != 0))
        {
            (Term[] taken, Dictionary<(int, string), Term> open) = (byState[time], byAction[time]) = (new Term[process.States.Length], []);
            foreach ((int index, StageRow? row) in process.Stages[time].Index())
            {
                ExpandedState state = process.States[index];
                Term Reward(string action) =>
                    rewards[state.Group].Actions.GetValueOrDefault(state.State)?.GetValueOrDefault(action) is { } value ? Weighted(process, state, weight, Bind(value, state, time)) : 0;
                taken[index] = row?.Action is { } chosen ? Reward(chosen) : 0;
                foreach (StageRow option in row?.Options ?? [])
                    open[(index, option.Action!)] = Reward(option.Action!);
            }
        }
        return new RewardStream(weights, byState) { ByAction = byAction };
    }

    private RewardStream StateStream(Process process, RewardSource[] sources, HashSet<int> stops, Func<int, double> weight)
    {
        double[] weights = Weights(process, weight, 1);
        var byState = new Term[]?[weights.Length];
        bool changes = FollowsCalendar(sources.Select(source => source.Clocks));
        if (changes)
            ModelSize.CheckChangingRewards(_model, process);
        Term[]? terms = null;
        for (int time = 0; time < weights.Length; time++)
        {
            if (weights[time] == 0)
                continue;
            if (terms is null || changes)
            {
                terms = new Term[process.States.Length];
                bool[] live = Live(process, changes ? time : null);
                for (int index = 0; index < terms.Length; index++)
                {
                    ExpandedState state = process.States[index];
                    RewardSource source = sources[state.Group];
                    if (live[index] && !stops.Contains(state.State))
                        terms[index] = Weighted(process, state, weight, source.Values.TryGetValue(state.State, out Written<Value>? value) ? Bind(value, state, time) : source.Numbers[state.State]);
                }
            }
            byState[time] = terms;
        }
        return new RewardStream(weights, byState);
    }

    private RewardStream MoveStream(Process process, OutcomeRewards[] rewards, double factor, Func<int, double> weight)
    {
        double[] weights = Weights(process, weight, factor);
        var byState = new Term[]?[weights.Length];
        var byMove = new Dictionary<int, Term>?[]?[weights.Length];
        bool changes = FollowsCalendar(rewards.Select(own => own.MoveClocks));
        if (changes)
            ModelSize.CheckChangingRewards(_model, process);
        for (int time = 0; time < weights.Length; time++)
        {
            if (weights[time] == 0)
                continue;
            StageRow?[] stage = process.Stages[time];
            if (time > 0 && !changes && stage == process.Stages[time - 1] && byState[time - 1] is not null)
            {
                (byState[time], byMove[time]) = (byState[time - 1], byMove[time - 1]);
                continue;
            }
            (Term[] expected, Dictionary<int, Term>?[] moves) = (byState[time], byMove[time]) = (new Term[stage.Length], new Dictionary<int, Term>?[stage.Length]);
            for (int index = 0; index < stage.Length; index++)
            {
                if (stage[index] is not { } row)
                    continue;
                ExpandedState state = process.States[index];
                Term Reward(int from, int to) => rewards[state.Group].Moves.GetValueOrDefault(from)?.GetValueOrDefault(to) is { } value
                    ? Weighted(process, state, weight, Bind(value, from == state.State ? state : state with { Stay = 0 }, time))
                    : 0;
                if (row.Rates is { } rates)
                {
                    expected[index] = _graph.Sum(rates.Moves.Value.Select(move => _graph.Multiply(move.Count, Reward(move.From, move.To))));
                }
                else if (rewards[state.Group].Moves.TryGetValue(state.State, out Dictionary<int, Written<Value>>? targets))
                {
                    Dictionary<int, Term> own = moves[index] = targets.Keys.ToDictionary(to => to, to => Reward(state.State, to));
                    expected[index] = row.Options is not null ? 0 : _graph.Sum(row.Targets.Zip(row.Cells, (target, cell) => _graph.Multiply(cell, own.GetValueOrDefault(process.States[target].State))));
                }
            }
        }
        return new RewardStream(weights, byState, _model.UsesRates ? null : byMove) { IsForMoves = true };
    }

    private static double[] Weights(Process process, Func<int, double> weight, double endless) =>
        process.Horizon is { } horizon ? [.. Enumerable.Range(0, horizon + 1).Select(weight)] : [endless];

    /// <summary>Who can be met at the time, or at any time.</summary>
    private static bool[] Live(Process process, int? time)
    {
        bool[] live = new bool[process.States.Length];
        if (process.Bulk is not null)
            Array.Fill(live, true);
        foreach (StageRow?[] stage in process.Bulk is not null ? [] : time is { } only ? [process.Stages[only]] : process.Stages.Distinct())
        {
            for (int state = 0; state < live.Length; state++)
                live[state] |= stage[state] is not null;
        }
        return live;
    }

    private bool FollowsCalendar(IEnumerable<Clocks> clocks) => clocks.Any(own => (strategy.Groups[0].Binder.Running(own) & Clocks.Calendar) != 0);

    /// <summary>With no horizon the time is part of the state, so its weight goes into the reward.</summary>
    private Term Weighted(Process process, ExpandedState state, Func<int, double> weight, Term reward) =>
        process.Horizon is null ? _graph.Multiply(reward, weight(state.Cycle)) : reward;

    private Term Bind(Written<Value> reward, ExpandedState state, int time)
    {
        Group group = strategy.Groups[state.Group];
        var moment = Moment.At(time + state.Cycle, state.Stay, _model.CycleYears);
        if (ReferenceEquals(reward, _lastBound.Reward) && group == _lastBound.Group && moment == _lastBound.Moment)
            return _lastBound.Term;
        Term term = group.Binder.Bind(reward, moment);
        _lastBound = (reward, group, moment, term);
        if (!double.IsFinite(term.Nominal))
            group.RowBinder.Report(reward, reward.Location, moment, $"The reward for '{reward.Name}' is {Written.Show(term.Nominal)}", [reward.Content], "Correct the formula or its parameters.");
        return term;
    }
}
