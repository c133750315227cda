using RobustMarkov.Analysis;
using RobustMarkov.Chains;
using RobustMarkov.Cli.Commands;
using RobustMarkov.Cli.Output;
using RobustMarkov.Formats;
using RobustMarkov.Formats.Yaml;
using RobustMarkov.Solvers;

namespace RobustMarkov.Cli.Shell;

/// <summary>
/// Loading and compiling code on its first use takes as long as reading a million transitions. So while the command line and a large table
/// are read, a second core takes toys through the later steps. A small model would overtake them, and gain nothing.
/// </summary>
internal static class WarmUp
{
    private const string Toy = "{initial: a, discount: 0.5, transitions: {a: {a: [0, 0.5], b: rest}, b: absorbing}, outcomes: {x: {per_cycle: {a: 1}}}}";
    private const int LongestGlanced = 4 << 10, LargeTable = 8 << 20;

    public static void Start(string[] args)
    {
        if (Environment.ProcessorCount > 1 && args is ["bounds", var model, ..] && IsLarge(model))
            new Thread(() => Run(Array.IndexOf(args, "json") >= 0)) { IsBackground = true }.Start();
    }

    /// <summary>A guess from the size of the file, or of the tables among its words. A wrong one costs only time, and any fault is left for the real reader to report.</summary>
    private static bool IsLarge(string model)
    {
        try
        {
            // A pipe has no length, and must not be opened twice.
            if (new FileInfo(model) is not { Exists: true, Length: > 0 } file)
                return false;
            return file.Length >= LongestGlanced ? file.Length > LargeTable : Array.Exists(File.ReadAllText(model).Split(" \r\n{},\"'".ToCharArray()),
                word => word.EndsWith(".csv", StringComparison.Ordinal) && new FileInfo(Path.Combine(file.DirectoryName!, word)) is { Exists: true, Length: > LargeTable });
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return false;
        }
    }

    private static void Run(bool printsJson)
    {
        YamlTreeReader.Read(Toy, "", new DiagnosticList());
        Solve(states: 2, successors: 2);
        Print(new CertaintyInterval("", "", 1, End(), End()) { IsExact = true }, printsJson);
        ModelFile.Parse(Toy).Bounds();
        Solve(states: 600, successors: 5);
    }

    private static Extreme End() => new(1.5, 1.5, 1, () => ModelFile.Parse(Toy));

    private static void Print(CertaintyInterval interval, bool printsJson)
    {
        var result = new BoundsResult(null, [new(interval, null)]);
        if (printsJson)
            JsonOutput.WriteObject(TextWriter.Null, result.WriteJson);
        else
            result.WriteTable(TextWriter.Null);
    }

    private static void Solve(int states, int successors)
    {
        int[] rowStart = new int[states + 1], targets = new int[states * successors];
        double[] upper = new double[targets.Length], rewards = new double[states];
        for (int entry = 0; entry < targets.Length; entry++)
        {
            (int state, int step) = Math.DivRem(entry, successors);
            (rowStart[state + 1], targets[entry], upper[entry], rewards[state]) = (entry + 1, (state + step) % states, 0.6, state % 2);
        }
        var chain = new Chain { StateCount = states, RowStart = rowStart, Targets = targets, Lower = new double[targets.Length], Upper = upper };
        var problem = new EndlessProblem(chain, new Start([0], [1]), 0.5);
        Concurrently.For(2, _ => problem.Maximize(rewards, new SolverSettings()));
    }
}
