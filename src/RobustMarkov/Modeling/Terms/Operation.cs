namespace RobustMarkov.Modeling.Terms;

/// <summary>What a node of the graph computes. Every function of the expression language is made of these.</summary>
internal enum Operation : byte
{
    /// <summary>The unknown with the node's index.</summary>
    Unknown,
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Exp,
    Log,
    Min,
    Max,
    Floor,

    /// <summary>Comparisons give 1 or 0.</summary>
    Less,
    LessOrEqual,
    Equal,

    /// <summary>B unless A is 0, and then C.</summary>
    Select,

    /// <summary>The table with the node's index, at A.</summary>
    Lookup,
}

/// <summary>One operation with its operands. A graph may hold millions, so they are packed without padding.</summary>
internal readonly record struct TermNode
{
    private readonly double _nominalA, _nominalB, _nominalC;
    private readonly int _nodeA, _nodeB, _nodeC;

    /// <summary>The index, which is below <see cref="TermGraph.MostNodes"/>, above the operation's byte.</summary>
    private readonly int _code;

    public TermNode(Operation operation, Term a, Term b = default, Term c = default, int index = 0) =>
        (_code, _nominalA, _nodeA, _nominalB, _nodeB, _nominalC, _nodeC) = (index << 8 | (int)operation, a.Nominal, a.Node, b.Nominal, b.Node, c.Nominal, c.Node);

    public Operation Operation => (Operation)(_code & 0xFF);

    public int Index => _code >> 8;

    public Term A => new(_nominalA, _nodeA);

    public Term B => new(_nominalB, _nodeB);

    public Term C => new(_nominalC, _nodeC);

    public void Deconstruct(out Operation operation, out Term a, out Term b, out Term c, out int index) => (operation, a, b, c, index) = (Operation, A, B, C, Index);
}
