using RobustMarkov.Formats.Yaml;
using RobustMarkov.Modeling.Definitions;
using RobustMarkov.Sets;

namespace RobustMarkov.Formats.Models;

/// <summary>One model file being read: where it lies, what is wrong with it so far, and the shapes that all its sections share.</summary>
internal sealed class ModelSource(string file, string directory, DiagnosticList diagnostics)
{
    private const string CurlyQuotes = "“”„‘’";

    /// <summary>Whether something was skipped whole, so that what is then missing needs no error of its own.</summary>
    public bool IsIncomplete { get; private set; }

    /// <summary>The top level, for telling the modeller's names from the format's words.</summary>
    public YamlMap Root { get; set; } = new([], 0);

    /// <summary>The files of the look-up tables read so far.</summary>
    public List<string> TableFiles { get; } = [];

    public PolytopeFactory? Polytopes { get; init; }

    public bool IsState(string name) =>
        (Root["states"] is YamlList states && states.Items.Any(state => (state as YamlScalar)?.Text == name))
        || (((Root["transitions"] ?? Root["rates"]) as YamlMap)?[name] is not null && !this.NamesTable(Root["transitions"]))
        || (Root["actions"] as YamlMap)?[name] is not null;

    public bool IsParameter(string name) => (Root["parameters"] as YamlMap)?[name] is not null;

    public bool HasFile(string name) => File.Exists(PathOf(name));

    public SourceLocation Locate(YamlNode node) => new(file, node.Line);

    public void Error(YamlNode node, string cause, string remedy)
    {
        if (node is not YamlUnreadable)
            diagnostics.Error(Locate(node), cause, remedy);
    }

    /// <summary>Throws the errors so far, when reading on would only add misleading ones.</summary>
    public void Stop() => diagnostics.ThrowIfErrors();

    /// <summary>Reports a node of the wrong shape. The subject starts a sentence, as in "The row of 'well'".</summary>
    public void Misshapen(YamlNode node, string subject, string remedy) => Error(node, node switch
    {
        YamlScalar { IsMissing: true } => $"{subject} has no value.",
        YamlScalar scalar => $"{subject} cannot be '{Shortened(scalar.Text)}'.",
        YamlList => $"{subject} cannot be this list.",
        _ => $"{subject} cannot be this map.",
    }, remedy);

    /// <summary>Reports a section of the wrong shape, which is then left out.</summary>
    public void Skip(YamlNode node, string subject, string remedy)
    {
        Misshapen(node, subject, remedy);
        IsIncomplete = true;
    }

    /// <summary>Reports the keys that are not among the valid ones, and says whether there were none.</summary>
    public bool CheckKeys(YamlMap map, params string[] valid)
    {
        bool allKnown = true;
        foreach (YamlEntry entry in map.Entries)
        {
            if (Array.IndexOf(valid, entry.Key.Text) >= 0)
                continue;
            allKnown = false;
            if (!HasTypingSlip(entry.Key))
                Error(entry.Key, $"The key '{Shortened(entry.Key.Text)}' is not known here.", SuggestKey(entry.Key.Text, valid));
        }
        IsIncomplete |= !allKnown;
        return allKnown;
    }

    private static string SuggestKey(string key, string[] valid) => Spelling.Nearest(key, valid) switch
    {
        // It is the nearest to 'discount_rate', and would take a rate of 0.03 without complaint.
        "discount_factor" => "Write 'discount' for a yearly rate such as 0.03, or 'discount_factor' for a cycle's factor such as 0.97.",
        { } nearest => $"Did you mean '{nearest}'?",
        null => $"Check its indentation, or use one of: {string.Join(", ", valid)}.",
    };

    /// <summary>Reads a map whose keys are the modeller's own names.</summary>
    public List<Named<T>> Entries<T>(YamlMap map, Func<YamlNode, string, T> read)
    {
        List<Named<T>> entries = new(map.Entries.Count);
        foreach ((YamlScalar key, YamlNode value) in map.Entries)
        {
            if (value is YamlScalar { IsMissing: true } && HasColonWithoutSpace(key))
                entries.Add(new(key.Text[..key.Text.IndexOf(':')], read(new YamlUnreadable(key.Line), key.Text), Locate(key)));
            else if (Name(key, "A key") is { } name)
                entries.Add(new(name.Name, read(value, name.Name), name.Location));
        }
        return entries;
    }

