namespace RobustMarkov.Verification;

/// <summary>
/// The argument for a total. Suppose that, whatever the probabilities, each node's value is at most its reward plus the
/// discounted expected value of the next node. Then after any number of steps, the rewards so far plus the value of the node reached are
/// on average at least the first node's value. That last term fades if it is discounted or the path ends; the other cases are checked apart.
/// </summary>
internal sealed class LowerProof
{
    private readonly Rows _rows;
    private readonly Problem _problem;
    private readonly Func<int, Exact> _reward;
    private readonly int _unending;
    private readonly NodeValues _values;
    private readonly int[] _infinity;

    private LowerProof(Rows rows, Func<int, Exact> reward, int unending, ValueVector values)
    {
        (_rows, _problem, _reward, _unending, _values) = (rows, rows.Problem, reward, unending, new NodeValues(rows.Problem, values));
        _infinity = _values.Infinity;
    }

    /// <summary>What the values prove the cohort's total to be at least, however the rows are chosen.</summary>
    /// <param name="rows">The choices.</param>
    /// <param name="reward">By node.</param>
    /// <param name="unending">1 if a path that never ends is worth infinity, -1 if minus infinity, and 0 if the sum of its rewards.</param>
    /// <param name="values">The proof.</param>
    /// <exception cref="ProofFault">The values prove nothing.</exception>
    public static double Total(Rows rows, Func<int, Exact> reward, int unending, ValueVector values)
    {
        var proof = new LowerProof(rows, reward, unending, values);
        int[] slack = proof.SignsOfSlack(proof._values);
        if (Array.IndexOf(slack, -1) is >= 0 and var node)
            throw new ProofFault($"the value of node {node} does not follow from those of the nodes after it");
        proof.CheckLoops(slack);
        proof.CheckInfinities(values);
        return proof._values.AtStart(plusPrevails: unending > 0);
    }

    private int[] SignsOfSlack(NodeValues values) =>
        [.. Enumerable.Range(0, _problem.NodeCount).AsParallel().AsOrdered().Select(node => values.Infinity[node] != 0 ? 1 : values.SignOfSlack(_rows, node, _reward(node)))];

    /// <summary>A path that goes on for ever undiscounted gains without end if it keeps meeting slack. If it need not, it must owe nothing.</summary>
    private void CheckLoops(int[] slack)
    {
        List<int> undiscounted = Nodes(node => _unending <= 0 && _infinity[node] == 0 && _problem.DiscountAt(node) == 1 && (_unending < 0 || slack[node] == 0));
        foreach (int node in new Loops(_rows).Keepable(undiscounted).Where(node => _unending < 0 || _values[node].Sign > 0))
            throw new ProofFault($"from node {node} a path can go on for ever without earning its value");
    }

    /// <summary>A value is infinite if no choice makes sure of reaching an end or a finite value, and every way of staying among such nodes gains without end.</summary>
    private void CheckInfinities(ValueVector values)
    {
        List<int> infinite = Nodes(node => _infinity[node] > 0);
        if (infinite.Count == 0)
            return;
        var loops = new Loops(_rows);
        List<int> doubtful = [.. infinite.Where(node => _rows.IsEnd(node) || _problem.Discount < 1 || _unending < 0)];
        if (_unending == 0)
        {
            int[] slack = SignsOfSlack(BiasWhereInfinite(values));
            doubtful.AddRange(infinite.Where(node => slack[node] < 0));
            doubtful.AddRange(loops.Keepable(infinite.FindAll(node => slack[node] == 0)));
        }
        foreach (int node in doubtful.Concat(loops.SureToReach(infinite, Array.ConvertAll(_infinity, kind => kind <= 0))))
            throw new ProofFault($"the value of node {node} is not shown to be infinite");
    }

    /// <summary>The bias must be a proof like any other while the path stays among infinite values. A step to a finite one is excused, as if it led to infinity.</summary>
    private NodeValues BiasWhereInfinite(ValueVector values)
    {
        NodeValues bias = NodeValues.BiasOf(_problem, values);
        for (int node = 0; node < _problem.NodeCount; node++)
            bias.Infinity[node] = _infinity[node] switch { 1 => 0, 0 => 1, _ => -1 };
        return bias;
    }

    private List<int> Nodes(Func<int, bool> isWanted) => [.. Enumerable.Range(0, _problem.NodeCount).Where(isWanted)];
}
