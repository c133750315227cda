using FsCheck;
using RobustMarkov.Chains;
using RobustMarkov.Simd;
using RobustMarkov.Solvers;
using RobustMarkov.Solvers.Sweeps;
using RobustMarkov.Tests.Reference;
using Check = RobustMarkov.Tests.Reference.Check;

namespace RobustMarkov.Tests.Solvers;

public class BellmanSweepTests
{
    private const int NodeCount = 50, States = 37;
    private const double Leak = 0.25;

    private static readonly int[] Widths = [OneLane.Count, FewLanes.Count, EightLanes.Count];

    [Seeded(100)]
    public void Every_width_rounds_as_the_plain_rule_does(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        var example = new Example(random);
        (Pace pace, Margins margins) = ((Pace)random.Next(3), new Margins(2, 1e-3 * random.Next(2), 0));
        double[] expected = [.. example.Members];
        BellmanSweep plain = example.Sweep(expected);
        SweepResult result = plain.Run(example.Nodes, pace, margins);

        Assert.False(new RowOptimizer(example.Chain).UsesSimd);
        foreach (int width in Widths)
        {
            double[] entries = [.. example.Members];
            BellmanSweep sweep = example.Sweep(entries);

            Assert.Equal(result, example.RunInBatches(sweep, width, pace, margins));
            Assert.Equal(expected, entries);
            Assert.Equal(plain.Residuals, sweep.Residuals);
            Assert.Equal(plain.Excess, sweep.Excess);
        }
    }

    [Seeded(100)]
    public void Vectors_are_kept_only_while_they_are_the_best(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        var example = new Example(random);
        double[] entries = [.. example.Members];
        BellmanSweep sweep = example.Sweep(entries);
        int width = Widths[random.Next(Widths.Length)];

        foreach (int round in Enumerable.Range(0, 5))
        {
            SweepResult result = example.RunInBatches(sweep, width, round == 0 ? Pace.ChooseAll : Pace.Improve, new Margins(2, 0, 0));

            Assert.True(round != 1 || result.Switches == 0);
            foreach ((int i, int node) in example.Nodes.Index())
            {
                RandomIntervals row = example.Rows[node];
                double[] next = [.. row.Targets.Select(target => example.Values[target].High)], vector = entries[example.Chain.Row(node)];
                double Expected(double[] chances) => chances.Zip(next, (chance, value) => chance * value).Sum();
                double least = Expected(row.Fill(Enumerable.Range(0, next.Length).OrderBy(j => next[j])));
                Check.Close(example.Rewards[node] + (node < States ? 1 - Leak : 1) * least - example.Values[node].High, sweep.Residuals[i], 0, 1e-12);
                Check.Close(least, Expected(vector), 0, 1e-12);
                Check.Close(1, vector.Sum(), 1e-13, 0);
                Assert.All(vector, (chance, j) => Assert.InRange(chance, row.Lower[j], row.Upper[j]));
            }
            if (round > 0)
                example.Values[random.Next(NodeCount)] = new PreciseValue(10 * random.NextDouble() - 5);
        }
    }

    /// <summary>Ragged rows, some too long for a batch. Some values tie, and some differ only in their low parts.</summary>
    private sealed class Example
    {
        public Example(Random random)
        {
            int longest = random.Next(1, RowBatch.LongestRow + 4);
            Rows = [.. Enumerable.Range(0, NodeCount).Select(_ => RandomIntervals.Draw(random, NodeCount, longest, zeroShare: 0.1))];
            Chain = RandomIntervals.AsChain(Rows) with { StateCount = States };
            Values = [.. Rows.Select(_ => random.Next(2) == 0 ? new PreciseValue(random.Next(1, 3), 1e-17 * random.Next(2)) : new PreciseValue(10 * random.NextDouble() - 5))];
            (Rewards, Members) = ([.. Rows.Select(_ => random.NextDouble())], [.. Rows.SelectMany(row => row.Member(random))]);
            Nodes = random.Next(2) == 0 ? [.. Enumerable.Range(0, NodeCount)] : [.. Enumerable.Range(0, NodeCount).Where(_ => random.Next(5) > 0).OrderBy(_ => random.Next())];
        }

        public RandomIntervals[] Rows { get; }

        public Chain Chain { get; }

        public PreciseValue[] Values { get; }

        public double[] Rewards { get; }

        public double[] Members { get; }

        public int[] Nodes { get; }

        /// <summary>A first sweep, which changes nothing, makes room for the results.</summary>
        public BellmanSweep Sweep(double[] entries)
        {
            var sweep = new BellmanSweep(new TotalReward(Chain, Rewards, Leak, new Start([0], [1]), Components.Find(Chain.RowStart, Chain.Targets, Nodes)), Values, entries);
            sweep.Run(Nodes, Pace.Hold, default);
            return sweep;
        }

        public SweepResult RunInBatches(BellmanSweep sweep, int width, Pace pace, Margins margins) =>
            width == 1 ? sweep.RunInBatches<OneLane>(new(Chain), Nodes, 0, pace, margins)
            : width == 8 ? sweep.RunInBatches<EightLanes>(new(Chain), Nodes, 0, pace, margins)
            : sweep.RunInBatches<FewLanes>(new(Chain), Nodes, 0, pace, margins);
    }
}
