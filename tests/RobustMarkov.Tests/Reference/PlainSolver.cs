using RobustMarkov.Solvers;
using static RobustMarkov.Tests.Reference.Draws;

namespace RobustMarkov.Tests.Reference;

/// <summary>The extremes of a <see cref="RandomModel"/>, by trying every policy and vertex, or with a horizon by induction over them.</summary>
internal sealed class PlainSolver(RandomModel model)
{
    /// <summary>How far the search along a curved edge may stop short, as a share of the largest total. It never enters the check of a bound.</summary>
    private const double EdgeError = 1e-9;

    private readonly Recipe _recipe = model.Recipe;
    private readonly int _size = model.States;
    private readonly bool _isCurved = model.Sets.Exists(set => set.Edge is not null);

    private bool IsFinite => _recipe.Question is Question.PerCycle or Question.Fixed;

    /// <summary>Rows that share a set but pay differently for its moves want different members, so the best may be no vertex.</summary>
    private bool IsTied => _recipe.Shares && _recipe.PaysMoves;

    public Extremes Solve()
    {
        if (IsFinite && !_recipe.IsRatio)
        {
            Extremes free = Widened(Extremes.Of((end, nudge) => Induce(end, nudge, false, (set, values) => model.Sets[set].Least(values, -end))), model.Weights.Sum() + model.Weights.Length);
            return _recipe.Question == Question.PerCycle && !IsTied ? free : Enumerate() with { Floor = free.Floor, Ceiling = free.Ceiling };
        }
        if (_isCurved && model.Discount < 1 && !_recipe.IsRatio)
            return Widened(Extremes.Over([At(Improve(-1), new int[_size]), At(Improve(1), new int[_size])]), 1 / (1 - model.Discount));
        return IsFinite || IsTied || _isCurved ? Enumerate().Sampled : Enumerate();
    }

    /// <summary>The extremes of a ratio's numerator or denominator alone, in a model with no decisions.</summary>
    public Extremes Part(bool isEffect) =>
        Extremes.Over(RandomMixtures.Combinations(model.Sets.Select(set => set.Vertices)).Select(members => At(members, new int[_size], isEffect)));

    private static double Nudged(double reward, double nudge) => reward + nudge * Math.Abs(reward);

    private Extremes Widened(Extremes found, double cycles)
    {
        double error = _isCurved ? EdgeError * cycles * model.Rewards.Select(reward => reward.Low).Concat(model.Terminal).Max(Math.Abs) : 0;
        return found with { Floor = found.Floor - error, Ceiling = found.Ceiling + error };
    }

    private Extremes Enumerate()
    {
        double[][][] choices = [.. RandomMixtures.Combinations(model.Sets.Select(set => set.Vertices))];
        Func<double, double, double> decide = model.Aim == Aim.Maximize ? Math.Max : Math.Min;
        return RandomMixtures.Combinations(model.Rows.Select(actions => Each(actions.Length, action => action)))
            .Select(policy => Extremes.Over(choices.Select(members => At(members, policy)))).Aggregate((a, b) => a.Join(b, decide, decide));
    }

    private Extremes At(double[][] members, int[] policy, bool? onlyEffect = null)
    {
        double[][] matrix = Matrix(members, policy);
        PlainChain? chain = IsFinite ? null : new PlainChain(matrix);
        Extremes Part(bool isEffect)
        {
            double Value(int end, double nudge) => chain is null ? Induce(end, nudge, isEffect, (set, _) => members[set])
                : PlainChain.Mean(members[0], Values(chain, matrix, policy, end, nudge, isEffect, model.Weights[0]));
            if (_recipe.HasRewardRanges)
                return Extremes.Of(Value);
            (double low, double high) = (Value(1, -Extremes.Rounding), Value(1, Extremes.Rounding));
            return new Extremes(low, high, low, high);
        }
        return _recipe.IsRatio && onlyEffect is null ? Part(false).Over(Part(true)) : Part(onlyEffect == true);
    }

