using System.Globalization;
using RobustMarkov.Analysis;
using RobustMarkov.Formats;
using RobustMarkov.Formats.Certificates;
using RobustMarkov.Modeling;
using RobustMarkov.Solvers;
using RobustMarkov.Tests.Reference;
using RobustMarkov.Verification;
using static RobustMarkov.Tests.Reference.Question;

namespace RobustMarkov.Tests.Verification;

/// <summary>Every random model must get a certificate that verifies, agrees with the slow reference, and proves what the solvers found.</summary>
public class RandomCertificateTests
{
    private const int Slice = 400, MostShown = 8;

    private static readonly int Count = Environment.GetEnvironmentVariable("RANDOM_CERTIFICATES_COUNT") is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : Slice;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Chains_of_every_objective(bool hasDecisions) => ForEachSeed(random => Certify(RandomGame.Draw(random.Next(), hasDecisions), isTight: true));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Undiscounted_chains_with_rewards_of_both_signs(bool hasDecisions) => ForEachSeed(random =>
    {
        RandomGame game = RandomGame.Draw(random.Next(), hasDecisions).WithRoundRewards(random);
        Certify(game with { Discount = 1 }, isTight: game.Objective == Objective.LongRun);
    });

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Undiscounted_model_files(bool isAverage) => ForEachSeed(random =>
    {
        var model = new RandomModel(random, new Recipe(isAverage ? LongRun : Total)
        {
            Shares = random.OneIn(3),
            Decides = random.OneIn(3),
            HasRewardRanges = random.OneIn(3),
            Set = random.OneIn(4) ? PlainSet.RareExits : null,
        });
        Extremes expected = new PlainSolver(model).Solve();
        if (expected.HasValue)
            Certify(model.Yaml(), model.Aim, expected);
    });

    [Fact]
    public void Ratios_whose_parts_have_different_discounts() => ForEachSeed(random =>
    {
        // One seed gives the same rows and rewards under each discount.
        (int seed, bool hasRanges) = (random.Next(), random.OneIn(3));
        RandomModel Under(double discount) => new(new Random(seed), new Recipe(Discounted) { IsRatio = true, HasRewardRanges = hasRanges, Discount = discount });
        (RandomModel above, RandomModel below) = (Under(0.9), Under(0.5));
        Extremes expected = new PlainSolver(above).Part(isEffect: false).Over(new PlainSolver(below).Part(isEffect: true));
        CertifiedInterval proof = Certify(above.Yaml().Replace("effect: {", "effect: {discount: 1, ", StringComparison.Ordinal), null, expected);
        Assert.NotNull(proof.Parts);
        Check.Close(proof.Lower.Bound, proof.Lower.Attained, absolute: 1e-9 * Math.Abs(proof.Upper.Bound) + 1e-11);
    });

    private static void ForEachSeed(Action<Random> test)
    {
        List<string> faults = [];
        for (int seed = 0; seed < Count; seed++)
        {
            // The first draws of Random are linear in its seed.
            var random = new Random(BitConverter.ToInt32(System.Security.Cryptography.SHA256.HashData(BitConverter.GetBytes(seed))));
            if (Record.Exception(() => test(random)) is { } fault)
                faults.Add($"Seed {seed}: {fault.Message}");
        }
        Assert.True(faults.Count == 0, $"{faults.Count} of {Count} models failed.\n{string.Join('\n', faults.Take(MostShown))}");
    }

    /// <summary>With rewards of both signs and no discount, an extreme need not lie at a vertex, so the reference may see only some of the values.</summary>
    private static void Certify(RandomGame game, bool isTight)
    {
        (PosedProblem posed, var settings) = (game.Pose(), new SolverSettings());
        static Extreme End(Optimum optimum) => new(optimum.Bound, optimum.Attained, 0, () => throw new InvalidOperationException());
        var interval = new CertaintyInterval("base", "total", 0, End(posed.Original.Minimize(game.Rewards, settings)), End(posed.Original.Maximize(game.Rewards, settings)));
        (double lower, double upper) = game.Enumerate();
        CertifiedInterval proof = Certify([posed], interval, isDefined: !double.IsNaN(lower));
        if (double.IsNaN(lower))
            return;
        foreach ((int sign, EndProof end, double expected) in new[] { (1, proof.Lower, lower), (-1, proof.Upper, upper) })
        {
            Check.AtMost(sign * end.Bound, sign * expected, 1e-9);
            Check.AtMost(sign * expected, sign * end.Attained, 1e-9);
            if (isTight && (game.Objective != Objective.UntilEnd || sign * end.Bound > double.NegativeInfinity))
            {
                Check.Close(expected, end.Bound);
                Check.Close(expected, end.Attained);
            }
        }
    }

    private static CertifiedInterval Certify(string yaml, Aim? aim, Extremes expected)
    {
        MarkovModel model = ModelFile.Parse(yaml);
        CertaintyInterval interval = model.Bounds(new BoundsOptions { Outcomes = ["x"], Optimize = aim, Untied = true })[0];
        CertifiedInterval proof = Certify(PosedProblem.Of(model, interval.Strategy, "x", new Asked([], Maximize: aim == Aim.Maximize, Untied: true)), interval, isDefined: true);
        Assert.True(proof.Lower.Bound <= expected.Least && proof.Lower.Attained >= expected.Floor && proof.Upper.Bound >= expected.Greatest && proof.Upper.Attained <= expected.Ceiling, yaml);
        return proof;
    }

    private static CertifiedInterval Certify(PosedProblem[] posed, CertaintyInterval interval, bool isDefined)
    {
        CertifiedInterval proof = Prover.Prove(posed, interval, new SolverSettings());
        Assert.Null(proof.Fault(posed));
        foreach ((Extreme found, EndProof end) in isDefined ? new[] { (interval.Lower, proof.Lower), (interval.Upper, proof.Upper) } : [])
        {
            Check.Close(found.Bound, end.Bound);
            if (double.IsInfinity(found.Attained))
                Assert.Equal(found.Attained, end.Attained);
        }
        return proof;
    }
}
