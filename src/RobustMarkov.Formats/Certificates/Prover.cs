using RobustMarkov.Analysis;
using RobustMarkov.Solvers;
using RobustMarkov.Verification;

namespace RobustMarkov.Formats.Certificates;

/// <summary>Finds the vectors that prove an interval. Each goes through the checker, so a certificate that is written will verify.</summary>
internal sealed class Prover(PosedProblem posed, SolverSettings settings)
{
    private const int MostRetreats = 12;

    /// <summary>
    /// The solvers give away a share of the tolerance, and a proof that gives away less also covers the bound that was printed.
    /// An average gives none away, and a finer tolerance would only force elimination on a large chain.
    /// </summary>
    private readonly SolverSettings _fine = settings with
    {
        Method = SolutionMethod.PolicyIteration,
        Tolerance = posed.Plain.IsAverage ? settings.Tolerance : Math.Min(settings.Tolerance, 1e-9) / 100,
    };

    /// <summary>For the outcome's problem, or the two of its parts.</summary>
    /// <exception cref="SolverException">No proof was found.</exception>
    public static CertifiedInterval Prove(PosedProblem[] posed, CertaintyInterval interval, SolverSettings settings)
    {
        try
        {
            return posed is [var above, var below]
                ? DivisionProver.Prove(new PartProofs(new Prover(above, settings).ProvePart(), new Prover(below, settings).ProvePart()), interval)
                : new Prover(posed[0], settings).Prove(interval);
        }
        catch (ProofFault fault)
        {
            throw new SolverException($"No certificate was found for '{interval.Outcome}' in strategy '{interval.Strategy}': {fault.Message}. Choose other results with --outcome or --strategy.");
        }
    }

    private CertifiedInterval Prove(CertaintyInterval interval)
    {
        (SignProof? denominator, double low, double high) = posed.Plain.Denominator is null ? (null, 1, 1) : ProveDenominator();
        EndProof End(int end, Extreme found)
        {
            Optimum optimum = denominator is null ? Optimize(end)
                : new RatioSolver(posed.Original, posed.Rewards[0], posed.Rewards[1], (low, high), settings).Solve(end, RatioMethod.Dinkelbach, interval.Nominal).Optimum;
            return ProveEnd(new Claim(posed.Plain, end, IsBound: true, denominator?.Sign ?? 1), optimum with { Bound = found.Bound, Attained = found.Attained }, Math.Min(Math.Abs(low), Math.Abs(high)));
        }
        return new CertifiedInterval(interval.Strategy, interval.Outcome, End(1, interval.Lower), End(-1, interval.Upper), denominator);
    }

    private PartProof ProvePart() => new(ProveEnd(new Claim(posed.Plain, 1, IsBound: true), Optimize(1), 1), ProveEnd(new Claim(posed.Plain, -1, IsBound: true), Optimize(-1), 1));

    private Optimum Optimize(int end) => end > 0 ? posed.Original.Minimize(posed.Rewards[0].Lower, settings) : posed.Original.Maximize(posed.Rewards[0].Upper, settings);

    private EndProof ProveEnd(Claim claim, Optimum found, double leastDenominator)
    {
        (double bound, ValueVector values) = Prove(claim, found.Bound, found.Entries, leastDenominator);
        // Where the solvers know of no attained value, the witness is shown to go as far as can be proved.
        double wanted = double.IsNaN(found.Attained) ? found.Bound : found.Attained;
        (double attained, ValueVector witnessValues) = Prove(claim with { IsBound = false }, wanted, found.Entries, leastDenominator);
        return new EndProof(bound, attained, values, found.Entries, witnessValues);
    }

    private (SignProof? Proof, double Low, double High) ProveDenominator()
    {
        (double low, ValueVector below) = Prove(Checker.OfDenominator(posed.Plain, 1), double.PositiveInfinity, posed.Plain.Lower, 1);
        (double high, ValueVector above) = Prove(Checker.OfDenominator(posed.Plain, -1), double.NegativeInfinity, posed.Plain.Lower, 1);
        return (low > 0 ? new SignProof(1, below) : high < 0 ? new SignProof(-1, above) : throw new ProofFault($"its denominator may be 0"), low, high);
    }

