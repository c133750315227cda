using RobustMarkov.Analysis;
using RobustMarkov.Chains;
using RobustMarkov.Formats.Prism;
using RobustMarkov.Modeling;
using RobustMarkov.Modeling.Compilation;
using RobustMarkov.Search;
using RobustMarkov.Solvers;
using RobustMarkov.Verification;

namespace RobustMarkov.Formats.Certificates;

/// <summary>
/// One outcome of a model as the solvers see it, and as the checker's plain arrays. Nothing is solved here.
/// Stored certificates depend on the order of the nodes and entries, so a change to it needs a new version of their format.
/// </summary>
internal sealed class PosedProblem
{
    private const int MostEntries = 10_000_000;

    public PosedProblem(IRowWiseProblem original, RewardBox[] rewards, SourceLocation? location, string name)
    {
        if (original is StagedProblem { Stages: var stages })
            CheckSize(stages.Sum(stage => (long)stage.Chain.EntryCount + stage.Chain.NodeCount), location, name);
        (Original, Rewards) = (original is StagedProblem kept ? kept with { KeepsEntries = true } : original, rewards);
        (EndlessProblem flat, int[]? slots) = original is StagedProblem staged ? Unroll(staged) : ((EndlessProblem)original, null);
        if (flat.Chain.Sets is not null)
            throw new InputException(location, $"{name} uses sets other than intervals, which certificates do not cover.", "Choose other results with --outcome or --strategy.");

        double[] ByNode(double[] limits) => slots is null ? limits : Array.ConvertAll(slots, slot => slot < 0 ? 0 : limits[slot]);
        RewardLimits[] limits = Array.ConvertAll(rewards, box => new RewardLimits(ByNode(box.Lower), ByNode(box.Upper)));
        if (!limits.All(own => own.Lower.Concat(own.Upper).All(double.IsFinite)))
            throw new InputException(location, $"{name} has a reward without finite limits, which certificates do not cover.", "Give each input a range.");
        Chain chain = flat.Chain;
        Flat = flat;
        Plain = new Problem(chain.RowStart, chain.Targets, chain.Lower, chain.Upper, [.. flat.Start.Nodes.Zip(flat.Start.Sizes)], limits[0])
        {
            Denominator = limits.ElementAtOrDefault(1),
            Discount = flat.Discount,
            StateCount = chain.StateCount,
            IsAverage = flat.Objective == Objective.LongRun,
            MustEnd = flat.Objective == Objective.UntilEnd,
            IsDecision = chain.IsDecision,
            DecisionsMaximize = flat.Aim == Aim.Maximize,
        };
    }

    public IRowWiseProblem Original { get; }

    /// <summary>The outcome's rewards, or the two of a ratio, as <see cref="Original"/> takes them.</summary>
    public RewardBox[] Rewards { get; }

    /// <summary>With a node for each state in each cycle, if there is a horizon. Its entries are those of <see cref="Original"/>.</summary>
    public EndlessProblem Flat { get; }

    public Problem Plain { get; }

    /// <summary>The outcome's problem, or one for each part of a ratio whose parts differ in their discount or their end.</summary>
    /// <exception cref="InputException">There is no such result, or certificates do not cover it.</exception>
    public static PosedProblem[] Of(MarkovModel model, string strategy, string outcome, Asked asked)
    {
        CompiledOutcome chosen = model.Compiled.Select([strategy], [outcome])[0].Outcome;
        (Payoff payoff, string name) = (chosen.Payoff, $"In strategy '{strategy}', '{outcome}'");
        PosedProblem Pose(params Payoff[] payoffs)
        {
            // Each state is a node in each cycle, which is known before the memory is taken.
            CheckSize((long)payoffs[0].Process.States.Length * (payoffs[0].Process.Horizon ?? 0), chosen.Location, name);
            RelaxedPayoff relaxed;
            lock (model.Compiled.Gate)
                relaxed = new RelaxedPayoff(model.Compiled, AimOf(asked), payoffs);
            if (!asked.Untied && !relaxed.Untying.IsExact)
                throw new InputException(chosen.Location, $"{name} has tied values, and certificates are for row-wise problems.", "Add --untied to certify a wider interval that holds this one, or choose other results with --outcome.");
            return new PosedProblem(relaxed.Relaxation.Problem, relaxed.Rewards, chosen.Location, name);
        }
        return chosen.Denominator is not { } below ? [Pose(payoff)]
            : RatioRange.AreOneProblem(payoff, below) ? [Pose(payoff, below with { Process = payoff.Process })]
            : [Pose(payoff), Pose(below)];
    }

    public static PosedProblem Of(ExplicitModel model, ExplicitQuestion question, Asked asked)
    {
        var posed = new ExplicitProblem(model, question, AimOf(asked));
        return new PosedProblem(posed.Problem, [posed.Rewards], model.Location, $"The question '{question}'");
    }

    private static void CheckSize(long size, SourceLocation? location, string name)
    {
        if (size > MostEntries)
            throw new InputException(location, $"{name} has over ten million moves in all its cycles, which is too many for a certificate.", "Shorten the horizon, or leave out --certificate.");
    }

    private static Aim AimOf(Asked asked) => asked.Maximize == true ? Aim.Maximize : Aim.Minimize;

    /// <summary>The stages one after another, and a last node that pays nothing. The slots say where each node's reward stands.</summary>
    private static (EndlessProblem Flat, int[] Slots) Unroll(StagedProblem staged)
    {
        List<int> rowStart = [0], targets = [], slots = [];
        int last = staged.Stages.Sum(stage => stage.Chain.NodeCount);
        foreach ((Chain own, int firstReward) in staged.Stages)
        {
            (int first, int next, int entries) = (slots.Count, slots.Count + own.NodeCount, targets.Count);
            rowStart.AddRange(own.RowStart.Skip(1).Select(end => entries + end));
            targets.AddRange(own.Targets.Select(target => target < own.StateCount ? Math.Min(next + target, last) : first + target));
            slots.AddRange(Enumerable.Range(firstReward, own.NodeCount));
        }
        Chain[] chains = Array.ConvertAll(staged.Stages, stage => stage.Chain);
        var chain = new Chain
        {
            StateCount = last + 1,
            RowStart = [.. rowStart, targets.Count],
            Targets = [.. targets],
            Lower = [.. chains.SelectMany(own => own.Lower)],
            Upper = [.. chains.SelectMany(own => own.Upper)],
            Sets = Array.Find(chains, own => own.Sets is not null)?.Sets,
            IsDecision = chains.All(own => own.IsDecision is null) ? null : [.. chains.SelectMany(own => own.IsDecision ?? new bool[own.NodeCount]), false],
        };
        return (new EndlessProblem(chain, staged.Start) { Aim = staged.Aim }, [.. slots, -1]);
    }
}
