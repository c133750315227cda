namespace RobustMarkov.Modeling.Terms;

/// <summary>Finds a node's place in its graph. A dictionary would hold a second copy of every node, and fill 1 GB before the graph's limit.</summary>
internal sealed class NodeIndex
{
    /// <summary>By node, the first one that has it as its latest operand, or 0. Most nodes are found so, near those just made, and need no slot.</summary>
    private int[] _firstUsers = new int[16];

    /// <summary>A hash above a place, or 0 if free. At most half are taken.</summary>
    private long[] _slots = new long[8];
    private int _count;

    /// <summary>The place of an equal node. If there is none, it notes that the node is to come after the last, and returns that place.</summary>
    public int PlaceOf(in TermNode node, ReadOnlySpan<TermNode> nodes)
    {
        int latest = Math.Max(node.A.Node, Math.Max(node.B.Node, node.C.Node));
        if (latest >= _firstUsers.Length)
            Array.Resize(ref _firstUsers, Math.Min(2 * latest, TermGraph.MostNodes));
        ref int first = ref _firstUsers[latest];
        if (first == 0)
            return first = nodes.Length;
        return first < nodes.Length && nodes[first] == node ? first : HashedPlaceOf(node, nodes);
    }

    private int HashedPlaceOf(in TermNode node, ReadOnlySpan<TermNode> nodes)
    {
        if (2 * _count >= _slots.Length)
            Grow();
        int hash = HashCode.Combine(node.Operation, node.Index, Hash(node.A), Hash(node.B), Hash(node.C));
        int mask = _slots.Length - 1, slot = hash & mask;
        for (; _slots[slot] is var entry and not 0; slot = (slot + 1) & mask)
        {
            if (entry >> 32 == hash && (int)entry < nodes.Length && nodes[(int)entry] == node)
                return (int)entry;
        }
        _slots[slot] = (long)hash << 32 | (uint)nodes.Length;
        _count++;
        return nodes.Length;
    }

    private static int Hash(Term term) => term.IsConstant ? term.Nominal.GetHashCode() : term.Node;

    private void Grow()
    {
        long[] slots = new long[2 * _slots.Length];
        int mask = slots.Length - 1;
        foreach (long entry in _slots)
        {
            if (entry == 0)
                continue;
            int slot = (int)(entry >> 32) & mask;
            while (slots[slot] != 0)
                slot = (slot + 1) & mask;
            slots[slot] = entry;
        }
        _slots = slots;
    }
}
