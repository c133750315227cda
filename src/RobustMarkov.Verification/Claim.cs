namespace RobustMarkov.Verification;

/// <summary>
/// One of the two things that an end claims, as a lower bound on a total or an average. The bound holds whatever the end's own side chooses, when those who
/// oppose it follow the witness. The attained value is the same with the sides exchanged and the rewards negated.
/// </summary>
/// <param name="Problem">The model.</param>
/// <param name="End">1 for the lower end, and -1 for the upper.</param>
/// <param name="IsBound">False for the attained value.</param>
/// <param name="DenominatorSign">For a ratio, the sign that its denominator is proved to keep.</param>
internal sealed record Claim(Problem Problem, int End, bool IsBound, int DenominatorSign = 1)
{
    /// <summary>The claim is that this times the outcome is at least this times the claimed number.</summary>
    public int Sign => IsBound ? End : -End;

    /// <summary>As in <see cref="LowerProof.Total"/>. A ratio is not defined if a path that must end may not.</summary>
    public int Unending => !Problem.MustEnd ? 0 : Problem.Denominator is null ? Sign : -1;

    public bool IsHeld(int node) => Problem.Opposes(node, End) == IsBound;

    /// <summary>With b positive, a/b is at least t exactly when the total of a - t b is at least 0.</summary>
    public Exact Reward(int node, double claimed)
    {
        Exact least = Problem.Rewards.Least(node, End * DenominatorSign) + (Problem.Denominator?.Least(node, -End * DenominatorSign * claimed) ?? 0);
        return IsBound ? least : -least;
    }

    /// <summary>What the total must be shown to reach.</summary>
    public double Needed(double claimed) => Problem.Denominator is null ? Sign * claimed : 0;

    /// <summary>The values are in the outcome's own sign.</summary>
    public double Proved(double claimed, double[] witness, ValueVector values)
    {
        // A fault must not be thrown from within the parallel loop.
        if (double.IsNaN(claimed) || (Problem.Denominator is not null && double.IsInfinity(claimed)))
            throw new ProofFault($"{claimed} cannot be proved");
        var rows = Rows.Holding(Problem, witness, IsHeld);
        return Problem.IsAverage
            ? AverageProof.Average(rows, node => Reward(node, claimed), values.Times(Sign))
            : LowerProof.Total(rows, node => Reward(node, claimed), Unending, values.Times(Sign));
    }
}
