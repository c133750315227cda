using FsCheck.Xunit;
using RobustMarkov.Modeling.Terms;

namespace RobustMarkov.Tests.Modeling;

public sealed class TermGraphProperties
{
    [Property(MaxTest = 30, Replay = "(1,1)")]
    public void Equal_computations_are_one_node_numbered_as_first_made(int seed)
    {
        var (random, graph) = (new Random(seed), new TermGraph());
        Term unknown = graph.AddUnknown(Place.Top["x"], new Interval(0, 1), 0.5).Term;
        List<Term> terms = [0.0, -0.0, 2, double.NaN, unknown];
        Dictionary<TermNode, Term> known = [];
        Term Any() => terms[random.Next(random.Next(2) == 0 ? terms.Count : Math.Min(8, terms.Count))];
        for (int step = 0; step < 3000; step++)
        {
            var node = new TermNode(random.Next(2) == 0 ? Operation.Divide : Operation.Min, Any(), Any());
            Term made = graph.Make(node.Operation, node.A, node.B);
            if (made.IsConstant)
                continue;
            if (known.TryAdd(node, new Term(Arithmetic.Apply(node.Operation, node.A.Nominal, node.B.Nominal, 0, null), known.Count + 2)))
                terms.Add(made);
            Assert.Equal(known[node], made);
        }
    }
}
