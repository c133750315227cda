using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using RobustMarkov.Simd;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace RobustMarkov.Sets;

/// <summary>
/// <see cref="IntervalRule"/> for a row that fits two SIMD vectors, with no sorting and no branch on its numbers.
/// Each pointer must be good for <see cref="Longest"/> entries.
/// </summary>
internal static unsafe class ShortIntervalRule
{
    public const int Longest = 16;

    /// <summary>The minimum, and the expected cost under the current vector together with the sum of its terms' magnitudes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static RowMinimum Minimize(int length, double* cost, double* lower, double* upper, double* room, double* current, out double currentValue, out double currentMagnitude)
    {
        Lanes inA = Wide.Inside(length), inB = Wide.Inside(length - 8), costA = Vector512.Load(cost) & inA, costB = Vector512.Load(cost + 8) & inB;
        Lanes lowA = Vector512.Load(lower) & inA, lowB = Vector512.Load(lower + 8) & inB, highA = Vector512.Load(upper) & inA, highB = Vector512.Load(upper + 8) & inB;
        Lanes termA = (Vector512.Load(current) & inA) * costA, termB = (Vector512.Load(current + 8) & inB) * costB;
        currentValue = Wide.Sum(termA + termB);
        currentMagnitude = Wide.Sum(Vector512.Abs(termA) + Vector512.Abs(termB));

        double budget = 1 - IntervalRule.Crumb(length) - Wide.Sum(lowA + lowB), threshold = IntervalRule.NoChoice, pivot = 0;
        if (budget > 0)
        {
            // For each entry at once, the room in all that are no dearer. The cheapest entry with enough of it is the threshold.
            (highA - lowA).Store(room);
            (highB - lowB).Store(room + 8);
            Lanes roomA = default, roomB = default, budgets = Vector512.Create(budget), none = Vector512.Create(double.PositiveInfinity);
            for (nint i = 0; i < length; i++)
            {
                Lanes own = Vector512.Create(cost[i]), gap = Vector512.Create(room[i]);
                roomA += Vector512.ConditionalSelect(Vector512.LessThanOrEqual(own, costA), gap, Lanes.Zero);
                roomB += Vector512.ConditionalSelect(Vector512.LessThanOrEqual(own, costB), gap, Lanes.Zero);
            }
            threshold = Wide.Least(Vector512.MinNative(
                Vector512.ConditionalSelect(Vector512.GreaterThanOrEqual(roomA & inA, budgets), costA, none), Vector512.ConditionalSelect(Vector512.GreaterThanOrEqual(roomB & inB, budgets), costB, none)));
            if (threshold == double.PositiveInfinity)
                threshold = -Wide.Least(Vector512.MinNative(Vector512.ConditionalSelect(inA, -costA, none), Vector512.ConditionalSelect(inB, -costB, none)));
            pivot = threshold;
        }
        Lanes thresholds = Vector512.Create(threshold), pivots = Vector512.Create(pivot);
        termA = Vector512.ConditionalSelect(Vector512.LessThan(costA, thresholds), highA, lowA) * (costA - pivots);
        termB = Vector512.ConditionalSelect(Vector512.LessThan(costB, thresholds), highB, lowB) * (costB - pivots);
        double size = Wide.Sum(Vector512.Abs(termA) + Vector512.Abs(termB));
        return new RowMinimum(pivot + Wide.Sum(termA + termB), IntervalRule.RoundingError(length, size + Math.Abs(pivot)), threshold);
    }
}
