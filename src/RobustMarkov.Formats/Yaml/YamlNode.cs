namespace RobustMarkov.Formats.Yaml;

/// <summary>A piece of a YAML document, with the line on which it starts.</summary>
internal abstract record YamlNode(int Line);

/// <summary>Text as written: whether it is a name or a number is for the reader to say. A plain scalar has no quotes.</summary>
internal sealed record YamlScalar(string Text, bool IsPlain, int Line) : YamlNode(Line)
{
    /// <summary>Nothing was written, as after a key that ends its line.</summary>
    public bool IsMissing => IsPlain && Text.Length == 0;

    /// <summary>YAML's words for nothing. They count only where no name can stand.</summary>
    public bool IsNull => IsPlain && Text is ("" or "~" or "null");
}

internal sealed record YamlList(IReadOnlyList<YamlNode> Items, int Line) : YamlNode(Line)
{
    /// <summary>Two of the items, as written, that may have been meant as one number with a comma.</summary>
    public string? CutNumber { get; init; }
}

/// <summary>Entries in order; no key is repeated.</summary>
internal sealed record YamlMap(IReadOnlyList<YamlEntry> Entries, int Line) : YamlNode(Line)
{
    public YamlNode? this[string key]
    {
        get
        {
            foreach (YamlEntry entry in Entries)
            {
                if (entry.Key.Text == key)
                    return entry.Value;
            }
            return null;
        }
    }
}

internal sealed record YamlEntry(YamlScalar Key, YamlNode Value);

/// <summary>A piece that has already been reported as wrong.</summary>
internal sealed record YamlUnreadable(int Line) : YamlNode(Line);
