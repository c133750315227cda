using RobustMarkov.Analysis;
using RobustMarkov.Verification;

namespace RobustMarkov.Formats.Certificates;

/// <summary>Finds the ends of a ratio that follow from the proved intervals of its parts.</summary>
internal static class DivisionProver
{
    /// <exception cref="ProofFault">The parts leave the ratio undefined or infinite.</exception>
    public static CertifiedInterval Prove(PartProofs parts, CertaintyInterval interval)
    {
        var division = new Division(parts.Numerator, parts.Denominator);
        static double[] Numbers(PartProof part) => [part.Lower.Bound, part.Lower.Attained, part.Upper.Attained, part.Upper.Bound];
        // Each end is a quotient of these numbers, rounded one way or the other.
        double[] candidates = [.. Numbers(parts.Numerator).SelectMany(_ => Numbers(parts.Denominator), (a, b) => a / b + 0)
            .SelectMany(near => (double[])[Math.BitDecrement(near), near, Math.BitIncrement(near)]).Where(double.IsFinite)];
        double First(IEnumerable<double> numbers, Func<double, bool> isProved) => numbers.Where(isProved).Cast<double?>().FirstOrDefault() ?? throw new ProofFault($"the ratio may be infinite");
        EndProof End(int end, double printed) => new(
            First([.. double.IsFinite(printed) ? [printed] : (double[])[], .. candidates.OrderBy(number => -end * number)], number => division.IsBound(end, number)),
            First(candidates.OrderBy(number => end * number), number => division.IsAttained(end, number)),
            new([], []), [], new([], []));
        return new CertifiedInterval(interval.Strategy, interval.Outcome, End(1, interval.Lower.Bound), End(-1, interval.Upper.Bound), Parts: parts);
    }
}
