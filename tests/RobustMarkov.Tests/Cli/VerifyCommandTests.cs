using System.Text.Json;
using System.Text.Json.Nodes;
using RobustMarkov.Formats.Certificates;
using RobustMarkov.Tests.Reference;

namespace RobustMarkov.Tests.Cli;

public sealed class VerifyCommandTests : IDisposable
{
    private const string TwoDiscounts = Workspace.Survival + "  years: {per_cycle: {alive: 1}, discount: 0}\n  odds: {ratio: [years, life]}";

    private const string Relapses = """
        states: [new, well, ill, chronic]
        initial: new
        transitions:
          new: {well: [0.5, 0.75], chronic: rest}
          well: {well: rest, ill: [0.1, 0.3]}
          ill: {well: [0.4, 0.5], ill: rest}
          chronic: absorbing
        outcomes:
          ill: {long_run: {ill: 1, chronic: 1}}
          cost: {long_run: {well: -2, ill: [10, 20], chronic: [10, 20]}}
          all: {long_run: {well: 1, ill: 1, chronic: 1}}
          cycles_per_ill: {ratio: [all, ill]}
        """;

    private const string Swings = """
        initial: a
        transitions: {a: {a: [0.1, 0.5], b: rest}, b: {a: 1}}
        outcomes: {gains: {per_cycle: {a: -1, b: 3}}, loses: {per_cycle: {a: 1, b: -3}}}
        """;

    private readonly Workspace _space = new();

    private string Proof => _space.PathOf("proof.json");

    public void Dispose() => _space.Dispose();

    [Theory]
    [InlineData("", "life", 4.0 / 3, 5.0 / 3)]
    [InlineData("horizon: 3\nuncertainty: per_cycle", "life", 1 + 0.25 + 0.0625, 1 + 0.4 + 0.16)]
    [InlineData("  wait: {time_to: dead}", "wait", 2, 5)]
    [InlineData("  dies: {reach: dead}", "dies", 1, 1)]
    [InlineData("  lost: {per_cycle: {dead: 1}}\n  odds: {ratio: [lost, life]}", "odds", 0.2, 0.5)]
    [InlineData("  debt: {per_cycle: {dead: -1}}\n  odds: {ratio: [life, debt]}", "odds", -5, -2)]
    [InlineData("  share: {long_run: {dead: 1}}", "share", 1, 1)]
    [InlineData("  years: {per_cycle: {alive: 1}, discount: 0}\n  odds: {ratio: [years, life]}", "odds", 2 / (5.0 / 3), 5 / (4.0 / 3))]
    [InlineData("  debt: {per_cycle: {alive: -1}, until: dead, discount: 0}\n  odds: {ratio: [life, debt]}", "odds", -(5.0 / 3) / 2, -(4.0 / 3) / 5)]
    public void A_certificate_proves_the_closed_form(string more, string outcome, double lower, double upper) =>
        AssertProves(Workspace.Survival + more, lower, upper, "--outcome", outcome);

    /// <summary>Half to three quarters of the cohort enter a loop, where the share of time ill is p / (p + q). The others are ill for good.</summary>
    [Theory]
    [InlineData("ill", 0.75 * (0.1 / 0.6) + 0.25, 0.5 * (0.3 / 0.7) + 0.5)]
    [InlineData("cost", 0.75 * (-2 + 12 * (0.1 / 0.6)) + 0.25 * 10, 0.5 * (-2 + 22 * (0.3 / 0.7)) + 0.5 * 20)]
    [InlineData("cycles_per_ill", 1 / (0.5 * (0.3 / 0.7) + 0.5), 1 / (0.75 * (0.1 / 0.6) + 0.25))]
    public void Long_run_averages_are_proved(string outcome, double lower, double upper) => AssertProves(Relapses, lower, upper, "--outcome", outcome, "--untied");

