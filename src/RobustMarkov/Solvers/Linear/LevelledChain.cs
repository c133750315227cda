using RobustMarkov.Sets;

namespace RobustMarkov.Solvers.Linear;

/// <summary>Where a chain mixes fast, all that is slow is the common level of its values. So x stands for x plus the level that its mean would build up.</summary>
internal sealed class LevelledChain(ChainSystem system, double meanLeak) : IPreconditioned
{
    /// <summary>With leaks that differ more, the slow part of the values is not level.</summary>
    private const double WidestSpread = 10;

    private readonly double[] _raised = LargeArrays.Zeroed<double>(system.Size);

    public int Size => system.Size;

    public static LevelledChain? TryCreate(ChainSystem system, Interval leaks, double meanLeak) => leaks.High <= WidestSpread * leaks.Low ? new LevelledChain(system, meanLeak) : null;

    public void Apply(double[] x, double[] product)
    {
        Raise(x, _raised);
        system.Apply(_raised, product);
    }

    public void Restore(double[] x) => Raise(x, x);

    private void Raise(double[] x, double[] raised)
    {
        ReadOnlySpan<int> nodes = system.Nodes;
        double level = IntervalRule.Sum(x) / nodes.Length * (1 / meanLeak - 1);
        foreach (int node in nodes)
            raised[node] = x[node] + level;
    }
}
