using RobustMarkov.Modeling.Expressions;
using RobustMarkov.Modeling.Terms;
using static RobustMarkov.Modeling.Compilation.Written;

namespace RobustMarkov.Modeling.Compilation;

/// <summary>Turns checked formulas into terms, for one scope and any moment.</summary>
internal sealed class Binder(Scope scope, SharedParts shared, UnknownPool pool)
{
    /// <summary>The key under a value whose limits are formulas. The unknown there runs from -1 at its lower limit to 1 at its upper.</summary>
    public const string Position = "position";

    private const int MostRemembered = 100_000;

    private readonly Dictionary<Use, Term> _parameters = [];
    private readonly Dictionary<string, Term> _timelessParameters = [];
    private readonly HashSet<string> _overrun = [];

    /// <summary>Holds the arguments of the commonest calls, one call at a time.</summary>
    private readonly Term[] _pair = new Term[2];

    public TermGraph Graph => pool.Graph;

    public UnknownPool Pool => pool;

    public Scope Scope => scope;

    public DiagnosticList Diagnostics { get; init; } = shared.Diagnostics;

    /// <summary>Drops the clock that does not run in this compilation.</summary>
    public Clocks Running(Clocks clocks) => pool.DrawsEachCycle ? clocks : clocks & ~Clocks.Draw;

    /// <param name="written">The value.</param>
    /// <param name="moment">The clocks.</param>
    /// <param name="nominal">Replaces the value's own best estimate, where its row has to choose it.</param>
    public Term Bind(Written<Value> written, Moment moment, double? nominal = null)
    {
        Value value = written.Content;
        Term? stated = value.Formula is null ? null : Bind(value.Formula, moment, written.Location);
        if (!value.IsUncertain)
            return stated ?? double.NaN;

        int cycle = (int)moment.Cycle.Nominal;
        bool isLiteral = value.Expressions.SelectMany(formula => formula.Parts()).All(part => part is NumberExpression || (part is CallExpression call && Functions.All.ContainsKey(call.Function)));
        if (value.Limits is not var (lowFormula, highFormula))
        {
            if (!isLiteral)
                Diagnostics.Error(written.Location, $"'{written.Name}' has a distribution, so its value must be a plain number.", "Write a number, or leave the value out to use the mean.");
            double point = stated?.Nominal ?? value.Distribution!.Mean;
            return pool.Scalar(written.Place, cycle, point, point, value.Distribution);
        }

        Term low = Bind(lowFormula, moment, written.Location), high = Bind(highFormula, moment, written.Location);
        double best = stated?.Nominal ?? value.Distribution?.Mean ?? new Interval(low.Nominal, high.Nominal).Middle;
        if (!(low.Nominal <= best && best <= high.Nominal && double.IsFinite(high.Nominal - low.Nominal)))
        {
            Diagnostics.Error(written.Location, $"'{written.Name}' has the range [{Show(low.Nominal)}, {Show(high.Nominal)}] and the {(stated is null && value.Distribution is not null ? "mean" : "value")} {Show(best)}.",
                "Put the lower limit first, and keep the value between the limits.");
            return best;
        }
        if (isLiteral)
            return low == high && value.Distribution is null ? low : pool.Scalar(written.Place, cycle, new Interval(low.Nominal, high.Nominal), nominal ?? best, value.Distribution);
        if (value.Distribution is not null)
            Diagnostics.Error(written.Location, $"'{written.Name}' has a distribution, so its value and range must be plain numbers.", "Put the distribution on a parameter of its own.");
        return Between(low, stated, high, pool.Scalar(written.Place[Position], cycle, new Interval(-1, 1), 0, null));
    }

    /// <summary>The values of the parameters behind some values, for a message.</summary>
    public string Explain(IEnumerable<Value> values, Moment moment)
    {
        List<string> names = [];
        void Collect(Value value) => names.AddRange(value.Expressions.SelectMany(formula => formula.Parts().Reverse()).OfType<NameExpression>().Select(part => part.Name).Except(names));
        foreach (Value value in values)
            Collect(value);
        for (int i = 0; i < names.Count && i < 12; i++)
        {
            if (scope.Parameters.TryGetValue(names[i], out Written<Value>? parameter))
                Collect(parameter.Content);
        }
        return names.Count == 0 ? "" : $" Here {string.Join(", ", names.Take(12).Select(name => $"{name} = {Show(Name(name, moment).Nominal)}"))}.";
    }

