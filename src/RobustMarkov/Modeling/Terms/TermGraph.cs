using System.Runtime.InteropServices;

namespace RobustMarkov.Modeling.Terms;

/// <summary>
/// All of a model's arithmetic, as one graph over its unknowns. Constants are folded and equal computations are one node,
/// so what two strategies have in common is the same node in both. A node comes after its operands.
/// </summary>
internal sealed class TermGraph
{
    public const int MostNodes = 4_000_000;

    private readonly List<TermNode> _nodes = [default];
    private readonly List<LookupTable> _tables = [];
    private readonly List<Unknown> _unknowns = [];
    private readonly NodeIndex _index = new();

    public TermGraph()
    {
        Ranges = new Enclosures(this, unknown => unknown.Range);
        Draws = new Enclosures(this, unknown => Interval.Hull(unknown.Range, unknown.Distribution?.Plausible ?? unknown.Range));
    }

    /// <summary>What each term can be while the unknowns keep within their ranges.</summary>
    public Enclosures Ranges { get; }

    /// <summary>What each term can be when unknowns are also drawn from their distributions.</summary>
    public Enclosures Draws { get; }

    /// <summary>Node 0 stands for the constants and means nothing.</summary>
    public ReadOnlySpan<TermNode> Nodes => CollectionsMarshal.AsSpan(_nodes);

    public IReadOnlyList<Unknown> Unknowns => _unknowns;

    public static InputException TooLarge() => new(null,
        FormattableString.Invariant($"Written out over all its cycles and states, the model needs more than {MostNodes:N0} operations on uncertain values."), "Use longer cycles, a shorter horizon or fewer states.");

    public LookupTable? TableOf(in TermNode node) => node.Operation == Operation.Lookup ? _tables[node.Index] : null;

    /// <summary>The unknown that the term is, if it is nothing more.</summary>
    public Unknown? AsUnknown(Term term) => !term.IsConstant && _nodes[term.Node].Operation == Operation.Unknown ? _unknowns[_nodes[term.Node].Index] : null;

    public Unknown AddUnknown(Place place, Interval range, double nominal)
    {
        Append(new TermNode(Operation.Unknown, default, index: _unknowns.Count));
        var unknown = new Unknown(_unknowns.Count, place, range, new Term(nominal, _nodes.Count - 1));
        _unknowns.Add(unknown);
        return unknown;
    }

    public Term Add(Term a, Term b) => a.IsZero ? b : b.IsZero ? a : Commuting(Operation.Add, a, b);

    public Term Subtract(Term a, Term b) => b.IsZero ? a : a == b && !a.IsConstant && double.IsFinite(a.Nominal) ? 0 : Make(Operation.Subtract, a, b);

    public Term Multiply(Term a, Term b) =>
        a.Is(1) ? b : b.Is(1) ? a : (a.IsZero || b.IsZero) && double.IsFinite(a.Nominal + b.Nominal) ? 0 : Commuting(Operation.Multiply, a, b);

    public Term Divide(Term a, Term b) => b.Is(1) || (a.IsZero && Math.Abs(b.Nominal) > 0) ? a : Make(Operation.Divide, a, b);

    public Term Negate(Term a) => Subtract(0, a);

    public Term Power(Term a, Term b) => b.Is(1) ? a : b.IsZero ? 1 : Make(Operation.Power, a, b);

    public Term Exp(Term a) => Make(Operation.Exp, a);

    public Term Log(Term a) => Make(Operation.Log, a);

    public Term Select(Term test, Term whenTrue, Term whenFalse) =>
        test.IsConstant && !double.IsNaN(test.Nominal) ? (test.IsZero ? whenFalse : whenTrue) : Make(Operation.Select, test, whenTrue, whenFalse);

    public Term Sum(IEnumerable<Term> terms) => terms.Aggregate(default(Term), Add);

    public Term Sum(Term[] terms)
    {
        Term sum = 0;
        foreach (Term term in terms)
            sum = Add(sum, term);
        return sum;
    }

    public Term Lookup(LookupTable table, Term key)
    {
        if (key.IsConstant)
            return table.At(key.Nominal);
        if (!_tables.Contains(table))
            _tables.Add(table);
        return Intern(new TermNode(Operation.Lookup, key, index: _tables.IndexOf(table)));
    }

    public Term Make(Operation operation, Term a, Term b = default, Term c = default) => a.IsConstant && b.IsConstant && c.IsConstant
        ? Arithmetic.Apply(operation, a.Nominal, b.Nominal, c.Nominal, null)
        : Intern(new TermNode(operation, a, b, c));

    /// <summary>The unknowns that some terms depend on, in order.</summary>
    public IEnumerable<Unknown> UnknownsIn(IEnumerable<Term> terms) => UnknownsAmong(NodesUnder(terms));

    public IEnumerable<Unknown> UnknownsAmong(int[] nodes) =>
        nodes.Where(node => _nodes[node].Operation == Operation.Unknown).Select(node => _unknowns[_nodes[node].Index]);

    /// <summary>The nodes needed to compute some terms, operands first.</summary>
    public int[] NodesUnder(IEnumerable<Term> terms)
    {
        HashSet<int> seen = [];
        Stack<int> open = [];
        void Visit(Term term)
        {
            if (!term.IsConstant && seen.Add(term.Node))
                open.Push(term.Node);
        }

        foreach (Term term in terms)
            Visit(term);
        while (open.TryPop(out int index))
        {
            Visit(_nodes[index].A);
            Visit(_nodes[index].B);
            Visit(_nodes[index].C);
        }
        int[] nodes = [.. seen];
        Array.Sort(nodes);
        return nodes;
    }

    private Term Commuting(Operation operation, Term a, Term b) => a.Node <= b.Node ? Make(operation, a, b) : Make(operation, b, a);

    private Term Intern(in TermNode node)
    {
        int place = _index.PlaceOf(node, Nodes);
        if (place == _nodes.Count)
            Append(node);
        // The operands 0 and -0 are equal, and every use of a node must get the same nominal.
        ref readonly TermNode kept = ref Nodes[place];
        return new Term(Arithmetic.Apply(kept.Operation, kept.A.Nominal, kept.B.Nominal, kept.C.Nominal, TableOf(kept)), place);
    }

    private void Append(in TermNode node)
    {
        if (_nodes.Count >= MostNodes)
            throw TooLarge();
        // Doubling on to the end would hold the two largest arrays at once.
        if (_nodes.Count == _nodes.Capacity && _nodes.Count > MostNodes / 8)
            _nodes.Capacity = MostNodes;
        _nodes.Add(node);
    }
}
