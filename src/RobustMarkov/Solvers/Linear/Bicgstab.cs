using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector128<double>;

namespace RobustMarkov.Solvers.Linear;

/// <summary>Van der Vorst's stabilised biconjugate gradients, for components too large to eliminate quickly. Its vectors are narrow, so that it can be compiled ahead of time.</summary>
internal sealed class Bicgstab
{
    private const int Residual = 0, Shadow = 1, Direction = 2, Image = 3, Correction = 4;

    private double[][] _vectors = [];
    private int _padded;

    /// <summary>Improves x until no residual is above the target, which is given the largest at the start. False if that takes too many steps.</summary>
    public bool TrySolve(ILinearSystem matrix, double[] right, double[] x, bool startsAtZero, Func<double, double> targetOf, int mostSteps, CancellationToken cancellation)
    {
        Reserve(matrix.Size);
        (double[] residual, double[] shadow, double[] direction, double[] image, double[] correction) = (_vectors[Residual], _vectors[Shadow], _vectors[Direction], _vectors[Image], _vectors[Correction]);
        if (startsAtZero)
            x.AsSpan(0, _padded).Clear();
        else
            matrix.Apply(x, image);
        right.AsSpan(0, matrix.Size).CopyTo(residual);
        double worst = Advance(x, 0, startsAtZero ? 0 : 1, x, image, out _), target = targetOf(worst), rho = 0;
        bool restart = true;
        for (int step = 0; step < mostSteps && worst > target; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (restart)
            {
                residual.AsSpan(0, _padded).CopyTo(shadow);
                residual.AsSpan(0, _padded).CopyTo(direction);
                rho = Dots(residual, residual).Cross;
            }
            matrix.Apply(direction, image);
            double alpha = rho / Dots(shadow, image).Cross;
            if (!double.IsFinite(alpha))
                return false;
            if ((worst = Advance(x, alpha, alpha, direction, image, out _)) <= target)
                break;
            matrix.Apply(residual, correction);
            (double cross, double square) = Dots(residual, correction);
            double omega = double.IsFinite(cross / square) ? cross / square : 0;
            worst = Advance(x, omega, omega, residual, correction, out double nextRho);

            double beta = nextRho / rho * (alpha / omega);
            restart = !double.IsFinite(beta) || Math.Abs(nextRho) < 1e-10 * Math.Abs(rho);
            if (!restart)
                Turn(beta, omega);
            rho = nextRho;
        }
        return worst <= target;
    }

    /// <summary>The length that x must have, with zeros after its last entry.</summary>
    public static int Padded(int size) => (size + 7) & ~7;

    private void Reserve(int size)
    {
        if (_padded != Padded(size))
            (_padded, _vectors) = (Padded(size), Array.ConvertAll(new int[Correction + 1], _ => LargeArrays.Zeroed<double>(Padded(size))));
        foreach (double[] vector in _vectors)
            vector.AsSpan(size).Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Lanes> Wide(double[] vector) => MemoryMarshal.Cast<double, Lanes>(vector.AsSpan(0, _padded));

    /// <summary>The product of the two, and that of the second with itself.</summary>
    private (double Cross, double Square) Dots(double[] first, double[] second)
    {
        Span<Lanes> a = Wide(first), b = Wide(second);
        Lanes cross = default, square = default;
        for (int i = 0; i < a.Length; i++)
        {
            cross += a[i] * b[i];
            square += b[i] * b[i];
        }
        return (Vector128.Sum(cross), Vector128.Sum(square));
    }

    /// <summary>Moves x along a vector and the residual against its image. Returns the largest residual, or NaN if any is, and the residual's product with the shadow.</summary>
    private double Advance(double[] x, double length, double imageLength, double[] along, double[] image, out double rho)
    {
        Span<Lanes> point = Wide(x), step = Wide(along), change = Wide(image), residual = Wide(_vectors[Residual]), shadow = Wide(_vectors[Shadow]);
        Lanes most = default, sum = default, cross = default;
        for (int i = 0; i < point.Length; i++)
        {
            point[i] += step[i] * length;
            Lanes left = residual[i] = imageLength == 0 ? residual[i] : residual[i] - change[i] * imageLength;
            // MaxNative cannot be compiled ahead of time.
            most = Vector128.ConditionalSelect(Vector128.LessThan(most, Vector128.Abs(left)), Vector128.Abs(left), most);
            sum += left;
            cross += left * shadow[i];
        }
        rho = Vector128.Sum(cross);
        return 0 * Vector128.Sum(sum) + Math.Max(most[0], most[1]);
    }

    private void Turn(double beta, double omega)
    {
        Span<Lanes> direction = Wide(_vectors[Direction]), residual = Wide(_vectors[Residual]), image = Wide(_vectors[Image]);
        for (int i = 0; i < direction.Length; i++)
            direction[i] = residual[i] + (direction[i] - image[i] * omega) * beta;
    }
}
