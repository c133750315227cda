using System.Text;
using RobustMarkov.Formats.Models;
using RobustMarkov.Formats.Text;
using RobustMarkov.Formats.Yaml;
using RobustMarkov.Modeling;
using RobustMarkov.Sets;

namespace RobustMarkov.Formats;

/// <summary>Reads and writes model files, which are YAML or JSON.</summary>
public static class ModelFile
{
    /// <summary>Reads a model, and the tables that it names relative to its own folder.</summary>
    /// <exception cref="InputException">A file is missing or has errors; all are listed, each with its line.</exception>
    public static MarkovModel Load(string path) => Load(path, null);

    /// <summary>Reads a model whose sets may have constraints, given <c>Polytope.Factory</c> of RobustMarkov.LinearProgramming.</summary>
    /// <exception cref="InputException">A file is missing or has errors; all are listed, each with its line.</exception>
    public static MarkovModel Load(string path, PolytopeFactory? polytopes)
    {
        ArgumentNullException.ThrowIfNull(path);
        var diagnostics = new DiagnosticList();
        return ModelReader.Read(ReadText(path, diagnostics), path, Path.GetDirectoryName(path) ?? "", diagnostics, polytopes);
    }

    /// <summary>Reads a model from text. Errors give "model" as its file.</summary>
    /// <param name="text">What a model file would hold.</param>
    /// <param name="baseDirectory">Where the tables that it names lie; the current directory if null.</param>
    /// <param name="polytopes">Needed if a set has constraints: <c>Polytope.Factory</c> of RobustMarkov.LinearProgramming.</param>
    /// <exception cref="InputException">The text or a table has errors; all are listed, each with its line.</exception>
    public static MarkovModel Parse(string text, string? baseDirectory = null, PolytopeFactory? polytopes = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        return ModelReader.Read(text, "model", baseDirectory ?? "", new DiagnosticList(), polytopes);
    }

    /// <summary>
    /// Writes a model as YAML that loads again with the same names and numbers. Large tables go into CSV files beside it,
    /// named after it, such as <c>model.transitions.csv</c>. No file is replaced until all are written.
    /// </summary>
    /// <exception cref="InputException">A file cannot be written.</exception>
    public static void Save(MarkovModel model, string path)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(path);
        AtomicFile.WriteText(path, text => new ModelWriter(text, new SideTables(path)).Write(model));
    }

    private static string ReadText(string path, DiagnosticList diagnostics)
    {
        if (File.Exists(path) && new FileInfo(path).Length > YamlTreeReader.MostCharacters)
            throw YamlTreeReader.TooLarge(path);
        ArraySegment<byte> bytes = TextFile.ReadBytes(path, enough: YamlTreeReader.MostCharacters);
        return bytes.Count > YamlTreeReader.MostCharacters ? throw YamlTreeReader.TooLarge(path) : Encoding.UTF8.GetString(TextDecoding.ToUtf8(bytes, path, null, diagnostics));
    }
}