    /// <summary>Reads an optional top-level map of names, such as the outcomes.</summary>
    public List<Named<T>> Section<T>(YamlMap parent, string key, string example, Func<YamlNode, string, T> read)
    {
        if (parent[key] is YamlMap map)
            return Entries(map, read);
        if (parent[key] is { } other and not YamlScalar { IsMissing: true })
            Skip(other, $"'{key}'", $"Put each on an indented line of its own, as in '{example}'.");
        return [];
    }

    public Mention? Name(YamlNode node, string subject)
    {
        if (node is YamlScalar { IsMissing: false } scalar)
            return new Mention(HasTypingSlip(scalar) ? scalar.Text.Trim().Trim(CurlyQuotes.ToCharArray()) : scalar.Text, Locate(node));
        Skip(node, subject, "Write a name, in quotes if it has a colon or a bracket.");
        return null;
    }

    /// <summary>Reads one name, or a list of at least one.</summary>
    public List<Mention> Names(YamlNode node, string subject, string remedy)
    {
        if (node is YamlScalar { IsMissing: false } or YamlList { Items.Count: > 0 })
            return [.. ((node as YamlList)?.Items ?? [node]).Select(item => Name(item, $"A name under {subject}")).OfType<Mention>()];
        Skip(node, subject, remedy);
        Stop();
        return [];
    }

    /// <summary>Reads an optional key that takes one of a few words. The first is the default.</summary>
    public string Word(YamlMap owner, string key, params string[] words)
    {
        if (owner[key] is not { } node)
            return words[0];
        string text = (node as YamlScalar)?.Text ?? "";
        if (Array.Find(words, word => word.Equals(text, StringComparison.OrdinalIgnoreCase)) is { } known)
            return known;
        Misshapen(node, $"'{key}'", Spelling.Nearest(text, words) is { } nearest ? $"Did you mean '{nearest}'?" : $"Write one of: {string.Join(", ", words)}.");
        return words[0];
    }

    /// <summary>Reads the table that a scalar names, relative to the model's folder; null after an error.</summary>
    public T? Table<T>(YamlScalar name, Func<string, SourceLocation, DiagnosticList, T?> read) where T : class
    {
        T? table = null;
        try
        {
            if (!HasTypingSlip(name))
                table = read(PathOf(name.Text), Locate(name), diagnostics);
        }
        catch (InputException unreadable)
        {
            diagnostics.Include(unreadable);
        }
        IsIncomplete |= table is null;
        return table;
    }

    /// <summary>Reports what a word processor or a web page leaves in text that YAML itself accepts.</summary>
    public bool HasTypingSlip(YamlScalar scalar)
    {
        if (scalar is not { IsPlain: true, Text: [char first, ..] })
            return false;
        if (CurlyQuotes.Contains(first))
            Error(scalar, $"{Shortened(scalar.Text)} has curly quotes, which YAML does not read as quotes.", "Type straight quotes (\") in their place.");
        else if (char.IsWhiteSpace(first))
            Error(scalar, $"A no-break space stands before '{Shortened(scalar.Text.Trim())}', as in text copied from a web page.", "Type ordinary spaces in its place.");
        else
            return false;
        return true;
    }

    public static string Shortened(string text) => text.Length <= 60 ? text : $"{text[..57]}...";

    /// <summary>Models written on Windows must load elsewhere.</summary>
    private string PathOf(string name) => Path.Combine(directory, name.Replace('\\', '/'));

    private bool HasColonWithoutSpace(YamlScalar key)
    {
        if (!key.IsPlain || !key.Text.Contains(':'))
            return false;
        Error(key, $"The colon in '{Shortened(key.Text)}' has no space after it, so YAML reads the whole as one name.", "Add a space after the colon.");
        return true;
    }
}
