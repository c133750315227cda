using RobustMarkov.Modeling.Terms;

namespace RobustMarkov.Modeling.Compilation;

/// <summary>Watches the graph while one cohort's cycles are written out, to see early that the later ones will overfill it.</summary>
internal sealed class GraphGrowth(TermGraph graph, int horizon)
{
    private const int Sample = TermGraph.MostNodes / 50;

    private readonly int _nodesBefore = graph.Nodes.Length;
    private (int Time, int Nodes)? _sampleStart;

    /// <summary>Whether the graph has grown at a pace that would overfill it. That proves nothing: growth may stop, or later cycles repeat earlier ones.</summary>
    public bool MayOverfill { get; private set; }

    /// <summary>Call this after each cycle. The first is left out of the pace, as it also makes what all cycles share.</summary>
    /// <param name="time">The cycle.</param>
    /// <param name="recurring">How many of its new nodes are sure to have counterparts of their own in every later cycle.</param>
    public void Check(int time, int recurring)
    {
        int nodes = graph.Nodes.Length, cyclesLeft = Math.Max(0, horizon - 1 - time);
        // An earlier strategy may have made the counterparts already, so its nodes are not added.
        if (nodes - _nodesBefore + (long)recurring * cyclesLeft > TermGraph.MostNodes)
            throw TermGraph.TooLarge();

        (int since, int before) = _sampleStart ??= (time, nodes);
        if (MayOverfill || nodes - before < Sample)
            return;
        _sampleStart = (time, nodes);
        MayOverfill = nodes + (double)(nodes - before) / (time - since) * cyclesLeft > TermGraph.MostNodes;
    }
}
