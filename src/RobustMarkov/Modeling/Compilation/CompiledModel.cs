using RobustMarkov.Modeling.Definitions;
using RobustMarkov.Modeling.Terms;

namespace RobustMarkov.Modeling.Compilation;

/// <summary>
/// A checked model written out cycle by cycle, as terms over its unknowns. Runs, bounds and samples all evaluate this one form.
/// Some parts are made on first use and add to the graph, so hold <see cref="Gate"/> while preparing work from it.
/// </summary>
internal sealed class CompiledModel
{
    public const string DefaultStrategy = "base";

    private CompiledModel? _withOwnDraws;

    /// <param name="definition">The model as written.</param>
    /// <param name="diagnostics">Takes the warnings. Errors, including any that are already in it, are thrown.</param>
    /// <param name="drawsEachCycle">Whether each cycle has unknowns of its own, rather than all sharing them.</param>
    public CompiledModel(ModelDefinition definition, DiagnosticList diagnostics, bool drawsEachCycle)
    {
        (Definition, DrawsEachCycle) = (definition, drawsEachCycle);
        ModelChecks.CheckTiming(definition, diagnostics);
        _ = new CorrelationFactor(definition, diagnostics);
        var shared = new SharedParts(definition, diagnostics);
        var pool = new UnknownPool(Graph, drawsEachCycle) { FreePlaces = definition.FreePlaces };
        States = shared.States;
        ModelSize.CheckStated(definition, States.Count);

        List<Named<StrategyDefinition>> listed = Written.Distinct(definition.Strategies, "strategy", diagnostics);
        ResolvedStrategy[] resolved = listed.Count == 0
            ? [new ResolvedStrategy(new(DefaultStrategy, new StrategyDefinition(), definition.Location), shared, pool)]
            : [.. listed.Select(strategy => new ResolvedStrategy(strategy, shared, pool))];
        shared.CheckSetLabels();
        diagnostics.ThrowIfErrors();

        Strategies = Array.ConvertAll(resolved, strategy => new CompiledStrategy(strategy));
        diagnostics.ThrowIfErrors();
    }

    public ModelDefinition Definition { get; }

    public bool DrawsEachCycle { get; }

    public StateSpace States { get; }

    public TermGraph Graph { get; } = new();

    public IReadOnlyList<CompiledStrategy> Strategies { get; }

    public Lock Gate { get; } = new();

    /// <summary>The form in which unknowns are as free as the model says: with a set of its own for each cycle, where they vary by cycle up to a horizon.</summary>
    public CompiledModel WithOwnDraws()
    {
        if (DrawsEachCycle || !Definition.VariesPerCycle || Definition.Horizon is null)
            return this;
        lock (Gate)
            return _withOwnDraws ??= new CompiledModel(Definition, new DiagnosticList(), drawsEachCycle: true);
    }

    /// <summary>A value for each unknown: its best estimate.</summary>
    public double[] Nominals() => [.. Graph.Unknowns.Select(unknown => unknown.Nominal)];
}
