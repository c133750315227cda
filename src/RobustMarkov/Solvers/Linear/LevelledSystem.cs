using RobustMarkov.Sets;

namespace RobustMarkov.Solvers.Linear;

/// <summary>
/// A system that hardly leaks, with the common level of its solution taken out. That level is the right-hand side over the leak,
/// and its rounding would swamp every product. Here x stands for x + mean(x) / mean(leak). Unlike in <see cref="LevelledChain"/>, the level never passes through the matrix.
/// </summary>
internal sealed class LevelledSystem : IPreconditioned
{
    private const double LargestLeak = 1e-4;

    private readonly LeakyMatrix _matrix;
    private readonly double _totalLeak;

    private LevelledSystem(LeakyMatrix matrix, double totalLeak) => (_matrix, _totalLeak) = (matrix, totalLeak);

    public int Size => _matrix.Size;

    /// <summary>Null if some node leaks well, or none does at all.</summary>
    public static LevelledSystem? TryCreate(LeakyMatrix matrix)
    {
        (double largest, double total) = (0, 0);
        foreach (double leak in matrix.Leak.AsSpan(0, matrix.Size))
            (largest, total) = (Math.Max(largest, leak), total + leak);
        return largest < LargestLeak && total > Rounding.Underflow ? new LevelledSystem(matrix, total) : null;
    }

    public void Apply(double[] x, double[] product)
    {
        _matrix.Apply(x, product);
        (double level, double[] leaks) = (Level(x), _matrix.Leak);
        for (int i = 0; i < Size; i++)
            product[i] += level * leaks[i];
    }

    public void Restore(double[] x)
    {
        double level = Level(x);
        for (int i = 0; i < Size; i++)
            x[i] += level;
    }

    private double Level(double[] x) => IntervalRule.Sum(x.AsSpan(0, Size)) / _totalLeak;
}
