using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using RobustMarkov.Simd;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace RobustMarkov.Sets;

/// <summary>
/// <see cref="IntervalRule"/> in SIMD, with no sorting. The width is fixed, so that every processor rounds alike.
/// Each pointer must be good for <see cref="Overhang"/> entries past the row.
/// </summary>
internal static unsafe class WideIntervalRule
{
    public const int Overhang = ShortIntervalRule.Longest;

    /// <summary>The minimum, and the expected cost under the current vector together with the sum of its terms' magnitudes. One vector of costs past the row must repeat one of its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static RowMinimum Minimize(int length, double* cost, double* lower, double* upper, double* room, double* current, out double currentValue, out double currentMagnitude)
    {
        Lanes lows = default, all = default, now = default, nowSize = default, least = Vector512.Create(cost[0]), most = least;
        for (int j = 0; j < length; j += Lanes.Count)
        {
            Lanes inside = Wide.Inside(length - j), low = Vector512.Load(lower + j), gap = (Vector512.Load(upper + j) - low) & inside, costs = Vector512.Load(cost + j);
            Lanes term = (Vector512.Load(current + j) & inside) * costs;
            gap.Store(room + j);
            lows += low & inside;
            all += gap;
            now += term;
            nowSize += Vector512.Abs(term);
            least = Vector512.MinNative(least, costs);
            most = Vector512.MaxNative(most, costs);
        }
        currentValue = Wide.Sum(now);
        currentMagnitude = Wide.Sum(nowSize);

        double budget = 1 - IntervalRule.Crumb(length) - Wide.Sum(lows);
        double threshold = budget <= 0 ? IntervalRule.NoChoice : Threshold(length, cost, room, lower + length, upper + length, budget, Wide.Least(least), Wide.Greatest(most), Wide.Sum(all));
        double pivot = budget <= 0 ? 0 : threshold;

        Lanes sum = default, size = default, thresholds = Vector512.Create(threshold), pivots = Vector512.Create(pivot);
        for (int j = 0; j < length; j += Lanes.Count)
        {
            Lanes costs = Vector512.Load(cost + j);
            Lanes term = (Vector512.ConditionalSelect(Vector512.LessThan(costs, thresholds), Vector512.Load(upper + j), Vector512.Load(lower + j)) * (costs - pivots)) & Wide.Inside(length - j);
            sum += term;
            size += Vector512.Abs(term);
        }
        return new RowMinimum(pivot + Wide.Sum(sum), IntervalRule.RoundingError(length, Wide.Sum(size) + Math.Abs(pivot)), threshold);
    }

    /// <summary>Writes the minimiser to <paramref name="vector"/>, and nothing past the row. The scratch needs the overhang.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void WriteMinimizer(int length, double* cost, double* lower, double* upper, double threshold, double* scratch, double* vector)
    {
        Lanes placed = default, thresholds = Vector512.Create(threshold);
        int ties = 0, tie = 0;
        for (int j = 0; j < length; j += Lanes.Count)
        {
            Lanes costs = Vector512.Load(cost + j), inside = Wide.Inside(length - j);
            Lanes limit = Vector512.ConditionalSelect(Vector512.LessThan(costs, thresholds), Vector512.Load(upper + j), Vector512.Load(lower + j));
            limit.Store(scratch + j);
            placed += limit & inside;
            ulong tied = (Vector512.Equals(costs, thresholds) & inside).ExtractMostSignificantBits();
            int count = BitOperations.PopCount(tied);
            ties += count;
            tie += count * (j + BitOperations.TrailingZeroCount(tied));
        }
        for (int j = 0; j < length; j++)
            vector[j] = scratch[j];
        double left = 1 - Wide.Sum(placed);
        if (ties != 1)
            IntervalRule.ShareAmongTies(new(cost, length), new(lower, length), new(upper, length), threshold, left, new(vector, length));
        else if (left > IntervalRule.Crumb(length))
            vector[tie] = double.MinNative(upper[tie], lower[tie] + left);
    }

    /// <summary>Narrows a pair of costs around the threshold, by interpolation and halving in turn, snapping to costs that occur. Memory is idle meanwhile, so it asks for the next row's limits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Threshold(int length, double* cost, double* room, double* nextLower, double* nextUpper, double budget, double low, double high, double roomUpTo)
    {
        double roomBelow = 0;
        for (int step = 1; low < high && step <= length; step++)
        {
            double guess = low + (high - low) * (step % 4 == 0 ? 0.5 : (budget - roomBelow) / (roomUpTo - roomBelow));
            Lanes guesses = Vector512.Create(guess >= low && guess < high ? guess : low), lows = Vector512.Create(low), highs = Vector512.Create(high);
            Lanes cheaper = default, before = lows, after = highs;
            double* ahead = step == 1 ? nextLower : nextUpper;
            for (int j = 0; j < length; j += Lanes.Count)
            {
                Wide.Prefetch(ahead + j);
                Lanes costs = Vector512.Load(cost + j), isCheap = Vector512.LessThanOrEqual(costs, guesses);
                cheaper += Vector512.ConditionalSelect(isCheap, Vector512.Load(room + j), Lanes.Zero);
                before = Vector512.MaxNative(before, Vector512.ConditionalSelect(isCheap, costs, lows));
                after = Vector512.MinNative(after, Vector512.ConditionalSelect(isCheap, highs, costs));
            }
            double found = Wide.Sum(cheaper);
            if (found >= budget)
                (high, roomUpTo) = (Wide.Greatest(before), found);
            else
                (low, roomBelow) = (Wide.Least(after), found);
        }
        return high;
    }
}
