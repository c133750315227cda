using RobustMarkov.Chains;
using RobustMarkov.Solvers.Linear;
using RobustMarkov.Solvers.Sweeps;

namespace RobustMarkov.Solvers;

/// <summary>
/// Policy iteration that ends in a proof. Any v with v &lt;= Tv lies below the true values, so it solves for rewards lowered by
/// a margin just above the rounding error, and stops when a sweep has confirmed v &lt;= Tv at every node with that error deducted.
/// Components are taken in order, so that each sees final values wherever it leads.
/// </summary>
internal sealed class PolicyIteration
{
    private const int MostRounds = 2000;
    private const int MostStalls = 3;
    private const int MostFailures = 40;
    private const int LooseRounds = 25;

    /// <summary>Small gains are taken for ties only after so many rounds, as ending them costs a margin at every node.</summary>
    private const int PatientRounds = 200;

    /// <summary>The margin as a multiple of the rounding error.</summary>
    private const double LeastCaution = 2;

    /// <summary>The noise allowed to each way of solving, at every node alike, as a share of the largest rounding error.</summary>
    private const double IterativeNoise = 1e-3, PatientNoise = 1e-10, EliminationNoise = 1e-25;

    private readonly TotalReward _problem;
    private readonly Chain _chain;
    private readonly double _slack;
    private readonly CancellationToken _cancellation;
    private readonly PolicyEvaluator _evaluator;
    private readonly RowOptimizer _row;
    private readonly BellmanSweep _sweep;
    private readonly PreciseValue[] _values;
    private readonly double[] _entries;

    /// <summary>How far the witness's value lies above the proved one, at each node.</summary>
    private readonly double[] _shortfall;

    private int _mostRounds = 1;

    /// <param name="problem">The equations.</param>
    /// <param name="estimate">Values to start from, if another method has found any.</param>
    /// <param name="slack">The share of the values that may be given away in return for finishing sooner.</param>
    /// <param name="cancellation">Stops the work.</param>
    public PolicyIteration(TotalReward problem, double[]? estimate, double slack, CancellationToken cancellation)
    {
        (_problem, _chain, _slack, _cancellation) = (problem, problem.Chain, slack, cancellation);
        _evaluator = new PolicyEvaluator(_chain, problem.Leak, problem.Components, cancellation);
        _values = estimate is null ? LargeArrays.Zeroed<PreciseValue>(_chain.NodeCount) : Array.ConvertAll(estimate, value => new PreciseValue(value));
        _entries = _chain.IsFixed ? _chain.Lower : problem.FirstEntries?.ToArray() ?? LargeArrays.Uninitialized<double>(_chain.EntryCount);
        (_shortfall, _row, _sweep) = (LargeArrays.Zeroed<double>(_chain.NodeCount), new RowOptimizer(_chain), new BellmanSweep(problem, _values, _entries));
    }

    /// <summary>The proved lower bound at each node that the start can reach.</summary>
    public PreciseValue[] Values => _values;

    /// <summary>Whether iterative solves take more steps so as to give less away. That matters where the largest values are seldom met.</summary>
    public bool IsPatient { get; init; }

    /// <summary>Whether some component was solved iteratively.</summary>
    public bool HasIterated { get; private set; }

    public Optimum Solve()
    {
        Components components = _problem.Components;
        for (int component = 0; component < components.Count; component++)
        {
            ReadOnlySpan<int> nodes = components[component];
            _cancellation.ThrowIfCancellationRequested();
            if (nodes.Length == 1 && !_chain.Targets.AsSpan(_chain.Row(nodes[0])).Contains(nodes[0]))
                SolvePassage(nodes[0]);
            else
                SolveCycles(component);
        }
        for (int node = 0; node < _chain.NodeCount && !_chain.IsFixed; node++)
        {
            if (components.Position[node] == Components.Unreached)
                _chain.WriteFeasible(node, _entries);
        }

        // The result outlives this solver, and must not hold on to its workspace.
        (PreciseValue[] values, double[] shortfall) = (_values, _shortfall);
        double ValueOf(int node) => values[node].Plus(shortfall[node]).High;
        Start start = _problem.Start;
        double bound = start.LowerTotal(node => values[node].High);
        double attained = start.Nodes.Zip(start.Sizes, (node, size) => size * ValueOf(node)).Sum();
        return new Optimum(bound, Math.Max(bound, attained), _entries, _mostRounds)
        {
            ValueOf = ValueOf,
            ProofAt = node => components.Position[node] == Components.Unreached ? new(double.NegativeInfinity) : values[node],
        };
    }

    /// <summary>A node that is never visited twice needs a single step.</summary>
    private void SolvePassage(int node)
    {
        double factor = _problem.Factor(node);
        _values[node] = _row.Pass(node, _values, _entries, _problem.Rewards[node], factor, out double error);
        _shortfall[node] = error + factor * ExpectedShortfall(node);
    }

