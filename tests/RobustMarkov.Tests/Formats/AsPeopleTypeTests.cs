using System.Text;
using RobustMarkov.Formats;
using RobustMarkov.Formats.Data;
using RobustMarkov.Modeling;
using RobustMarkov.Tests.Cli;

namespace RobustMarkov.Tests.Formats;

/// <summary>Each input gives the clean one's result, or a message that names the cause.</summary>
public sealed class AsPeopleTypeTests : IDisposable
{
    private const string Frame = "initial: a\nhorizon: 1\noutcomes: {life: {per_cycle: {a: 1}}}\n";

    private readonly Workspace _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("5%", "percent sign")]
    [InlineData("5 %", "percent sign")]
    [InlineData("\"1,000\"", "comma")]
    [InlineData("0,5", "comma")]
    [InlineData("1 000", "has a thousands separator")]
    [InlineData("1\u202F000", "has a thousands separator")]
    [InlineData("1'000", "has a thousands separator")]
    [InlineData("1.000.000", "has a thousands separator")]
    [InlineData("$1,200", "currency sign")]
    [InlineData("\u20135", "dash")]
    [InlineData("\u201C5\u201D", "curly quotes")]
    [InlineData("[1,050]", "one number with a comma")]
    [InlineData("[900, 1,100]", "thousands separators")]
    [InlineData("[1,200, 1,500]", "the comma in '1,200'")]
    [InlineData("{value: 0.15, range: [0,1, 0,2]}", "the comma in '0,1'")]
    [InlineData("min(2000, 1,500)", "'1,500'")]
    [InlineData("max(0,5 * 3, 1)", "'0,5'")]
    [InlineData("if(time > 1, 1,000)", "'1,000'")]
    [InlineData("{distribution: \"normal(1,000)\"}", "'1,000'")]
    [InlineData("{distribution: \"gamma(mean=1,200, se=100)\"}", "thousands separator")]
    public void A_miswritten_value_is_named(string value, string cause) => Assert.Contains(cause, Refusal(Priced(value)));

    [Fact]
    public void A_discount_rate_is_not_taken_for_a_factor() => Assert.Contains("'discount' for a yearly rate", Refusal("discount_rate: 0.035\n" + Priced("1")));

    [Theory]
    [InlineData("\u22125", -5)]
    [InlineData("\t5\t", 5)]
    [InlineData("[1,201]", 101)]
    [InlineData("min(1,500)", 1)]
    [InlineData("min(2000, 1, 500)", 1)]
    [InlineData("max(min(3,4), 1, 0.5)", 3)]
    public void A_clear_value_is_read(string value, double expected) =>
        Assert.Contains(FormattableString.Invariant($"base,cost,{expected}"), Workspace.Run("run", _files.Write("m.yaml", Priced(value)), "--format", "csv").Output);

    [Theory]
    [InlineData("[1,200]", "1,200")]
    [InlineData("[-12,500.5]", "-12,500.5")]
    [InlineData("[1, 200]", null)]
    [InlineData("[0,1]", null)]
    [InlineData("[0,100]", null)]
    [InlineData("[1,2000]", null)]
    [InlineData("[0.5,100]", null)]
    public void A_range_that_may_be_one_number_gets_a_warning(string range, string? cut)
    {
        foreach (MarkovModel model in new[] { ModelFile.Parse(Priced(range)), ModelFile.Parse(Priced("1")).With("price", Value.Parse(range)) })
            Assert.Equal(cut is null ? [] : [cut], model.Warnings.Select(warning => warning.Cause.Split('\'')[1]));
    }

    [Theory]
    [InlineData("[1,200, 900]", 1)]
    [InlineData("[0,5, 2]", 1)]
    [InlineData("[1,200,900]", 0)]
    [InlineData("[1,200,\n    900]", 0)]
    public void So_does_a_list_with_spaces_after_only_some_commas(string list, int warnings) =>
        Assert.Equal(warnings, ModelFile.Parse("indices: {i: 1..3}\n" + Priced("'c[1]'") + $"  c[i]: {list}").Warnings.Count);

    [Fact]
    public void Json_has_no_commas_in_numbers() =>
        Assert.Empty(ModelFile.Parse("""{"initial":"a","horizon":1,"transitions":{"a":"absorbing"},"outcomes":{"cost":{"per_cycle":{"a":[1,200]}}}}""").Warnings);

    [Theory]
    [InlineData("min(x, 1,500)", "'1,500'")]
    [InlineData("[0, max(0,5 * x, 1)]", "'0,5'")]
    [InlineData("[1,050]", "one number with a comma")]
    [InlineData("[1,200, 1,500]", "thousands separator")]
    public void Code_gets_the_same_checks(string value, string cause) => Assert.Contains(cause, Assert.Throws<InputException>(() => Value.Parse(value)).Message);

    [Fact]
    public void So_does_a_distribution_in_code() => Assert.Contains("'1,000'", Assert.Throws<InputException>(() => Value.From("normal(1,000)")).Message);

    [Theory]
    [InlineData("horizon: 1,000")]
    [InlineData("horizon: 2\ncycle_length: 0,5 years")]
    public void A_comma_in_a_time_is_named(string time) => Assert.Contains("has a comma", Refusal(Priced("1").Replace("horizon: 1", time)));

    [Theory]
    [InlineData("transitions: {a: {a: 0.75}, b: {a: 0.25, b: 1}}")]
    [InlineData("transitions: {a: {a: [0.7, 0.8]}, b: {a: [0.2, 0.3], b: 1}}")]
    [InlineData("transitions: {a: absorbing, b: absorbing}\nstrategies: {s: {transitions: {a: {a: 0.75}, b: {a: 0.25, b: 1}}}}")]
    [InlineData("transitions: long.csv")]
    public void Columns_that_sum_to_1_are_named(string transitions)
    {
        _files.Write("long.csv", "from,to,probability\na,a,0.75\nb,a,0.25\nb,b,1\n");
        Assert.Contains("transposed", Refusal(Frame + transitions).Split('\n')[0]);
    }

    [Theory]
    [InlineData("{a: {a: 0.75}, b: {a: 0.25, b: 1}}")]
    [InlineData("long.csv")]
    public void So_are_those_of_a_named_matrix(string matrix)
    {
        _files.Write("long.csv", "from,to,probability\na,a,0.75\nb,a,0.25\nb,b,1\n");
        Assert.Contains("'Q' seems to be transposed", Refusal($"indices: {{i: [a, b]}}\nmatrices: {{Q: {matrix}}}\ninitial: s[a]\nhorizon: 1\ntransitions:\n  s[i]:\n    s[k] for k: Q[i, k]\noutcomes: {{life: {{per_cycle: 1}}}}"));
    }

    [Theory]
    [InlineData("{a: {a: rest}, b: {a: 0.25, b: 1}}")]
    [InlineData("{a: {a: rest, b: p, c: p}, b: {a: 0.2, b: rest}, c: {c: rest}}\nparameters: {p: [0.6, 0.7]}")]
    [InlineData("{a: {a: 0.7}, b: {a: 0.2, b: 0.6}, c: {a: rest, b: rest, c: 1}}")]
    [InlineData("{a: {a: rest}, b: {a: 0.1, b: rest}, c: {a: 0.5, b: 0.6, c: rest}}")]
    public void So_are_columns_with_rest_where_a_row_fails(string rows) => Assert.Contains("may be transposed", Refusal($"{Frame}transitions: {rows}"));

    [Theory]
    [InlineData("{a: {a: 0.75, b: 0.2}, b: absorbing}")]
    [InlineData("{a: {a: rest, b: 0.7, c: 0.6}, b: {b: rest, c: 0.1}, c: absorbing}")]
    [InlineData("{a: {a: rest, b: 0.1}, b: {a: 0.2, b: 0.7}}")]
    [InlineData("{a: {a: rest, b: rest}, b: absorbing}")]
    [InlineData("{a: {a: rest, b: 0.1}, b: {a: missing, b: rest}}")]
    public void One_wrong_row_is_not_called_transposed(string rows) => Assert.DoesNotContain("transposed", Refusal($"{Frame}transitions: {rows}"));

    [Theory]
    [InlineData("{a: {a: rest}, b: {a: 0.1, b: rest}, c: {a: 0.01, b: 0.2, c: rest}}", true)]
    [InlineData("{a: {a: rest, b: 0.3, c: 0}, b: {a: 0.1, b: rest}, c: {a: 0.01, b: 0.1 * 2, c: rest}}", true)]
    [InlineData("{a: {a: rest}, b: {a: p, b: 1}}\nparameters: {p: [0.2, 0.3]}", true)]
    [InlineData("{a: {a: rest, b: 0.1, c: 0.01}, b: {b: rest, c: 0.2}, c: {c: rest}}", false)]
    [InlineData("{a: {a: rest, b: 0.1}, b: {a: 0.3, b: rest}}", false)]
    [InlineData("{unused: {unused: rest, a: 0.5}, a: {a: rest, c: 0.1}, c: {c: rest}}", false)]
    [InlineData("{a: {a: rest, b: 0.1}, b: {a: 0.3, b: rest}, c: {a: 0.2, c: rest}}\nstrategies: {s: {}, t: {initial: c}}", false)]
    public void A_valid_matrix_that_runs_backwards_gets_a_warning(string rows, bool isBackwards) =>
        Assert.Equal(isBackwards, ModelFile.Parse($"{Frame}transitions: {rows}").Warnings.Any(warning => warning.Cause.Contains("transposed")));

    [Theory]
    [InlineData(",a,b\na,75,25\nb,0,1\n", 0, "sums to 100")]
    [InlineData(",a,b,c\na,33,33,33\nb,0,90,10\nc,0,0,100\n", 0, "sums to about 100")]
    [InlineData(",a,b\na,75,0\nb,25,100\n", 2, "transposed")]
    [InlineData(",a,b,c\na,33,0,0\nb,33,90,0\nc,33,10,100\n", 0, "columns sum to about 100")]
    public void Whole_percentages_do_not_pass_for_counts_in_silence(string matrix, int status, string cause)
    {
        string table = _files.Write("t.csv", matrix);
        foreach (ToolRun run in new[] { Workspace.Run("check", _files.Write("m.yaml", Frame + "transitions: t.csv")), Workspace.Run("estimate", table) })
        {
            Assert.Contains(cause, run.Error + run.Output);
            Assert.Equal(status, run.Status);
        }
    }

    [Theory]
    [InlineData("from,b,a\na,2,7\nb,5,1\n")]
    [InlineData("a,b,from\n7,2,a\n1,5,b\n")]
    [InlineData("Moves\nb,from,a\n2,a,7\n5,b,1\n")]
    [InlineData("b,a,\n2,7,a\n5,1,b\n")]
    [InlineData("from,Total,a,b\na,9,7,2\nb,6,1,5\n")]
    [InlineData("from,N,a,b\na,9,7,2\nb,6,1,5\n")]
    public void The_columns_of_a_count_matrix_go_by_name(string matrix)
    {
        string Estimated(string text) => Workspace.Run("estimate", _files.Write("t.csv", text), "--format", "csv").Output;
        Assert.Equal(DataForm.CountMatrix, DataFile.Read(_files.Write("t.csv", matrix)).Form);
        Assert.Equal(Estimated(",a,b\na,7,2\nb,1,5\n"), Estimated(matrix));
    }

    [Theory]
    [InlineData("matrix", "from,a,\u00E9\na,0.5,0.5\ne\u0301,0,1\n")]
    [InlineData("estimate", "from,a,\u00E9,c\na,5,5,1\ne\u0301,2,7,1\n")]
    public void Edges_that_compose_an_accent_differently_are_named(string command, string matrix) =>
        Assert.Contains("writes an accent", Workspace.Run(command, _files.Write("t.csv", matrix)).Error);

    [Theory]
    [InlineData("trew", "2 1\n0 1 1,5\n", "comma")]
    [InlineData("trew", "2 1\n0 1 5%\n", "percent sign")]
    [InlineData("trew", "2 1\n0 1 1 500\n", "thousands separator")]
    [InlineData("trew", "2 1\n0 1 1\u00A0500\n", "thousands separator")]
    [InlineData("srew", "2 1\n0 1,5\n", "comma")]
    [InlineData("tra", "2 3\n0 0 0,5\n0 1 0,5\n1 1 1\n", "comma")]
    [InlineData("tra", "2 3\n0 0 50%\n0 1 50%\n1 1 1\n", "percent sign")]
    public void The_rest_of_a_number_is_not_taken_for_an_action(string ending, string text, string cause)
    {
        string model = _files.Write("m.tra", "2 3\n0 0 0.5\n0 1 0.5\n1 1 1\n");
        _files.Write("m.lab", "0=\"init\" 1=\"end\"\n0: 0\n1: 1\n");
        _files.Write($"m.{ending}", text);
        Assert.Contains(cause, Workspace.Run("bounds", model, "--reach", "end").Error);
    }

    [Theory]
    [InlineData("utf-8", "\r\n")]
    [InlineData("utf-16", "\r\n")]
    [InlineData("utf-8", "\n")]
    public void A_certificate_holds_after_it_and_its_model_are_saved_again(string encoding, string lineEnd)
    {
        (string model, string proof) = (_files.Write("m.yaml", Workspace.Survival), _files.PathOf("proof.json"));
        Assert.Equal(0, Workspace.Run("bounds", model, "--certificate", proof).Status);
        foreach (string file in new[] { model, proof })
            File.WriteAllText(file, File.ReadAllText(file).ReplaceLineEndings(lineEnd), Encoding.GetEncoding(encoding));
        Assert.Equal(0, Workspace.Run("verify", proof, model).Status);
    }

    private static string Priced(string value) => $"initial: a\nhorizon: 1\ntransitions: {{a: absorbing}}\noutcomes: {{cost: {{per_cycle: {{a: price}}}}}}\nparameters:\n  price: {value}\n";

    private string Refusal(string model) => Assert.Throws<InputException>(() => ModelFile.Parse(model, _files.Folder)).Message;
}
