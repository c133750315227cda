using System.Globalization;
using System.IO.Compression;
using ClosedXML.Excel;
using RobustMarkov.Formats;
using static System.FormattableString;

namespace RobustMarkov.Tests.Cli;

/// <summary>Each limit of docs/limits.md. A refusal that comes at once allocates little, which a test can measure where it cannot measure time.</summary>
public sealed class LimitsTests : IDisposable
{
    private const long MostAllocated = 700_000_000;
    private const string Endless = "discount: 0.03", Long = "horizon: 1000000", Uncertain = "\nparameters: {p: [0.1, 0.2]}";

    private static readonly Dictionary<string, (string Command, string Extension, Func<string> Text, string Limit)> Cases = new()
    {
        ["nesting"] = Model(() => Pair(top: "name: " + new string('[', 41) + new string(']', 41)), "40 levels"),
        ["aliases"] = Model(() => "x0: &a0 [1, 1]\n" + Lines(30, i => $"x{i + 1}: &a{i + 1} [*a{i}, *a{i}]"), "2,000,000"),
        ["brackets"] = Model(() => Pair(new string('(', 201) + "0.1" + new string(')', 201)), "200 levels"),
        ["operations in a formula"] = Model(() => Pair("cycle" + string.Concat(Enumerable.Repeat(" * cycle", 501))), "500 operations"),
        ["chain of parameters"] = Model(() => Pair("p0", "horizon: 3\nparameters:\n" + Lines(2000, i => $"  p{i}: p{i + 1}") + "  p2000: 0.1"), "600 deep"),
        ["length of a cycle"] = Model(() => Pair(top: "horizon: 3\ncycle_length: 10001 years"), "10,000 years"),
        ["steps of an outcome"] = Model(() => Pair(top: Endless) + "  r: {reach: b, steps: 1000001}", "1000000"),
        ["horizon"] = Model(() => Pair(top: "horizon: 1000001"), "1000000"),
        ["states x horizon"] = Model(() => Ring(501, Long), "500,000,000"),
        ["states x horizon, changing rows"] = Model(() => Ring(51, Long, "0.1 / (1 + time)"), "50,000,000"),
        ["states x horizon, changing rewards"] = Model(() => Ring(501, "horizon: 100000", reward: "time"), "50,000,000"),
        ["tunnel x horizon"] = Model(() => Pair("0.1 / (1 + state_time)", "horizon: 10100"), "50,000,000"),
        ["tunnel x long horizon"] = Model(() => Pair("0.1 / (1 + state_time)", Long), "50,000,000"),
        ["endless tunnels"] = Model(() => Ring(60, Endless, "0.1 / (1 + min(state_time, 99000))"), "5,000,000"),
        ["short tunnels"] = Model(() => Ring(2000, Endless, "0.1 / (1 + min(state_time, 49))") + Subgroups(52), "5,000,000"),
        ["subgroups x states"] = Model(() => Ring(2001, Endless) + Subgroups(2501), "5,000,000"),
        ["endless calendar"] = Model(() => Ring(60, Endless, "0.1 / (1 + min(time, 99000))"), "5,000,000"),
        ["uncertain operations"] = Model(() => Ring(100, "horizon: 100000" + Uncertain, "p / (1 + time + i / 1000)"), "4,000,000"),
        ["operations in one cycle"] = Model(() => Ring(150, "horizon: 1" + Uncertain, "p * (1 + i)", rows: "rates"), "4,000,000"),
        ["unknowns for each cycle, just past"] = ("psa", "yaml", () => Ring(100, "horizon: 20200\nuncertainty: per_cycle", "[0.1, 0.2]"), "4,000,000"),
        ["unknowns for each cycle"] = ("psa", "yaml", () => Ring(100, "horizon: 100000\nuncertainty: per_cycle", "[0.1, 0.2]"), "4,000,000"),
        ["cap of an endless clock"] = Model(() => Pair("0.1 / (1 + min(time, 100001))", Endless), "100,000"),
        ["follow-up"] = ("simulate", "yaml", () => Pair(top: "discount: 0.00001"), "2,000,000"),
        ["subgroups x strategies"] = Model(() => Pair() + Copies(317), "100,000"),
        ["subgroups x strategies x states"] = Model(() => Ring(2001, Endless) + Copies(100), "20,000,000"),
        ["outcomes x horizon"] = Model(() => Pair(top: Long) + Lines(200, i => $"  y{i}: {{per_cycle: 1}}"), "200,000,000"),
        ["states in rates"] = Model(() => Ring(2001, Endless, rows: "rates"), "2000 states"),
        ["rate"] = Model(() => Pair().Replace("transitions", "rates").Replace("a: rest, b: '0.1'", "b: 1.1e20"), "1e20"),
        ["rates x horizon"] = Model(() => Ring(300, "horizon: 5600", "0.1 + time", rows: "rates"), "500,000,000"),
        ["members"] = Model(() => Ring(200_001, Endless), "200,000"),
        ["labels"] = Model(() => "indices: {i: 1..200000, j: 1..200000, k: 1..2}\n" + Pair(), "400,000"),
        ["entries"] = Model(() => Ring(1800, Endless).Replace("s[i]: rest", "s[k] for k: 0"), "3,000,000"),
        ["entries of actions"] = Model(() => Ring(1800, Endless, rows: "actions").Replace("s[i]: rest", "wait: {'s[k] for k': 0}"), "3,000,000"),
        ["entries of many outcomes"] = Model(() => Ring(10_000, Endless) + Lines(300, i => $"  y{i}: {{per_cycle: {{'s[i]': i}}}}"), "3,000,000"),
        ["entries of many strategies"] = Model(() => Ring(1000, Endless) + "strategies:\n" + Lines(3, i => $"  t{i}: {{transitions: {{'s[i]': {{'s[k] for k': 0.001}}}}}}"), "3,000,000"),
        ["many families"] = Model(() => $"indices: {{i: 1..400, j: 1..500}}\nstates:\n{Lines(16, k => $"  - s{k}[i, j]")}{Pair()}", "3,000,000"),
        ["tra header"] = ("check", "tra", () => "2000000000 1\n0 0 1\n", "2000000000 states"),
        ["tra transitions"] = ("check", "tra", () => "1 2000000000\n0 0 1\n", "2000000000 transitions"),
        ["drn header"] = ("check", "drn", () => "@type: DTMC\n@nr_states\n2000000000\n@model\n", "2000000000 states"),
        ["transitions x horizon"] = ("bounds", "yaml", () => "indices: {i: 1..101}\nstates: ['s[i]']\ninitial: s[1]\nhorizon: 100000\ntransitions: {'s[i]': {'s[k] for k': 1 / 101}}\noutcomes: {y: {per_cycle: 1}}", "1,000,000,000"),
        ["trace"] = Request("run --cycles 25000000", "50,000,000"),
        ["envelope"] = Request("bounds --envelope --cycles 5000000", "10,000,000"),
        ["states of an envelope"] = ("bounds --envelope", "yaml", () => Ring(2001, "horizon: 3"), "2,000 states"),
        ["shards"] = Request("psa --samples 2000000 --shard 1/1000001 -o unused.shard", "1000000"),
        ["amounts"] = ("psa --wtp 0:1000:1", "yaml", () => Pair("p", "horizon: 3" + Uncertain).Replace("  y:", "  cost: {per_cycle: 1}\n  qaly:"), "1,000 amounts"),
        ["values to vary"] = Request("sensitivity --vary p=0:1:0.0001", "10000 values"),
        ["grid"] = ("sensitivity --outcome y --vary p=0:0.316:0.001 --vary q=0:0.316:0.001", "yaml", () => Pair("p * q", "horizon: 3\nparameters: {p: [0, 1], q: [0, 1]}"), "100000"),
        ["rows to rank"] = ("sensitivity --outcome y --by-row", "yaml", () => Ring(201, Endless, "[0.1, 0.2]"), "200"),
        ["starts"] = ("estimate --starts 10001", "csv", () => Counts(2), "10000"),
        ["samples"] = Request("psa --samples 1000000000001", "1000000000000"),
        ["patients"] = Request("simulate --patients 2000000000", "200,000,000"),
        ["sweep"] = Request("run --sweep horizon=1:1001:1", "1000"),
        ["resamples"] = ("estimate --bootstrap 1000001", "csv", () => Counts(2), "1000000"),
        ["resamples x cells"] = ("estimate --interval 2 --bootstrap 313", "csv", () => Counts(400), "50,000,000"),
        ["states in data"] = ("estimate", "csv", () => Counts(501), "500"),
        ["states in a matrix of counts"] = ("estimate", "csv", () => Square(600, 2), "500"),
        ["states in a matrix"] = ("matrix", "csv", () => Square(301, 1), "300"),
    };

