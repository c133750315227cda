using System.Text.RegularExpressions;

namespace RobustMarkov.Fuzz.Targets;

/// <summary>A certificate beside its model. <c>verify</c> checks the proof even if the checksum is wrong, so changed numbers reach the checker.</summary>
internal sealed class CertificateTarget : Target
{
    private const string Fixtures = "tests/RobustMarkov.Tests/Verification/Version1";

    public CertificateTarget() => CopyIn(Repository.Files(Fixtures, "*"));

    protected override IEnumerable<string> Keywords =>
    [
        "null", "true", "false", "[]", "[null]", "{}", "\"NaN\"", "\"Infinity\"", "\"-Infinity\"", "[\"horizon=2\"]", "[\"discount=0\"]", "[\"=\"]", "\"\"", "\"\\u0000\"",
        .. ((string[])["reach", "avoid", "reward_until", "rewards"]).Select(key => $"\"{key}\": \"goal\",\n"),
        .. ((string[])["steps", "from", "confidence", "confidence_count", "sign"]).Select(key => $"\"{key}\": 1,\n"),
        "\"maximize\": true,\n", "\"untied\": true,\n", "\"bias\": {\"high\": [], \"low\": []},\n",
    ];

    /// <summary>Each list of numbers is put on one line, so that it moves as a whole.</summary>
    public override IEnumerable<byte[]> Seeds() => Utf8(Repository.Texts(Fixtures, "*.json").Select(text => Regex.Replace(text, @"\n *(?=[-\d\]]|""-?Inf)", "")));

    protected override void Read(byte[] input) => Tool("verify", Write("proof.json", input), "--format", Pick(input, "table", "json", "csv"));
}
