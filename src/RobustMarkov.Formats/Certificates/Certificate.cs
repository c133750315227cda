using RobustMarkov.Verification;

namespace RobustMarkov.Formats.Certificates;

/// <summary>Proofs of some intervals, with all that it takes to pose their problems again. The names are those of the file's fields.</summary>
/// <param name="Model">The model's path, from the certificate's folder.</param>
/// <param name="ModelHash">Of the model's files.</param>
/// <param name="Asked">The options that shaped the problems.</param>
/// <param name="Results">The intervals.</param>
internal sealed record Certificate(string Model, string ModelHash, Asked Asked, CertifiedInterval[] Results);

/// <summary>The options of <c>bounds</c> of the same names.</summary>
internal sealed record Asked(
    string[] Set, double? Confidence = null, int? ConfidenceCount = null, bool? Maximize = null, bool Untied = false,
    string? Reach = null, string? Avoid = null, int? Steps = null, string? RewardUntil = null, string? Rewards = null, int? From = null);

internal sealed record CertifiedInterval(string Strategy, string Outcome, EndProof Lower, EndProof Upper, SignProof? Denominator = null, PartProofs? Parts = null)
{
    /// <summary>Why this is not proved for the outcome's problem, or for the two of its parts; null if it is.</summary>
    public string? Fault(PosedProblem[] posed) => posed is [var above, var below]
        ? Checker.Fault(above.Plain, below.Plain, Lower, Upper, Parts)
        : Checker.Fault(posed[0].Plain, Lower, Upper, Denominator);
}
