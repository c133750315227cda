namespace RobustMarkov.Formats.Text;

/// <summary>Reads an input file whole, in whichever encoding it was saved. Every failure is an <see cref="InputException"/>.</summary>
internal static class TextFile
{
    /// <summary>The most that fits one string.</summary>
    private const int LargestFile = 1_000_000_000;

    /// <summary>A pipe or device has no length to check beforehand, and may never end.</summary>
    private const int LongestStream = 512 << 20;

    /// <summary>The file's text as valid UTF-8, without a byte-order mark.</summary>
    /// <param name="path">The file.</param>
    /// <param name="referrer">The place that names the file, where a failure to open it is reported.</param>
    /// <param name="diagnostics">Gets a warning if the encoding is a guess.</param>
    public static ArraySegment<byte> ReadUtf8(string path, SourceLocation? referrer = null, DiagnosticList? diagnostics = null) =>
        TextDecoding.ToUtf8(ReadBytes(path, referrer), path, referrer, diagnostics);

    /// <summary>The file's bytes as they are. Of a pipe that is longer than <paramref name="enough"/>, only some more than that are read.</summary>
    public static ArraySegment<byte> ReadBytes(string path, SourceLocation? referrer = null, int enough = int.MaxValue)
    {
        try
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
            long length = stream.CanSeek ? stream.Length : 0;
            if (length == 0)
                return ReadToEnd(stream, path, referrer, enough);
            if (length > LargestFile)
                throw new InputException(referrer, $"The file '{path}' is larger than 1 GB.", "Check that it is the right file.");
            byte[] bytes = LargeArrays.Uninitialized<byte>((int)length);
            return new ArraySegment<byte>(bytes, 0, stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false));
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException)
        {
            throw Explain(e, path, referrer);
        }
    }

    private static ArraySegment<byte> ReadToEnd(Stream stream, string path, SourceLocation? referrer, int enough)
    {
        const int Sample = 1 << 16;
        byte[] bytes = new byte[Sample];
        int count = 0;
        while (true)
        {
            count += stream.ReadAtLeast(bytes.AsSpan(count), bytes.Length - count, throwOnEndOfStream: false);
            if (count < bytes.Length || count > enough)
                return new ArraySegment<byte>(bytes, 0, count);
            if (count == Sample && !bytes.AsSpan().StartsWith("PK"u8) && TextDecoding.IsBinary(bytes))
                throw TextDecoding.NotText(path, referrer);
            if (count >= LongestStream)
                throw new InputException(referrer, $"'{path}' has not ended after 512 MB.", "Save the input to an ordinary file and name that.");
            Array.Resize(ref bytes, count * 2);
        }
    }

    private static InputException Explain(Exception failure, string path, SourceLocation? referrer)
    {
        if (Directory.Exists(path))
            return new InputException(referrer, $"'{path}' is a folder, not a file.", "Name a file inside it.");
        return failure switch
        {
            FileNotFoundException or DirectoryNotFoundException => new InputException(referrer, $"The file '{path}' does not exist.",
                referrer is null ? "Check its name and folder." : "Check its name; a relative path starts from the folder of the file that names it."),
            UnauthorizedAccessException => new InputException(referrer, $"There is no permission to read '{path}'.", "Change the file's permissions."),
            ArgumentException or PathTooLongException => new InputException(referrer, $"'{path}' is not a valid file name.", "Give the path of a file."),
            _ => new InputException(referrer, $"The file '{path}' cannot be read: {failure.Message.TrimEnd('.')}.", "Close any program that holds it, and try again."),
        };
    }
}
