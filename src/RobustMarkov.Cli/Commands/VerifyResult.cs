using System.Text.Json;
using RobustMarkov.Cli.Output;
using RobustMarkov.Cli.Shell;
using RobustMarkov.Formats.Certificates;
using RobustMarkov.Formats.Text;
using RobustMarkov.Verification;
using static System.FormattableString;

namespace RobustMarkov.Cli.Commands;

/// <param name="model">The model's path.</param>
/// <param name="certificate">What was claimed.</param>
/// <param name="faults">For each interval, why it is not proved, or null; no array if the model is another.</param>
/// <param name="isUnchanged">Whether the checksum matches.</param>
internal sealed class VerifyResult(string model, Certificate certificate, string?[]? faults, bool isUnchanged) : IPrintable
{
    private const int ShownDigits = 12;

    private readonly (CertifiedInterval Interval, bool IsProved)[] _rows = [.. certificate.Results.Select((interval, i) => (interval, faults is not null && faults[i] is null))];

    public bool Passed => !Failures().Any();

    public void WriteTable(TextWriter text)
    {
        void Say(string line) => text.WriteLine(TerminalText.Safe(line));
        if (!Passed)
        {
            Say("The certificate is NOT verified.");
            foreach (string failure in Failures())
                Say(failure);
            return;
        }
        new TextTable<CertifiedInterval>(certificate.Results)
            .Text("Strategy", row => row.Strategy)
            .Text("Outcome", row => row.Outcome)
            .Number("Lower bound", row => Numbers.Lower(row.Lower.Bound, ShownDigits))
            .Number("Lowest attained", row => Numbers.Upper(row.Lower.Attained, ShownDigits))
            .Number("Highest attained", row => Numbers.Lower(row.Upper.Attained, ShownDigits))
            .Number("Upper bound", row => Numbers.Upper(row.Upper.Bound, ShownDigits))
            .Write(text);
        text.WriteLine();
        Say($"Verified in exact arithmetic for {model}{(Options().Any() ? $", with {string.Join(' ', Options())}" : "")}.");
        Say(certificate.Asked.Untied
            ? "No admissible model goes beyond these bounds. The attained values are untied, so the model's own extremes may lie well inside."
            : "Each true extreme lies between its bound and its attained value.");
    }

    public void WriteJson(Utf8JsonWriter json)
    {
        json.WriteBoolean("verified", Passed);
        json.WriteString("model", model);
        json.WriteString("model_hash", certificate.ModelHash);
        json.WriteStrings("options", Options());
        json.WriteStrings("failures", Failures());
        json.WriteObjects("results", _rows, row =>
        {
            json.WriteString("strategy", row.Interval.Strategy);
            json.WriteString("outcome", row.Interval.Outcome);
            json.WriteBoolean("proved", row.IsProved);
            foreach ((string name, EndProof end) in new[] { ("lower", row.Interval.Lower), ("upper", row.Interval.Upper) })
            {
                json.WriteStartObject(name);
                json.WriteReal("bound", end.Bound);
                json.WriteReal("attained", end.Attained);
                json.WriteEndObject();
            }
        });
    }

    public void WriteCsv(CsvWriter csv)
    {
        csv.WriteRow("strategy", "outcome", "lower_bound", "lower_attained", "upper_bound", "upper_attained", "proved", "verified");
        foreach (((string strategy, string outcome, EndProof lower, EndProof upper, _, _), bool isProved) in _rows)
            csv.WriteRow(strategy, outcome, lower.Bound, lower.Attained, upper.Bound, upper.Attained, isProved, Passed);
    }

    private IEnumerable<string> Failures()
    {
        if (faults is null)
            yield return $"{model}, or a table of it, is not the one that the certificate was made for.";
        foreach ((CertifiedInterval interval, string? fault) in certificate.Results.Zip(faults ?? []).Where(pair => pair.Second is not null))
            yield return $"{interval.Strategy}, {interval.Outcome}: {fault}.";
        if (!isUnchanged)
            yield return "The certificate has been changed since it was written: its checksum does not match.";
    }

    /// <summary>A reviewer must see everything that altered the model or the question.</summary>
    private IEnumerable<string> Options()
    {
        Asked asked = certificate.Asked;
        (string Name, object? Value)[] options =
        [
            .. asked.Set.Select(setting => ("--set", (object?)setting)), ("--confidence", asked.Confidence), ("--confidence-count", asked.ConfidenceCount),
            ("--optimize", asked.Maximize is { } up ? up ? "max" : "min" : null), ("--untied", asked.Untied ? "" : null), ("--reach", asked.Reach), ("--avoid", asked.Avoid),
            ("--steps", asked.Steps), ("--reward-until", asked.RewardUntil), ("--rewards", asked.Rewards), ("--from", asked.From),
        ];
        return options.Where(option => option.Value is not null).Select(option => Invariant($"{option.Name} {option.Value}").TrimEnd());
    }
}
