namespace RobustMarkov.Solvers.Linear;

/// <summary>A system times a rough inverse of itself, which takes fewer Krylov steps.</summary>
internal interface IPreconditioned : ILinearSystem
{
    /// <summary>Turns a solution of this system into one of the original.</summary>
    void Restore(double[] x);
}