    private void SolveCycles(int component)
    {
        int size = _problem.Components[component].Length, offset = _problem.Components.Start(component);
        _evaluator.Begin(component);
        double leastExcess = double.PositiveInfinity, tieNoise = 0, floor = 0, caution = LeastCaution;
        Pace pace = _problem.FirstEntries is null ? Pace.ChooseAll : Pace.Hold;
        for (int round = 1, choices = 0, stalls = 0, failures = 0; ; round++)
        {
            _cancellation.ThrowIfCancellationRequested();
            SweepResult sweep = _sweep.Run(_problem.Components.Memory(component), pace, new Margins(caution, _slack, floor));
            if (round == 1 || sweep.Switches > 0)
            {
                _evaluator.Load(_entries);
                _mostRounds = Math.Max(_mostRounds, ++choices);
            }
            if (sweep.Unsettled == 0)
            {
                MeasureShortfall(offset, size, sweep.SmallestMargin + floor);
                HasIterated |= _evaluator.IsIterative;
                return;
            }
            if (failures > MostFailures || round > MostRounds + 10L * size || !double.IsFinite(sweep.LargestExcess))
                throw new SolverException("Policy iteration could not prove a bound: the chain is beyond double precision. Look for extreme rewards or probabilities.");

            // Choosing on rough values is quick, but on a slow chain it follows the noise, or walks into a loop that never ends.
            bool isCareful = _problem.IsDelicate || round > LooseRounds;
            if (pace == Pace.Hold && sweep.LargestExcess == 0)
            {
                pace = Pace.Improve;
                continue;
            }
            pace = isCareful ? Pace.Hold : Pace.Improve;

            // With the matrix settled, the excess should collapse. If it keeps failing to, noise is above the margin, so widen that.
            if (sweep.Switches > 0 && round < MostRounds)
                (caution, floor, failures) = (LeastCaution, 0, 0);
            if (sweep.Switches > 0 || sweep.LargestExcess < leastExcess / 4)
                (leastExcess, stalls) = (sweep.Switches > 0 ? double.PositiveInfinity : sweep.LargestExcess, 0);
            else if (++stalls >= MostStalls)
                (caution, floor, failures, leastExcess) = (caution * 1.5, Math.Max(4 * floor, 1e-6 * sweep.LargestExcess), failures + 1, double.PositiveInfinity);
            // A value of 0 has no rounding error of its own to hide the solver's noise in.
            floor = Math.Max(failures > 0 ? floor : 0, (!_evaluator.IsIterative ? EliminationNoise : IsPatient ? PatientNoise : IterativeNoise) * sweep.LargestError);
            // Nor has a choice between tied nodes, which would follow the rounding of other rows back and forth for ever.
            if (round > (IsPatient ? PatientRounds : LooseRounds) && sweep.Switches > 0 && sweep.LargestExcess <= 4 * sweep.LargestError)
                tieNoise = Math.Min(Math.Max(2 * tieNoise, 8 * sweep.LargestExcess), 32 * sweep.LargestError);
            floor = Math.Max(floor, tieNoise);

            // While many rows still switch, an exact evaluation would be thrown away.
            double reduction = isCareful ? 1e-8 : Math.Clamp(0.3 * sweep.Switches / size, 1e-8, 0.05);
            Correct(offset, size, _evaluator.Solve(_sweep.Excess, reduction, (sweep.SmallestMargin + floor) / 4));
        }
    }

    private void Correct(int offset, int size, double[] changes)
    {
        int[] nodes = _problem.Components.Nodes;
        for (int i = 0; i < size; i++)
            _values[nodes[offset + i]] = _values[nodes[offset + i]].Plus(changes[i]);
    }

    /// <summary>The witness earns the residuals that the proof gave away.</summary>
    private void MeasureShortfall(int offset, int size, double leastMargin)
    {
        int[] nodes = _problem.Components.Nodes;
        for (int i = 0; i < size && offset > 0; i++)
            _sweep.Residuals[i] += _problem.Factor(nodes[offset + i]) * ExpectedShortfall(nodes[offset + i]);
        double[] shortfall = _evaluator.Accumulate(_sweep.Residuals, leastMargin);
        for (int i = 0; i < size; i++)
            _shortfall[nodes[offset + i]] = shortfall[i];
    }

    private double ExpectedShortfall(int node)
    {
        double sum = 0;
        for (int entry = _chain.RowStart[node], end = _chain.RowStart[node + 1]; entry < end; entry++)
            sum += _entries[entry] * _shortfall[_chain.Targets[entry]];
        return sum;
    }
}
