namespace RobustMarkov.Verification;

internal static class Checker
{
    /// <summary>Why the proofs do not establish the interval, as a clause; null if they do.</summary>
    public static string? Fault(Problem problem, EndProof lower, EndProof upper, SignProof? denominator)
    {
        string part = "the denominator";
        try
        {
            int sign = CheckDenominator(problem, denominator);
            foreach ((EndProof proof, int end, string name) in new[] { (lower, 1, "lower"), (upper, -1, "upper") })
            {
                part = $"the {name} bound";
                Check(new Claim(problem, end, IsBound: true, sign), proof.Bound, proof.Witness, proof.Values);
                part = $"the {name} witness";
                Check(new Claim(problem, end, IsBound: false, sign), proof.Attained, proof.Witness, proof.WitnessValues);
            }
            return null;
        }
        catch (ProofFault fault)
        {
            return $"for {part}, {fault.Message}";
        }
    }

    /// <summary>The same for a ratio whose parts are separate problems. Its own ends need no vectors.</summary>
    public static string? Fault(Problem numerator, Problem denominator, EndProof lower, EndProof upper, PartProofs? parts)
    {
        if (parts is null || numerator.IsDecision is not null || denominator.IsDecision is not null)
            return "the ratio needs a proof of each part, and a model with no open action";
        if (Fault(numerator, parts.Numerator.Lower, parts.Numerator.Upper, null) is { } above)
            return $"in the numerator, {above}";
        if (Fault(denominator, parts.Denominator.Lower, parts.Denominator.Upper, null) is { } below)
            return $"in the denominator, {below}";
        try
        {
            var division = new Division(parts.Numerator, parts.Denominator);
            return division.IsBound(1, lower.Bound) && division.IsAttained(1, lower.Attained) && division.IsBound(-1, upper.Bound) && division.IsAttained(-1, upper.Attained)
                ? null
                : "the ratio's ends do not follow from those of its parts";
        }
        catch (ProofFault fault)
        {
            return fault.Message;
        }
    }

    /// <summary>The claim that the sign times the denominator is at least some number.</summary>
    public static Claim OfDenominator(Problem problem, int sign) => new(problem with { Rewards = problem.Denominator!, Denominator = null }, sign, IsBound: true);

    private static void Check(Claim claim, double claimed, double[] witness, ValueVector values)
    {
        if (!(claim.Proved(claimed, witness, values) >= claim.Needed(claimed)))
            throw new ProofFault($"the values do not reach {claimed}");
    }

    private static int CheckDenominator(Problem problem, SignProof? proof)
    {
        if (problem.Denominator is null)
            return 1;
        return problem.IsDecision is null && proof is { Sign: 1 or -1 } && OfDenominator(problem, proof.Sign).Proved(0, problem.Lower, proof.Values) > 0
            ? proof.Sign
            : throw new ProofFault($"it is not shown to keep one sign");
    }
}
