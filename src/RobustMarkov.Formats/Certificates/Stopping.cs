using RobustMarkov.Chains;
using RobustMarkov.Solvers;

namespace RobustMarkov.Formats.Certificates;

/// <summary>Finds a bias for nodes among which no loop loses: the least total of a path that may stop after any step.</summary>
internal static class Stopping
{
    /// <summary>An h with h &lt;= reward + P h for every P that stays inside. It is 0 outside, where paths stop.</summary>
    public static Func<int, PreciseValue> LeastTotals(Chain chain, double[] rewards, Func<int, bool> isInside, SolverSettings settings)
    {
        // Each node gets a gate before it, which chooses between it and a last node that ends the path.
        int count = chain.NodeCount, stop = 2 * count;
        int[] nodes = [.. Enumerable.Range(0, count)], inside = [.. nodes.Where(isInside)];
        var gated = new Chain
        {
            StateCount = stop + 1,
            RowStart = [.. chain.RowStart, .. nodes.Select(node => chain.EntryCount + 2 * (node + 1)), chain.EntryCount + 2 * count],
            Targets = [.. chain.Targets.Select(target => isInside(target) ? count + target : stop), .. nodes.SelectMany(node => (int[])[stop, node])],
            Lower = [.. chain.Lower, .. new double[2 * count]],
            Upper = [.. chain.Upper, .. Enumerable.Repeat(1.0, 2 * count)],
        };
        var problem = new EndlessProblem(gated, new Start(inside, Array.ConvertAll(inside, _ => 1.0)));
        Func<int, PreciseValue> totalAt = problem.MinimizeAll([.. rewards, .. new double[count + 1]], settings).ProofAt!;
        return node => isInside(node) ? totalAt(node) : default;
    }
}
