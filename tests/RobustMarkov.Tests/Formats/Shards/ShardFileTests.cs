using RobustMarkov.Formats.Shards;
using RobustMarkov.Tests.Cli;

namespace RobustMarkov.Tests.Formats.Shards;

public sealed class ShardFileTests
{
    /// <summary>The model <see cref="PsaCommandTests.Choice"/> at gains of 0.25, 0.5, 0.75 and 1, and a willingness to pay of 100. Never write it again.</summary>
    private static readonly string Fixture = Workspace.InRepository("tests/RobustMarkov.Tests/Formats/Shards/Fixtures/version-1.shard");

    [Fact]
    public void VersionOneOpens()
    {
        var report = Workspace.Run("merge", Fixture, "--format", "json").Json;
        Assert.Equal(0.625, report.GetProperty("results")[3].GetProperty("mean").GetDouble(), 1e-12);
        // Treating gains -25, 0, 25 and 50.
        var point = report.GetProperty("acceptability").EnumerateArray().Single(point => point.GetProperty("wtp").GetDouble() == 100);
        Assert.Equal(6.25, point.GetProperty("evpi").GetDouble(), 1e-12);
        Assert.Equal(0.625, point.GetProperty("strategies")[1].GetProperty("probability").GetDouble(), 1e-12);
    }

    [Fact]
    public void EveryCutIsRefused()
    {
        byte[] bytes = File.ReadAllBytes(Fixture);
        for (int length = 0; length < bytes.Length; length += length < 100 ? 1 : 997)
            Assert.Contains("cut off", Assert.Throws<InputException>(() => ShardFile.Parse(new(bytes, 0, length), "shard")).Message);
    }

    [Fact]
    public void ACopyInTextModeIsNamedAsSuch()
    {
        byte[] bytes = [.. File.ReadAllBytes(Fixture).SelectMany(one => one == '\n' ? "\r\n"u8.ToArray() : [one])];
        Assert.Contains("line ends", Assert.Throws<InputException>(() => ShardFile.Parse(bytes, "shard")).Message);
    }

    [Fact]
    public void ALaterVersionIsRefused()
    {
        byte[] bytes = File.ReadAllBytes(Fixture);
        bytes[Array.IndexOf(bytes, (byte)'\n') + 1] = 99;
        Assert.Contains("format version 99", Assert.Throws<InputException>(() => ShardFile.Parse(bytes, "shard")).Message);
    }

    [Fact]
    public void AMalformedBodyUnderASoundChecksumIsReadOrRefused()
    {
        using var files = new Workspace();
        byte[] body = ShardWriter.Body(ShardFile.Read(Fixture));
        int[] places = [.. Enumerable.Range(0, body.Length - 1).Where(place => body[place] != 0 && (place < 1200 || place > body.Length - 300))];
        var random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 400; trial++)
        {
            byte[] changed = [.. body];
            int place = places[random.Next(places.Length)];
            random.NextBytes(changed.AsSpan(place, Math.Min(random.Next(1, 9), body.Length - place)));
            File.WriteAllBytes(files.PathOf("shard"), ShardFile.Seal(changed));
            long before = GC.GetAllocatedBytesForCurrentThread();
            var run = Workspace.Run("merge", files.PathOf("shard"), "--format", trial % 2 == 0 ? "json" : "table", "--save-violation", files.PathOf("violation.csv"));
            Assert.True(run.Status is 0 or 2, run.Error);
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 50_000_000);
            refused += run.Status == 2 ? 1 : 0;
        }
        Assert.InRange(refused, 1, 399);
    }
}
