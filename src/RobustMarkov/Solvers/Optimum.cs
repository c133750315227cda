namespace RobustMarkov.Solvers;

/// <summary>The answer to a minimisation: the true minimum lies between <see cref="Bound"/> and <see cref="Attained"/>.</summary>
/// <param name="Bound">Proved.</param>
/// <param name="Attained">The value under <see cref="Entries"/>.</param>
/// <param name="Entries">The witness: a probability for each entry of the problem's chain.</param>
/// <param name="Iterations">How many improvement steps it took.</param>
internal sealed record Optimum(double Bound, double Attained, double[] Entries, long Iterations)
{
    /// <summary>The witness's value at each node that was solved, for problems with no horizon.</summary>
    public Func<int, double>? ValueOf { get; init; }

    /// <summary>The proved lower bound at each node, from one player's minimisation with no horizon. It is minus infinity where none was needed.</summary>
    public Func<int, PreciseValue>? ProofAt { get; init; }

    /// <summary>For a long-run average, the biases that prove the gains in <see cref="ProofAt"/>.</summary>
    public Func<int, PreciseValue>? BiasAt { get; init; }

    /// <summary>Turns the minimum of -f into the maximum of f. Subtracting from 0 avoids a negative zero.</summary>
    public Optimum Negated() => this with { Bound = 0 - Bound, Attained = 0 - Attained, ValueOf = ValueOf is { } own ? node => 0 - own(node) : null, ProofAt = null, BiasAt = null };

    /// <summary>The attained value is the bound plus what the proof gave away. Where those cancel, only rounding or the margin for underflow is left.</summary>
    public Optimum WithoutResidue() =>
        Bound is <= 0 and > double.NegativeInfinity && Math.Abs(Attained) <= Math.Max(1e-13 * -Bound, 1e20 * Rounding.Underflow) ? this with { Attained = 0 } : this;

    /// <summary>The proof's margin would show a cost that can be avoided altogether as a tiny negative number.</summary>
    public Optimum NotBelowZeroIf(double[] rewards) =>
        Bound < 0 && Array.TrueForAll(rewards, reward => reward >= 0) ? this with { Bound = 0, Attained = Math.Max(0, Attained) } : this;
}
