using RobustMarkov.Formats.Models;
using RobustMarkov.Formats.Yaml;
using RobustMarkov.Modeling.Expressions;

namespace RobustMarkov.Formats.Families;

/// <summary>Writes out the maps whose keys may be families: rows, rewards, shares and parameters.</summary>
internal sealed class FamilyTables(ModelSource source, DiagnosticList diagnostics, Dictionary<string, Family> states, Dictionary<string, Family> parameters, Matrices matrices)
{
    private const int MostEntries = 3_000_000;

    private readonly IndexFormulas _formulas = new(parameters, matrices);
    private readonly Dictionary<string, FamilyKey> _keys = [];
    private readonly Dictionary<string, Expression?> _parsed = [];
    private HashSet<string>? _listedStates;
    private int _entries;

    /// <summary>Set while <see cref="CheckSize"/> runs, when maps are noted here and not written out.</summary>
    private List<Table>? _noted;

    /// <summary>Writes out the list of states. From then on, keys cover only the members that it holds.</summary>
    public YamlNode States(YamlNode node)
    {
        At(node, () => Expect((node as YamlList)?.Items.OfType<YamlScalar>().Sum(name => MemberCount(name, states)) ?? 0));
        YamlNode listed = Names(node);
        _listedStates = (listed as YamlList)?.Items.OfType<YamlScalar>().Select(state => state.Text).ToHashSet();
        return listed;
    }

    /// <summary>Refuses maps that are too large together, before any is written out. The action must visit them all.</summary>
    public void CheckSize(Action visit)
    {
        List<Table> tables = _noted = [];
        visit();
        _noted = null;
        double size = 0;
        foreach (Table table in tables)
            At(table.Map, () => Expect(size += MemberCount(table)));
        if (_entries + size + tables.Sum(table => table.Map.Entries.Sum(entry => Math.Max(1, MemberCount(entry.Key, table.Families)) * table.EntriesOf(entry.Value))) <= MostEntries)
            return;
        // Conditions and more specific keys may yet leave enough out.
        int before = _entries;
        foreach (Table table in tables.Where(table => table.Map.Entries.Any(entry => table.EntriesOf(entry.Value) > 0)))
        {
            double entries = Choose(table).Values.Sum(choice => table.EntriesOf(choice.Entry.Value));
            _entries = before;
            At(table.Map, () => Expect(size += entries));
        }
    }

    public YamlNode Values(YamlNode node) => ByMember(node, states, (value, labels, _) => Value(value, labels));

    public YamlNode Rows(YamlNode node) => ByMember(node, states, (row, labels, _) => Row(row, labels), TargetCount);

    public YamlNode Actions(YamlNode node) => ByMember(node, states, (actions, labels, _) =>
        actions is YamlMap map ? map with { Entries = [.. map.Entries.Select(action => action with { Value = Row(action.Value, labels) })] } : actions,
        actions => (actions as YamlMap)?.Entries.Sum(action => TargetCount(action.Value)) ?? 0);

    public YamlNode Policy(YamlNode node) => ByMember(node, states, (choice, _, _) => choice);

    public YamlNode Parameters(YamlNode node) => ByMember(node, parameters, (value, labels, free) => Value(free.Aggregate(value, Pick), labels));

    public YamlNode Names(YamlNode node) => node is not YamlList list || _noted is not null ? node : list with
    {
        Items = [.. list.Items.SelectMany(item => item is YamlScalar name && states.TryGetValue(FamilyKey.Head(name.Text), out Family? family)
            ? At(name, () => Members(name.Text, family).Select(member => name with { Text = member.Name }).ToList<YamlNode>())
            : [item])],
    };

    public YamlNode Initial(YamlNode node) => node is not YamlScalar || _noted is not null ? Values(node)
        : At(node, () => Names(new YamlList([node], node.Line)) is YamlList { Items: [var only] } ? only
            : throw new FamilyException("'initial' does not name exactly one state.", "Give each index a label, or give shares as in 'alive[level]: 0.1'."));

    /// <summary>Runs a step, and refuses the model at the node's line if it fails.</summary>
    public T At<T>(YamlNode node, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (FamilyException fault)
        {
            diagnostics.Error(source.Locate(node), fault.Message, fault.Remedy);
            diagnostics.ThrowIfErrors();
            throw;
        }
    }