    private readonly Workspace _space = new();

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Past_a_limit_the_tool_refuses_at_once_and_names_it(string name)
    {
        (string command, string extension, Func<string> text, string limit) = Cases[name];
        AssertRefused(limit, [.. command.Split(' '), _space.Write($"input.{extension}", text())]);
    }

    [Theory]
    [InlineData("dense", "10001", "100,000,000")]
    [InlineData("ring", "10000001", "10000000")]
    public void Generating_has_limits(string family, string states, string limit) => AssertRefused(limit, "generate", family, "--states", states, "-o", _space.PathOf("out.yaml"));

    [Theory]
    [InlineData("large.yaml", 100_000_001, "large.yaml", "100 MB")]
    [InlineData("large.csv", 1_000_000_001, "model.yaml", "1 GB")]
    public void A_file_that_is_too_large_is_not_read(string name, long length, string model, string limit)
    {
        _space.Write("model.yaml", "initial: a\ndiscount: 0.03\ntransitions: large.csv\noutcomes: {y: {per_cycle: 1}}");
        using (FileStream file = File.Create(_space.PathOf(name)))
            file.SetLength(length);
        AssertRefused(limit, "check", _space.PathOf(model));
    }

    [Fact]
    public void A_workbook_that_inflates_is_not_unpacked()
    {
        using (ZipArchive archive = ZipFile.Open(_space.PathOf("book.xlsx"), ZipArchiveMode.Create))
        using (Stream sheet = archive.CreateEntry("xl/worksheets/sheet1.xml", CompressionLevel.Fastest).Open())
        {
            byte[] megabyte = new byte[1_000_000];
            for (int i = 0; i < 301; i++)
                sheet.Write(megabyte);
        }
        AssertRefused("300 MB", "matrix", _space.PathOf("book.xlsx"));
    }

