using System.Numerics;
using System.Runtime.CompilerServices;
using RobustMarkov.Sets;
using RobustMarkov.Simd;

namespace RobustMarkov.Solvers.Sweeps;

/// <summary>As many rows of a <see cref="RowBatch"/> as there are lanes, turned on their side for <see cref="LockstepRule{T}"/>. It must lie where it cannot move.</summary>
internal unsafe struct RowLanes<T> where T : unmanaged, ILanes<T>
{
    private const int EntriesAhead = 256, DoublesInCacheLine = 8;

    private fixed double _entries[RowBatch.LongestRow * 4 * RowBatch.Size];
    private LockstepRule<T> _rule;

    /// <summary>The nodes' own values.</summary>
    public T Own;

    /// <summary>Of the next value less the node's own.</summary>
    public readonly Expectations<T> Next
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _rule.Found;
    }

    private EntryLanes<T>* Entries => (EntryLanes<T>*)Unsafe.AsPointer(ref _entries[0]);

    /// <summary>Each next value less the node's own, as <see cref="PreciseValue.Minus"/> finds it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void LoadCosts(int* firsts, nint length, int* nodes, int* targets, PreciseValue* values)
    {
        T.LoadPairs(new OwnValues(values, nodes), out T ownHigh, out T ownLow);
        Own = ownHigh;
        var starts = new Starts(firsts);
        int* ahead = targets + *firsts + EntriesAhead;
        for (EntryLanes<T>* entry = Entries, end = entry + length; entry < end; entry++, targets++, ahead += T.Count)
        {
            Wide.Prefetch(ahead);
            T.LoadPairs(new NextValues(values, targets, starts), out T high, out T low);
            entry->Cost = (high - ownHigh) + (low - ownLow);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void LoadProbabilities(int* firsts, nint length, double* lower, double* upper, double* current)
    {
        var starts = new Starts(firsts);
        nint ahead = (nint)(*firsts) + EntriesAhead;
        for (EntryLanes<T>* pair = Entries, end = pair + length; pair < end; pair += 2, lower += 2, upper += 2, current += 2, ahead += 2 * T.Count - 2)
        {
            LoadTwo(lower, starts, ahead, out T lowerA, out T lowerB);
            pair->Lower = lowerA;
            pair[1].Lower = lowerB;
            LoadTwo(upper, starts, ahead, out T upperA, out T upperB);
            pair->Upper = upperA;
            pair[1].Upper = upperB;
            LoadTwo(current, starts, ahead, out T currentA, out T currentB);
            pair->Work = currentA;
            pair[1].Work = currentB;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Minimize(RowBatch* batch, int first, bool hasVectors)
    {
        _rule.Lengths = *(T*)(batch->Lengths + first);
        _rule.Minimize(Entries, batch->Shortest, batch->Longest, hasVectors);
    }

    /// <summary>Replaces the current vectors with the best ones, in the lanes whose bits are set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void Adopt(RowBatch* batch, int first, ulong lanes, double* current)
    {
        _rule.WriteMinimizers(Entries, Entries + batch->Longest);
        for (; lanes != 0; lanes &= lanes - 1)
        {
            int lane = BitOperations.TrailingZeroCount(lanes);
            double* from = (double*)&Entries->Work + lane, to = current + batch->Firsts[first + lane], end = current + batch->Ends[first + lane];
            for (; to < end; to++, from += sizeof(EntryLanes<T>) / sizeof(double))
                *to = *from;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void LoadTwo(double* numbers, Starts starts, nint ahead, out T first, out T second)
    {
        Wide.Prefetch(numbers + ahead);
        if (2 * T.Count > DoublesInCacheLine)
            Wide.Prefetch(numbers + ahead + DoublesInCacheLine);
        T.LoadPairs(new Numbers(numbers, starts), out first, out second);
    }

    /// <summary>Where the rows start, in a field each, so that they stay in registers.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct Starts(int* firsts)
    {
        private readonly nint _a = firsts[0], _b = firsts[1 % T.Count], _c = firsts[2 % T.Count], _d = firsts[3 % T.Count];
        private readonly nint _e = firsts[4 % T.Count], _f = firsts[5 % T.Count], _g = firsts[6 % T.Count], _h = firsts[7 % T.Count];

        public nint this[int lane]
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => lane == 0 ? _a : lane == 1 ? _b : lane == 2 ? _c : lane == 3 ? _d : lane == 4 ? _e : lane == 5 ? _f : lane == 6 ? _g : _h;
        }
    }

    private readonly struct OwnValues(PreciseValue* values, int* nodes) : IAddresses
    {
        public void* this[int lane] { [MethodImpl(MethodImplOptions.AggressiveInlining)] get => values + nodes[lane]; }
    }

    private readonly struct NextValues(PreciseValue* values, int* targets, Starts starts) : IAddresses
    {
        public void* this[int lane] { [MethodImpl(MethodImplOptions.AggressiveInlining)] get => values + targets[starts[lane]]; }
    }

    private readonly struct Numbers(double* numbers, Starts starts) : IAddresses
    {
        public void* this[int lane] { [MethodImpl(MethodImplOptions.AggressiveInlining)] get => numbers + starts[lane]; }
    }
}