    private double[][] Matrix(double[][] members, int[] policy) => Each(_size, from =>
    {
        double[] row = new double[_size];
        foreach ((int set, double weight) in model.Stops.Contains(from) ? [] : model.Rows[from][policy[from]])
        {
            for (int to = 0; to < _size; to++)
                row[to] += weight * members[set][to];
        }
        return row;
    });

    private double Reward(int state, int end, bool isEffect) => (isEffect ? model.Effects : model.Rewards)[state] is var range && end < 0 ? range.Low : range.High;

    private double[] Values(PlainChain chain, double[][] matrix, int[] policy, int end, double nudge, bool isEffect, double firstWeight)
    {
        double[] rewards = new double[_size];
        for (int from = 0; from < _size; from++)
        {
            rewards[from] = Nudged(Reward(from, end, isEffect), nudge) + (isEffect ? 0 : policy[from] * Nudged(model.ActionRewards[from], nudge));
            for (int to = 0; to < _size && !isEffect; to++)
                rewards[from] += model.Discount * matrix[from][to] * Nudged(model.Moves[from][to], nudge);
        }
        Objective objective = _recipe.Question switch { Question.LongRun => Objective.LongRun, Question.TimeTo or Question.Until => Objective.UntilEnd, _ => Objective.Total };
        double[] values = chain.Values(objective, rewards, model.Discount);
        for (int state = 0; state < _size; state++)
            values[state] -= (1 - firstWeight) * Reward(state, end, isEffect);
        return values;
    }

    /// <summary>Howard's policy iteration, for discounted models whose sets have no list of vertices.</summary>
    private double[][] Improve(int end)
    {
        double[][] members = [.. model.Sets.Select(set => set.Vertices[0])];
        double[] values = new double[_size];
        int[] policy = new int[_size];
        for (int round = 0; ; round++)
        {
            double[][] matrix = Matrix(members, policy);
            var chain = new PlainChain(matrix);
            (double[] last, values) = (values, Values(chain, matrix, policy, end, 0, false, 1));
            if (round == 30 || (round > 0 && values.Zip(last, (now, before) => Math.Abs(now - before)).Max() <= 1e-11 * values.Max(Math.Abs)))
                return [model.Sets[0].Least(Values(chain, matrix, policy, end, 0, false, model.Weights[0]), -end), .. members[1..]];
            members = [.. model.Sets.Select(set => set.Least(values, -end))];
        }
    }

    private double Induce(int end, double nudge, bool isEffect, Func<int, double[], double[]> choose)
    {
        int horizon = model.Weights.Length - 1;
        double Earned(int state, int time) => model.Weights[time] * Nudged(Reward(state, end, isEffect), nudge);
        double Cost(double amount) => isEffect ? 0 : Nudged(amount, nudge);
        double[] values = Each(_size, state => Cost(model.Terminal[state]) + Earned(state, horizon)), later = new double[_size], earlier = new double[_size];
        for (int time = horizon - 1; time >= 0; time--, (values, earlier) = (earlier, values))
        {
            for (int from = 0; from < _size; from++)
            {
                for (int to = 0; to < _size; to++)
                    later[to] = model.Discount * (values[to] + Cost(model.Moves[from][to]));
                for (int action = 0; action < model.Rows[from].Length; action++)
                {
                    double value = Earned(from, time) + action * Cost(model.ActionRewards[from]);
                    foreach ((int set, double weight) in model.Rows[from][action])
                        value += weight * PlainChain.Mean(choose(set, later), later);
                    earlier[from] = action == 0 ? value : model.Aim == Aim.Maximize ? Math.Max(earlier[from], value) : Math.Min(earlier[from], value);
                }
                earlier[from] = model.Stops.Contains(from) ? values[from] : earlier[from];
            }
        }
        return PlainChain.Mean(choose(0, values), values);
    }
}
