using System.Globalization;
using RobustMarkov.Formats.Yaml;
using RobustMarkov.Modeling;
using RobustMarkov.Modeling.Definitions;
using RobustMarkov.Sets;

namespace RobustMarkov.Formats.Models;

/// <summary>Reads a model file's top level. Readers check shapes only, and go on after an error; the model checks the meaning.</summary>
internal static class ModelReader
{
    /// <summary>The newest version of the file format.</summary>
    public const int Format = 1;

    private static readonly string[] Keys =
    [
        "format", "name", "description", "states", "cycle_length", "horizon", "counting", "discount", "discount_factor", "uncertainty",
        "tables", "indices", "matrices", "sets", .. StrategyReader.Keys, "correlations", "subgroups", "strategies",
    ];

    public static MarkovModel Read(string text, string file, string directory, DiagnosticList diagnostics, PolytopeFactory? polytopes = null)
    {
        var source = new ModelSource(file, directory, diagnostics) { Polytopes = polytopes };
        YamlNode? root = YamlTreeReader.Read(text, file, diagnostics);
        if (root is YamlMap model && IsKnownFormat(source, model))
            return Checked(Definition(source, Families.FamilyExpander.Expand(source, model, diagnostics), file), diagnostics);

        if (root is YamlScalar { IsMissing: true })
            source.Error(root, "The file holds no model.", "Write one with the keys initial, discount, transitions and outcomes.");
        else if (root is YamlScalar or YamlList)
            source.Error(root, "This is not a model: it has no lines of the form 'key: value'.", "Give a YAML model file. A table is named inside one, as in 'transitions: matrix.csv'.");
        diagnostics.ThrowIfErrors();
        throw new InvalidOperationException("A model was refused without an error.");
    }

    private static MarkovModel Checked(ModelDefinition definition, DiagnosticList diagnostics)
    {
        Transposition.WarnIfBackwards(definition, diagnostics);
        try
        {
            return new MarkovModel(definition, diagnostics);
        }
        catch (InputException refusal) when (Transposition.In(definition).Distinct().ToList() is [_, ..] causes)
        {
            throw new InputException([.. causes.Where(cause => cause.IsLikely).Select(cause => cause.Fault), .. refusal.Errors, .. causes.Where(cause => !cause.IsLikely).Select(cause => cause.Fault)]);
        }
    }

    private static ModelDefinition Definition(ModelSource source, YamlMap model, string file)
    {
        source.Root = model;
        source.CheckKeys(model, Keys);
        var definition = new ModelDefinition
        {
            Location = new SourceLocation(file, 0),
            Name = Text(source, model, "name"),
            Description = Text(source, model, "description"),
            States = model["states"] is { } states ? States(source, states) : null,
            CycleYears = source.CycleYears(model),
            Discount = source.Discount(model),
            Sets = source.Section(model, "sets", "trial: {intervals: {well: [0.8, 0.9], sick: rest}}", source.Set),
            Tables = source.LookupTables(model),
            UsesRates = source.UsesRates(model),
            VariesPerCycle = source.Word(model, "uncertainty", "fixed", "per_cycle") == "per_cycle",
            Correlations = source.Correlations(model),
            Subgroups = source.Subgroups(model),
            Common = source.Parts(model),
            Strategies = source.Section(model, "strategies", "usual care: {}", source.Strategy),
        };
        return source.WithHorizon(definition, model) with { TableFiles = source.TableFiles, IsIncomplete = source.IsIncomplete };
    }

    /// <summary>A newer file's keys may mean something else, so nothing more is said about them.</summary>
    private static bool IsKnownFormat(ModelSource source, YamlMap model)
    {
        if (model["format"] is not { } node || source.Number(node, "The format") is not { } format || format == Format)
            return true;
        bool isNewer = format > Format;
        source.Error(node, string.Create(CultureInfo.InvariantCulture, $"The file is in format {format}, but this version of RobustMarkov reads format {Format}."),
            isNewer ? "Update RobustMarkov." : "Correct the number, or remove the line.");
        return !isNewer;
    }

    private static string? Text(ModelSource source, YamlMap model, string key)
    {
        if (model[key] is { } node and not YamlScalar)
            source.Misshapen(node, $"'{key}'", "Write text, in quotes if it has a colon or starts with a bracket.");
        return model[key] is YamlScalar { IsNull: false } scalar ? scalar.Text : null;
    }

    private static List<Mention>? States(ModelSource source, YamlNode node)
    {
        if (node is not YamlList list)
        {
            source.Misshapen(node, "'states'", "List the names in square brackets, as in [well, sick, dead].");
            return null;
        }
        List<Mention> states = [];
        foreach (YamlNode item in list.Items)
        {
            if (source.Name(item, "A state's name") is { } state)
                states.Add(state);
        }
        return states.Count == list.Items.Count ? states : null;
    }
}
