using RobustMarkov.Modeling.Expressions;
using RobustMarkov.Modeling.Terms;

namespace RobustMarkov.Modeling.Compilation;

/// <summary>Finds the reading of a clock from which a value no longer changes with it, so that tunnels are no longer than they need be.</summary>
internal static class ClockReach
{
    /// <summary>Most clocks settle by this reading, so trying it first halves the search.</summary>
    private const int UsualReach = 63;

    /// <summary>The least whole reading up to the limit that the value has settled by, or null if there is none.</summary>
    public static int? Find(Written<Value> value, bool isCalendar, int limit, Scope scope, SharedParts shared)
    {
        var graph = new TermGraph();
        Unknown Clock(string name) => graph.AddUnknown(Place.Top[name], new Interval(0, double.PositiveInfinity), 1);
        Unknown cycle = Clock(Moment.CycleName), time = Clock(Moment.TimeName), stay = Clock(Moment.StateTimeName);
        var binder = new Binder(scope, shared, new UnknownPool(graph, drawsEachCycle: false)) { Diagnostics = new DiagnosticList() };
        Term term = binder.Bind(value, new Moment(cycle.Term, time.Term, stay.Term));
        Func<Unknown, bool> isWatched = unknown => isCalendar ? unknown == cycle || unknown == time : unknown == stay;

        // Other unknowns may be anything, as a sampled value need not keep within its range.
        int from = 0;
        Func<Unknown, Interval> rangeOf = unknown =>
            isWatched(unknown) ? new Interval(unknown == time ? Moment.Years(from, shared.Model.CycleYears) : from, double.PositiveInfinity)
            : unknown.Index <= stay.Index ? unknown.Range
            : Interval.Entire;
        bool HasSettled(int reading)
        {
            from = reading;
            return !Follows(graph, term, isWatched, new Enclosures(graph, rangeOf));
        }

        bool isEarly = limit > UsualReach && HasSettled(UsualReach);
        if (!isEarly && !HasSettled(limit))
            return null;
        int low = 0, high = isEarly ? UsualReach : limit;
        while (low < high)
            (low, high) = HasSettled((low + high) / 2) ? (low, (low + high) / 2) : ((low + high) / 2 + 1, high);
        return high;
    }

    private static bool Follows(TermGraph graph, Term term, Func<Unknown, bool> isWatched, Enclosures ranges)
    {
        bool[] follows = new bool[term.Node + 1];
        for (int index = 1; index <= term.Node; index++)
        {
            (Operation operation, Term a, Term b, Term c, int unknown) = graph.Nodes[index];
            follows[index] = !ranges[new Term(0, index)].IsPoint && operation switch
            {
                Operation.Unknown => isWatched(graph.Unknowns[unknown]),
                Operation.Select when !ranges[a].Contains(0) => follows[b.Node],
                Operation.Select when ranges[a].IsPoint => follows[c.Node],
                Operation.Min or Operation.Max when ranges[a].High <= ranges[b].Low => follows[(operation == Operation.Min ? a : b).Node],
                Operation.Min or Operation.Max when ranges[b].High <= ranges[a].Low => follows[(operation == Operation.Min ? b : a).Node],
                _ => follows[a.Node] || follows[b.Node] || follows[c.Node],
            };
        }
        return follows[term.Node];
    }
}
