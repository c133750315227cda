using RobustMarkov.Chains;
using RobustMarkov.Formats.Certificates;
using RobustMarkov.Solvers;

namespace RobustMarkov.Tests.Reference;

/// <summary>A small random chain with many lower limits of 0, perhaps with decisions, solved by trying every vertex of every row.</summary>
internal sealed record RandomGame(RandomIntervals[] Rows, bool[] IsDecision, double[] Rewards, Objective Objective, double Discount, Aim Aim)
{
    public static RandomGame Draw(int seed, bool hasDecisions)
    {
        var random = new Random(seed);
        int states = random.Next(2, 7), kind = random.Next(6), ends = kind == 3 ? 0 : random.Next(1, Math.Min(3, states));
        bool[] isDecision = [.. Enumerable.Range(0, states).Select(state => hasDecisions && state < states - ends && random.Next(5) < 2)];
        RandomIntervals Row(int state) =>
            state >= states - ends ? new RandomIntervals([], [], []) : RandomIntervals.Draw(random, states, 3, isDecision[state] ? 1 : 0.6);
        bool isSigned = kind >= 3 || (!hasDecisions && random.Next(3) == 0);
        double Reward(int state) => kind == 0 ? (state == states - 1 ? 1 : 0) : random.Next(2) == 0 ? 0 : random.NextDouble() * 4 - (isSigned ? 1 : 0);
        return new RandomGame([.. Enumerable.Range(0, states).Select(Row)], isDecision, [.. Enumerable.Range(0, states).Select(Reward)],
            kind switch { 2 => Objective.UntilEnd, 3 => Objective.LongRun, _ => Objective.Total }, kind > 3 ? 0.9 : 1, random.Next(2) == 0 ? Aim.Minimize : Aim.Maximize);
    }

    public EndlessProblem Problem() =>
        new(RandomIntervals.AsChain(Rows) with { IsDecision = IsDecision.Contains(true) ? IsDecision : null }, new Start([0], [1]), Discount, Objective) { Aim = Aim };

    public PosedProblem Pose() => new(Problem(), [new RewardBox(Rewards, Rewards)], null, "It");

    /// <summary>Rewards of both signs that often tie or cancel.</summary>
    public RandomGame WithRoundRewards(Random random) => this with { Rewards = random.GetItems<double>([0, 0, 1, 1, -1, 2, -3], Rewards.Length) };

    public double ValueAt(double[] entries)
    {
        int end = 0;
        return new PlainChain(Rows, [.. Rows.Select(row => entries[end..(end += row.Targets.Length)])]).Value(Objective, Rewards, Discount);
    }

    /// <summary>Nature's least and greatest value under the best policy for each; NaN if some vertex has no value.</summary>
    public (double Lower, double Upper) Enumerate()
    {
        IEnumerable<double[][]> Choices(bool decisions) => RandomMixtures.Combinations(Rows.Select((row, state) => IsDecision[state] == decisions ? row.Vertices() : [[]]));
        double[][] values = [.. Choices(true).Select(policy => Choices(false)
            .Select(matrix => new PlainChain(Rows, [.. Rows.Select((_, state) => IsDecision[state] ? policy[state] : matrix[state])]).Value(Objective, Rewards, Discount)).ToArray())];
        double Decide(IEnumerable<double> byPolicy) => Aim == Aim.Maximize ? byPolicy.Max() : byPolicy.Min();
        return values.Any(own => own.Any(double.IsNaN)) ? (double.NaN, double.NaN) : (Decide(values.Select(own => own.Min())), Decide(values.Select(own => own.Max())));
    }
}
