namespace RobustMarkov.Verification;

/// <summary>
/// The argument for a long-run average. The gain g never falls on average, and a step that keeps it level pays at least g for its time, up to
/// the change in the bias h. A row has finitely many vertices, so for a large M every step pays that up to the change in h + M g.
/// Over n cycles the rewards are then at least n times the first node's gain, less a constant.
/// </summary>
internal static class AverageProof
{
    /// <summary>What the gains and their biases prove the cohort's average per cycle to be at least, however the rows are chosen.</summary>
    /// <exception cref="ProofFault">They prove nothing.</exception>
    public static double Average(Rows rows, Func<int, Exact> reward, ValueVector values)
    {
        Problem problem = rows.Problem;
        // Either would let any gain meet the inequalities.
        if (problem.Discount != 1 || new Loops(rows).Keepable([.. Enumerable.Range(0, problem.NodeCount).Skip(problem.StateCount)]).Count > 0)
            throw new ProofFault($"an average needs a model with no discount, in which every loop takes time");
        (NodeValues gain, NodeValues bias) = (new(problem, values), NodeValues.BiasOf(problem, values));
        var byGainThenBias = Comparer<int>.Create((a, b) => gain.Compare(a, b) is not 0 and var order ? order : bias.Compare(a, b));
        bool Allows(int node, Exact[] vector) => gain.SignOfSlack(node, 0, vector) is var rise
            && (rise != 0 ? rise > 0 : bias.SignOfSlack(node, reward(node) - (node < problem.StateCount ? gain[node] : 0), vector) >= 0);
        bool Holds(int node) => gain.Infinity[node] != 0 ? gain.Infinity[node] < 0
            : rows.IsEnd(node) ? gain[node].Sign <= 0
            : rows.Cheapest(node, byGainThenBias).All(vector => Allows(node, vector));

        foreach (int node in Enumerable.Range(0, problem.NodeCount).AsParallel().AsOrdered().Where(node => !Holds(node)).ToArray())
            throw new ProofFault($"the gain and bias of node {node} do not follow from those of the nodes after it");
        return gain.AtStart(plusPrevails: false);
    }
}
