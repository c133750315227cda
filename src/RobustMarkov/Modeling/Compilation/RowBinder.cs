using RobustMarkov.Modeling.Expressions;
using RobustMarkov.Modeling.Terms;
using RobustMarkov.Sets;
using static RobustMarkov.Modeling.Compilation.Written;

namespace RobustMarkov.Modeling.Compilation;

/// <summary>Turns a row of probabilities into terms at one moment, over the modeller's own states, and checks its nominal.</summary>
/// <param name="binder">For the row's formulas.</param>
/// <param name="diagnostics">Takes one error for each row, however many cycles it is wrong in.</param>
/// <param name="setting">Names the strategy and subgroup in messages.</param>
internal sealed class RowBinder(Binder binder, DiagnosticList diagnostics, string setting)
{
    private readonly TermGraph _graph = binder.Graph;
    private readonly HashSet<object> _reported = new(ReferenceEqualityComparer.Instance);

    public Binder Binder => binder;

    public StageRow Bind(RowSource source, Moment moment) => source switch
    {
        FixedSource certain => StageRow.To(certain.Target),
        VectorSource vector => Bind(vector, moment),
        MixtureSource mixture => Bind(mixture, moment),
        ActionSource actions => Bind(actions, moment),
        FormulaSource formulas => Bind(formulas, moment),
        _ => throw new ArgumentException("Unknown kind of row.", nameof(source)),
    };

    /// <summary>Reports a value that is out of bounds, with all that is needed to find out why.</summary>
    public void Report(object culprit, SourceLocation? location, Moment moment, string cause, IEnumerable<Value> values, string remedy)
    {
        if (_reported.Add(culprit))
            diagnostics.Error(location, $"In {setting}, cycle {Show(moment.Cycle.Nominal)}: {char.ToLowerInvariant(cause[0])}{cause[1..]}.{binder.Explain(values, moment)}", remedy);
    }

    private StageRow Bind(MixtureSource source, Moment moment) => Mix([.. source.Parts.Select(part => (part.Weight, Bind(part.Set, moment)))]);

    private StageRow Bind(ActionSource source, Moment moment)
    {
        StageRow Take((string Name, RowSource Row) action) => Bind(action.Row, moment) with { Action = action.Name };
        if (source.Policy is { } policy)
            return Take(source.Actions[policy[Math.Min((int)moment.Cycle.Nominal, policy.Length - 1)]]);
        StageRow[] options = Array.ConvertAll(source.Actions, Take);
        int[] targets = [.. options.SelectMany(option => option.Targets).Distinct()];
        return new StageRow(targets, Array.ConvertAll(targets, _ => new Term(double.NaN))) { Options = options };
    }

    private StageRow Bind(VectorSource source, Moment moment)
    {
        UncertainVector vector = binder.Pool.Vector(source.Place, (int)moment.Cycle.Nominal, source.Limits);
        return Array.TrueForAll(vector.Entries, entry => entry.IsConstant)
            ? WithoutZeros(new StageRow(source.Targets, vector.Entries))
            : new StageRow(source.Targets, vector.Entries) { Vector = vector };
    }

    public StageRow Mix((double Weight, StageRow Row)[] parts)
    {
        SortedDictionary<int, Term> cells = [];
        foreach ((double weight, StageRow row) in parts)
        {
            foreach ((int target, Term cell) in row.Targets.Zip(row.Cells))
                cells[target] = _graph.Add(cells.GetValueOrDefault(target), _graph.Multiply(weight, cell));
        }
        return new StageRow([.. cells.Keys], [.. cells.Values]) { Parts = parts };
    }

    private StageRow Bind(FormulaSource source, Moment moment)
    {
        int dependent = source.Dependent;
        Term[] cells = new Term[source.Cells.Length];
        for (int j = 0; j < cells.Length; j++)
        {
            if (j != dependent && source.Cells[j].Content.Range is null)
                cells[j] = Probability(source, j, binder.Bind(source.Cells[j], moment), moment);
        }
        if (dependent < 0)
            return Closed(source, cells, moment);

        BindRanges(source, cells, dependent, moment);
        var limits = source.Cells[dependent].Content.Range is var (low, high) ? new Interval(low, high) : new Interval(0, 1);
        Term rest = _graph.Subtract(1, _graph.Sum(cells));
        if (!(rest.Nominal >= limits.Low - RowSums.Negligible && rest.Nominal <= limits.High + RowSums.Negligible))
        {
            Report(source, source.Cells[dependent].Location, moment,
                $"{source.Subject} leaves the probability {Show(rest.Nominal)} for '{source.Cells[dependent].Name}', which is outside {Show(limits.Low)} to {Show(limits.High)}",
                source.Values.Select(cell => cell.Content), "Change the other cells; for competing risks, write the model in rates.");
        }
        else if (rest.IsConstant && rest.Nominal <= IntervalRule.Crumb(cells.Length))
        {
            return WithoutZeros(new StageRow(source.Targets, Rescaled(cells, 1 - rest.Nominal)));
        }
        cells[dependent] = rest;
        return WithoutZeros(new StageRow(source.Targets, cells) { Dependent = dependent, DependentLimits = limits });
    }

