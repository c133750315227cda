using System.Runtime.CompilerServices;
using RobustMarkov.Sets;
using RobustMarkov.Simd;

namespace RobustMarkov.Solvers.Sweeps;

/// <summary>Decides for each row of a sweep whether it switches, and whether v &lt;= Tv holds there with rounding deducted. It keeps the tally.</summary>
internal unsafe struct RowJudge<T>(TotalReward problem, Pace pace, Margins margins) where T : unmanaged, ILanes<T>
{
    private const double LowPartShare = 16 * Rounding.Unit;

    private readonly bool _choosesAll = pace == Pace.ChooseAll && !problem.Chain.IsFixed, _mayChoose = pace != Pace.Hold && !problem.Chain.IsFixed;

    /// <summary>Covers the rounding of the discount factor itself, or else that of the values' low parts.</summary>
    private readonly double _discountedShare = problem.IsDelicate ? LowPartShare : 2;

    private T _switches, _unsettled, _largestExcess, _largestError, _poison;
    private T _smallestMargin = double.MaxValue;

    public readonly SweepResult Result()
    {
        SweepResult result = SweepResult.Empty;
        for (int lane = 0; lane < T.Count; lane++)
        {
            double Own(T numbers) => ((double*)&numbers)[lane];
            result = SweepResult.Merge(result, new((int)Own(_switches), (int)Own(_unsettled), Own(_largestExcess) + Own(_poison), Own(_largestError), Own(_smallestMargin)));
        }
        return result;
    }

    /// <summary>Returns a bit for each row that should adopt its best vector. The expectations are of the next value less the node's own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Judge(T value, T reward, T leak, Expectations<T> next, out T residual, out T excess)
    {
        T current = _choosesAll ? next.Best : next.Current, currentError = _choosesAll ? next.BestError : next.CurrentError;
        T factor = 1 - leak, size = T.Abs(value), own = reward - leak * value;
        T ownError = Rounding.Underflow + Rounding.Unit * (4 * (T.Abs(reward) + leak * size) + T.IfLess(0, leak, _discountedShare, LowPartShare) * size);
        T error = ownError + T.Max(next.BestError, currentError), allowance = margins.Slack * leak * size + margins.Floor;
        T margin = margins.Caution * error + allowance, worthSwitching = current - 0.25 * margin, switches = _choosesAll ? -1.0 : 0.0;
        if (_mayChoose)
        {
            switches = T.IfLess(next.Best, worthSwitching, -1, switches);
            current = T.IfLess(next.Best, worthSwitching, next.Best, current);
            currentError = T.IfLess(next.Best, worthSwitching, next.BestError, currentError);
        }
        // A vector that is not in use must not widen the margin, which would feed back into the values.
        margin = T.IfLess(next.Best, worthSwitching, margins.Caution * (ownError + currentError) + allowance, margin);

        T earned = own + factor * current, over = earned - margin;
        residual = earned;
        excess = over;
        _switches -= switches;
        _unsettled += T.IfAtMost(error, own + factor * next.Best, T.IfAtMost(over, margin, 0, 1), 1);
        _largestExcess = T.Max(_largestExcess, T.IfAtMost(T.Abs(over), 0.25 * margin, 0, T.Abs(over)));
        // The maximum may drop a NaN, and this keeps it.
        _poison += 0 * over;
        _largestError = T.Max(_largestError, error);
        _smallestMargin = T.Min(_smallestMargin, margin - margins.Floor);
        return switches.Signs;
    }
}