    [Theory]
    [InlineData("")]
    [InlineData("#wide")]
    public void A_sheet_with_cells_far_to_the_right_is_refused_before_it_is_loaded(string sheet)
    {
        using (XLWorkbook book = WithWideSheet(cell => cell.Value = 1))
        {
            book.AddWorksheet("Empty", 1);
            book.SaveAs(_space.PathOf("book.xlsx"));
        }
        // Loading would fail on this, so the limit's message can only come before it.
        using (ZipArchive archive = ZipFile.Open(_space.PathOf("book.xlsx"), ZipArchiveMode.Update))
        using (Stream styles = archive.GetEntry("xl/styles.xml")!.Open())
            styles.SetLength(10);
        AssertRefused(":3052: The sheet spans more than 50,000,000", "matrix", _space.PathOf("book.xlsx") + sheet);
    }

    [Fact]
    public void Formats_and_other_sheets_are_not_counted()
    {
        using (XLWorkbook book = WithWideSheet(cell => cell.Style.Font.Bold = true))
        {
            IXLWorksheet sheet = book.Worksheet("Wide");
            (sheet.Cell(1, 2).Value, sheet.Cell(2, 1).Value, sheet.Cell(2, 2).Value) = ("a", "a", 1);
            book.AddWorksheet("Other").Range(1, 16_384, 3100, 16_384).Value = 1;
            book.SaveAs(_space.PathOf("book.xlsx"));
        }
        AssertAccepted("initial: a\ndiscount: 0.03\ntransitions: book.xlsx\noutcomes: {y: {per_cycle: 1}}");
    }