    public Term Name(string name, Moment moment)
    {
        switch (name)
        {
            case Moment.CycleName: return moment.Cycle;
            case Moment.TimeName: return moment.Time;
            case Moment.StateTimeName: return moment.StateTime;
            case Moment.CycleLengthName: return shared.Model.CycleYears;
        }
        if (_timelessParameters.TryGetValue(name, out Term known))
            return known;
        Clocks clocks = Running(scope.ClocksOf(name));
        if (clocks == Clocks.None)
            return _timelessParameters[name] = Bind(scope.Parameters[name], moment);
        var use = new Use(name, moment.Only(clocks));
        if (_parameters.TryGetValue(use, out known))
            return known;
        if (_parameters.Count > MostRemembered)
            _parameters.Clear();
        return _parameters[use] = Bind(scope.Parameters[name], moment);
    }

    private Term Between(Term low, Term? stated, Term high, Term position)
    {
        if (stated is not { } middle)
            return Graph.Add(Graph.Multiply(Graph.Add(low, high), 0.5), Graph.Multiply(position, Graph.Multiply(Graph.Subtract(high, low), 0.5)));
        Term reach = Graph.Select(Graph.Make(Operation.Less, position, 0), Graph.Subtract(middle, low), Graph.Subtract(high, middle));
        return Graph.Add(middle, Graph.Multiply(position, reach));
    }

    private Term Bind(Expression expression, Moment moment, SourceLocation? location) => expression switch
    {
        NumberExpression number => number.Number,
        NameExpression name => Name(name.Name, moment),
        EntryExpression entry => Entry(entry, moment),
        CallExpression call => Call(call, moment, location),
        _ => throw new ArgumentException("The formula has not been expanded.", nameof(expression)),
    };

    private Term Entry(EntryExpression entry, Moment moment)
    {
        Written<VectorLimits?> set = shared.FindSet(entry.Set, null)!;
        UncertainVector vector = pool.Vector(set.Place, (int)moment.Cycle.Nominal, set.Content!);
        return vector.Entries[Array.IndexOf(vector.Labels, entry.Label)];
    }

    private Term Call(CallExpression call, Moment moment, SourceLocation? location)
    {
        Term first = Bind(call.Arguments[0], moment, location);
        if (shared.Tables.TryGetValue(call.Function, out LookupTable? table))
            return Lookup(call.Function, table, first, location);

        // A branch that is not taken may well be undefined at this moment.
        if (first.IsConstant && !double.IsNaN(first.Nominal) && call.Function is Functions.If or Functions.Choose)
        {
            int branch = call.Function == Functions.If ? (first.IsZero ? 2 : 1) : 1 + (int)Math.Clamp(first.Nominal, 0, call.Arguments.Count - 2);
            return Bind(call.Arguments[branch], moment, location);
        }
        if (call.Arguments.Count == 2)
        {
            (_pair[0], _pair[1]) = (first, Bind(call.Arguments[1], moment, location));
            return Functions.All[call.Function].Build(Graph, _pair);
        }
        var arguments = new Term[call.Arguments.Count];
        for (int i = 0; i < arguments.Length; i++)
            arguments[i] = i == 0 ? first : Bind(call.Arguments[i], moment, location);
        return Functions.All[call.Function].Build(Graph, arguments);
    }

    private Term Lookup(string name, LookupTable table, Term key, SourceLocation? location)
    {
        // The last step of a table is as long as the one before it.
        double last = table.Keys[^1], end = table.IsLinear || table.Keys.Length == 1 ? last : 2 * last - table.Keys[^2];
        if (key.IsConstant && (key.Nominal < table.Keys[0] || key.Nominal > end) && _overrun.Add(name))
        {
            Diagnostics.Warn(location, $"The table '{name}' has keys from {Show(table.Keys[0])} to {Show(last)}, and is looked up at {Show(key.Nominal)}; its nearest value is used.",
                "Extend the table, or limit the key with min or max.");
        }
        return Graph.Lookup(table, key);
    }

    private sealed record Use(string Name, Moment Moment);
}
