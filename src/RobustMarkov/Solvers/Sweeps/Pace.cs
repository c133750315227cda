namespace RobustMarkov.Solvers.Sweeps;

/// <summary>Which rows a sweep may switch to their best vector.</summary>
internal enum Pace
{
    ChooseAll,
    Improve,
    Hold,
}
