namespace RobustMarkov.Verification;

/// <summary>
/// What a certificate is about. On each visit a node pays its reward, and then moves by any probabilities that keep within its limits.
/// A node without a row ends the path. The outcome is the expected sum of the rewards or their long-run average, or the ratio of two such.
/// </summary>
/// <param name="RowStart">Node i owns the entries from RowStart[i] up to RowStart[i + 1].</param>
/// <param name="Targets">Where each entry leads.</param>
/// <param name="Lower">Each entry's least probability.</param>
/// <param name="Upper">Its greatest.</param>
/// <param name="Start">The nodes at which the cohort begins, with their positive sizes.</param>
/// <param name="Rewards">What each node pays.</param>
internal sealed record Problem(int[] RowStart, int[] Targets, double[] Lower, double[] Upper, (int Node, double Size)[] Start, RewardLimits Rewards)
{
    public RewardLimits? Denominator { get; init; }

    public double Discount { get; init; } = 1;

    /// <summary>Leaving a node before this one takes a cycle, and is discounted. The others take no time.</summary>
    public int StateCount { get; init; }

    public bool IsAverage { get; init; }

    /// <summary>Whether a path that never ends is worth infinity, rather than the sum of its rewards.</summary>
    public bool MustEnd { get; init; }

    /// <summary>The nodes at which a decision maker moves, and not nature.</summary>
    public bool[]? IsDecision { get; init; }

    public bool DecisionsMaximize { get; init; }

    public int NodeCount => RowStart.Length - 1;

    public double DiscountAt(int node) => node < StateCount ? Discount : 1;

    /// <summary>Whether the node works against the end with this sign: 1 is the lower end, and -1 the upper.</summary>
    public bool Opposes(int node, int sign) => IsDecision?[node] == true && DecisionsMaximize == sign > 0;
}

internal sealed record RewardLimits(double[] Lower, double[] Upper)
{
    /// <summary>The least that the weight times the node's reward can be.</summary>
    public Exact Least(int node, double weight) => (Exact)weight * (weight >= 0 ? Lower : Upper)[node];
}