    /// <summary>The wanted number if it can be proved, or else one as near as can be.</summary>
    private (double Claimed, ValueVector Values) Prove(Claim claim, double wanted, double[] witness, double leastDenominator)
    {
        for (int retreats = 0; retreats <= MostRetreats; retreats++)
        {
            ValueVector values = Solve(claim, wanted, witness);
            double proved = claim.Proved(wanted, witness, values);
            if (proved >= claim.Needed(wanted))
                return (wanted, values);
            if (claim.Problem.Denominator is null)
                return Clamped(claim, wanted, witness, values) is { } clamped ? (wanted, clamped) : (claim.Sign * proved + 0, values);
            wanted += claim.Sign * Math.ScaleB(proved / leastDenominator - Rounding.Unit * Math.Abs(wanted), retreats + 1);
        }
        throw new ProofFault($"the ratio does not settle");
    }

    private ValueVector Solve(Claim claim, double claimed, double[] witness)
    {
        double[] rewards = Rewards(node => claim.Reward(node, claimed));
        EndlessProblem problem = Holding(claim, witness);
        Optimum optimum = (claim.Unending < 0 ? problem.Negated() : problem).MinimizeAll(rewards, _fine);
        ValueVector values = Vector(optimum.ProofAt!);

        // The solvers leave no margin between infinite totals, or between gains of exactly 0. Such nodes need a bias of their own if some of them lose.
        bool IsLevel(int node) => claim.Problem.IsAverage ? values.High[node] == 0 : claim.Unending == 0 && double.IsPositiveInfinity(values.High[node]);
        Func<int, PreciseValue>? levelAt = Enumerable.Range(0, rewards.Length).Any(node => IsLevel(node) && rewards[node] < 0) ? Stopping.LeastTotals(problem.Chain, rewards, IsLevel, _fine) : null;
        ValueVector? bias = (levelAt ?? optimum.BiasAt) is null ? null : Vector(node => (IsLevel(node) ? levelAt : optimum.BiasAt)?.Invoke(node) ?? default);
        return (values with { Bias = bias }).Times(claim.Sign);
    }

    /// <summary>A proof's margin overshoots a bound such as a cost of 0 or a probability of 1. Cutting the values off there often still proves it.</summary>
    private ValueVector? Clamped(Claim claim, double wanted, double[] witness, ValueVector values)
    {
        double limit = wanted / claim.Problem.Start.Sum(start => start.Size);
        if (limit is not (0 or 1))
            return null;
        bool IsCut(int node) => double.IsFinite(values.High[node]) && (claim.Problem.IsAverage || claim.Sign * (values.High[node] - limit + values.Low[node]) < 0);
        ValueVector clamped = Vector(node => IsCut(node) ? new(limit) : new(values.High[node], values.Low[node])) with { Bias = values.Bias };
        try
        {
            if (claim.Problem.IsAverage)
            {
                // With one gain everywhere, the nodes outside the end components need a bias too.
                double[] excess = Rewards(node => claim.Reward(node, wanted) - (node < claim.Problem.StateCount ? claim.Sign * limit : 0));
                clamped = clamped with { Bias = Vector(Stopping.LeastTotals(Holding(claim, witness).Chain, excess, IsCut, _fine)).Times(claim.Sign) };
            }
            return claim.Proved(wanted, witness, clamped) >= claim.Needed(wanted) ? clamped : null;
        }
        catch (Exception failure) when (failure is ProofFault or SolverException)
        {
            return null;
        }
    }

    private EndlessProblem Holding(Claim claim, double[] witness) => posed.Flat with { Chain = posed.Flat.Chain.FixedAt(witness, claim.IsHeld) };

    private double[] Rewards(Func<int, Exact> rewardAt) => [.. Enumerable.Range(0, posed.Plain.NodeCount).Select(node => rewardAt(node).RoundDown())];

    private ValueVector Vector(Func<int, PreciseValue> valueAt)
    {
        PreciseValue[] values = [.. Enumerable.Range(0, posed.Plain.NodeCount).Select(valueAt)];
        return new ValueVector(Array.ConvertAll(values, value => value.High), Array.ConvertAll(values, value => value.Low));
    }
}
