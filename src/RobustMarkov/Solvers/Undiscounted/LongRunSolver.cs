using RobustMarkov.Chains;

namespace RobustMarkov.Solvers.Undiscounted;

/// <summary>The least long-run average. Every path settles in some end component, so it is the least expected gain of the one where it settles.</summary>
internal static class LongRunSolver
{
    public static Optimum Minimize(Question question)
    {
        var support = new Support(question.Chain);
        var order = Components.Find(question.Chain.RowStart, question.Chain.Targets, question.Roots);
        var ends = EndComponents.Find(support, node => order.Position[node] != Components.Unreached);
        var gains = Gains.Find(support, question.Rewards, ends, _ => true, question.Settings);

        var quotient = new Quotient(support, new double[question.Rewards.Length], ends, Array.ConvertAll(gains.Ranges, range => range.Low));
        Question settling = question.On(quotient);
        Optimum optimum = settling.Solve();
        Question witness = settling with
        {
            Chain = quotient.Chain.FixedAt(optimum.Entries),
            Rewards = [.. quotient.Rewards[..^ends.Count], .. gains.Ranges.Select(range => range.High)],
            Settings = question.Settings with { Method = SolutionMethod.PolicyIteration },
        };
        return quotient.Expand(optimum with { Attained = Math.Max(optimum.Bound, witness.Solve().Attained), BiasAt = gains.BiasAt }, gains.Entries);
    }
}
