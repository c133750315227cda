namespace RobustMarkov.Verification;

/// <summary>What proved intervals of a numerator and a denominator say of their ratio, when each may have a matrix of its own.</summary>
internal sealed class Division
{
    private readonly PartProof _above, _below;
    private readonly int _sign;

    /// <exception cref="ProofFault">The ratio is not shown to be defined.</exception>
    public Division(PartProof above, PartProof below)
    {
        (_above, _below) = (above, below);
        _sign = below.Lower.Bound > 0 ? 1 : below.Upper.Bound < 0 ? -1 : throw new ProofFault($"the denominator is not shown to keep one sign");
    }

    /// <summary>Whether no ratio goes beyond the number. The end is 1 for the lower, and -1 for the upper.</summary>
    public bool IsBound(int end, double claimed) => Holds(end, claimed, [_above.Lower.Bound, _above.Upper.Bound], [_below.Lower.Bound, _below.Upper.Bound]);

    /// <summary>Whether some pair of witnesses goes at least as far. The value of each lies between its bound and its attained value.</summary>
    public bool IsAttained(int end, double claimed) =>
        new[] { _above.Lower, _above.Upper }.Any(a => new[] { _below.Lower, _below.Upper }.Any(b => Holds(-end, claimed, [a.Bound, a.Attained], [b.Bound, b.Attained])));

    /// <summary>Whether sign times a/b is at least sign times t throughout a box. As a - t b is linear, the corners decide.</summary>
    private bool Holds(int sign, double t, double[] above, double[] below) => above.All(a => below.All(b => sign * _sign * (a - (Exact)t * b).Sign >= 0));
}
