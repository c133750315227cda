namespace RobustMarkov.Solvers.Sweeps;

/// <summary>How far below the truth values are aimed, so that they can be proved.</summary>
/// <param name="Caution">As a multiple of the rounding error.</param>
/// <param name="Slack">As a share of the values, given away in return for finishing sooner.</param>
/// <param name="Floor">At every node alike.</param>
internal readonly record struct Margins(double Caution, double Slack, double Floor);
