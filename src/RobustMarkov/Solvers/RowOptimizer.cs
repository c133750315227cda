using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using RobustMarkov.Chains;
using RobustMarkov.Sets;
using RobustMarkov.Simd;

namespace RobustMarkov.Solvers;

/// <summary>The Bellman step of one node at a time. It holds scratch space, so each thread needs its own.</summary>
internal sealed unsafe class RowOptimizer(Chain chain)
{
    /// <summary>SIMD code is compiled when first used, which takes longer than solving a chain with fewer entries.</summary>
    private const int FewestEntriesForSimd = 2000;

    private const int Spare = WideIntervalRule.Overhang + Wide.Alignment / sizeof(double);

    private readonly int _lastWideEntry = chain.EntryCount >= FewestEntriesForSimd && Vector128.IsHardwareAccelerated ? chain.EntryCount - WideIntervalRule.Overhang : -1;
    private double[] _costs = [];
    private double[] _scratch = [];
    private int _place;
    private int _first;
    private int _length;
    private double _threshold;
    private IUncertaintySet? _set;
    private bool _isWide;

    /// <summary>The least expected value of the next node, less the origin, for the row last loaded.</summary>
    public double Best { get; private set; }

    /// <summary>The same expectation under the current vector.</summary>
    public double Current { get; private set; }

    /// <summary>A bound on the error of <see cref="Best"/>.</summary>
    public double BestError { get; private set; }

    /// <summary>A bound on the error of <see cref="Current"/>.</summary>
    public double CurrentError { get; private set; }

    public bool UsesSimd => _lastWideEntry >= 0;

    private Span<double> Costs => _costs.AsSpan(_place, _length);

    /// <summary>Optimises the node's row. Values are taken relative to an origin, so that rounding scales with their differences.</summary>
    public void Load(int node, PreciseValue[] values, PreciseValue origin, double[] current)
    {
        (_place, _first, _length, _set) = (0, chain.RowStart[node], chain.RowStart[node + 1] - chain.RowStart[node], chain.SetOf(node));
        _isWide = _first + _length <= _lastWideEntry && _length > 1 && _set is null;
        if (_costs.Length < _length + Spare)
            (_costs, _scratch) = (new double[2 * _length + Spare], new double[2 * _length + Spare]);
        if (_isWide && _length > ShortIntervalRule.Longest)
        {
            LoadLong(values, origin, current);
            return;
        }
        ReadOnlySpan<int> targets = chain.Targets.AsSpan(_first, _length);
        fixed (double* costs = _costs)
        fixed (PreciseValue* all = values)
        {
            for (int j = 0; j < targets.Length; j++)
                costs[j] = all[targets[j]].Minus(origin);
        }
        if (_isWide)
            LoadShort(current);
        else
            LoadNarrow(origin, current);
    }

    /// <summary>Replaces the loaded node's current vector with the best one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Adopt(double[] current)
    {
        if (_isWide)
        {
            fixed (double* cost = &_costs[_place], scratch = _scratch, lower = &chain.Lower[_first], upper = &chain.Upper[_first], vector = &current[_first])
                WideIntervalRule.WriteMinimizer(_length, cost, lower, upper, _threshold, (double*)Wide.Aligned(scratch), vector);
        }
        else
        {
            AdoptNarrow(current);
        }
    }

    /// <summary>For a node whose successors have their final bounds: chooses its vector, and returns its own bound.</summary>
    public PreciseValue Pass(int node, PreciseValue[] values, double[] current, double reward, double factor, out double error)
    {
        Load(node, values, default, current);
        if (current != chain.Lower)
            Adopt(current);
        error = BestError + 4 * Rounding.Unit * (Math.Abs(reward) + Math.Abs(Best));
        return new PreciseValue(reward + factor * Best).Plus(-error);
    }

    private Span<double> Row(double[] entries) => entries.AsSpan(_first, _length);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void LoadNarrow(PreciseValue origin, double[] current)
    {
        double sum = 0, magnitude = 0;
        for (int j = 0; j < _length; j++)
        {
            double term = current[_first + j] * _costs[j];
            sum += term;
            magnitude += Math.Abs(term);
        }
        if (_length == 0)
            Keep(new RowMinimum(-origin.High, Math.Abs(origin.Low), 0), -origin.High, 0);
        else if (_set is not null)
            Keep(MinimizeOver(_set), sum, magnitude);
        else
            Keep(IntervalRule.Minimize(Costs, Row(chain.Lower), Row(chain.Upper)), sum, magnitude);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void AdoptNarrow(double[] current)
    {
        if (_set is not null)
            _scratch.AsSpan(0, _length).CopyTo(Row(current));
        else
            IntervalRule.WriteMinimizer(Costs, Row(chain.Lower), Row(chain.Upper), _threshold, Row(current));
    }

    /// <summary>The minimiser's own value, with the distance to the set's bound counted as error.</summary>
    private RowMinimum MinimizeOver(IUncertaintySet set)
    {
        Span<double> costs = Costs;
        double bound = set.Minimize(costs, _scratch.AsSpan(0, _length)), value = 0, largest = 0;
        for (int j = 0; j < _length; j++)
            (value, largest) = (value + _scratch[j] * costs[j], Math.Max(largest, chain.Upper[_first + j] * Math.Abs(costs[j])));
        if (!double.IsFinite(bound - value) && double.IsFinite(largest))
            throw new SolverException($"The set {set.GetType().Name} returned a bound or a minimiser that is not finite.");
        return new RowMinimum(value, Math.Max(0, value - bound) + IntervalRule.RoundingError(_length, _length * largest), 0);
    }

    /// <summary>A method of its own, so that its callers hold no SIMD and can be compiled ahead of time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LoadShort(double[] current)
    {
        fixed (double* cost = _costs, room = _scratch, lower = &chain.Lower[_first], upper = &chain.Upper[_first], now = &current[_first])
            Keep(ShortIntervalRule.Minimize(_length, cost, lower, upper, room, now, out double sum, out double magnitude), sum, magnitude);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LoadLong(PreciseValue[] values, PreciseValue origin, double[] current)
    {
        fixed (double* costs = _costs, scratch = _scratch, lower = &chain.Lower[_first], upper = &chain.Upper[_first], now = &current[_first])
        fixed (int* targets = &chain.Targets[_first])
        fixed (PreciseValue* all = values)
        {
            double* cost = (double*)Wide.Aligned(costs), room = (double*)Wide.Aligned(scratch);
            _place = (int)(cost - costs);
            Vector512<double> origins = Wide.LoadPairs(&origin, &origin, &origin, &origin);
            for (nint j = 0, length = _length; j < length; j += Vector512<double>.Count)
            {
                int* to = targets + j;
                Wide.Prefetch(now + j);
                Wide.Prefetch(to + length);
                Vector512<double> even = Wide.LoadPairs(all + to[0], all + to[2], all + to[4], all + to[6]) - origins, odd = Wide.LoadPairs(all + to[1], all + to[3], all + to[5], all + to[7]) - origins;
                (Wide.Firsts(even, odd) + Wide.Seconds(even, odd)).Store(cost + j);
            }
            Vector512.Create(cost[0]).Store(cost + _length);
            Keep(WideIntervalRule.Minimize(_length, cost, lower, upper, room, now, out double sum, out double magnitude), sum, magnitude);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Keep(RowMinimum minimum, double current, double currentMagnitude) =>
        (Best, BestError, _threshold, Current, CurrentError) =
        (minimum.Value, minimum.Error, minimum.Threshold, current, IntervalRule.RoundingError(_length, currentMagnitude));
}
