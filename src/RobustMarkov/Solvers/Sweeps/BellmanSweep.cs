using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using RobustMarkov.Sets;
using RobustMarkov.Simd;

namespace RobustMarkov.Solvers.Sweeps;

/// <summary>One Bellman step at many nodes: it switches their vectors, checks v &lt;= Tv with rounding deducted, and records how far each value is from its aim.</summary>
internal sealed unsafe class BellmanSweep(TotalReward problem, PreciseValue[] values, double[] entries)
{
    private readonly RowOptimizer _alone = new(problem.Chain);
    private ConcurrentStack<RowOptimizer>? _idle;

    /// <summary>For each node swept, what its current vector earns above its value.</summary>
    public double[] Residuals { get; private set; } = [];

    /// <summary>That less the margin.</summary>
    public double[] Excess { get; private set; } = [];

    public SweepResult Run(ReadOnlyMemory<int> nodes, Pace pace, Margins margins)
    {
        if (Excess.Length < nodes.Length)
            (Excess, Residuals) = (LargeArrays.Uninitialized<double>(nodes.Length), LargeArrays.Uninitialized<double>(nodes.Length));
        var chunks = new Chunks((nodes.Length + RowBatch.Size - 1) / RowBatch.Size, (long)nodes.Length * problem.Chain.EntryCount / problem.Chain.NodeCount);
        int Start(int chunk) => Math.Min(chunks.Start(chunk) * RowBatch.Size, nodes.Length);
        if (chunks.Count == 1)
            return Run(_alone, nodes.Span, 0, pace, margins);

        ConcurrentStack<RowOptimizer> idle = _idle ??= [];
        var results = new SweepResult[chunks.Count];
        chunks.ForEach(chunk =>
        {
            // Optimizers that are made together share cache lines, so each thread makes its own.
            RowOptimizer row = idle.TryPop(out RowOptimizer? used) ? used : new(problem.Chain);
            results[chunk] = Run(row, nodes.Span[..Start(chunk + 1)], Start(chunk), pace, margins);
            idle.Push(row);
        });
        for (int chunk = 1; chunk < results.Length; chunk++)
            results[0] = SweepResult.Merge(results[0], results[chunk]);
        return results[0];
    }

    private SweepResult Run(RowOptimizer row, ReadOnlySpan<int> nodes, int next, Pace pace, Margins margins)
    {
        if (row.UsesSimd && nodes.Length - next >= RowBatch.Size && RunInBatches(row, nodes, next, pace, margins) is { } result)
            return result;
        var judge = new RowJudge<OneLane>(problem, pace, margins);
        RunSingly(row, nodes, next, ref judge);
        return judge.Result();
    }

    private void RunSingly(RowOptimizer row, ReadOnlySpan<int> nodes, int next, ref RowJudge<OneLane> judge)
    {
        for (; next < nodes.Length; next++)
        {
            int node = nodes[next];
            row.Load(node, values, values[node], entries);
            var expected = new Expectations<OneLane>(row.Best, row.BestError, row.Current, row.CurrentError);
            if (judge.Judge(values[node].High, problem.Rewards[node], problem.LeakAt(node), expected, out OneLane residual, out OneLane excess) != 0)
                row.Adopt(entries);
            (Residuals[next], Excess[next]) = (residual.Number, excess.Number);
        }
    }

    /// <summary>A method of its own, so that its callers hold no SIMD and can be compiled ahead of time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private SweepResult? RunInBatches(RowOptimizer row, ReadOnlySpan<int> nodes, int next, Pace pace, Margins margins) =>
        Vector512.IsHardwareAccelerated ? RunInBatches<EightLanes>(row, nodes, next, pace, margins)
        : FewLanes.IsSupported ? RunInBatches<FewLanes>(row, nodes, next, pace, margins)
        : null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SweepResult RunInBatches<T>(RowOptimizer row, ReadOnlySpan<int> nodes, int next, Pace pace, Margins margins) where T : unmanaged, ILanes<T>
    {
        const int Ahead = 32;
        byte* batchSpace = stackalloc byte[sizeof(RowBatch) + Wide.Alignment];
        byte* lanesSpace = stackalloc byte[sizeof(RowLanes<T>) + Wide.Alignment];
        var batch = (RowBatch*)Wide.Aligned(batchSpace);
        var lanes = (RowLanes<T>*)Wide.Aligned(lanesSpace);
        var judge = new RowJudge<T>(problem, pace, margins);
        var singleJudge = new RowJudge<OneLane>(problem, pace, margins);
        fixed (int* own = nodes, targets = problem.Chain.Targets)
        fixed (PreciseValue* all = values)
        fixed (double* lower = problem.Chain.Lower, upper = problem.Chain.Upper, current = entries, residuals = Residuals, excesses = Excess)
        {
            for (; next + RowBatch.Size <= nodes.Length; next += RowBatch.Size)
            {
                Wide.Prefetch(residuals + next + Ahead);
                Wide.Prefetch(excesses + next + Ahead);
                if (!batch->TrySelect(problem, own + next))
                {
                    RunSingly(row, nodes[..(next + RowBatch.Size)], next, ref singleJudge);
                    continue;
                }
                for (int first = 0; first < RowBatch.Size; first += T.Count)
                {
                    lanes->LoadCosts(batch->Firsts + first, batch->Longest, own + next + first, targets, all);
                    lanes->LoadProbabilities(batch->Firsts + first, batch->Longest, lower, upper, current);
                    lanes->Minimize(batch, first, hasVectors: pace != Pace.ChooseAll);
                    ulong switches = judge.Judge(lanes->Own, *(T*)(batch->Rewards + first), *(T*)(batch->Leaks + first), lanes->Next, out *(T*)(residuals + next + first), out *(T*)(excesses + next + first));
                    if (switches != 0)
                        lanes->Adopt(batch, first, switches, current);
                }
            }
        }
        RunSingly(row, nodes, next, ref singleJudge);
        return SweepResult.Merge(judge.Result(), singleJudge.Result());
    }
}
