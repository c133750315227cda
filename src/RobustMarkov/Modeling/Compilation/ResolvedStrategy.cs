using RobustMarkov.Modeling.Definitions;
using RobustMarkov.Modeling.Terms;
using Keys = RobustMarkov.Modeling.Terms.Place.Keys;

namespace RobustMarkov.Modeling.Compilation;

/// <summary>A strategy with its overrides applied and all its names checked.</summary>
internal sealed class ResolvedStrategy
{
    private readonly DiagnosticList _diagnostics;
    private readonly StrategyDefinition _own;
    private readonly Place _place;

    public ResolvedStrategy(Named<StrategyDefinition> strategy, SharedParts shared, UnknownPool pool)
    {
        (Name, Shared, _diagnostics, _own, _place) = (strategy.Name, shared, shared.Diagnostics, strategy.Content, Place.Top[Keys.Strategies][strategy.Name]);
        StrategyDefinition common = Model.Common;
        Outcomes = Written.Layered("outcome", _diagnostics, (common.Outcomes, Place.Top[Keys.Outcomes]), (_own.Outcomes, _place[Keys.Outcomes]));
        Rows = new RowLayers(shared, (common, Place.Top[Keys.Rows]), (_own, _place[Keys.Rows]));
        Policy = Written.Layered("state", _diagnostics, (common.Policy, Place.Top), (_own.Policy, _place));
        CheckOutcomes();

        List<Named<Subgroup>> subgroups = Written.Distinct(Model.Subgroups, "subgroup", _diagnostics);
        double total = CheckWeights(subgroups);
        Group first = subgroups.Count == 0 ? Resolve(null, 1, pool, null) : Resolve(subgroups[0], subgroups[0].Content.Weight / total, pool, null);
        Groups = [first, .. subgroups.Skip(1).Select(subgroup => Resolve(subgroup, subgroup.Content.Weight / total, pool, first))];
    }

    public string Name { get; }

    public SharedParts Shared { get; }

    public ModelDefinition Model => Shared.Model;

    public OrderedDictionary<string, Written<OutcomeDefinition>> Outcomes { get; }

    public RowLayers Rows { get; }

    public OrderedDictionary<string, Written<IReadOnlyList<Mention>>> Policy { get; }

    public Group[] Groups { get; }

    public Discount DiscountOf(TotalOutcome outcome) => outcome.Discount ?? Model.Discount ?? Discount.None;

    private Group Resolve(Named<Subgroup>? subgroup, double weight, UnknownPool pool, Group? first)
    {
        Place place = Place.Top[Keys.Subgroups][subgroup?.Name ?? ""];
        var scope = new Scope(Written.Layered("parameter", _diagnostics,
            (Model.Common.Parameters, Place.Top[Keys.Parameters]), (subgroup?.Content.Parameters ?? [], place[Keys.Parameters]), (_own.Parameters, _place[Keys.Parameters])), Shared);
        scope.CheckParameters();

        Written<IReadOnlyList<Named<Value>>>? initial =
            _own.Initial is { } own ? new(own, _place[Keys.Initial], Model.Location)
            : subgroup?.Content.Initial is { } group ? new(group, place[Keys.Initial], subgroup?.Location)
            : Model.Common.Initial is { } common ? new(common, Place.Top[Keys.Initial], Model.Location)
            : null;
        if (initial is null && !Model.IsIncomplete)
            _diagnostics.Error(Model.Location, "The model does not say where the cohort starts.", "Add 'initial' with a state's name.");

        string setting = $"strategy '{Name}'" + (subgroup is null ? "" : $", subgroup '{subgroup?.Name}'");
        return new Group(this, subgroup?.Name, weight, initial, new RowBinder(new Binder(scope, Shared, pool), _diagnostics, setting), first);
    }

    private double CheckWeights(List<Named<Subgroup>> subgroups)
    {
        double total = subgroups.Sum(subgroup => subgroup.Content.Weight);
        bool areCounts = total >= 1 && subgroups.All(subgroup => double.IsInteger(subgroup.Content.Weight));
        if (subgroups.Count > 0 && (subgroups.Any(subgroup => subgroup.Content.Weight < 0) || !(areCounts || Math.Abs(total - 1) <= RowSums.RoundingAllowed)))
            _diagnostics.Error(subgroups[0].Location, $"The subgroups' weights sum to {Written.Show(total)}, or one is negative.", "Give shares that sum to 1, or whole numbers of people.");
        return total;
    }

    private void CheckOutcomes()
    {
        if (Outcomes.Count == 0 && !Model.IsIncomplete)
            _diagnostics.Error(Model.Location, "The model has no outcomes.", "Add one under 'outcomes', such as life: {per_cycle: {well: 1}}.");
        foreach (Written<OutcomeDefinition> outcome in Outcomes.Values)
        {
            if (outcome.Content is TotalOutcome total)
            {
                ModelChecks.CheckDiscount(total.Discount, Model, _diagnostics);
                if (total.Terminal is not null && Model.Horizon is null && !Model.IsIncomplete)
                    _diagnostics.Error(outcome.Location, $"The outcome '{outcome.Name}' has a terminal reward, but the model has no horizon.", "Add 'horizon', or remove 'terminal'.");
            }
            if (outcome.Content is LongRunOutcome && Model.Horizon is not null)
                _diagnostics.Error(outcome.Location, $"The outcome '{outcome.Name}' is a long-run average, but the model has a horizon.", "Remove one of the two.");
            if (outcome.Content is ReachOutcome { Steps: < 0 or > ModelChecks.LongestHorizon })
                _diagnostics.Error(outcome.Location, $"The outcome '{outcome.Name}' has a step limit below 0 or above {ModelChecks.LongestHorizon}.", "Give a number of cycles.");
            foreach (Mention part in outcome.Content is RatioOutcome ratio ? (Mention[])[ratio.Numerator, ratio.Denominator] : [])
            {
                if (!Outcomes.TryGetValue(part.Name, out Written<OutcomeDefinition>? found))
                    _diagnostics.Error(part.Location ?? outcome.Location, $"There is no outcome '{part.Name}'.", Written.Suggest(part.Name, Outcomes.Keys, "Define it under 'outcomes'."));
                else if (found.Content is RatioOutcome)
                    _diagnostics.Error(part.Location ?? outcome.Location, $"The ratio '{outcome.Name}' uses '{part.Name}', which is a ratio itself.", "Divide two plain outcomes.");
            }
        }
    }
}
