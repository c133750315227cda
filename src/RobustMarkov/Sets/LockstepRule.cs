using System.Runtime.CompilerServices;
using RobustMarkov.Simd;

namespace RobustMarkov.Sets;

/// <summary>One entry of each of some rows.</summary>
internal struct EntryLanes<T>
{
    public T Cost, Lower, Upper;

    /// <summary>At first the current vector, then the room between the limits, and at last the minimiser.</summary>
    public T Work;
}

/// <summary>
/// <see cref="IntervalRule"/> for several short rows at once. Each has a lane, where it goes through the same arithmetic with no branch on its numbers.
/// The entries belong to the caller. Past the end of a row they may hold anything.
/// </summary>
internal unsafe struct LockstepRule<T> where T : unmanaged, ILanes<T>
{
    public T Lengths, Best, BestError, Current, CurrentError;
    private T _threshold, _crumb;

    /// <summary>Finds each row's minimum, and its expected cost under the current vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void Minimize(EntryLanes<T>* entries, nint shortest, nint longest)
    {
        // A row is filled up with its first cost, at a probability of 0.
        for (nint j = shortest; j < longest; j++)
        {
            T place = j;
            entries[j].Cost = T.IfLess(place, Lengths, entries[j].Cost, entries->Cost);
            entries[j].Lower = T.IfLess(place, Lengths, entries[j].Lower, 0);
            entries[j].Upper = T.IfLess(place, Lengths, entries[j].Upper, 0);
            entries[j].Work = T.IfLess(place, Lengths, entries[j].Work, 0);
        }

        EntryLanes<T>* end = entries + longest;
        T lows = 0, sum = 0, size = 0, threshold = entries->Cost;
        for (EntryLanes<T>* entry = entries; entry < end; entry++)
        {
            T cost = entry->Cost, lower = entry->Lower, term = entry->Work * cost;
            sum += term;
            size += T.Abs(term);
            lows += lower;
            entry->Work = entry->Upper - lower;
            threshold = T.Max(threshold, cost);
        }
        T crumb = (Lengths + 1) * Rounding.Unit, budget = 1 - crumb - lows, errorShare = (2 * Lengths + 12) * Rounding.Unit;
        _crumb = crumb;
        Current = sum;
        CurrentError = errorShare * size;

        // For two candidates at a time, the room in all entries that are no dearer. The cheapest with enough of it is the threshold.
        for (EntryLanes<T>* pair = entries - (longest & 1); pair < end; pair += 2)
        {
            T a = (pair < entries ? entries : pair)->Cost, b = pair[1].Cost, roomA = 0, roomB = 0;
            for (EntryLanes<T>* entry = entries; entry < end; entry++)
            {
                T cost = entry->Cost, room = entry->Work;
                roomA = T.AddIfAtMost(cost, a, roomA, room);
                roomB = T.AddIfAtMost(cost, b, roomB, room);
            }
            threshold = T.IfAtMost(budget, roomA, T.Min(threshold, a), threshold);
            threshold = T.IfAtMost(budget, roomB, T.Min(threshold, b), threshold);
        }
        T pivot = T.IfLess(0, budget, threshold, 0);
        _threshold = threshold = T.IfLess(0, budget, threshold, IntervalRule.NoChoice);

        sum = 0;
        size = T.Abs(pivot);
        for (EntryLanes<T>* entry = entries; entry < end; entry++)
        {
            T cost = entry->Cost, term = T.IfLess(cost, threshold, entry->Upper, entry->Lower) * (cost - pivot);
            sum += term;
            size += T.Abs(term);
        }
        Best = pivot + sum;
        BestError = errorShare * size;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void WriteMinimizers(EntryLanes<T>* entries, nint longest)
    {
        EntryLanes<T>* end = entries + longest;
        T left = 1, crumb = _crumb, threshold = _threshold;
        for (EntryLanes<T>* entry = entries; entry < end; entry++)
            left -= entry->Work = T.IfLess(entry->Cost, threshold, entry->Upper, entry->Lower);
        for (EntryLanes<T>* entry = entries; entry < end; entry++)
        {
            T cost = entry->Cost, lower = entry->Lower, upper = entry->Upper;
            entry->Work = T.IfEqual(cost, threshold, T.IfLess(crumb, left, T.Min(upper, lower + left), lower), entry->Work);
            left -= T.IfEqual(cost, threshold, upper - lower, 0);
        }
    }
}
