using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using RobustMarkov.Simd;

namespace RobustMarkov.Solvers.Sweeps;

/// <summary>Which rows a sweep may switch to their best vector.</summary>
internal enum Pace
{
    ChooseAll,
    Improve,
    Hold,
}

/// <summary>How far below the truth values are aimed, so that they can be proved.</summary>
/// <param name="Caution">As a multiple of the rounding error.</param>
/// <param name="Slack">As a share of the values, given away in return for finishing sooner.</param>
/// <param name="Floor">At every node alike.</param>
internal readonly record struct Margins(double Caution, double Slack, double Floor);

/// <summary>What a sweep found. An excess within a quarter of its own margin counts as none.</summary>
internal readonly record struct SweepResult(int Switches, int Unsettled, double LargestExcess, double LargestError, double SmallestMargin)
{
    public static SweepResult Empty => new(0, 0, 0, 0, double.MaxValue);

    public static SweepResult Merge(SweepResult a, SweepResult b) => new(a.Switches + b.Switches, a.Unsettled + b.Unsettled,
        Math.Max(a.LargestExcess, b.LargestExcess), Math.Max(a.LargestError, b.LargestError), Math.Min(a.SmallestMargin, b.SmallestMargin));
}

/// <summary>One Bellman step at many nodes: it switches their vectors, checks v &lt;= Tv with rounding deducted, and records how far each value is from its aim.</summary>
internal sealed unsafe class BellmanSweep(TotalReward problem, PreciseValue[] values, double[] entries)
{
    private readonly RowOptimizer _alone = new(problem.Chain);

    /// <summary>For each node swept, what its current vector earns above its value.</summary>
    public double[] Residuals { get; private set; } = [];

    /// <summary>That less the margin.</summary>
    public double[] Excess { get; private set; } = [];

    public SweepResult Run(ReadOnlyMemory<int> nodes, Pace pace, Margins margins)
    {
        if (Excess.Length < nodes.Length)
            (Excess, Residuals) = (LargeArrays.Uninitialized<double>(nodes.Length), LargeArrays.Uninitialized<double>(nodes.Length));
        var chunks = new Chunks(nodes.Length, (long)nodes.Length * problem.Chain.EntryCount / problem.Chain.NodeCount);
        var results = new SweepResult[chunks.Count];
        // Optimizers that are made together share cache lines, so each thread makes its own.
        chunks.ForEach(chunk => results[chunk] = Run(chunks.Count == 1 ? _alone : new RowOptimizer(problem.Chain), nodes.Span[..chunks.Start(chunk + 1)], chunks.Start(chunk), pace, margins));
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
            var step = new RowStep<OneLane>(values[node].High, problem.Rewards[node], problem.LeakAt(node), row.Best, row.BestError, row.Current, row.CurrentError);
            if (judge.Judge(step, out OneLane residual, out OneLane excess) != 0)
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
        const int Alignment = 64, Ahead = 32;
        byte* space = stackalloc byte[sizeof(RowBatch) + sizeof(RowLanes<T>) + Alignment];
        var lanes = (RowLanes<T>*)(((nint)space + Alignment - 1) & -Alignment);
        var batch = (RowBatch*)(lanes + 1);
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
                    ulong switches = judge.Judge(lanes->Minimize(batch, first), out *(T*)(residuals + next + first), out *(T*)(excesses + next + first));
                    if (switches != 0)
                        lanes->Adopt(batch, first, switches, current);
                }
            }
        }
        RunSingly(row, nodes, next, ref singleJudge);
        return SweepResult.Merge(judge.Result(), singleJudge.Result());
    }
}
