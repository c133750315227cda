using RobustMarkov.Chains;

namespace RobustMarkov.Solvers.Linear;

/// <summary>The quick way to solve (I - discount P) x = b, for a large component that is most of its chain and leaks well.</summary>
internal sealed class WholeChainEvaluator
{
    private const int FewestNodes = 500;

    private readonly ChainSystem _system;
    private readonly IPreconditioned? _quicker;
    private readonly Bicgstab _krylov = new();
    private readonly double[] _right, _solution;

    private WholeChainEvaluator(ChainSystem system, IPreconditioned? quicker, double[] right, double[] solution) => (_system, _quicker, _right, _solution) = (system, quicker, right, solution);

    /// <summary>Null if the component does not suit it.</summary>
    public static WholeChainEvaluator? TryCreate(Chain chain, double leak, ReadOnlyMemory<int> nodes, double[] entries, double leastLeak)
    {
        if (nodes.Length < FewestNodes || nodes.Length <= chain.NodeCount / 2)
            return null;
        var system = new ChainSystem(chain, leak, nodes);
        system.Load(entries);
        (double[] right, double[] solution) = (LargeArrays.Zeroed<double>(Bicgstab.Padded(system.Size)), LargeArrays.Zeroed<double>(Bicgstab.Padded(system.Size)));
        (Interval leaks, double meanLeak) = system.Leaks(right, solution);
        return leaks.Low >= leastLeak ? new WholeChainEvaluator(system, BandedSystem.TryCreate(system) ?? (IPreconditioned?)LevelledChain.TryCreate(system, leaks, meanLeak), right, solution) : null;
    }

    public void Load(double[] entries)
    {
        _system.Load(entries);
        (_quicker as BandedSystem)?.Factor();
    }

    /// <summary>Both vectors are by the component's nodes. False if the steps do not reach the target, which is given the largest residual at the start.</summary>
    public bool TrySolve(double[] right, double[] solution, Func<double, double> target, int mostSteps, CancellationToken cancellation)
    {
        ReadOnlySpan<int> nodes = _system.Nodes;
        ReadOnlySpan<double> scales = _system.Scales;
        for (int row = 0; row < nodes.Length; row++)
            _right[nodes[row]] = right[row] * scales[row];
        if (!_krylov.TrySolve(_quicker ?? (ILinearSystem)_system, _right, _solution, startsAtZero: true, target, mostSteps, cancellation))
            return false;
        _quicker?.Restore(_solution);
        for (int row = 0; row < nodes.Length; row++)
            solution[row] = _solution[nodes[row]];
        return true;
    }
}
