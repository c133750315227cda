using RobustMarkov.Chains;

namespace RobustMarkov.Solvers.Linear;

/// <summary>Solves (I - discount P) x = b within one component, by whichever method suits it. Its answers are checked by the caller.</summary>
internal sealed class PolicyEvaluator(Chain chain, double leak, Components components, CancellationToken cancellation)
{
    public const int LargestAlwaysEliminated = 100;
    private const double SmallLeak = 1e-5;
    private const long CheapOperations = 10_000_000;
    private const long MostOperations = 4_000_000_000;
    private const int KrylovSteps = 250;
    private const int StubbornRounds = 40;

    private readonly LeakyMatrix _matrix = new();
    private readonly StateElimination _elimination = new();
    private Bicgstab? _krylov;
    private WholeChainEvaluator? _whole;
    private int _component;
    private double[] _entries = [];
    private Method _method;
    private bool _isFactored;
    private double[] _right = [];
    private double[] _solution = [];

    private enum Method
    {
        Undecided,
        Elimination,
        Krylov,
        KrylovAndRelaxation,
    }

    /// <summary>Whether small entries of a solution are only as accurate as the large ones.</summary>
    public bool IsIterative => _method >= Method.Krylov;

    public void Begin(int component) =>
        (_component, _whole, _method) = (component, null, components[component].Length <= LargestAlwaysEliminated ? Method.Elimination : Method.Undecided);

    public void Load(double[] entries)
    {
        (_entries, _isFactored) = (entries, false);
        if (_method == Method.Undecided && (_whole = WholeChainEvaluator.TryCreate(chain, leak, components.Memory(_component), entries, SmallLeak)) is not null)
            _method = Method.Krylov;
        if (_whole is null)
            _matrix.Load(chain, entries, leak, components, _component);
        else
            _whole.Load(entries);
    }

    /// <summary>The solution, valid until the next call. It aims to shrink the residual by the given factor, but not below the floor.</summary>
    public double[] Solve(double[] right, double reduction, double floor) => Solve(right, largest => Math.Max(reduction * largest, Math.Min(floor, largest / 4)));

    /// <summary>The same for a positive right-hand side, to about three digits. Its least entries count too, as a chain may spend nearly all its time at them.</summary>
    public double[] Accumulate(double[] right, double least) => Solve(right, largest => 1e-3 * Math.Min(largest, Math.Max(4 * least, 1e-12 * largest)));

    private double[] Solve(double[] right, Func<double, double> targetOf)
    {
        int size = components[_component].Length;
        if (_solution.Length < Bicgstab.Padded(size))
            _solution = LargeArrays.Zeroed<double>(Bicgstab.Padded(size));
        if (_whole is not null)
        {
            if (_whole.TrySolve(right, _solution, targetOf, KrylovSteps, cancellation))
                return _solution;
            (_whole, _method) = (null, Method.Elimination);
            Load(_entries);
        }

        if (_right.Length < size)
            _right = new double[size];
        double largest = 0;
        for (int i = 0; i < size; i++)
            largest = Math.Max(largest, Math.Abs(_right[i] = right[i] / _matrix.Departure[i]));
        double target = targetOf(largest);
        if (_method == Method.Undecided)
        {
            // Where little leaks, a small residual says little about the error, so elimination is preferred if it is cheap.
            _isFactored = _matrix.Leak.Take(size).Min() < SmallLeak && _elimination.TryFactor(_matrix, CheapOperations + 20L * _matrix.RowStart[size], cancellation);
            _method = _isFactored ? Method.Elimination : Method.Krylov;
        }
        if (_method == Method.Krylov && !TryFirstKrylov(target))
            _method = Method.Elimination;
        if (_method == Method.Elimination && !(_isFactored = _isFactored || _elimination.TryFactor(_matrix, MostOperations, cancellation)))
            _method = Method.KrylovAndRelaxation;
        if (_method == Method.Elimination)
            _elimination.Solve(_right, _solution);
        else if (_method == Method.KrylovAndRelaxation)
            Persevere(size, target);
        return _solution;
    }

    private bool TryFirstKrylov(double target)
    {
        var levelled = LevelledSystem.TryCreate(_matrix);
        if (!TryKrylov(levelled ?? (ILinearSystem)_matrix, _solution, startsAtZero: true, target, KrylovSteps))
            return false;
        levelled?.Restore(_solution);
        return true;
    }

    private bool TryKrylov(ILinearSystem system, double[] x, bool startsAtZero, double target, int steps) =>
        (_krylov ??= new Bicgstab()).TrySolve(system, _right, x, startsAtZero, _ => target, steps, cancellation);

    /// <summary>Relaxation makes sure of progress, and now and then Krylov steps try to finish from where it has got to.</summary>
    private void Persevere(int size, double target)
    {
        double[] safe = _solution;
        safe.AsSpan(0, Bicgstab.Padded(size)).Clear();
        for (int round = 1; round <= StubbornRounds; round++)
        {
            for (int pass = 0; pass < KrylovSteps / 4; pass++)
            {
                cancellation.ThrowIfCancellationRequested();
                _matrix.Relax(_right, safe);
            }
            double[] attempt = [.. safe];
            if (TryKrylov(_matrix, attempt, startsAtZero: false, target, round * KrylovSteps))
            {
                _solution = attempt;
                return;
            }
        }
    }
}