    [Fact]
    public void The_steps_of_an_explicit_model_are_limited()
    {
        _space.Write("m.lab", "0=\"init\"\n0: 0\n");
        AssertRefused("ten million", "bounds", _space.Write("m.tra", "1 1\n0 0 1\n"), "--reach", "init", "--steps", "10000001");
    }

    [Theory]
    [InlineData(40)]
    [InlineData(3000)]
    public void A_certificate_is_limited(int states) =>
        AssertRefused("ten million", "bounds", _space.Write("m.yaml", Ring(states, "horizon: 100000", "[0.1, 0.2]")), "--untied", "--certificate", _space.PathOf("proof.json"));

    [Fact]
    public void The_samples_of_a_report_are_limited() =>
        AssertRefused("1e9", "report", _space.Write("m.yaml", Workspace.Survival), "-o", _space.PathOf("r.html"), "--samples", "1000000001");

    [Fact]
    public void A_linear_program_is_limited()
    {
        ToolRun run = Workspace.Run("bounds", _space.Write("m.yaml", Ring(10_001, Endless, "[0.1, 0.2]")), "--method", "lp");
        Assert.Equal(1, run.Status);
        Assert.Contains("20,000", run.Error);
    }

    [Fact]
    public void Operations_that_stop_growing_are_not_counted_over_the_whole_horizon() =>
        AssertAccepted(Pair($"if(time < 1200, {Heavy("time")}, 0.1 / time)", "horizon: 50000" + Uncertain));

    [Fact]
    public void Unknowns_of_a_state_that_is_left_for_good_are_not_counted_over_the_whole_horizon()
    {
        string model = "indices: {i: 1..100}\nstates: [a, 's[i]']\ninitial: a\nhorizon: 50000\nuncertainty: per_cycle\n" +
            "transitions: {a: {'s[k] for k': [0, 1]}, 's[i]': {'s[1]': 1}}\noutcomes: {y: {per_cycle: 1}}";
        Assert.Equal(100, ModelFile.Parse(model).Compiled.WithOwnDraws().Graph.Unknowns.Count);
    }

    [Fact]
    public void Rows_dropped_for_fear_of_the_limit_are_made_again()
    {
        // The pace of the first 1,000 cycles would pass the limit. Whatever p is, the chance of staying in cycle t is (t + 1) / (t + 2).
        string model = Pair($"1 / (time + 2) + if(time < 1000, 0 * ({Heavy("time")}), 0)", "horizon: 30000" + Uncertain);
        Assert.Equal(Enumerable.Range(1, 30_000).Sum(t => 1.0 / t), Total(model), 1e-9);
    }

    [Fact]
    public void So_are_those_of_a_model_with_no_horizon()
    {
        // Each of 2,501 cycles might have 2,100 states, but has the 50 of a ring in which all earn 1.
        string model = Ring(2100, "discount: 0.25", "0.5 + 0.1 / (1 + min(time, 2500))").Replace("mod(i + 1, 2100)", "mod(i + 1, 50)");
        Assert.Equal(5, Total(model), 1e-9);
    }

    [Fact]
    public void A_tunnel_that_closes_early_is_not_counted_at_full_length() =>
        AssertAccepted(Pair("if(state_time < 5, 0.1, 1)", "horizon: 20000", reward: "state_time"));

