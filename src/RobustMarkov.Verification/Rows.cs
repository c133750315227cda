namespace RobustMarkov.Verification;

/// <summary>
/// The probabilities that each node may use. Decimals such as 0.1, 0.2 and 0.7 do not sum to 1 as doubles, so a vector whose sum is within
/// <see cref="Rounding"/> of 1 counts as whole, and stands for itself divided by that sum.
/// </summary>
internal sealed class Rows(Problem problem, double[] lower, double[] upper)
{
    public Problem Problem => problem;

    /// <summary>The rows when some nodes must move as the witness does, after checking that they may.</summary>
    public static Rows Holding(Problem problem, double[] witness, Func<int, bool> isHeld)
    {
        if (witness.Length != problem.Targets.Length)
            throw new ProofFault($"the witness has {witness.Length} probabilities, and the model {problem.Targets.Length}");
        (double[] lower, double[] upper) = ([.. problem.Lower], [.. problem.Upper]);
        var rows = new Rows(problem, lower, upper);
        foreach (int node in Enumerable.Range(0, problem.NodeCount).Where(node => isHeld(node) && !rows.IsEnd(node)))
        {
            Exact sum = 0, rounding = rows.Rounding(node);
            bool hasRoom = !rows.IsWhole(node, rows.LowerSum(node));
            foreach (int entry in rows.Entries(node))
            {
                // Limits that come from formulas can differ in their last digit from one platform to another.
                if (witness[entry] < (1 - rounding) * lower[entry] || witness[entry] > (1 + rounding) * upper[entry])
                    throw new ProofFault($"the witness's probability {witness[entry]} at node {node} is not from {lower[entry]} to {upper[entry]}");
                // Lower limits that are whole leave nothing over. A crumb more could open a way out of a loop, which the bounds take to be shut.
                sum += lower[entry] = upper[entry] = hasRoom ? witness[entry] : Math.Min(witness[entry], ((1 + rounding) * lower[entry]).RoundDown());
            }
            if (sum < 1 - rounding || sum > 1 + rounding)
                throw new ProofFault($"the witness's probabilities at node {node} do not sum to 1");
        }
        return rows;
    }

    public IEnumerable<int> Entries(int node) => Enumerable.Range(problem.RowStart[node], Length(node));

    public bool IsEnd(int node) => Length(node) == 0;

    /// <summary>The nodes to which this one can give some probability.</summary>
    public IEnumerable<int> Successors(int node)
    {
        double[] most = IsWhole(node, LowerSum(node)) ? lower : upper;
        return Entries(node).Where(entry => most[entry] > 0).Select(entry => problem.Targets[entry]);
    }

    /// <summary>Whether the node can give all its probability to the marked nodes.</summary>
    public bool CanKeepTo(int node, bool[] isInside) => !IsEnd(node)
        && Entries(node).All(entry => lower[entry] == 0 || isInside[problem.Targets[entry]])
        && IsWhole(node, Entries(node).Where(entry => isInside[problem.Targets[entry]]).Aggregate((Exact)0, (sum, entry) => sum + upper[entry]));

    /// <summary>
    /// The vectors that make an expected value least: from the lower limits, the targets of least value are filled first.
    /// There are two if the sum counts as whole before it is 1.
    /// </summary>
    public IEnumerable<Exact[]> Cheapest(int node, IComparer<int> byValue)
    {
        int first = problem.RowStart[node];
        Exact[] vector = Array.ConvertAll(lower[first..(first + Length(node))], limit => (Exact)limit);
        Exact sum = LowerSum(node);
        foreach (int entry in IsWhole(node, sum) ? [] : Entries(node).OrderBy(entry => problem.Targets[entry], byValue).AsEnumerable())
        {
            if (IsWhole(node, sum))
                yield return [.. vector];
            Exact room = upper[entry] - vector[entry - first], left = 1 - sum, added = room < left ? room : left;
            (vector[entry - first], sum) = (vector[entry - first] + added, sum + added);
            if (!(sum < 1))
                break;
        }
        yield return vector;
    }

    private int Length(int node) => problem.RowStart[node + 1] - problem.RowStart[node];

    private Exact Rounding(int node) => new(Length(node) + 1, -51);

    private bool IsWhole(int node, Exact sum) => !(sum < 1 - Rounding(node));

    private Exact LowerSum(int node) => Entries(node).Aggregate((Exact)0, (sum, entry) => sum + lower[entry]);
}
