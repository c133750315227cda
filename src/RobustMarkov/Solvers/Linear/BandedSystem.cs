using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace RobustMarkov.Solvers.Linear;

/// <summary>
/// A system times the inverse of its central band. Where states move only to their neighbours the chain mixes slowly, and Krylov steps
/// alone would be many; but then the band is nearly the whole matrix, and is cheap to factor. Its pivots are positive, as every row leaks.
/// </summary>
internal sealed unsafe class BandedSystem : IPreconditioned
{
    private const int WidestReach = 12, RowsSampled = 500;
    private const double LeastShareInBand = 0.95;

    private readonly ChainSystem _system;
    private readonly int _reach;

    /// <summary>By node: the multipliers, the inverse of the pivot, and the later entries over the pivot. Single precision will do, as the steps correct it.</summary>
    private readonly float[] _factors;

    /// <summary>With zeros before and after, so that no row needs an end of its own.</summary>
    private readonly double[] _padded;
    private readonly double[] _solved;

    private BandedSystem(ChainSystem system, int reach)
    {
        (_system, _reach, _factors) = (system, reach, LargeArrays.Uninitialized<float>(system.Size * (2 * reach + 1)));
        (_padded, _solved) = (LargeArrays.Zeroed<double>(system.Size + 2 * reach), LargeArrays.Zeroed<double>(system.Size));
    }

    public int Size => _system.Size;

    /// <summary>Null unless nearly all moves are short.</summary>
    public static BandedSystem? TryCreate(ChainSystem system)
    {
        (int near, int all, int reach) = (0, 0, 0);
        for (int row = 0; row < system.Nodes.Length; row += system.Nodes.Length / RowsSampled + 1)
        {
            int node = system.Nodes[row];
            foreach (int target in system.Chain.Targets.AsSpan(system.Chain.Row(node)))
            {
                int distance = system.Nodes.BinarySearch(target) < 0 ? -1 : Math.Abs(target - node);
                (near, all, reach) = distance < 0 ? (near, all, reach) : distance > WidestReach ? (near, all + 1, reach) : (near + 1, all + 1, Math.Max(reach, distance));
            }
        }
        return reach > 0 && near >= LeastShareInBand * all && (long)system.Size * (2 * reach + 1) < int.MaxValue ? new BandedSystem(system, reach) : null;
    }

    public void Factor()
    {
        (int reach, int width, int next, int[] starts, int[] targets, double[] entries) = (_reach, 2 * _reach + 1, 0, _system.Chain.RowStart, _system.Chain.Targets, _system.Entries);
        ReadOnlySpan<int> nodes = _system.Nodes;
        fixed (float* factors = _factors)
        {
            for (int node = 0; node < Size; node++)
            {
                float* row = factors + (nint)node * width;
                for (int j = 0; j < width; j++)
                    row[j] = 0;
                // A node outside the component keeps a row of zeros, and so a value of 0.
                if (next == nodes.Length || nodes[next] != node)
                    continue;
                double scale = -_system.Factor(node) * _system.Scales[next++];
                for (int entry = starts[node]; entry < starts[node + 1]; entry++)
                {
                    if ((uint)(targets[entry] - node + reach) < width)
                        row[targets[entry] - node + reach] = (float)(scale * entries[entry]);
                }
                row[reach] = 1;
                for (int j = Math.Max(0, reach - node); j < reach; j++)
                {
                    float* above = row - (reach - j) * width + reach;
                    float multiplier = row[j];
                    for (int k = 1; k <= reach; k++)
                        row[j + k] -= multiplier * above[k];
                }
                float inverse = row[reach] = 1 / row[reach];
                for (int k = 1; k <= reach; k++)
                    row[reach + k] *= inverse;
            }
        }
    }

    public void Apply(double[] x, double[] product)
    {
        Solve(x, _solved);
        _system.Apply(_solved, product);
    }

    public void Restore(double[] x) => Solve(x, x);

    /// <summary>Applies the inverse of the band. Each sum takes its nearest neighbour last, as that has only just been found.</summary>
    private void Solve(double[] right, double[] solution)
    {
        (nint reach, nint width, int size) = (_reach, 2 * _reach + 1, Size);
        fixed (float* factors = _factors)
        fixed (double* values = &_padded[_reach])
        {
            double last = 0;
            for (nint node = 0; node < size; node++)
            {
                float* row = factors + node * width + reach;
                double sum = right[node];
                for (nint j = -reach; j < -1; j++)
                    sum -= Widen(row[j]) * values[node + j];
                values[node] = last = (sum - Widen(row[-1]) * last) * Widen(row[0]);
            }
            last = 0;
            for (nint node = size - 1; node >= 0; node--)
            {
                float* row = factors + node * width + reach;
                double sum = values[node];
                for (nint j = reach; j > 1; j--)
                    sum -= Widen(row[j]) * values[node + j];
                sum -= Widen(row[1]) * last;
                // Values that have faded this far would be slow to compute with, and mean nothing.
                solution[node] = values[node] = last = Math.Abs(sum) < 1e-200 ? 0 : sum;
            }
        }
    }

    /// <summary>A plain cast waits for whatever its register held before, which chains all the terms together.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Widen(float number) => Vector128.IsHardwareAccelerated ? Vector128.WidenLower(Vector128.CreateScalar(number)).ToScalar() : number;
}