    [Fact]
    public void A_capped_clock_is_not_counted_over_the_whole_horizon() =>
        AssertAccepted(Pair(Heavy("q"), "horizon: 50000\nparameters: {p: [0.1, 0.2], q: 'min(time, 1200)'}"));

    [Fact]
    public void The_page_states_every_limit_that_a_message_names()
    {
        string page = File.ReadAllText(Workspace.InRepository("docs/limits.md")).Replace(",", "");
        Assert.All(Cases.Values.Where(item => item.Extension is not ("tra" or "drn")), item => Assert.Matches($@"\b{item.Limit.Split(' ')[0].Replace(",", "")}\b", page));
    }

    public void Dispose() => _space.Dispose();

    private static void AssertRefused(string limit, params string[] args)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        ToolRun run = Workspace.Run(args);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, MostAllocated);
        Assert.Equal(2, run.Status);
        Assert.Contains(limit, Assert.Single(run.Error.Split('\n'), line => line.StartsWith("error:", StringComparison.Ordinal)));
    }

    private static XLWorkbook WithWideSheet(Action<IXLCell> mark)
    {
        var book = new XLWorkbook();
        IXLWorksheet sheet = book.AddWorksheet("Wide");
        for (int row = 1; row <= 3100; row++)
            mark(sheet.Cell(row, 16_384));
        return book;
    }

    private static (string, string, Func<string>, string) Model(Func<string> text, string limit) => ("check", "yaml", text, limit);

    private static (string, string, Func<string>, string) Request(string command, string limit) => (command, "yaml", () => Workspace.Survival, limit);

    private static string Lines(int count, Func<int, FormattableString> line) => string.Concat(Enumerable.Range(0, count).Select(i => Invariant(line(i)) + "\n"));

    private static string Subgroups(int count) => "subgroups:\n" + Lines(count, i => $"  g{i}: {{weight: 1}}");

    private static string Copies(int count) => $"{Subgroups(count)}strategies:\n{Lines(count, i => $"  t{i}: {{}}")}";

    private static string Counts(int states) => "from,to,count\n" + Lines(states, i => $"{i},{i},5\n{i},{(i + 1) % states},3");

    private static string Square(int states, int first) =>
        string.Concat(Enumerable.Range(0, states).Select(j => Invariant($",s{j}"))) + "\n" + Lines(states, i => $"s{i},{first}{string.Concat(Enumerable.Repeat(",0", states - 1))}");

    /// <summary>Some 200 operations for each reading of the clock.</summary>
    private static string Heavy(string clock) => $"p / (1 + {string.Join(" + ", Enumerable.Range(1, 100).Select(k => Invariant($"p / ({clock} + {k}e4)")))})";

    private static string Pair(string leaving = "0.1", string top = "horizon: 10", string reward = "1") =>
        $"initial: a\n{top}\ntransitions:\n  a: {{a: rest, b: '{leaving}'}}\n  b: absorbing\noutcomes:\n  y: {{per_cycle: {{a: '{reward}'}}}}\n";

    private static string Ring(int states, string top, string leaving = "0.1", string reward = "1", string rows = "transitions") => Invariant($$"""
        indices: {i: 0..{{states - 1}}}
        states: ["s[i]"]
        initial: s[0]
        {{top}}
        {{rows}}:
          s[i]:
            {{(rows == "rates" ? "" : "s[i]: rest")}}
            s[mod(i + 1, {{states}})]: {{leaving}}
        outcomes:
          y: {per_cycle: {{reward}}}

        """);

    private double Total(string model) =>
        double.Parse(Workspace.Run("run", _space.Write("model.yaml", model), "--format", "csv").Output.Split('\n')[1].Split(',')[2], CultureInfo.InvariantCulture);

    private void AssertAccepted(string model)
    {
        ToolRun run = Workspace.Run("check", _space.Write("model.yaml", model));
        Assert.True(run.Status == 0, run.Error);
    }
}
