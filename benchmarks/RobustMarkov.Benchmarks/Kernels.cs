using System.Numerics;
using System.Runtime.InteropServices;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;
using RobustMarkov.Chains;
using RobustMarkov.Formats;
using RobustMarkov.Search;
using RobustMarkov.Solvers;
using RobustMarkov.Solvers.Sweeps;

namespace RobustMarkov.Benchmarks;

/// <summary>A Bellman sweep beside a plain sparse product of the same matrix, and beside reading memory. All use every core.</summary>
public unsafe class Kernels
{
    /// <summary>Far more than any cache holds.</summary>
    private const int StreamedBytes = 1 << 30;

    private static readonly Lazy<double[]> Streamed = new(() =>
    {
        double[] numbers = LargeArrays.Uninitialized<double>(StreamedBytes / sizeof(double));
        Array.Fill(numbers, 1);
        return numbers;
    });

    private Chain _chain = null!;
    private BellmanSweep _sweep = null!;
    private int[] _nodes = [];
    private double[] _entries = [], _values = [], _product = [];

    public static IEnumerable<string> Models { get; private set; } = [];

    [ParamsSource(nameof(Models))]
    public string Model { get; set; } = "";

    public static void Run(string[] models)
    {
        Models = models;
        Job job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithIterationTime(TimeInterval.FromMilliseconds(150)).WithWarmupCount(4).WithIterationCount(12);
        Summary summary = BenchmarkRunner.Run<Kernels>(DefaultConfig.Instance.AddJob(job).WithArtifactsPath(Path.Combine(AppContext.BaseDirectory, "results")));
        Console.WriteLine("\n| model | product, ms | sweep / product | with every row rewritten | product, GB/s | memory, GB/s |\n| --- | ---: | ---: | ---: | ---: | ---: |");
        foreach (string model in models)
        {
            double Nanoseconds(string method) => summary.Reports
                .Single(report => (string)report.BenchmarkCase.Parameters[nameof(Model)] == model && report.BenchmarkCase.Descriptor.WorkloadMethod.Name == method).ResultStatistics!.Median;
            (Chain chain, double product) = (Load(model).Problem.Chain, Nanoseconds(nameof(Product)));
            // An entry is a probability and a column; a row has its start, a value and a result.
            double bytes = 12.0 * chain.EntryCount + 20.0 * chain.NodeCount;
            Console.WriteLine($"| {Path.GetFileNameWithoutExtension(model)} | {product / 1e6:F2} | {Nanoseconds(nameof(Sweep)) / product:F1} | {Nanoseconds(nameof(SweepAndRewrite)) / product:F1} "
                + $"| {bytes / product:F0} | {StreamedBytes / Nanoseconds(nameof(ReadMemory)):F0} |");
        }
    }

    [GlobalSetup]
    public void Setup()
    {
        (EndlessProblem problem, double[] rewards) = Load(Model);
        Optimum least = problem.Minimize(rewards, new SolverSettings());
        (_chain, _entries, _nodes) = (problem.Chain, least.Entries, [.. Enumerable.Range(0, problem.Chain.NodeCount)]);
        (_values, _product) = (Array.ConvertAll(_nodes, node => least.ValueOf!(node)), new double[_nodes.Length]);
        var equations = new TotalReward(_chain, rewards, 1 - problem.Discount, problem.Start, Components.Find(_chain.RowStart, _chain.Targets, _nodes));
        _sweep = new BellmanSweep(equations, Array.ConvertAll(_values, value => new PreciseValue(value)), _entries);
    }

    [Benchmark(Baseline = true)]
    public void Product()
    {
        var chunks = new Chunks(_chain.NodeCount, _chain.EntryCount);
        chunks.ForEach(chunk =>
        {
            fixed (double* entries = _entries, values = _values, product = _product)
            fixed (int* starts = _chain.RowStart, targets = _chain.Targets)
            {
                for (nint row = chunks.Start(chunk), end = chunks.Start(chunk + 1); row < end; row++)
                {
                    double sum = 0;
                    for (nint entry = starts[row], last = starts[row + 1]; entry < last; entry++)
                        sum += entries[entry] * values[targets[entry]];
                    product[row] = sum;
                }
            }
        });
    }

    /// <summary>Optimises every row, and bounds the rounding error. The vectors are already the best, as late in a solve.</summary>
    [Benchmark]
    public int Sweep() => _sweep.Run(_nodes, Pace.Improve, new Margins(2, 0, 0)).Switches;

    /// <summary>As in a solve's first sweep, which searches afresh and stores each row's best vector.</summary>
    [Benchmark]
    public int SweepAndRewrite() => _sweep.Run(_nodes, Pace.ChooseAll, new Margins(2, 0, 0)).Switches;

    [Benchmark]
    public void ReadMemory()
    {
        double[] numbers = Streamed.Value;
        int share = numbers.Length / Environment.ProcessorCount;
        Concurrently.For(Environment.ProcessorCount, core =>
        {
            Vector<double> sum = default;
            foreach (Vector<double> lanes in MemoryMarshal.Cast<double, Vector<double>>(numbers.AsSpan(core * share, share)))
                sum += lanes;
            _product[0] = Vector.Sum(sum);
        });
    }

    private static (EndlessProblem Problem, double[] Rewards) Load(string path)
    {
        var model = ModelFile.Load(path).Compiled;
        var relaxed = new RelaxedPayoff(model, Aim.Minimize, model.Strategies[0].Outcomes.GetAt(0).Value.Payoff);
        return ((EndlessProblem)relaxed.Relaxation.Problem, relaxed.Rewards[0].Lower);
    }
}
