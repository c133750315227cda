using System.Text.Json;
using FsCheck.Xunit;

namespace RobustMarkov.Tests.Cli;

public sealed class ExplicitModelTests : IDisposable
{
    private const string Choice = "3 4 6\n0 0 1 [0.2,0.6] bold\n0 0 2 [0.4,0.8] bold\n0 1 1 0.3 safe\n0 1 2 0.7 safe\n1 0 1 1\n2 0 2 1\n";

    private readonly Workspace _space = new();

    public ExplicitModelTests() => _space.Write("m.lab", "0=\"init\" 1=\"goal\"\n0: 0\n1: 1\n");

    public void Dispose() => _space.Dispose();

    [Theory]
    [InlineData("2 3\n1 1 1\n0 1 [ 1/4 , 0.5 ]\n0 0 [.5,7.5e-1]\n", "--steps 2", 7 / 16.0, 0.75)]
    [InlineData("3 2\r\n0 [0.1,0.3]:1 [0,1]:2\r\n", "", 0.1, 0.3)]
    [InlineData("3 3\n0 1 0.25 a\n0 1 0.25 b\n0 2 0.5\n", "", 0.5, 0.5)]
    [InlineData(Choice, "--optimize max", 0.3, 0.6)]
    [InlineData(Choice, "--optimize min", 0.2, 0.3)]
    public void ReachMatchesClosedForm(string text, string options, double lower, double upper) =>
        AssertEnds((lower, upper), [_space.Write("m.tra", text), "--reach", "goal", .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);

    [Fact]
    public void RewardsAddAndWitnessesAttainThem()
    {
        _space.Write("m.srew", "2 2\n0 1\n1 100\n");
        _space.Write("m.trew", "2 1\n0 0 2\n");
        // The first state is visited 1 / p times, and left for itself once less often.
        AssertEnds((4, 10), _space.Write("m.tra", "2 3\n0 0 [0,1]\n0 1 [0.25,0.5]\n1 1 1\n"), "--reward-until", "goal", "--witness", _space.Folder);
        AssertEnds((10, 10), _space.PathOf("m-upper.tra"), "--reward-until", "goal");
    }

    [Theory]
    [InlineData(" cost ", "cost", 5)]
    [InlineData(" cost", "1", 2)]
    [InlineData("cost  ", "cost", 2)]
    [InlineData("cost ", "2", 5)]
    [InlineData(" ", "2", 5)]
    public void UnnamedDrnRewardsKeepTheirPlace(string names, string chosen, double total) => AssertEnds((total, total),
        _space.Write("m.drn", $"@type: DTMC\n@reward_models\n{names}\n@nr_states\n2\n@model\nstate 0 [2, 5] init\naction 0\n1 : 1\nstate 1 goal\n"), "--reward-until", "goal", "--rewards", chosen);

    [Fact]
    public void StormDialectIsRead()
    {
        string file = _space.Write("m.drn", "// A comment\n@type: MDP\n@value_type: rational-interval\n@parameters\n\n@reward_models\nc \n@nr_states\n2\n@nr_choices\n2\n@model\n"
            + "state 0 [[1, 2]] init x[7] a:b\n//[x=7]\n\taction __NOLABEL__ [1/2]\n\t\t0 : [1/2, 3/4]\n\t\t1 : [1/4, 1/2]\nstate 1 [0] x[8]\n\taction 0 [0]\n\t\t1 : 1\n");
        // Two to four visits, which pay 1.5 to 2.5 each.
        AssertEnds((3, 10), file, "--reward-until", "x[8]");
    }

    [Fact]
    public void RewardOnOneOfTwoParallelTransitionsIsRefused()
    {
        _space.Write("m.trew", "2 1\n0 1 4\n");
        ToolRun run = Workspace.Run("bounds", _space.Write("m.tra", "2 3\n0 1 0.5 a\n0 1 0.5 b\n1 1 1\n"), "--reward-until", "goal");
        Assert.Equal(2, run.Status);
        Assert.Contains("m.trew:2: The .tra file gives this transition several times", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void ChainRewardsInDrnFromPrismGetAWarning()
    {
        string file = _space.Write("m.drn", "// Exported by prism\n@type: DTMC\n@reward_models\nc\n@nr_states\n2\n@model\nstate 0 [0] init\naction 0 [4]\n1 : 1\nstate 1 [0] goal\n");
        Assert.Contains("one number a state", Workspace.Run("bounds", file, "--reward-until", "goal").Error, StringComparison.Ordinal);
    }

    [Fact]
    public void DrnPolicyIsWrittenWithItsWitness()
    {
        string file = _space.Write("m.drn", "@type: MDP\n@reward_models\nt c\n@nr_states\n2\n@model\nstate 0 [9, 1] init\naction a [0, [1, 5]]\n1 : 1\naction b [0, 3]\n1 : 1\nstate 1 \"the end\"\n");
        AssertEnds((2, 4), file, "--reward-until", "the end", "--rewards", "c", "--optimize", "min", "--witness", _space.Folder);
        AssertEnds((4, 4), _space.PathOf("m-upper.drn"), "--reward-until", "the end");
        Assert.Contains("0,1,b", File.ReadAllText(_space.PathOf("m-upper-policy.csv")), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("m.tra", "2 2\n0 0 [0.6,0.7]\n0 1 [0.5,0.7]\n", "m.tra:2: The row of state 0 cannot sum to 1")]
    [InlineData("m.tra", "2 2000000000\n0 1 1\n", "m.tra:1: The header promises")]
    [InlineData("m.tra", "2000000000 1\n0 1 1\n", "cannot describe")]
    [InlineData("m.tra", "2 1\n0 2 1\n", "no state 2")]
    [InlineData("m.tra", "2 1\n0 1 [1,", "the line ends")]
    [InlineData("m.tra", "# Transitions (CTMC)\n2 1\n0 1 1\n", "type CTMC")]
    [InlineData("m.tra", Choice, "--optimize")]
    [InlineData("m.tra", "2 1 1 2\n- - 0 - 0\n0 0 1 1 1\n", "partially observable")]
    [InlineData("m.tra", "2 1\n- 0 -\n0 1 1\n", "initial state")]
    [InlineData("m.drn", "@nr_states\n1\n@model\nstate 0 !2 goal\n", "lacks @type")]
    [InlineData("m.drn", "@type: Markov Automaton\n", "cannot be read")]
    [InlineData("m.drn", "@type: DTMC\n@placeholders\n$0 : 1/2\n", "placeholders")]
    [InlineData("m.drn", "@type: DTMC\n@reward_models\nc c\n@nr_states\n1\n@model\nstate 0 [1, 2] goal\n", "same name")]
    [InlineData("m.drn", "@type: DTMC\n@reward_models\nc\n@nr_states\n1\n@model\nstate 0 [1, 2] goal\n", "2 rewards for 1")]
    [InlineData("m.drn", "@type: DTMC\n@parameters\np\n", "parameters")]
    public void FaultsAreRefused(string name, string text, string message)
    {
        ToolRun run = Workspace.Run("bounds", _space.Write(name, text), "--reach", "goal");
        Assert.Equal(2, run.Status);
        Assert.Contains(message, run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void ExportHasNoNeedlessZeroLimitsOrIntervalRewards()
    {
        string model = _space.Write("m.yaml", "states: [a, b]\ninitial: a\nhorizon: 9\ndiscount: 0.03\nuncertainty: per_cycle\ntransitions:\n  a: {a: rest, b: [0.1, 0.2]}\n  b: absorbing\noutcomes:\n  q: {per_year: {a: 0.9}}\n");
        Assert.Equal(0, Workspace.Run("export", model, "-o", _space.PathOf("e.tra")).Status);
        Assert.DoesNotContain("[0,", File.ReadAllText(_space.PathOf("e.tra")), StringComparison.Ordinal);
        Assert.DoesNotContain("[", File.ReadAllText(_space.PathOf("e.srew")), StringComparison.Ordinal);
    }

    [Property(MaxTest = 24, Replay = "(3,5)")]
    public void ExportKeepsTheBounds(byte stay, byte kind, bool isDrn)
    {
        string time = (kind % 3) switch { 0 => "discount_factor: 0.9", 1 => "horizon: 4\nuncertainty: per_cycle", _ => "" };
        string model = _space.Write("m.yaml", FormattableString.Invariant($$$"""
            states: [a, b, c]
            initial: {a: 0.75, b: 0.25}
            {{{time}}}
            transitions:
              a: {a: [{{{stay % 4 / 10.0}}}, 0.5], b: [0, 0.3], c: rest}
              b: {a: [0.1, 0.6], c: rest}
              c: absorbing
            outcomes:
              cost: {per_cycle: {a: [1, 2], b: -3}}
            """)), file = _space.PathOf(isDrn ? "x.drn" : "x.tra");
        ToolRun export = Workspace.Run("export", model, "-o", file);
        Assert.Equal((0, $"robustmarkov bounds {file} --reward-until goal"), (export.Status, export.Output.TrimEnd()));
        Assert.Contains($"Wrote {file}. This command bounds the outcome", export.Error);
        AssertEnds(Ends(model), file, "--reward-until", "goal");
    }

    private static (double Lower, double Upper) Ends(params string[] arguments)
    {
        JsonElement result = Workspace.Run(["bounds", .. arguments, "--format", "json"]).Json.GetProperty("results")[0];
        return (result.GetProperty("lower").GetProperty("bound").GetDouble(), result.GetProperty("upper").GetProperty("bound").GetDouble());
    }

    private static void AssertEnds((double Lower, double Upper) expected, params string[] arguments)
    {
        (double lower, double upper) = Ends(arguments);
        Assert.Equal(expected.Lower, lower, 1e-8);
        Assert.Equal(expected.Upper, upper, 1e-8);
    }
}
