using System.Diagnostics;
using RobustMarkov.Formats.Prism;
using RobustMarkov.Solvers;

namespace RobustMarkov.Benchmarks;

/// <summary>The least reward until "goal", from a model that has been read: what PRISM reports as its time for model checking.</summary>
internal static class OneBound
{
    private const int Repeats = 4;

    /// <summary>Prints a line of seconds, bound and attained value for each run. The first includes loading and compiling the code.</summary>
    public static void Run(string file)
    {
        var model = ExplicitModel.Load(file);
        for (int run = 0; run < Repeats; run++)
        {
            GC.Collect();
            var clock = Stopwatch.StartNew();
            var posed = new ExplicitProblem(model, ExplicitQuestion.RewardUntil("goal"), Aim.Minimize);
            Optimum least = posed.Problem.Minimize(posed.Rewards.Lower, new SolverSettings());
            Console.WriteLine($"{clock.Elapsed.TotalSeconds} {least.Bound} {least.Attained}");
        }
    }
}
