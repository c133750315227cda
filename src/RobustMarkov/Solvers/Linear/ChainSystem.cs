using RobustMarkov.Chains;
using RobustMarkov.Simd;

namespace RobustMarkov.Solvers.Linear;

/// <summary>
/// (I - discount P) within a component that is most of its chain, read straight from the chain's arrays: copying them would cost more than
/// solving. Vectors have a place for every node, which is 0 outside the component. Each row is divided by its diagonal, and as that is
/// found by subtraction, this suits only systems that leak well.
/// </summary>
internal sealed unsafe class ChainSystem : ILinearSystem
{
    private const int EntriesAhead = 512, RowsAhead = 64;

    private readonly ReadOnlyMemory<int> _nodes;
    private readonly double _leak;
    private readonly Chunks _chunks;

    /// <summary>For each of the component's nodes, its entry that leads back to it, or -1.</summary>
    private readonly int[] _loops;
    private readonly double[] _scales;

    public ChainSystem(Chain chain, double leak, ReadOnlyMemory<int> nodes)
    {
        (Chain, _leak, _nodes, _chunks) = (chain, leak, nodes, new Chunks(nodes.Length, chain.EntryCount));
        (_loops, _scales) = (LargeArrays.Zeroed<int>(nodes.Length), LargeArrays.Uninitialized<double>(nodes.Length));
        ReadOnlySpan<int> own = nodes.Span;
        for (int row = 0; row < own.Length; row++)
        {
            int first = chain.RowStart[own[row]], place = chain.Targets.AsSpan(first, chain.RowStart[own[row] + 1] - first).IndexOf(own[row]);
            _loops[row] = place < 0 ? -1 : first + place;
        }
    }

    public Chain Chain { get; }

    public double[] Entries { get; private set; } = [];

    public ReadOnlySpan<int> Nodes => _nodes.Span;

    public int Size => Chain.NodeCount;

    /// <summary>What each of the component's rows has been multiplied by.</summary>
    public ReadOnlySpan<double> Scales => _scales;

    public double Factor(int node) => node < Chain.StateCount ? 1 - _leak : 1;

    public void Load(double[] entries)
    {
        Entries = entries;
        ReadOnlySpan<int> nodes = Nodes;
        for (int row = 0; row < nodes.Length; row++)
            _scales[row] = _loops[row] < 0 ? 1 : 1 / (1 - Factor(nodes[row]) * entries[_loops[row]]);
    }

    /// <summary>The range and mean of the chance of leaving the component, given that the node is left.</summary>
    public (Interval Range, double Mean) Leaks(double[] ones, double[] product)
    {
        foreach (int node in Nodes)
            ones[node] = 1;
        Apply(ones, product);
        double least = 1, most = 0, sum = 0;
        foreach (int node in Nodes)
            (least, most, sum) = (Math.Min(least, product[node]), Math.Max(most, product[node]), sum + product[node]);
        return (new Interval(least, most), sum / Nodes.Length);
    }

    public void Apply(double[] x, double[] product) => _chunks.ForEach(chunk => Apply(x, product, _chunks.Start(chunk), _chunks.Start(chunk + 1)));

    private void Apply(double[] x, double[] product, int from, int to)
    {
        (int states, double factor) = (Chain.StateCount, 1 - _leak);
        fixed (double* values = x, result = product, entries = Entries, scales = _scales)
        fixed (int* targets = Chain.Targets, starts = Chain.RowStart, nodes = Nodes)
        {
            for (nint row = from; row < to; row++)
            {
                nint node = nodes[row], first = starts[node];
                // The scattered reads of values keep the processor from seeing these patterns itself.
                Wide.Prefetch(entries + first + EntriesAhead);
                Wide.Prefetch(entries + first + EntriesAhead + 8);
                Wide.Prefetch(targets + first + EntriesAhead);
                if (row % 8 == 0)
                {
                    Wide.Prefetch(nodes + row + RowsAhead);
                    Wide.Prefetch(scales + row + RowsAhead);
                    Wide.Prefetch(starts + node + RowsAhead);
                    Wide.Prefetch(result + node + RowsAhead);
                }
                result[node] = scales[row] * (values[node] - (node < states ? factor : 1) * SparseRow.Dot(entries, targets, first, starts[node + 1], values));
            }
        }
    }
}
