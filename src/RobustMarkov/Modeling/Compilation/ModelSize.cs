using RobustMarkov.Modeling.Definitions;
using static System.FormattableString;

namespace RobustMarkov.Modeling.Compilation;

/// <summary>The limits on products of a model's sizes, which are checked before the memory is taken. docs/limits.md states them.</summary>
internal static class ModelSize
{
    public const int MostAddedStates = 5_000_000;

    /// <summary>Rows, or rewards of one kind, over the cycles that differ from each other.</summary>
    public const long MostRows = 50_000_000;

    private const long MostGroups = 100_000, MostCopiedStates = 20_000_000, MostRewards = 200_000_000, MostStateCycles = 500_000_000, MostRateCells = 500_000_000;
    private const int MostRateStates = 2000;
    private const string Shorten = "Use longer cycles, a shorter horizon or fewer states.";

    /// <summary>What is known before any row is looked at. Each subgroup of each strategy has its own rows and rewards, and each outcome a weight for every cycle.</summary>
    public static void CheckStated(ModelDefinition model, int states)
    {
        const string Split = "Split the strategies or the outcomes over several files, or use fewer subgroups.";
        double strategies = Math.Max(1, model.Strategies.Count), subgroups = Math.Max(1, model.Subgroups.Count);
        double outcomes = strategies * model.Common.Outcomes.Count + model.Strategies.Sum(strategy => strategy.Content.Outcomes.Count);
        Check(model, strategies * subgroups, MostGroups, "Strategies times subgroups", Split);
        Check(model, strategies * subgroups * states, MostCopiedStates, "Strategies times subgroups times states", Split);
        Check(model, (subgroups - 1) * states, MostAddedStates, "The states that subgroups add", "Use fewer subgroups, or split them over several files.");
        Check(model, outcomes * (subgroups * states + (model.Horizon ?? 0)), MostRewards, "The outcomes of all strategies, each with its states and cycles,", Split);
        if (model.UsesRates)
            CheckRates(model, states, 1);
        if (model.Horizon is { } horizon and <= ModelChecks.LongestHorizon)
            CheckStateCycles(model, states, horizon);
    }

    public static void CheckStateCycles(ModelDefinition model, int states, int horizon) =>
        Check(model, (double)states * horizon, MostStateCycles, "States times cycles", Shorten);

    public static void CheckChangingRewards(ModelDefinition model, Process process) =>
        Check(model, (double)process.States.Length * (process.Horizon ?? 0), MostRows, "With rewards that change by cycle, states times cycles", Shorten);

    /// <summary>Rates need a full matrix for each cycle that differs, and for each step of a tunnel within it.</summary>
    public static void CheckRates(ModelDefinition model, int states, double matrices)
    {
        const string Remedy = "Write its rows as probabilities";
        if (states > MostRateStates)
            throw new InputException(model.Location, Invariant($"A model in rates may have at most {MostRateStates} states, and this has {states}."), Remedy + ".");
        Check(model, matrices * states * states, MostRateCells, "The cells of the matrices that the rates need", Remedy + ", use longer cycles, or cap state_time with min.");
    }

    private static void Check(ModelDefinition model, double size, long limit, string subject, string remedy)
    {
        if (size > limit)
            throw new InputException(model.Location, Invariant($"{subject} come to {size:N0}, and the limit is {limit:N0}."), remedy);
    }
}