    /// <summary>One label's part of a list or map of values; anything else holds for all labels.</summary>
    private static YamlNode Pick(YamlNode node, Label label)
    {
        FamilyIndex index = label.Index;
        if (node is YamlScalar || (node is YamlMap described && described.Entries.All(entry => entry.Key.Text is "value" or "range" or "distribution") && described[label.Text] is null))
            return node;
        return node switch
        {
            YamlList list when list.Items.Count == index.Labels.Length => list.Items[label.Place],
            YamlMap map when map.Entries.Count == index.Labels.Length && map[label.Text] is { } value => value,
            _ => throw new FamilyException($"This parameter does not have one value for each label of '{index.Name}'.", "List one for each label, in order or by label. The same range for all is written {range: [low, high]}."),
        };
    }

    private YamlNode ByMember(YamlNode node, Dictionary<string, Family> families, Func<YamlNode, Dictionary<string, Label>, Label[], YamlNode> write, Func<YamlNode, double>? entriesOf = null)
    {
        if (node is not YamlMap map)
            return node;
        var table = new Table(map, families, entriesOf ?? (_ => 0));
        if (_noted is not null)
        {
            _noted.Add(table);
            return node;
        }
        return new YamlMap([.. Choose(table).Values.Select(choice => At(choice.Rival ?? choice.Entry.Key, () => choice.Rival is null
            ? new YamlEntry(choice.Entry.Key with { Text = choice.Member.Name }, write(choice.Entry.Value, choice.Member.Labels, choice.Member.Free))
            : throw new FamilyException(FormattableString.Invariant($"'{choice.Member.Name}' is covered both here and on line {choice.Entry.Key.Line}, and neither is more specific."), "Narrow one of the two with 'where', or give that member a line of its own.")))], map.Line);
    }

    /// <summary>For each member, the most specific entry that covers it, and any other that is as specific.</summary>
    private OrderedDictionary<string, (Member Member, YamlEntry Entry, YamlScalar? Rival)> Choose(Table table)
    {
        OrderedDictionary<string, (Member Member, YamlEntry Entry, YamlScalar? Rival)> chosen = [];
        foreach (YamlEntry entry in table.Map.Entries)
        {
            string key = entry.Key.Text;
            foreach (Member member in table.Families.TryGetValue(FamilyKey.Head(key), out Family? family) ? At(entry.Key, () => Members(key, family).ToList()) : [new(key, [], [], 0)])
            {
                if (!chosen.TryGetValue(member.Name, out var held) || held.Member.Rank < member.Rank)
                    chosen[member.Name] = (member, entry, null);
                else if (held.Member.Rank == member.Rank)
                    chosen[member.Name] = held with { Rival = entry.Key };
            }
        }
        return chosen;
    }

    private IEnumerable<Member> Members(string text, Family family)
    {
        FamilyKey key = Key(text);
        family.CheckCount(key.Positions?.Count ?? family.Indices.Length);
        if (key.Runners.Length > 0)
            throw new FamilyException("'for' belongs to the targets of a row.", "Here, write the index's own name to cover all its labels.");
        bool[] isFree = [.. family.Indices.Select((index, i) => key.Positions is null || key.NameAt(i) == index.Name)];
        // A key that names one missing member is kept, to be reported as an unknown state.
        HashSet<string>? existing = isFree.Contains(true) && states.ContainsValue(family) ? _listedStates : null;
        int rank = 2 * isFree.Count(free => !free) + (key.Condition is null ? 0 : 1);
        foreach (Label[] labels in Family.Combinations(family.Indices.Select((index, i) => isFree[i] ? index.Labels : [index.Find(FamilyIndex.TextOf(_formulas.Fill(key.Positions![i], [])))])))
        {
            Count();
            Dictionary<string, Label> bound = labels.ToDictionary(label => label.Index.Name);
            string name = family.Member(labels);
            if (existing?.Contains(name) != false && _formulas.Holds(key.Condition, bound))
                yield return new(name, bound, [.. labels.Where((_, i) => isFree[i])], rank);
        }
    }

    private YamlNode Row(YamlNode row, Dictionary<string, Label> labels)
    {
        if (row is not YamlMap cells)
            return row;
        OrderedDictionary<string, (YamlScalar Key, List<YamlNode> Values)> landed = [];
        foreach ((YamlScalar key, YamlNode value) in cells.Entries)
        {
            foreach ((string target, Dictionary<string, Label> bound) in At(key, () => Targets(key.Text, labels).ToList()))
            {
                landed.TryAdd(target, (key with { Text = target }, []));
                landed[target].Values.Add(Value(value, bound));
            }
        }
        return new YamlMap([.. landed.Values.Select(cell => new YamlEntry(cell.Key, CellSums.Of(cell.Values, cell.Key.Text)))], row.Line);
    }

