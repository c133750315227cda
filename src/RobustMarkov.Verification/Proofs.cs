namespace RobustMarkov.Verification;

/// <summary>A value for each node, as the sum of two doubles: one alone is too coarse for a chain that takes millions of steps.</summary>
/// <param name="High">The larger parts.</param>
/// <param name="Low">The rest.</param>
/// <param name="Bias">For gains and infinite values, how far the rewards may run ahead or behind from each node.</param>
internal sealed record ValueVector(double[] High, double[] Low, ValueVector? Bias = null)
{
    public ValueVector Times(int sign) => new(Array.ConvertAll(High, value => sign * value + 0), Array.ConvertAll(Low, value => sign * value + 0), Bias?.Times(sign));
}

/// <summary>One end of an interval.</summary>
/// <param name="Bound">No admissible model goes beyond this.</param>
/// <param name="Attained">The witness goes at least this far.</param>
/// <param name="Values">The proof of the first.</param>
/// <param name="Witness">A probability for each entry.</param>
/// <param name="WitnessValues">The proof of the second.</param>
internal sealed record EndProof(double Bound, double Attained, ValueVector Values, double[] Witness, ValueVector WitnessValues);

/// <summary>The proof that a ratio's denominator, times the sign, is always positive.</summary>
internal sealed record SignProof(int Sign, ValueVector Values);

/// <summary>The interval of a ratio's numerator or denominator, taken alone.</summary>
internal sealed record PartProof(EndProof Lower, EndProof Upper);

internal sealed record PartProofs(PartProof Numerator, PartProof Denominator);
