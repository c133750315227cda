using System.Runtime.CompilerServices;
using RobustMarkov.Simd;

namespace RobustMarkov.Sets;

/// <summary>One entry of each of some rows.</summary>
internal struct EntryLanes<T>
{
    public T Cost, Lower, Upper;

    /// <summary>At first the current vector, then the room in all entries up to this one, and at last the minimiser.</summary>
    public T Work;
}

/// <summary>
/// <see cref="IntervalRule"/> for several short rows at once. Each has a lane, where it goes through the same arithmetic.
/// The entries belong to the caller, who must have space for an even number. Past the end of a row they may hold anything.
/// </summary>
internal unsafe struct LockstepRule<T> where T : unmanaged, ILanes<T>
{
    public T Lengths;
    public Expectations<T> Found;
    private T _threshold;

    private readonly T Crumb
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (Lengths + 1) * Rounding.Unit;
    }

    /// <param name="entries">Of the rows.</param>
    /// <param name="shortest">The least of their lengths.</param>
    /// <param name="longest">The greatest.</param>
    /// <param name="hasVectors">Whether the current vectors lie in their sets, so that their thresholds are worth trying first.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void Minimize(EntryLanes<T>* entries, nint shortest, nint longest, bool hasVectors)
    {
        // A row is filled up with its first cost, at a probability of 0.
        for (nint j = shortest; j < longest + (longest & 1); j++)
        {
            T place = j;
            entries[j].Cost = T.IfLess(place, Lengths, entries[j].Cost, entries->Cost);
            entries[j].Lower = T.IfLess(place, Lengths, entries[j].Lower, 0);
            entries[j].Upper = T.IfLess(place, Lengths, entries[j].Upper, 0);
            entries[j].Work = T.IfLess(place, Lengths, entries[j].Work, 0);
        }

        EntryLanes<T>* end = entries + longest;
        T lows = 0, current = 0, currentSize = 0, dearestUsed = double.NegativeInfinity, cheapestFree = double.PositiveInfinity;
        for (EntryLanes<T>* entry = entries; entry < end; entry++)
        {
            T cost = entry->Cost, lower = entry->Lower, chance = entry->Work, term = chance * cost;
            current += term;
            currentSize += T.Abs(term);
            lows += lower;
            dearestUsed = T.Max(dearestUsed, T.IfLess(lower, chance, cost, double.NegativeInfinity));
            cheapestFree = T.Min(cheapestFree, T.IfLess(chance, entry->Upper, cost, double.PositiveInfinity));
        }

        // A vector is still the best if no probability can move to a cheaper entry.
        T budget = 1 - Crumb - lows, mustSearch = hasVectors ? T.IfAtMost(dearestUsed, cheapestFree, T.IfLess(double.NegativeInfinity, dearestUsed, 0, -1), -1) : -1;
        T found = T.IfLess(0, budget, mustSearch, 0).Signs == 0 ? dearestUsed : FindThreshold(entries, end, budget);
        T pivot = T.IfLess(0, budget, found, 0), threshold = _threshold = T.IfLess(0, budget, found, IntervalRule.NoChoice);

        T sum = 0, size = T.Abs(pivot), errorShare = (2 * Lengths + 12) * Rounding.Unit;
        for (EntryLanes<T>* entry = entries; entry < end; entry++)
        {
            T cost = entry->Cost, term = T.IfLess(cost, threshold, entry->Upper, entry->Lower) * (cost - pivot);
            sum += term;
            size += T.Abs(term);
        }
        Found = new(pivot + sum, errorShare * size, current, errorShare * currentSize);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void WriteMinimizers(EntryLanes<T>* entries, EntryLanes<T>* end)
    {
        T left = 1, crumb = Crumb, threshold = _threshold;
        for (EntryLanes<T>* entry = entries; entry < end; entry++)
            left -= entry->Work = T.IfLess(entry->Cost, threshold, entry->Upper, entry->Lower);
        for (EntryLanes<T>* entry = entries; entry < end; entry++)
        {
            T cost = entry->Cost, lower = entry->Lower, upper = entry->Upper;
            entry->Work = T.IfEqual(cost, threshold, T.IfLess(crumb, left, T.Min(upper, lower + left), lower), entry->Work);
            left -= T.IfEqual(cost, threshold, upper - lower, 0);
        }
    }

    /// <summary>The cheapest entry with enough room up to it, or else the dearest. Of each two entries, the dearer or later gains the other's room.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T FindThreshold(EntryLanes<T>* entries, EntryLanes<T>* end, T budget)
    {
        T threshold = entries->Cost;
        for (EntryLanes<T>* pair = entries; pair < end; pair += 2)
        {
            T costA = pair->Cost, costB = pair[1].Cost, roomA = pair->Upper - pair->Lower, roomB = pair[1].Upper - pair[1].Lower, upToA = 0, upToB = 0;
            for (EntryLanes<T>* entry = entries; entry < pair; entry++)
            {
                T cost = entry->Cost, room = entry->Upper - entry->Lower, isACheaper = T.IsLess(costA, cost), isBCheaper = T.IsLess(costB, cost);
                upToA += T.Unless(isACheaper, room);
                upToB += T.Unless(isBCheaper, room);
                entry->Work = entry->Work + T.If(isACheaper, roomA) + T.If(isBCheaper, roomB);
            }
            T isSwapped = T.IsLess(costB, costA);
            pair->Work = upToA + roomA + T.If(isSwapped, roomB);
            pair[1].Work = upToB + T.Unless(isSwapped, roomA) + roomB;
            threshold = T.Max(threshold, T.Max(costA, costB));
        }
        for (EntryLanes<T>* entry = entries; entry < end; entry++)
            threshold = T.Min(threshold, T.IfAtMost(budget, entry->Work, entry->Cost, double.PositiveInfinity));
        return threshold;
    }
}
