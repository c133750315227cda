namespace RobustMarkov.Modeling.Terms;

/// <summary>An interval around each term of a graph, given a range for each unknown. It keeps up as the graph grows.</summary>
internal sealed class Enclosures(TermGraph graph, Func<Unknown, Interval> range)
{
    private readonly List<Interval> _ofNodes = new(Math.Min(graph.Nodes.Length, 64)) { default };

    public Interval this[Term term]
    {
        get
        {
            while (_ofNodes.Count <= term.Node)
            {
                TermNode node = graph.Nodes[_ofNodes.Count];
                _ofNodes.Add(node.Operation == Operation.Unknown
                    ? range(graph.Unknowns[node.Index])
                    : Arithmetic.Apply(node.Operation, this[node.A], this[node.B], this[node.C], graph.TableOf(node)));
            }
            return term.IsConstant ? term.Nominal : _ofNodes[term.Node];
        }
    }
}
