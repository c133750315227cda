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
    private const int Nodes = 50, States = 37;
    private const double Leak = 0.25;

    [Seeded(100)]
    public void Every_width_finds_the_best_vectors_and_rounds_as_the_plain_rule_does(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        int longest = random.Next(1, RowBatch.LongestRow + 4);
        RandomIntervals[] rows = [.. Enumerable.Range(0, Nodes).Select(_ => RandomIntervals.Draw(random, Nodes, longest, zeroShare: 0.1))];
        Chain chain = RandomIntervals.AsChain(rows) with { StateCount = States };
        // Some values tie, and some differ only in their low parts.
        PreciseValue[] values = [.. rows.Select(_ => random.Next(2) == 0 ? new PreciseValue(random.Next(1, 3), 1e-17 * random.Next(2)) : new PreciseValue(10 * random.NextDouble() - 5))];
        double[] rewards = [.. rows.Select(_ => random.NextDouble())], before = [.. rows.SelectMany(row => row.Member(random))];
        int[] nodes = random.Next(2) == 0 ? [.. Enumerable.Range(0, Nodes)] : [.. Enumerable.Range(0, Nodes).Where(_ => random.Next(5) > 0).OrderBy(_ => random.Next())];
        var problem = new TotalReward(chain, rewards, Leak, new Start([0], [1]), Components.Find(chain.RowStart, chain.Targets, nodes));
        (Pace pace, Margins margins) = ((Pace)random.Next(3), new Margins(2, 1e-3 * random.Next(2), 0));

        (SweepResult Result, double[] Entries, double[] Residuals, double[] Excess) Sweep(Func<BellmanSweep, SweepResult> run)
        {
            double[] entries = [.. before];
            var sweep = new BellmanSweep(problem, values, entries);
            sweep.Run(nodes, Pace.Hold, default);
            return (run(sweep), entries, sweep.Residuals, sweep.Excess);
        }

        var row = new RowOptimizer(chain);
        var plain = Sweep(sweep => sweep.Run(nodes, pace, margins));
        Assert.False(row.UsesSimd);
        foreach (var batched in new[]
        {
            Sweep(sweep => sweep.RunInBatches<OneLane>(row, nodes, 0, pace, margins)),
            Sweep(sweep => sweep.RunInBatches<FewLanes>(row, nodes, 0, pace, margins)),
            Sweep(sweep => sweep.RunInBatches<EightLanes>(row, nodes, 0, pace, margins)),
        })
        {
            Assert.Equal(plain.Result, batched.Result);
            Assert.Equal(plain.Entries, batched.Entries);
            Assert.Equal(plain.Residuals, batched.Residuals);
            Assert.Equal(plain.Excess, batched.Excess);
        }

        double[] residuals = Sweep(sweep => sweep.RunInBatches<EightLanes>(row, nodes, 0, Pace.ChooseAll, margins)).Residuals;
        foreach ((int i, int node) in nodes.Index())
        {
            double[] next = [.. rows[node].Targets.Select(target => values[target].High)];
            double least = rows[node].Fill(Enumerable.Range(0, next.Length).OrderBy(j => next[j])).Zip(next, (chance, value) => chance * value).Sum();
            Check.Close(rewards[node] + (node < States ? 1 - Leak : 1) * least - values[node].High, residuals[i], 0, 1e-13);
        }
    }
}