    private IEnumerable<(string Name, Dictionary<string, Label> Labels)> Targets(string text, Dictionary<string, Label> labels)
    {
        if (!states.TryGetValue(FamilyKey.Head(text), out Family? family))
        {
            Count();
            if (!text.Contains(" where ") || _formulas.Holds(Key(text).Condition, labels))
                yield return (text.Split(" where ")[0], labels);
            yield break;
        }
        FamilyKey key = Key(text);
        family.CheckCount(key.Positions?.Count ?? 0);
        Label[] Run(string runner) => family.Indices.Where((_, i) => key.NameAt(i) == runner).FirstOrDefault()?.Labels is { } all && !labels.ContainsKey(runner) ? all
            : throw new FamilyException($"'for {runner}' needs a new name that stands alone between the target's brackets.", "Follow the form 'alive[k, drug] for k'.");
        foreach (Label[] run in Family.Combinations(key.Runners.Select(Run)))
        {
            Count();
            Dictionary<string, Label> bound = run.Length == 0 ? labels : new(labels);
            for (int i = 0; i < run.Length; i++)
                bound[key.Runners[i]] = run[i];
            if (_formulas.Holds(key.Condition, bound))
                yield return (family.MemberAt([.. key.Positions!.Select(position => _formulas.Fill(position, bound))]), bound);
        }
    }

    private YamlNode Value(YamlNode node, Dictionary<string, Label> labels) => node switch
    {
        YamlList list => list with { Items = [.. list.Items.Select(item => Value(item, labels))] },
        YamlMap map => map with { Entries = [.. map.Entries.Select(entry => entry with { Value = Value(entry.Value, labels) })] },
        YamlScalar { IsMissing: false } scalar => Formula(scalar) switch
        {
            null => new YamlUnreadable(node.Line),
            NumberExpression => node,
            var formula => At(node, () => scalar with { Text = ExpressionText.Of(_formulas.Filled(formula, labels)) }),
        },
        _ => node,
    };

    /// <summary>Null after an error, which is thus reported once and not for every member.</summary>
    private Expression? Formula(YamlScalar scalar) => _parsed.TryGetValue(scalar.Text, out Expression? known) ? known
        : _parsed[scalar.Text] = scalar.Text == "rest" ? new NameExpression("rest") : source.Value(scalar, "The value").Formula;

    private FamilyKey Key(string text) => _keys.TryGetValue(text, out FamilyKey? key) ? key : _keys[text] = FamilyKey.Parse(text);

    /// <summary>How many members a key runs over, before any condition.</summary>
    private double MemberCount(YamlScalar name, Dictionary<string, Family> families) => SizeOver(name, families, (key, index, i) => key.Positions is null || key.NameAt(i) == index.Name);

    private double MemberCount(Table table) => table.Map.Entries.Sum(entry => MemberCount(entry.Key, table.Families));

    private double TargetCount(YamlNode row) => (row as YamlMap)?.Entries.Sum(cell => Math.Max(1, SizeOver(cell.Key, states, IsRunnerAt))) ?? 0;

    /// <summary>A name that stands twice, as in s[k, k], runs once.</summary>
    private static bool IsRunnerAt(FamilyKey key, FamilyIndex index, int position) =>
        key.Runners.Contains(key.NameAt(position)) && Enumerable.Range(0, position).All(earlier => key.NameAt(earlier) != key.NameAt(position));

    private double SizeOver(YamlScalar name, Dictionary<string, Family> families, Func<FamilyKey, FamilyIndex, int, bool> runs)
    {
        if (!families.TryGetValue(FamilyKey.Head(name.Text), out Family? family))
            return 0;
        FamilyKey key = At(name, () => Key(name.Text));
        double size = 1;
        for (int i = 0; i < Math.Min(family.Indices.Length, key.Positions?.Count ?? int.MaxValue); i++)
            size *= runs(key, family.Indices[i], i) ? family.Indices[i].Labels.Length : 1;
        return size;
    }

    private void Count() => _entries = (int)Expect(1);

    /// <summary>The count after so many more entries, which must be within the limit.</summary>
    private double Expect(double more) => _entries + more <= MostEntries ? _entries + more
        : throw new FamilyException(FormattableString.Invariant($"The families would expand to more than {MostEntries:N0} entries."), "Use fewer labels, or compute a target's index in place of running over all with 'for'.");

    /// <summary>A map whose keys may be members of the families, with the number of entries that each member's value adds.</summary>
    private sealed record Table(YamlMap Map, Dictionary<string, Family> Families, Func<YamlNode, double> EntriesOf);

    /// <summary>A state or parameter that a key covers. Of two keys, the one with the higher rank is the more specific.</summary>
    private sealed record Member(string Name, Dictionary<string, Label> Labels, Label[] Free, int Rank);
}
