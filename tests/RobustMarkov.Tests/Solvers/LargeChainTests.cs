using RobustMarkov.Chains;
using RobustMarkov.LinearProgramming;
using RobustMarkov.Solvers;
using RobustMarkov.Tests.Reference;

namespace RobustMarkov.Tests.Solvers;

/// <summary>Chains large enough for SIMD, threads and Krylov steps.</summary>
public class LargeChainTests
{
    [Theory]
    [InlineData(1500, 6, 1500)]
    [InlineData(1500, 6, 3)]
    [InlineData(150, 150, 150)]
    [InlineData(25_000, 6, 25_000)]
    public void Policy_iteration_agrees_with_textbook_value_iteration(int states, int successors, int span)
    {
        const double Discount = 0.6;
        var random = new Random(states + span);
        RandomIntervals[] rows = [.. Enumerable.Range(0, states).Select(state =>
        {
            var set = RandomIntervals.Draw(random, successors, successors, zeroShare: 0.05);
            int stride = random.Next(1, Math.Max(1, span / successors) + 1);
            return set with { Targets = [.. set.Targets.Select(j => (state + states + (j - 2) * stride) % states)] };
        })];
        double[] rewards = [.. rows.Select(_ => random.NextDouble())], values = new double[states];
        for (int sweep = 0; sweep < 50; sweep++)
        {
            double[] last = values;
            values = [.. rows.Select((row, state) => rewards[state] + Discount
                * row.Fill(Enumerable.Range(0, row.Targets.Length).OrderBy(j => last[row.Targets[j]])).Select((chance, j) => chance * last[row.Targets[j]]).Sum())];
        }

        Optimum optimum = Problem(rows, Discount).Minimize(rewards, new SolverSettings());

        Check.Close(values[0], optimum.Bound);
        Check.Close(values[0], optimum.Attained);
    }

    [Fact]
    public void A_long_cycle_with_hardly_any_discount_is_solved()
    {
        const int States = 5000;
        RandomIntervals[] rows = [.. Enumerable.Range(0, States).Select(state => new RandomIntervals([(state + 1) % States], [1], [1]))];
        double[] rewards = new double[States];
        rewards[0] = 1;

        Check.Close(1 / (1 - Math.Pow(0.9999, States)), Problem(rows, 0.9999).Minimize(rewards, new SolverSettings()).Bound);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.45)]
    public void A_long_run_average_agrees_with_relative_value_iteration_even_near_zero(double shift)
    {
        const int States = 2000, Successors = 6;
        var random = new Random(1);
        RandomIntervals[] rows = [.. Enumerable.Range(0, States).Select(_ => new RandomIntervals(
            [.. Enumerable.Range(0, 3 * Successors).Select(_ => random.Next(States)).Distinct().Take(Successors)], [.. Enumerable.Repeat(0.13, Successors)], [.. Enumerable.Repeat(0.2, Successors)]))];
        double[] rewards = [.. rows.Select(_ => random.NextDouble() - shift)], values = new double[States];
        for (int sweep = 0; sweep < 60; sweep++)
        {
            double[] last = values;
            values = [.. rows.Select((row, state) => rewards[state] - last[0]
                + row.Fill(Enumerable.Range(0, Successors).OrderBy(j => last[row.Targets[j]])).Select((chance, j) => chance * last[row.Targets[j]]).Sum())];
        }

        Optimum optimum = (Problem(rows, 1) with { Objective = Objective.LongRun }).Minimize(rewards, new SolverSettings());

        Check.Close(values[0], optimum.Bound, absolute: 0);
        Check.Close(values[0], optimum.Attained, absolute: 0);
    }

    /// <summary>Each state reaches the gate with the same chance p, and half of those who do start again, so the wait is 2 (1/p + 1) under every matrix.</summary>
    [Theory]
    [InlineData(1e-9)]
    [InlineData(1e-3)]
    public void A_wait_for_a_rare_gate_is_attained_and_bounded_to_the_tolerance(double tolerance)
    {
        const int Gate = 2000, End = Gate + 1, Successors = 6;
        const double Chance = 1.0 / (1L << 36), Wait = 2 * (1 / Chance + 1);
        var random = new Random(1);
        RandomIntervals[] rows = [.. Enumerable.Range(0, Gate).Select(_ => new RandomIntervals(
                [.. Enumerable.Range(0, 3 * Successors).Select(_ => random.Next(Gate)).Distinct().Take(Successors), Gate],
                [.. Enumerable.Repeat(0.13, Successors), Chance], [.. Enumerable.Repeat(0.2, Successors), Chance])),
            new([0, End], [0.5, 0.5], [0.5, 0.5]), new([], [], [])];
        double[] rewards = [.. Enumerable.Repeat(1.0, End), 0];

        Optimum optimum = (Problem(rows, 1) with { Objective = Objective.UntilEnd }).Minimize(rewards, new SolverSettings { Tolerance = tolerance });

        Assert.InRange(optimum.Bound, Wait * (1 - tolerance), Wait);
        Check.Close(Wait, optimum.Attained);
    }

    [Fact]
    public void Rings_whose_rewards_can_be_nearly_avoided_are_solved_exactly()
    {
        const int States = 1500;
        var settings = new SolverSettings();
        Assert.All(Enumerable.Range(0, 40), seed =>
        {
            var random = new Random(seed);
            RandomIntervals[] rows = [.. Enumerable.Range(0, States).Select(state =>
            {
                int[] steps = ((int[])[1, -1, 2, -2, 3, -3, 15, -15])[..(random.Next(30) == 0 ? 8 : random.Next(2, 6))];
                double[] weights = Array.ConvertAll(steps, _ => 1 + 9 * random.NextDouble()), chances = Array.ConvertAll(weights, weight => weight / weights.Sum());
                return new RandomIntervals(Array.ConvertAll(steps, step => (state + States + step) % States),
                    Array.ConvertAll(chances, chance => chance * (1 - 0.9 * random.NextDouble())), Array.ConvertAll(chances, chance => Math.Min(1, chance * (1 + 2 * random.NextDouble()))));
            })];
            double[] rewards = [.. rows.Select(_ => random.Next(100) == 0 ? 1.0 : 0)];

            Optimum optimum = Problem(rows, 1 - 2e-5).Minimize(rewards, settings);

            Assert.True(settings.Meet(optimum.Bound, optimum.Attained), $"{optimum.Bound} and {optimum.Attained} do not meet");
        });
    }

    [Fact]
    public void The_linear_program_declines_a_large_model()
    {
        RandomIntervals[] rows = [.. Enumerable.Range(0, 30_000).Select(state => new RandomIntervals([(state + 1) % 30_000], [1], [1]))];

        SolverException refusal = Assert.Throws<SolverException>(() => Problem(rows, 0.9).Minimize(new double[rows.Length], new SolverSettings { Method = LinearProgram.Method }));

        Assert.True(refusal.IsTooLarge);
    }

    private static EndlessProblem Problem(RandomIntervals[] rows, double discount) => new(RandomIntervals.AsChain(rows), new Start([0], [1]), discount);
}
