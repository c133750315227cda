namespace RobustMarkov.Solvers.Sweeps;

/// <summary>What a sweep found. An excess within a quarter of its own margin counts as none.</summary>
internal readonly record struct SweepResult(int Switches, int Unsettled, double LargestExcess, double LargestError, double SmallestMargin)
{
    public static SweepResult Empty => new(0, 0, 0, 0, double.MaxValue);

    public static SweepResult Merge(SweepResult a, SweepResult b) => new(a.Switches + b.Switches, a.Unsettled + b.Unsettled,
        Math.Max(a.LargestExcess, b.LargestExcess), Math.Max(a.LargestError, b.LargestError), Math.Min(a.SmallestMargin, b.SmallestMargin));
}