    [Theory]
    [InlineData("max", 0.5 / 0.8, 0.5 / 0.6)]
    [InlineData("min", 0.1 / 0.4, 0.2 / 0.3)]
    public void The_best_long_run_policy_is_proved(string aim, double lower, double upper) => AssertProves("""
        initial: well
        transitions: {well: {well: rest, ill: [0.1, 0.3]}}
        actions: {ill: {treat: {well: 0.5, ill: 0.5}, wait: {well: [0.1, 0.2], ill: rest}}}
        outcomes: {share: {long_run: {well: 1}}}
        """, lower, upper, "--optimize", aim);

    [Theory]
    [InlineData("gains", double.PositiveInfinity)]
    [InlineData("loses", double.NegativeInfinity)]
    public void A_total_that_runs_off_despite_rewards_of_both_signs_is_proved(string outcome, double value)
    {
        Certify(Swings, "--outcome", outcome);
        CertifiedInterval proof = CertificateFile.Read(Proof).Certificate.Results[0];
        Assert.Equal([value, value, value, value], [proof.Lower.Bound, proof.Lower.Attained, proof.Upper.Attained, proof.Upper.Bound]);
        Assert.Equal(0, Workspace.Run("verify", Proof).Status);
    }

    [Fact]
    public void An_average_of_0_is_attained_exactly()
    {
        Certify(Workspace.Survival + "  share: {long_run: {alive: 1}}", "--outcome", "share");
        CertifiedInterval proof = CertificateFile.Read(Proof).Certificate.Results[0];
        Assert.Equal([0, 0, 0], [proof.Lower.Bound, proof.Lower.Attained, proof.Upper.Attained]);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Dividing_the_parts_warns_if_a_narrower_interval_was_printed(bool isUntied)
    {
        ToolRun run = Workspace.Run(["bounds", _space.Write("m.yaml", TwoDiscounts), "--outcome", "odds", "--certificate", Proof, .. isUntied ? ["--untied"] : (string[])[]]);
        Assert.Equal((0, !isUntied), (run.Status, run.Error.Contains("proves only the wider interval", StringComparison.Ordinal)));
        string verified = Workspace.Run("verify", Proof).Output;
        Assert.Contains("with --untied", verified);
        Assert.Contains("own extremes may lie well inside", verified);
        Assert.DoesNotContain("Each true extreme", verified);

        CertificateFile.Write(Proof, CertificateFile.Read(Proof).Certificate with { Asked = new([]) });
        Assert.Equal(1, Workspace.Run("verify", Proof).Status);
    }

    /// <summary>The checksum is no signature, so a forger can recompute it.</summary>
    [Theory]
    [InlineData(Relapses, "ill", "lower.bound", 1e-6, "do not reach")]
    [InlineData(Relapses, "ill", "upper.attained", 1e-6, "do not reach")]
    [InlineData(Relapses, "ill", "lower.values.high.0", 1e-6, "gain and bias of node 0")]
    [InlineData(Relapses, "ill", "lower.values.high.3", 1e-6, "gain and bias of node 3")]
    [InlineData(Relapses, "ill", "lower.values.bias.high.1", 1e-6, "gain and bias of node 1")]
    [InlineData(Relapses, "ill", "upper.values.bias.low.2", 1e-6, "gain and bias of node 1")]
    [InlineData(Relapses, "ill", "upper.witness_values.bias.high.1", -1e-6, "gain and bias of node 2")]
    [InlineData(Swings, "gains", "lower.values.bias.high.1", 10, "not shown to be infinite")]
    [InlineData(Swings, "loses", "lower.witness_values.bias.high.1", 10, "not shown to be infinite")]
    [InlineData(TwoDiscounts, "odds", "lower.bound", 1e-6, "do not follow from those of its parts")]
    [InlineData(TwoDiscounts, "odds", "lower.attained", -1e-6, "do not follow from those of its parts")]
    [InlineData(TwoDiscounts, "odds", "upper.bound", -1e-6, "do not follow from those of its parts")]
    [InlineData(TwoDiscounts, "odds", "upper.attained", 1e-6, "do not follow from those of its parts")]
    [InlineData(TwoDiscounts, "odds", "parts.numerator.lower.bound", 1e-6, "in the numerator")]
    [InlineData(TwoDiscounts, "odds", "parts.numerator.upper.witness.0", 1e-6, "in the numerator")]
    [InlineData(TwoDiscounts, "odds", "parts.denominator.upper.values.high.0", -1e-6, "in the denominator")]
    [InlineData(TwoDiscounts, "odds", "parts.denominator.lower.bound", -10, "keep one sign")]
    public void A_forged_number_fails_under_a_fresh_checksum(string model, string outcome, string path, double change, string cause)
    {
        Certify(model, "--outcome", outcome);
        JsonNode whole = JsonNode.Parse(File.ReadAllText(Proof))!;
        JsonNode number = path.Split('.').Aggregate(whole["certificate"]!["results"]![0]!, (node, key) => node is JsonArray ? node[key[0] - '0']! : node[key]!);
        number.ReplaceWith(number.GetValue<double>() + change);
        CertificateFile.Write(Proof, CertificateFile.Read(_space.Write("proof.json", whole.ToJsonString())).Certificate);

        ToolRun run = Workspace.Run("verify", Proof);
        Assert.Equal(1, run.Status);
        Assert.Contains(cause, run.Output);
        Assert.DoesNotContain("checksum", run.Output);
    }

    [Theory]
    [InlineData(Workspace.Survival + "  cost: {per_cycle: {dead: 1}}\n  each: {ratio: [cost, life]}", "each")]
    [InlineData(Workspace.Survival + "  share: {long_run: {dead: 2}}", "share")]
    [InlineData(TwoDiscounts, "odds")]
    public void Changing_any_number_fails(string model, string outcome)
    {
        Certify(model, "--outcome", outcome);
        JsonNode whole = JsonNode.Parse(File.ReadAllText(Proof))!;
        static IEnumerable<JsonNode> Numbers(JsonNode? node) =>
            node is JsonObject fields ? fields.SelectMany(field => Numbers(field.Value)) : node is JsonArray items ? items.SelectMany(Numbers) : node?.GetValueKind() == JsonValueKind.Number ? [node] : [];
        int count = Numbers(whole["certificate"]).Count();
        Assert.True(count > 20);
        for (int i = 0; i < count; i++)
        {
            JsonNode copy = whole.DeepClone(), number = Numbers(copy["certificate"]).ElementAt(i);
            number.ReplaceWith(number.GetPath().EndsWith(".sign", StringComparison.Ordinal) ? -1 : Math.BitIncrement(number.GetValue<double>()));
            Assert.Equal(1, Workspace.Run("verify", _space.Write("changed.json", copy.ToJsonString())).Status);
        }
        Assert.Equal(0, Workspace.Run("verify", _space.Write("changed.json", whole.ToJsonString())).Status);
    }

    [Theory]
    [InlineData("bound", -1, 1.34, "the lower bound, the values do not reach")]
    [InlineData("attained", -1, 1.3, "the lower witness, the values do not reach")]
    [InlineData("witness", 0, 0.4, "is not from 0.5 to 0.8")]
    [InlineData("witness", 0, 0.6, "do not sum to 1")]
    [InlineData("values", 0, 1.34, "node 0 does not follow")]
    public void A_false_claim_fails_on_its_arithmetic(string field, int index, double value, string cause)
    {
        Certify(Workspace.Survival);
        JsonNode whole = JsonNode.Parse(File.ReadAllText(Proof))!, part = whole["certificate"]!["results"]![0]!["lower"]![field]!;
        (index < 0 ? part : (part is JsonArray ? part : part["high"]!)[index]!).ReplaceWith(value);
        ToolRun run = Workspace.Run("verify", _space.Write("proof.json", whole.ToJsonString()));
        Assert.Equal(1, run.Status);
        Assert.Contains(cause, run.Output);
    }

    [Fact]
    public void Writing_a_certificate_is_announced_apart_from_the_result()
    {
        string model = _space.Write("m.yaml", Workspace.Survival);
        ToolRun run = Workspace.Run("bounds", model, "--certificate", Proof, "--format", "json");
        Assert.Equal(Workspace.Run("bounds", model, "--format", "json").Output, run.Output);
        Assert.Contains($"Wrote {Proof}. Check it with: robustmarkov verify", run.Error);
    }

    [Fact]
    public void A_changed_table_is_a_changed_model()
    {
        _space.Write("rows.csv", "from,to,lower,upper\na,a,0.5,0.8\na,b,0.2,0.5\nb,b,1,1\n");
        Certify("initial: a\ndiscount: 0.03\ntransitions: rows.csv\noutcomes: {life: {per_cycle: {a: 1}}}");
        Assert.Equal(0, Workspace.Run("verify", Proof).Status);
        _space.Write("rows.csv", "from,to,lower,upper\na,a,0.5,0.7\na,b,0.2,0.5\nb,b,1,1\n");
        ToolRun run = Workspace.Run("verify", Proof);
        Assert.Equal(1, run.Status);
        Assert.Contains("is not the one that the certificate was made for", run.Output);
    }

    [Fact]
    public void The_options_that_changed_the_model_are_applied_and_shown()
    {
        Certify(Workspace.Survival + "horizon: 5", "--untied", "--set", "horizon=2");
        JsonElement report = Workspace.Run("verify", Proof, "--format", "json").Json;
        Assert.Equal(["--set horizon=2", "--untied"], report.GetProperty("options").EnumerateArray().Select(option => option.GetString()));
        Check.Close(1.4, report.GetProperty("results")[0].GetProperty("upper").GetProperty("bound").GetDouble());
    }

    [Theory]
    [InlineData("horizon: 5", "Add --untied")]
    [InlineData("  worn: {per_cycle: {alive: 1}, discount: 0}\n  odds: {ratio: [worn, life]}\nhorizon: 5", "Add --untied")]
    public void What_is_not_covered_is_refused(string more, string message)
    {
        ToolRun run = Workspace.Run("bounds", _space.Write("m.yaml", Workspace.Survival + more), "--certificate", Proof);
        Assert.Equal((2, false), (run.Status, File.Exists(Proof)));
        Assert.Contains(message, run.Error);
    }

    [Theory]
    [InlineData("{\"format\": \"robustmarkov certificate\", \"version\": 2}", "later release")]
    [InlineData("{\"format\": \"robustmarkov certificate\", \"version\": 1}", "damaged")]
    [InlineData("{\"format\": \"robustmarkov certificate\", \"vers", "cut off")]
    [InlineData("null", "not a certificate")]
    public void Other_files_are_bad_input(string text, string message)
    {
        ToolRun run = Workspace.Run("verify", _space.Write("proof.json", text));
        Assert.Equal(2, run.Status);
        Assert.Contains(message, run.Error);
    }

    [Fact]
    public void Stored_certificates_still_verify()
    {
        string[] stored = Directory.GetFiles(Workspace.InRepository("tests/RobustMarkov.Tests/Verification/Version1"), "*.json");
        Assert.NotEmpty(stored);
        Assert.All(stored, file => Assert.True(Workspace.Run("verify", file, "--format", "json").Json.GetProperty("verified").GetBoolean()));
    }

    private void AssertProves(string model, double lower, double upper, params string[] options)
    {
        Certify(model, options);
        JsonElement result = Workspace.Run("verify", Proof, "--format", "json").Json.GetProperty("results")[0];
        foreach (string part in (string[])["bound", "attained"])
        {
            Check.Close(lower, result.GetProperty("lower").GetProperty(part).GetDouble());
            Check.Close(upper, result.GetProperty("upper").GetProperty(part).GetDouble());
        }
    }

    private void Certify(string model, params string[] options)
    {
        ToolRun run = Workspace.Run(["bounds", _space.Write("m.yaml", model), "--certificate", Proof, .. options]);
        Assert.True(run.Status == 0, run.Error);
    }
}