    /// <summary>The rest cell, or else the widest range, since the row's sum decides one cell either way.</summary>
    public static int DependentCell(Value[] cells)
    {
        int dependent = -1;
        double widest = 0;
        for (int j = 0; j < cells.Length; j++)
        {
            double width = cells[j] == Value.Rest ? 2 : cells[j] is { Range: var (low, high), Distribution: null } ? high - low + double.Epsilon : 0;
            if (width > widest)
                (dependent, widest) = (j, width);
        }
        return dependent;
    }

    /// <summary>Ranges written in the row get their nominals together, so that the row sums to 1.</summary>
    private void BindRanges(FormulaSource source, Term[] cells, int dependent, Moment moment)
    {
        if (Array.TrueForAll(source.Cells, cell => cell.Content.Range is null))
            return;
        double[] lower = new double[cells.Length], upper = new double[cells.Length], nominal = new double[cells.Length];
        for (int j = 0; j < cells.Length; j++)
        {
            Value value = source.Cells[j].Content;
            double known = double.IsNaN(cells[j].Nominal) ? 0 : cells[j].Nominal;
            (lower[j], upper[j]) = value.Range ?? (j == dependent ? (0, 1) : (known, known));
            nominal[j] = value.Number ?? value.Distribution?.Mean ?? double.NaN;
        }
        RowSums.CompleteNominal(lower, upper, source.Cells[dependent].Content == Value.Rest ? dependent : -1, nominal);
        for (int j = 0; j < cells.Length; j++)
        {
            if (j != dependent && source.Cells[j].Content.Range is not null)
                cells[j] = binder.Bind(source.Cells[j], moment, nominal[j]);
        }
    }

    /// <summary>A row with no cell to take up the slack has to sum to 1 by itself.</summary>
    private StageRow Closed(FormulaSource source, Term[] cells, Moment moment)
    {
        for (int j = 0; j < cells.Length; j++)
            cells[j] = source.Cells[j].Content.Range is null ? cells[j] : binder.Bind(source.Cells[j], moment);
        double sum = cells.Sum(cell => cell.Nominal);
        if (!(Math.Abs(sum - 1) <= RowSums.RoundingAllowed))
            Report(source, source.Location, moment, $"{source.Subject} sums to {Show(sum)}, not 1", source.Values.Select(cell => cell.Content), "Correct its cells, or write 'rest' in one of them.");
        else if (Math.Abs(sum - 1) > RowSums.Negligible && _reported.Add(source.Cells))
            RowSums.AcceptPlainSum(sum, source.Subject, source.Location, diagnostics);

        if (Array.TrueForAll(cells, cell => cell.IsConstant))
            return WithoutZeros(new StageRow(source.Targets, Rescaled(cells, sum)));
        if (cells.Select(_graph.AsUnknown).FirstOrDefault(unknown => unknown is not null)?.Vector is { } vector && vector.Entries.SequenceEqual(cells))
            return new StageRow(source.Targets, cells) { Vector = vector };
        return WithoutZeros(new StageRow(source.Targets, Math.Abs(sum - 1) > RowSums.Negligible ? Rescaled(cells, sum) : cells));
    }

    private Term Probability(FormulaSource source, int cell, Term term, Moment moment)
    {
        if (!(term.Nominal >= -RowSums.Negligible && term.Nominal <= 1 + RowSums.Negligible))
        {
            Written<Value> written = source.Cells[cell];
            Report(source, written.Location, moment, $"{source.Subject} gives '{written.Name}' the probability {Show(term.Nominal)}, which is outside 0 to 1",
                [written.Content], "Correct the formula or its parameters; rate_to_prob turns a rate into a probability.");
        }
        return term.IsConstant ? Math.Clamp(term.Nominal, 0, 1) : term;
    }

    private Term[] Rescaled(Term[] cells, double sum) =>
        Math.Abs(sum - 1) <= IntervalRule.Crumb(cells.Length) ? cells : Array.ConvertAll(cells, cell => _graph.Divide(cell, sum));

    private static StageRow WithoutZeros(StageRow row) => Array.Exists(row.Cells, cell => cell.IsZero) ? Thinned(row) : row;

    private static StageRow Thinned(StageRow row)
    {
        int[] kept = [.. Enumerable.Range(0, row.Cells.Length).Where(j => !row.Cells[j].IsZero)];
        return row with { Targets = Array.ConvertAll(kept, j => row.Targets[j]), Cells = Array.ConvertAll(kept, j => row.Cells[j]), Dependent = Array.IndexOf(kept, row.Dependent) };
    }
}
