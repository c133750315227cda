using FsCheck;
using Google.OrTools.LinearSolver;
using RobustMarkov.Chains;
using RobustMarkov.Sets;
using RobustMarkov.Solvers;
using RobustMarkov.Tests.Reference;
using Check = RobustMarkov.Tests.Reference.Check;

namespace RobustMarkov.Tests.Sets;

public class IntervalRuleTests
{
    [Seeded(150)]
    public void The_threshold_rule_equals_the_linear_program_on_one_row(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        var set = RandomIntervals.Draw(random, 70, random.Next(2) == 0 ? 9 : 70, zeroShare: 0.1);
        double[] cost = [.. set.Targets.Select(_ => random.Next(2) == 0 ? random.Next(3) : 10 * random.NextDouble() - 5)];
        double expected = Simplex(set, cost);

        // Unused entries make the chain large enough for the SIMD rule.
        foreach (int padding in (int[])[0, 3000])
        {
            var chain = new Chain
            {
                StateCount = 2,
                RowStart = [0, cost.Length, cost.Length + padding],
                Targets = [.. Enumerable.Range(0, cost.Length), .. new int[padding]],
                Lower = [.. set.Lower, .. new double[padding]],
                Upper = [.. set.Upper, .. new double[padding]],
            };
            var row = new RowOptimizer(chain);
            double[] vector = new double[chain.EntryCount];
            row.Load(0, [.. cost.Select(value => new PreciseValue(value))], default, vector);
            row.Adopt(vector);

            Check.Close(expected, row.Best);
            Check.Close(expected, cost.Zip(vector, (c, z) => c * z).Sum());
            Check.Close(1, vector.Sum(), 1e-13, 0);
            Assert.All(cost, (_, j) => Assert.InRange(vector[j], set.Lower[j], set.Upper[j]));
        }
    }

    [Fact]
    public void Decimals_that_sum_to_1_leave_nothing_for_another_entry()
    {
        double[] cost = [1, 1, 1, -1e20], lower = [0.1, 0.2, 0.7, 0], upper = [0.1, 0.2, 0.7, 0.5];

        Check.Close(1, IntervalRule.Minimize(cost, lower, upper).Value);
    }

    private static double Simplex(RandomIntervals set, double[] cost)
    {
        using Solver solver = Solver.CreateSolver("GLOP");
        Constraint sum = solver.MakeConstraint(1, 1);
        for (int j = 0; j < cost.Length; j++)
        {
            Variable entry = solver.MakeNumVar(set.Lower[j], set.Upper[j], "");
            sum.SetCoefficient(entry, 1);
            solver.Objective().SetCoefficient(entry, cost[j]);
        }
        Assert.Equal(Solver.ResultStatus.OPTIMAL, solver.Solve());
        return solver.Objective().Value();
    }
}
