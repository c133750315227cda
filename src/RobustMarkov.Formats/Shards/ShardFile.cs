using System.Buffers.Binary;
using System.Security.Cryptography;
using RobustMarkov.Formats.Text;

namespace RobustMarkov.Formats.Shards;

/// <summary>A shard on disk: a signature, the format's version, the body's length, the body, and the SHA-256 of all that. Numbers are little-endian.</summary>
internal static class ShardFile
{
    private const int Version = 1, VersionAt = 19, LengthAt = VersionAt + sizeof(int), BodyAt = LengthAt + sizeof(int);
    private const string RunAgain = "Run this shard again.";

    private static ReadOnlySpan<byte> Signature => "robustmarkov shard\n"u8;

    public static void Write(string path, Shard shard)
    {
        byte[] bytes = Seal(ShardWriter.Body(shard));
        AtomicFile.Write(path, stream => stream.Write(bytes));
    }

    public static byte[] Seal(ReadOnlySpan<byte> body)
    {
        byte[] bytes = new byte[BodyAt + body.Length + SHA256.HashSizeInBytes];
        Signature.CopyTo(bytes);
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(VersionAt), Version);
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(LengthAt), body.Length);
        body.CopyTo(bytes.AsSpan(BodyAt));
        SHA256.HashData(bytes.AsSpan(..^SHA256.HashSizeInBytes), bytes.AsSpan(^SHA256.HashSizeInBytes..));
        return bytes;
    }

    /// <exception cref="InputException">The file is not a whole shard.</exception>
    public static Shard Read(string path) => Parse(TextFile.ReadBytes(path), path);

    /// <exception cref="InputException">The bytes are not a whole shard.</exception>
    public static Shard Parse(ArraySegment<byte> bytes, string path)
    {
        var file = new SourceLocation(path, 0);
        if (bytes.AsSpan().StartsWith([.. Signature[..^1], .. "\r\n"u8]))
            throw new InputException(file, "The shard is damaged: its line ends were converted, as if it were text.", "Copy it again in binary mode.");
        if (!Signature.StartsWith(bytes.AsSpan(0, Math.Min(bytes.Count, Signature.Length))))
            throw new InputException(file, "This is not a shard.", "Give the files that 'psa --shard' wrote.");
        if (bytes.Count < BodyAt)
            throw new InputException(file, "The shard is cut off.", RunAgain);
        (int version, int length) = (BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(VersionAt)), BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(LengthAt)));
        if (version > Version)
            throw new InputException(file, FormattableString.Invariant($"The shard has format version {version}, and this release reads up to {Version}."), "Merge with the release that wrote it.");
        int present = bytes.Count - BodyAt - SHA256.HashSizeInBytes;
        if (present < Math.Max(length, 0))
            throw new InputException(file, "The shard is cut off.", RunAgain);
        if (version != Version || present != length || !bytes.AsSpan()[^SHA256.HashSizeInBytes..].SequenceEqual(SHA256.HashData(bytes.AsSpan()[..^SHA256.HashSizeInBytes])))
            throw new InputException(file, "The shard is damaged: its checksum does not match.", RunAgain);
        try
        {
            using var reader = new ShardReader(bytes.Slice(BodyAt, length));
            return reader.ReadShard();
        }
        catch (Exception fault) when (fault is InvalidDataException or EndOfStreamException or FormatException)
        {
            throw new InputException(file, "The shard is damaged: its parts do not fit together.", RunAgain);
        }
    }
}
