namespace RobustMarkov.Verification;

/// <summary>A vector of a certificate as exact numbers. It orders nodes by their values.</summary>
internal sealed class NodeValues : IComparer<int>
{
    private readonly Problem _problem;
    private readonly Exact[] _values;

    public NodeValues(Problem problem, ValueVector values)
    {
        if (values.High.Length != problem.NodeCount || values.Low.Length != problem.NodeCount)
            throw new ProofFault($"a vector does not have a value for each of the model's {problem.NodeCount} nodes");
        _problem = problem;
        _values = [.. values.High.Zip(values.Low, (high, low) => double.IsInfinity(high) ? default : (Exact)high + low)];
        Infinity = Array.ConvertAll(values.High, value => double.IsInfinity(value) ? Math.Sign(value) : 0);
    }

    /// <summary>1 for a value of infinity, -1 for minus infinity, which claims nothing, and otherwise 0.</summary>
    public int[] Infinity { get; }

    public Exact this[int node] => _values[node];

    /// <summary>The biases that go with the values, or 0 everywhere if there are none.</summary>
    public static NodeValues BiasOf(Problem problem, ValueVector values)
    {
        var bias = new NodeValues(problem, values.Bias ?? new(new double[problem.NodeCount], new double[problem.NodeCount]));
        return Array.TrueForAll(bias.Infinity, kind => kind == 0) ? bias : throw new ProofFault($"a bias is infinite");
    }

    public int Compare(int a, int b) => Infinity[a] != Infinity[b] ? Infinity[a] - Infinity[b] : (_values[a] - _values[b]).Sign;

    /// <summary>How the least that one step can give compares with the node's own value.</summary>
    public int SignOfSlack(Rows rows, int node, Exact reward) =>
        rows.IsEnd(node) ? (reward - _values[node]).Sign : rows.Cheapest(node, this).Min(vector => SignOfSlack(node, reward, vector));

    /// <summary>The same for a step by the given probabilities.</summary>
    public int SignOfSlack(int node, Exact reward, Exact[] vector)
    {
        // Weighting the node's own terms by the vector's sum spares a division.
        (Exact sum, Exact next, bool isInfinite) = (0, 0, false);
        foreach ((int place, Exact probability) in vector.Index().Where(cell => cell.Item.Sign > 0))
        {
            int target = _problem.Targets[_problem.RowStart[node] + place];
            if (Infinity[target] < 0)
                return -1;
            (sum, next, isInfinite) = (sum + probability, next + probability * _values[target], isInfinite || Infinity[target] > 0);
        }
        return isInfinite ? 1 : (sum * (reward - _values[node]) + _problem.DiscountAt(node) * next).Sign;
    }

    /// <summary>The cohort's total, rounded down. If it starts at infinities of both signs, the argument says which counts.</summary>
    public double AtStart(bool plusPrevails)
    {
        bool Has(int kind) => Array.Exists(_problem.Start, start => Infinity[start.Node] == kind);
        return Has(1) && (plusPrevails || !Has(-1)) ? double.PositiveInfinity
            : Has(-1) ? double.NegativeInfinity
            : _problem.Start.Aggregate((Exact)0, (sum, start) => sum + start.Size * _values[start.Node]).RoundDown();
    }
}
