using RobustMarkov.Modeling.Expressions;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace RobustMarkov.Formats.Yaml;

/// <summary>Builds a tree from parser events, within limits that keep any file from exhausting the stack or the memory.</summary>
internal sealed class YamlTreeReader
{
    public const int MostCharacters = 100_000_000;
    private const int MostDepth = 40;
    private const int MostAliasedNodes = 2_000_000;

    private readonly Parser _parser;
    private readonly string _file;
    private readonly bool _isJson;
    private readonly DiagnosticList _diagnostics;
    private readonly Dictionary<string, Anchored> _anchors = [];
    private long _nodes;
    private long _aliasedNodes;
    private int _line = 1;

    private YamlTreeReader(string text, string file, DiagnosticList diagnostics) =>
        (_parser, _file, _diagnostics, _isJson) = (new Parser(new StringReader(text)), file, diagnostics, text.AsSpan().TrimStart() is ['{', .. var inside] && inside.TrimStart() is ['"', ..]);

    private ParsingEvent Current => _parser.Current!;

    public static InputException TooLarge(string file) => new(new SourceLocation(file, 0),
        FormattableString.Invariant($"A model file may be at most {MostCharacters / 1_000_000} MB."), "Move the rows to a table, as in 'transitions: matrix.csv'.");

    /// <summary>The document's root, or null after an error that leaves nothing to read.</summary>
    public static YamlNode? Read(string text, string file, DiagnosticList diagnostics)
    {
        if (text.Length > MostCharacters)
            throw TooLarge(file);
        text = text.TrimStart('\uFEFF');
        var reader = new YamlTreeReader(text, file, diagnostics);
        Diagnostic fault;
        try
        {
            return reader.ReadDocument();
        }
        catch (InputException limit)
        {
            fault = limit.Errors[0];
        }
        catch (Exception broken) when (broken is YamlException or InvalidOperationException or ArgumentException)
        {
            fault = YamlSyntaxFault.Explain(text, file, broken as YamlException, reader._line);
        }
        diagnostics.Error(fault.Location, fault.Cause, fault.Remedy);
        return null;
    }

    private YamlNode ReadDocument()
    {
        YamlNode? root = null;
        for (Advance(); Current is not StreamEnd; Advance())
        {
            if (Current is StreamStart or DocumentStart or DocumentEnd)
                continue;
            YamlNode node = ReadNode(0);
            if (node is YamlScalar { IsMissing: true })
                continue;
            if (root is not null)
                throw Fault(node.Line, "A second YAML document starts here.", "Remove the '---' line above it, or give each model its own file.");
            root = node;
        }
        return root ?? new YamlScalar("", IsPlain: true, 0);
    }

    /// <summary>Reads from the node's first event, and stops on its last.</summary>
    private YamlNode ReadNode(int depth)
    {
        if (depth > MostDepth)
            throw Fault(_line, FormattableString.Invariant($"Lists and maps are nested too deeply here: the limit is {MostDepth} levels."), "Check the brackets and the indentation.");
        if (Current is AnchorAlias alias)
            return Resolve(alias.Value.Value);

        // After '- :' the parser ends the map where its value should come.
        var start = Current as NodeEvent ?? throw new InvalidOperationException("A value is missing.");
        if (!start.Tag.IsEmpty && !start.Tag.Value.StartsWith("tag:yaml.org,", StringComparison.Ordinal))
            _diagnostics.Error(new(_file, _line), $"YAML reads '{start.Tag.Value}' as a tag, which has no meaning here.", "Remove it, or put the text in quotes.");
        long nodesBefore = _nodes++;
        YamlNode node = start switch
        {
            Scalar scalar => new YamlScalar(scalar.Value, scalar.Style == ScalarStyle.Plain, _line),
            MappingStart map => ReadMap(map.Style == MappingStyle.Flow, depth),
            _ => ReadList(depth),
        };
        if (!start.Anchor.IsEmpty)
            _anchors[start.Anchor.Value] = new Anchored(node, _nodes - nodesBefore);
        return node;
    }

    private YamlNode Resolve(string name)
    {
        if (!_anchors.TryGetValue(name, out Anchored? anchored))
        {
            _diagnostics.Error(new(_file, _line), $"The alias '*{name}' has no finished anchor '&{name}' before it.", "Define the anchor first, or put the text in quotes.");
            return new YamlUnreadable(_line);
        }
        _nodes += anchored.Size;
        _aliasedNodes += anchored.Size;
        return _aliasedNodes <= MostAliasedNodes
            ? anchored.Node
            : throw Fault(_line, FormattableString.Invariant($"The aliases expand to more than {MostAliasedNodes:N0} entries."), "Use fewer aliases: rows can share a named set, or come from a table.");
    }

    private YamlList ReadList(int depth)
    {
        int line = _line;
        List<YamlNode> items = [];
        (long lastEnd, bool hasSpacedComma) = (0, false);
        (string First, string Second)? joined = null;
        for (Advance(); Current is not SequenceEnd; Advance())
        {
            bool isJoined = Current.Start.Index == lastEnd + 1;
            hasSpacedComma |= items.Count > 0 && !isJoined && Current.Start.Line == line;
            items.Add(ReadNode(depth + 1));
            lastEnd = Current.End.Index;
            if (isJoined && items is [.., YamlScalar { IsPlain: true, Text: [.., >= '0' and <= '9'] first }, YamlScalar { IsPlain: true, Text: [>= '0' and <= '9', ..] second }]
                && !first.Contains('.') && char.IsAsciiDigit(first.TrimStart('-', '\u2212')[0]))
                joined ??= (first, second);
        }
        // A longer list with no spaces at all, such as [50,100,200], is just typed tightly, and JSON has no commas in numbers.
        if (_isJson || joined is not var (before, after) || !(hasSpacedComma || (items.Count == 2 && CutNumbers.MayBeThousands(before, after))))
            return new YamlList(items, line);
        string cut = $"{before},{after}";
        (string cause, string remedy) = CutNumbers.Doubt(cut);
        _diagnostics.Warn(new(_file, line), cause, remedy);
        return new YamlList(items, line) { CutNumber = cut };
    }

    private YamlMap ReadMap(bool isInBraces, int depth)
    {
        int line = _line;
        var map = new YamlMapAssembler(_file, isInBraces, _diagnostics);
        for (Advance(); Current is not MappingEnd; Advance())
        {
            YamlNode key = ReadNode(depth + 1);
            Advance();
            map.Add(key, ReadNode(depth + 1));
        }
        return map.Finish(line);
    }

    private void Advance()
    {
        if (!_parser.MoveNext())
            throw new InvalidOperationException("The text ends too early.");
        _line = (int)Current.Start.Line;
    }

    private InputException Fault(int line, string cause, string remedy) => new(new SourceLocation(_file, line), cause, remedy);

    private sealed record Anchored(YamlNode Node, long Size);
}
