using RobustMarkov.Formats.Models;
using RobustMarkov.Formats.Yaml;
using RobustMarkov.Modeling.Expressions;

namespace RobustMarkov.Formats.Families;

/// <summary>Turns a model with <c>indices</c> or <c>matrices</c> into the same model written out in full. Each piece keeps its line.</summary>
internal sealed class FamilyExpander
{
    private const int MostLabels = 400_000;

    private readonly Dictionary<string, FamilyIndex> _indices = [];
    private readonly Dictionary<string, Family> _states = [];
    private readonly Dictionary<string, Family> _parameters = [];
    private readonly Matrices _matrices = new();
    private readonly FamilyTables _tables;
    private int _labels;

    private FamilyExpander(ModelSource source, DiagnosticList diagnostics) => _tables = new(source, diagnostics, _states, _parameters, _matrices);

    public static YamlMap Expand(ModelSource source, YamlMap model, DiagnosticList diagnostics)
    {
        if (model["indices"] is null && model["matrices"] is null)
            return model;
        var expander = new FamilyExpander(source, diagnostics);
        expander.ReadEach(model["indices"], (name, node) => expander.AddIndex(FamilyIndex.Read(name, node)));
        expander.ReadEach(model["matrices"], (name, node) => expander._matrices.Read(source, name, node));
        diagnostics.ThrowIfErrors();
        source.Root = model;
        expander.DeclareFamilies(model);
        return expander.Written(model);
    }

    private static IReadOnlyList<YamlEntry> Entries(YamlNode? node) => (node as YamlMap)?.Entries ?? [];

    private static YamlNode Each(YamlNode node, Func<string, YamlNode, YamlNode> change) =>
        node is YamlMap map ? map with { Entries = [.. map.Entries.Select(entry => entry with { Value = change(entry.Key.Text, entry.Value) })] } : node;

    private void ReadEach(YamlNode? section, Action<string, YamlNode> read)
    {
        if (section is not (null or YamlMap))
            Refuse(section, "Indices and matrices need names.", "Put each on an indented line of its own, as in 'level: 1..10'.");
        foreach ((YamlScalar key, YamlNode value) in Entries(section))
        {
            if (!ExpressionParser.IsPlainName(key.Text) || Moment.Names.Contains(key.Text) || key.Text == "rest")
                Refuse(key, $"'{key.Text}' cannot name an index or a matrix.", "Choose one word that is not the name of a clock.");
            _tables.At(key, () => { read(key.Text, value); return key; });
        }
    }

    private void AddIndex(FamilyIndex index)
    {
        _indices[index.Name] = index;
        if ((_labels += index.Labels.Length) > MostLabels)
            throw new FamilyException(FormattableString.Invariant($"The indices have more than {MostLabels:N0} labels together."), "Use fewer labels, or let the clocks 'time' and 'state_time' take the place of an index.");
    }

    private void Refuse(YamlNode node, string cause, string remedy) => _tables.At<bool>(node, () => throw new FamilyException(cause, remedy));

    private void DeclareFamilies(YamlMap model)
    {
        YamlMap[] owners = [model, .. Entries(model["strategies"]).Concat(Entries(model["subgroups"])).Select(entry => entry.Value).OfType<YamlMap>()];
        foreach (YamlScalar name in (model["states"] as YamlList)?.Items.OfType<YamlScalar>() ?? owners.SelectMany(owner => Entries(owner["transitions"] ?? owner["rates"]).Concat(Entries(owner["actions"]))).Select(row => row.Key))
            _tables.At(name, () => Declare(_states, name.Text));
        foreach ((YamlScalar name, _) in owners.SelectMany(owner => Entries(owner["parameters"])))
        {
            _tables.At(name, () => Declare(_parameters, name.Text));
            if (_indices.ContainsKey(name.Text) || _matrices.Has(FamilyKey.Head(name.Text)))
                Refuse(name, $"The parameter '{name.Text}' has the name of an index or a matrix.", "Rename one of the two.");
        }
        foreach ((YamlScalar name, _) in Entries(model["sets"]).Where(set => _matrices.Has(set.Key.Text) || _parameters.ContainsKey(set.Key.Text)))
            Refuse(name, $"The set '{name.Text}' has the name of a matrix or an indexed parameter.", "Rename one of the two.");
    }

    /// <summary>The first key with nothing but index names between its brackets declares a family.</summary>
    private bool Declare(Dictionary<string, Family> families, string text)
    {
        if (text.Split('[', ']') is not [_, var inside, ..] || inside.Split(',', StringSplitOptions.TrimEntries) is var names && !Array.TrueForAll(names, _indices.ContainsKey))
            return false;
        string name = FamilyKey.Parse(text).Name;
        if (names.Distinct().Count() < names.Length)
            throw new FamilyException($"'{name}' has the same index twice.", "Declare a second index with the same labels.");
        FamilyIndex[] indices = Array.ConvertAll(names, index => _indices[index]);
        Family.CheckSize(name, indices.Aggregate(1.0, (size, index) => size * index.Labels.Length));
        return families.TryAdd(name, new Family(name, indices));
    }

    private YamlMap Written(YamlMap model)
    {
        YamlNode? states = model["states"] is { } listed ? _tables.States(listed) : null;
        YamlNode Parts() => Each(model, (key, node) => key switch
        {
            "states" => states!,
            "strategies" or "subgroups" => Each(node, (_, owner) => Each(owner, Part)),
            _ => Part(key, node),
        });
        _tables.CheckSize(() => Parts());
        List<YamlEntry> entries = [.. Entries(Parts()).Where(entry => entry.Key.Text is not ("indices" or "matrices"))];
        if (_matrices.UsedSets.Any() && model["sets"] is null or YamlMap or YamlScalar { IsMissing: true })
        {
            entries.RemoveAll(entry => entry.Key.Text == "sets");
            entries.Add(new(new("sets", true, model.Line), new YamlMap([.. Entries(model["sets"]), .. _matrices.UsedSets], model.Line)));
        }
        return model with { Entries = entries };
    }

    private YamlNode Part(string key, YamlNode node) => key switch
    {
        "parameters" => _tables.Parameters(node),
        "initial" => _tables.Initial(node),
        "transitions" or "rates" => _tables.Rows(node),
        "actions" => _tables.Actions(node),
        "policy" => _tables.Policy(node),
        "outcomes" => Each(node, (_, outcome) => Each(outcome, Reward)),
        _ => node,
    };

    private YamlNode Reward(string key, YamlNode node) => key switch
    {
        "per_cycle" or "per_year" or "at_start" or "terminal" or "long_run" or "on_action" => _tables.Values(node),
        "on_transition" => _tables.Rows(node),
        "reach" or "avoid" or "time_to" or "until" => _tables.Names(node is YamlScalar { IsMissing: false } ? new YamlList([node], node.Line) : node),
        _ => node,
    };
}
