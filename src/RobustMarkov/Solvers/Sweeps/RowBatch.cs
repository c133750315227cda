using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using RobustMarkov.Chains;
using RobustMarkov.Simd;

namespace RobustMarkov.Solvers.Sweeps;

/// <summary>Eight nodes whose rows are short intervals, with what a sweep needs to know of each.</summary>
internal unsafe struct RowBatch
{
    public const int Size = 8;

    /// <summary>The work grows as the square of a row's length. The limit is even, as entries are loaded in pairs.</summary>
    public const int LongestRow = 32;

    /// <summary>How far ahead memory is asked for. The scattered reads of values keep the processor from seeing the pattern itself.</summary>
    private const int NodesAhead = 64;

    public fixed double Rewards[Size], Leaks[Size], Lengths[Size];
    public fixed int Firsts[Size], Ends[Size];
    public nint Shortest, Longest;

    /// <summary>False unless the eight nodes all suit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public bool TrySelect(TotalReward problem, int* nodes)
    {
        Chain chain = problem.Chain;
        for (int i = 0; chain.Sets is { } sets && i < Size; i++)
        {
            if (sets[nodes[i]] is not null)
                return false;
        }
        fixed (int* starts = chain.RowStart)
        fixed (double* rewards = problem.Rewards)
        {
            Wide.Prefetch(nodes + NodesAhead);
            Wide.Prefetch(starts + *nodes + NodesAhead);
            Wide.Prefetch(rewards + *nodes + NodesAhead);
            Vector256<int> own = Vector256.Load(nodes);
            bool isRun = own == Vector256.Create(*nodes) + Vector256<int>.Indices;
            Vector256<int> firsts = isRun ? Vector256.Load(starts + *nodes) : Pick(starts, nodes), ends = isRun ? Vector256.Load(starts + *nodes + 1) : Pick(starts + 1, nodes), lengths = ends - firsts;
            // Each row is read as far as the longest, so none may be at the very end of the arrays.
            if (Vector256.GreaterThanOrEqualAny((lengths - Vector256<int>.One).AsUInt32(), Vector256.Create((uint)LongestRow))
                || Vector256.GreaterThanAny(firsts, Vector256.Create(chain.EntryCount - LongestRow)))
            {
                return false;
            }
            Vector512<double> counts = Wide.ToDouble(lengths), isState = Vector512.LessThan(Wide.ToDouble(own), Vector512.Create((double)chain.StateCount));
            firsts.StoreUnsafe(ref Firsts[0]);
            ends.StoreUnsafe(ref Ends[0]);
            counts.StoreUnsafe(ref Lengths[0]);
            (isRun ? Vector512.Load(rewards + *nodes) : Pick(rewards, nodes)).StoreUnsafe(ref Rewards[0]);
            (Vector512.Create(problem.Leak) & isState).StoreUnsafe(ref Leaks[0]);
            Shortest = Longest = lengths[0];
            if (lengths != Vector256.Create(lengths[0]))
                (Shortest, Longest) = ((nint)Wide.Least(counts), (nint)Wide.Greatest(counts));
        }
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<int> Pick(int* all, int* at) => Vector256.Create(all[at[0]], all[at[1]], all[at[2]], all[at[3]], all[at[4]], all[at[5]], all[at[6]], all[at[7]]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Pick(double* all, int* at) => Vector512.Create(all[at[0]], all[at[1]], all[at[2]], all[at[3]], all[at[4]], all[at[5]], all[at[6]], all[at[7]]);
}
