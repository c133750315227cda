using System.Text;
using RobustMarkov.Formats.Text;

namespace RobustMarkov.Tests.Formats.Text;

public sealed class TextFileTests : ScratchFiles
{
    [Theory]
    [InlineData("utf-8", false)]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    public void Unicode_is_read_without_a_warning(string encoding, bool marked)
    {
        const string Text = "state,value\nDécès 死亡,1\n";
        var diagnostics = new DiagnosticList();
        Assert.Equal(Text, Read(Save(Encoding.GetEncoding(encoding).GetBytes((marked ? "\uFEFF" : "") + Text)), null, diagnostics));
        Assert.Empty(diagnostics.Warnings);
    }

    [Fact]
    public void A_code_page_is_a_guess_and_says_so()
    {
        var diagnostics = new DiagnosticList();
        Assert.Equal("a\né€", Read(Save([0x61, 0x0A, 0xE9, 0x80]), null, diagnostics));
        Assert.Equal(2, Assert.Single(diagnostics.Warnings).Location!.Line);
    }

    [Fact]
    public void A_stray_byte_does_not_garble_a_unicode_file() =>
        Assert.Equal(2, Assert.Throws<InputException>(() => Read(Save([.. "Décès\n"u8, 0xE9, 0x0A]))).Errors[0].Location!.Line);

    [Fact]
    public void A_file_that_cannot_be_used_is_reported_where_it_is_named()
    {
        var referrer = new SourceLocation("model.yaml", 7);
        foreach ((string path, string cause) in new[] { (Path.Join(Folder, "none.csv"), "does not exist"), (Folder, "is a folder"), (Save(new byte[500]), "binary"), ("", "not a valid") })
        {
            Diagnostic error = Assert.Single(Assert.Throws<InputException>(() => Read(path, referrer)).Errors);
            Assert.Equal(referrer, error.Location);
            Assert.Contains(cause, error.Cause);
        }
    }

    private static string Read(string path, SourceLocation? referrer = null, DiagnosticList? diagnostics = null) => Encoding.UTF8.GetString(TextFile.ReadUtf8(path, referrer, diagnostics));
}
