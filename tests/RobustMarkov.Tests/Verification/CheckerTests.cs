using RobustMarkov.Tests.Reference;
using RobustMarkov.Verification;

namespace RobustMarkov.Tests.Verification;

public class CheckerTests
{
    [Fact]
    public void The_checker_can_use_no_other_part_of_the_project() =>
        Assert.All(typeof(Checker).Assembly.GetReferencedAssemblies(), name => Assert.StartsWith("System.", name.Name));

    [Fact]
    public void Nothing_is_rounded()
    {
        Assert.True((Exact)0.1 + 0.2 > 0.3 && (Exact)0.1 + 0.2 < 0.1 + 0.2);
        Assert.Equal(double.Epsilon, ((Exact)1e300 + double.Epsilon - 1e300).RoundDown());
        Assert.Equal(Math.BitDecrement(1), (1 - (Exact)double.Epsilon * 0.5).RoundDown());
        Assert.Equal(-double.Epsilon, ((Exact)double.Epsilon * -0.25).RoundDown());
        Assert.Equal(double.MaxValue, ((Exact)1e300 * 1e300).RoundDown());
    }

    /// <summary>Vectors of a few round numbers often satisfy the inequalities on loops, which is where a checker could be fooled.</summary>
    [Fact]
    public void No_vector_proves_what_is_false()
    {
        double[] guesses = [0, 0, 1, -1, 0.5, 5, -5, double.PositiveInfinity, double.NegativeInfinity];
        (int averages, int infinities) = (0, 0);
        for (int seed = 0; seed < 600; seed++)
        {
            var random = new Random(seed);
            RandomGame game = RandomGame.Draw(seed, hasDecisions: false) is var drawn && seed % 2 == 0 ? drawn : drawn.WithRoundRewards(random);
            (double lower, double upper) = game.Enumerate();
            Problem problem = game.Pose().Plain;
            for (int attempt = 0; attempt < 40 && !double.IsNaN(lower); attempt++)
            {
                (int sign, double[] few, double[] zeros) = (attempt % 2 == 0 ? 1 : -1, random.GetItems(guesses, 2), new double[problem.NodeCount]);
                double[] values = [.. game.Rows.Select((row, node) => row.Targets.Length == 0 ? game.Rewards[node] : few[random.Next(2)])];
                try
                {
                    double proved = new Claim(problem, sign, IsBound: true).Proved(0, problem.Lower, new(values, zeros, new(random.GetItems(guesses[..^2], zeros.Length), zeros)));
                    Check.AtMost(proved, sign > 0 ? lower : -upper, 1e-9);
                    averages += problem.IsAverage && double.IsFinite(proved) ? 1 : 0;
                    infinities += double.IsPositiveInfinity(proved) && !problem.MustEnd ? 1 : 0;
                }
                catch (ProofFault)
                {
                    continue;
                }
            }
        }
        Assert.True(averages > 100 && infinities > 10, $"Only {averages} averages and {infinities} infinite totals were accepted.");
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0.5, null)]
    [InlineData(double.PositiveInfinity, null)]
    public void A_loop_that_pays_nothing_is_worth_nothing(double value, int? proved)
    {
        // Node 0 may stay for ever, or move to node 1, which pays 1.
        var problem = new Problem([0, 2, 2], [0, 1], [0, 0], [1, 1], [(0, 1)], new([0, 1], [0, 1]));
        double Prove() => new Claim(problem, 1, IsBound: true).Proved(0, [1, 0], new([value, 1], [0, 0]));
        if (proved is null)
            Assert.Throws<ProofFault>(() => Prove());
        else
            Assert.Equal(proved.Value, Prove());
    }

    [Theory]
    [InlineData(3, 2, true)]
    [InlineData(3, 0, false)]
    [InlineData(3, 4, false)]
    [InlineData(3, double.PositiveInfinity, false)]
    [InlineData(1, 1, false)]
    [InlineData(0.5, 1, false)]
    public void A_loop_with_a_loss_in_it_is_infinite_only_if_it_gains(double reward, double bias, bool isProved)
    {
        // Node 0 loses 1, and node 1 pays the reward.
        var problem = new Problem([0, 1, 2], [1, 0], [1, 1], [1, 1], [(0, 1)], new([-1, reward], [-1, reward]));
        double Prove() => new Claim(problem, 1, IsBound: true).Proved(0, [1, 1], new([double.PositiveInfinity, double.PositiveInfinity], [0, 0], new([0, bias], [0, 0])));
        if (isProved)
            Assert.Equal(double.PositiveInfinity, Prove());
        else
            Assert.Throws<ProofFault>(() => Prove());
    }

    [Theory]
    [InlineData(1, 1.5)]
    [InlineData(2, 0.75)]
    public void Only_states_take_time(int states, double average)
    {
        // Two nodes alternate, and pay 1.5 between them.
        var problem = new Problem([0, 1, 2], [1, 0], [1, 1], [1, 1], [(0, 1)], new([0.5, 1], [0.5, 1])) { IsAverage = true, StateCount = states };
        double Prove(double gain) => new Claim(problem, 1, IsBound: true).Proved(0, [1, 1], new([gain, gain], [0, 0], new([0, gain - 0.5], [0, 0])));
        Assert.Equal(average, Prove(average));
        Assert.Throws<ProofFault>(() => Prove(Math.BitIncrement(average)));
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1, 0.5)]
    public void An_average_is_refused_with_a_timeless_loop_or_a_discount(int states, double discount)
    {
        // The node loses 1 in every cycle, or pays 1 in no time.
        double reward = states == 0 ? 1 : -1;
        var problem = new Problem([0, 1], [0], [1], [1], [(0, 1)], new([reward], [reward])) { IsAverage = true, StateCount = states, Discount = discount };
        Assert.Throws<ProofFault>(() => new Claim(problem, 1, IsBound: true).Proved(0, [1], new([-0.5], [0])));
    }

    [Theory]
    [InlineData(0.5, true)]
    [InlineData(1, false)]
    public void A_witness_cannot_leave_by_a_crumb_where_the_lower_limits_leave_nothing(double staying, bool canLeave)
    {
        // Node 0 stays, or moves to node 1, which pays 1.
        var problem = new Problem([0, 2, 2], [0, 1], [staying, 0], [1, 0.5], [(0, 1)], new([0, 1], [0, 1]));
        double Prove() => new Claim(problem, -1, IsBound: false).Proved(1, [1, 1e-17], new([1, 1], [0, 0]));
        if (canLeave)
            Assert.Equal(1, Prove());
        else
            Assert.Throws<ProofFault>(() => Prove());
    }
}
