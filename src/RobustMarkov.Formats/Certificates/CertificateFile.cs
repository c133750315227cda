using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using RobustMarkov.Formats.Text;
using RobustMarkov.Verification;

namespace RobustMarkov.Formats.Certificates;

/// <summary>A certificate on disk, as JSON.</summary>
internal static partial class CertificateFile
{
    private const string Format = "robustmarkov certificate", Remedy = "Give a file that 'bounds --certificate' wrote, and any model after it.";
    private const int Version = 1;

    public static void Write(string path, Certificate certificate) =>
        AtomicFile.Write(path, stream => JsonSerializer.Serialize(stream, new Sealed(Format, Version, Checksum(certificate), certificate), Json.Default.Sealed));

    /// <exception cref="InputException">The file is not a whole certificate.</exception>
    public static (Certificate Certificate, bool IsUnchanged) Read(string path)
    {
        ReadOnlySpan<byte> text = TextDecoding.ToUtf8(TextFile.ReadBytes(path), path, null, new DiagnosticList());
        var file = new SourceLocation(path, 0);
        Heading? heading = null;
        try
        {
            heading = JsonSerializer.Deserialize(text, Json.Default.Heading);
            if (heading?.Format != Format || heading.Version < 1)
                throw new InputException(file, "This is not a certificate.", Remedy);
            if (heading.Version > Version)
                throw new InputException(file, FormattableString.Invariant($"The certificate has format version {heading.Version}, and this release reads up to {Version}."), "Verify it with a later release.");
            (_, _, string checksum, Certificate certificate) = JsonSerializer.Deserialize(text, Json.Default.Sealed)!;
            if (certificate.Results.Length == 0 || certificate.Results.Contains(null) || certificate.Asked.Set.Contains(null))
                throw new InputException(file, "The certificate has no results, or an empty item in a list.", Remedy);
            return (certificate, checksum == Checksum(certificate));
        }
        catch (JsonException fault)
        {
            throw new InputException(new SourceLocation(path, (int)Math.Min((fault.LineNumber ?? -1) + 1, int.MaxValue)),
                heading is null ? "This is not a certificate, or it is cut off or damaged." : $"The certificate is damaged at {fault.Path}.", Remedy);
        }
    }

    /// <summary>It catches changes that leave a proof valid. It is taken over the content, so the JSON may be laid out anew.</summary>
    private static string Checksum(Certificate certificate)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        void Numbers(params ReadOnlySpan<double> numbers)
        {
            byte[] bytes = new byte[sizeof(double) * (numbers.Length + 1)];
            BinaryPrimitives.WriteInt64LittleEndian(bytes, numbers.Length);
            for (int i = 0; i < numbers.Length; i++)
                BinaryPrimitives.WriteDoubleLittleEndian(bytes.AsSpan(sizeof(double) * (i + 1)), numbers[i] == 0 ? 0 : numbers[i]);
            hash.AppendData(bytes);
        }
        void Texts(params string?[] texts) => Array.ForEach(texts, text => hash.AppendData(text is null ? [0] : [1, .. SHA256.HashData(Encoding.UTF8.GetBytes(text))]));
        // An optional field adds nothing where it is absent, so certificates from before it existed keep their checksums.
        void Vector(ValueVector? values)
        {
            Numbers(values?.High);
            Numbers(values?.Low);
            if (values?.Bias is not null)
                Vector(values.Bias);
        }
        void Ends(EndProof lower, EndProof upper, SignProof? denominator)
        {
            Numbers(lower.Bound, lower.Attained, upper.Bound, upper.Attained, denominator?.Sign ?? 0);
            Numbers(lower.Witness);
            Numbers(upper.Witness);
            Array.ForEach([lower.Values, lower.WitnessValues, upper.Values, upper.WitnessValues, denominator?.Values], Vector);
        }

        Asked asked = certificate.Asked;
        Texts([certificate.ModelHash, asked.Reach, asked.Avoid, asked.RewardUntil, asked.Rewards, .. asked.Set]);
        Numbers(asked.Confidence ?? -1, asked.ConfidenceCount ?? -1, asked.Maximize is { } up ? up ? 1 : 0 : -1, asked.Untied ? 1 : 0, asked.Steps ?? -1, asked.From ?? -1);
        foreach ((string strategy, string outcome, EndProof lower, EndProof upper, SignProof? denominator, PartProofs? parts) in certificate.Results)
        {
            Texts(strategy, outcome);
            Ends(lower, upper, denominator);
            foreach (PartProof part in parts is null ? [] : (PartProof[])[parts.Numerator, parts.Denominator])
                Ends(part.Lower, part.Upper, null);
        }
        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    private sealed record Heading(string? Format = null, int Version = 0);

    private sealed record Sealed(string Format, int Version, string Checksum, Certificate Certificate);

    [JsonSourceGenerationOptions(
        PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower, NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals, AllowDuplicateProperties = false,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull, RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true, WriteIndented = true, IndentSize = 1, NewLine = "\n")]
    [JsonSerializable(typeof(Heading))]
    [JsonSerializable(typeof(Sealed))]
    private sealed partial class Json : JsonSerializerContext;
}
