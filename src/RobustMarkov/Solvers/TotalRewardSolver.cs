namespace RobustMarkov.Solvers;

/// <summary>Runs the chosen method, proves its answer, and refuses to report one that the proof contradicts.</summary>
internal static class TotalRewardSolver
{
    /// <summary>The share of the tolerance that the first attempt gives away.</summary>
    private const double SlackShare = 1e-3;

    /// <summary>On a large chain each further digit takes several products, so only one is kept in hand.</summary>
    private const double LargeSlackShare = 0.05, LargeEntryCount = 200_000;

    public static Optimum Minimize(TotalReward problem, SolverSettings settings)
    {
        Estimate? estimate = problem.Start.Nodes.Length == 0 ? null : settings.Method.Estimate(problem, settings);
        double share = problem.Chain.EntryCount < LargeEntryCount ? SlackShare : LargeSlackShare;
        var proof = new PolicyIteration(problem, estimate?.Values, share * Math.Min(settings.Tolerance, 1e-3), settings.Cancellation);
        Optimum optimum = proof.Solve();
        // Values of both signs can cancel, and a slow chain adds up the margins of many steps. Either can leave a result that is small beside what was given away.
        if ((problem.Leak > 0 || proof.HasIterated) && !settings.Meet(optimum.Bound, optimum.Attained))
            optimum = Tighten(problem, proof.Values, optimum, settings);
        if (estimate is null)
            return optimum;

        double claimed = problem.Start.Nodes.Zip(problem.Start.Sizes, (node, size) => size * estimate.Values[node]).Sum();
        double allowed = estimate.Error * problem.Start.Total + (optimum.Attained - optimum.Bound);
        if (!(Math.Abs(claimed - optimum.Attained) <= allowed))
        {
            throw new SolverException(FormattableString.Invariant(
                $"The {settings.Method.Name} method found {claimed:R}, but the proof gives {optimum.Attained:R}. Use the policy method, and report this model as a fault."));
        }
        return optimum with { Iterations = estimate.Iterations };
    }

    private static Optimum Tighten(TotalReward problem, PreciseValue[] values, Optimum first, SolverSettings settings)
    {
        try
        {
            Optimum second = new PolicyIteration(problem, Array.ConvertAll(values, value => value.High), 0, settings.Cancellation) { IsPatient = true }.Solve();
            return second.Bound >= first.Bound ? second : first;
        }
        catch (SolverException)
        {
            // The first bound is valid, only looser.
            return first;
        }
    }
}
