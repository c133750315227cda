namespace RobustMarkov.Estimation;

/// <summary>A patient seen in a state.</summary>
/// <param name="Patient">Any name that tells patients apart.</param>
/// <param name="Time">In any one unit.</param>
/// <param name="State">The state's name.</param>
public readonly record struct Visit(string Patient, double Time, string State);

/// <summary>How often patients in one state were found in another after some time.</summary>
/// <param name="From">The state at first.</param>
/// <param name="To">The state then.</param>
/// <param name="Count">How often.</param>
/// <param name="Interval">The time between the two.</param>
public readonly record struct ObservedMove(string From, string To, double Count, double Interval = 1);

/// <summary>Data to estimate a transition matrix from.</summary>
public sealed class Observations
{
    /// <summary>The most states that data may have.</summary>
    internal const int MostStates = 500;

    private const double LargestCount = 1e15;

    private Observations(string[] states, MoveCounts moves, Func<int, SourceLocation?> locate, DiagnosticList diagnostics)
    {
        (Names, Moves, Locate) = (states, moves, locate);
        diagnostics.ThrowIfErrors();
        Warnings = diagnostics.Warnings;
    }

    /// <summary>The states, in order.</summary>
    public IReadOnlyList<string> States => Array.AsReadOnly(Names);

    /// <summary>How many moves were seen, stays included.</summary>
    public double MoveCount => Moves.Counts.Sum();

    /// <summary>How many patients were seen; null unless the data are visits.</summary>
    public int? PatientCount => Histories?.Starts.Length - 1;

    /// <summary>What was accepted but deserves a look.</summary>
    public IReadOnlyList<Diagnostic> Warnings { get; }

    internal string[] Names { get; }

    /// <summary>Every count is above 0.</summary>
    internal MoveCounts Moves { get; }

    internal Histories? Histories { get; private init; }

    /// <summary>Where a kind of move is first seen.</summary>
    internal Func<int, SourceLocation?> Locate { get; }

    /// <summary>A square table of counts: by the state left, then by the state reached after the interval.</summary>
    /// <exception cref="InputException">A name is repeated, or a count or the interval is out of range.</exception>
    public static Observations FromCounts(IReadOnlyList<string> states, double[,] counts, double interval = 1)
    {
        ArgumentNullException.ThrowIfNull(states);
        ArgumentNullException.ThrowIfNull(counts);
        if (counts.GetLength(0) != states.Count || counts.GetLength(1) != states.Count || states.Distinct().Count() < states.Count)
            throw new InputException(null, "The counts are not a square with one row and one column for each distinct state.", "Name each state once, in the order of the rows.");
        return FromMoves(states.SelectMany((from, row) => states.Select((to, column) => new ObservedMove(from, to, counts[row, column], interval))));
    }

    /// <summary>Counts over any intervals. The states keep the order in which they first appear.</summary>
    /// <exception cref="InputException">A count or an interval is out of range.</exception>
    public static Observations FromMoves(IEnumerable<ObservedMove> moves)
    {
        ArgumentNullException.ThrowIfNull(moves);
        Numbering states = new();
        (MoveKind Kind, double Count)[] numbered = [.. moves.Select(move => (new MoveKind(states.Of(move.From), states.Of(move.To), move.Interval), move.Count))];
        return FromKinds([.. states.Names], numbered, _ => null, null, new DiagnosticList());
    }

    /// <summary>Visits in any order. The states are put in the order of their names, with numbers in them by size.</summary>
    /// <exception cref="InputException">A time is not finite, or a patient is in two states at once.</exception>
    public static Observations FromVisits(IEnumerable<Visit> visits)
    {
        ArgumentNullException.ThrowIfNull(visits);
        (Visit[] all, Numbering patients, Numbering states) = ([.. visits], new(), new());
        if (!Array.TrueForAll(all, visit => double.IsFinite(visit.Time)))
            throw new InputException(null, "The time of a visit is not a finite number.", "Leave such visits out.");
        var columns = new VisitColumns(Array.ConvertAll(all, visit => patients.Of(visit.Patient)), Array.ConvertAll(all, visit => visit.Time),
            Array.ConvertAll(all, visit => states.Of(visit.State)), patient => patients.Names[patient], _ => null);
        return FromColumns([.. states.Names], columns, null, new DiagnosticList());
    }

    internal static Observations FromKinds(string[] states, (MoveKind Kind, double Count)[] moves, Func<int, SourceLocation?> locate, SourceLocation? file, DiagnosticList diagnostics)
    {
        foreach ((int row, (MoveKind kind, double count)) in moves.Index())
        {
            if (count is not (>= 0 and <= LargestCount))
                diagnostics.Error(locate(row), FormattableString.Invariant($"The count from '{states[kind.From]}' to '{states[kind.To]}' is {count}."), "Give a number from 0 to 1e15.");
            else if (!(kind.Gap > 0 && double.IsFinite(kind.Gap)))
                diagnostics.Error(locate(row), FormattableString.Invariant($"The interval from '{states[kind.From]}' to '{states[kind.To]}' is {kind.Gap}."), "Give a time above 0.");
        }
        diagnostics.ThrowIfErrors();
        int[] rows = [.. Enumerable.Range(0, moves.Length).Where(row => moves[row].Count > 0)];
        CheckSize(states.Length, rows.Length, file, "Every count is 0.");
        MoveCounts pooled = MoveCounts.Pool(rows.Length, move => moves[rows[move]].Kind, move => moves[rows[move]].Count, out int[] places);
        return new Observations(states, pooled, kind => locate(rows[Array.IndexOf(places, kind)]), diagnostics);
    }

    /// <summary>The states are numbered as in <paramref name="names"/>, and are put in order here.</summary>
    internal static Observations FromColumns(string[] names, VisitColumns columns, SourceLocation? file, DiagnosticList diagnostics)
    {
        (int[] visits, int[] starts) = columns.InOrder(diagnostics);
        diagnostics.ThrowIfErrors();
        CheckSize(names.Length, visits.Length - starts.Length + 1, file, "No patient has two visits.");
        string[] ordered = [.. names.Order(NaturalOrder.Instance)];
        int[] ranks = Array.ConvertAll(names, name => Array.IndexOf(ordered, name));
        (double[] times, int[] states, int[] kinds) = (Array.ConvertAll(visits, visit => columns.Times[visit]), Array.ConvertAll(visits, visit => ranks[columns.States[visit]]), new int[visits.Length]);
        foreach (int start in starts.AsSpan(..^1))
            kinds[start] = -1;
        int[] arrivals = [.. Enumerable.Range(0, visits.Length).Where(visit => kinds[visit] == 0)];
        MoveCounts pooled = MoveCounts.Pool(arrivals.Length, move => new MoveKind(states[arrivals[move] - 1], states[arrivals[move]], times[arrivals[move]] - times[arrivals[move] - 1]), _ => 1, out int[] places);
        for (int move = 0; move < arrivals.Length; move++)
            kinds[arrivals[move]] = places[move];
        return new Observations(ordered, pooled, kind => columns.Locate(visits[Array.IndexOf(kinds, kind)]), diagnostics) { Histories = new Histories(starts, times, states, kinds) };
    }

    internal static void CheckStates(int states, SourceLocation? file)
    {
        if (states > MostStates)
            throw new InputException(file, FormattableString.Invariant($"The data have {states:N0} states, and at most {MostStates} can be estimated."), "Check which column holds the state, or group its values.");
    }

    private static void CheckSize(int states, int moves, SourceLocation? file, string whyNone)
    {
        CheckStates(states, file);
        if (moves == 0)
            throw new InputException(file, $"The data hold no move. {whyNone}", "Check the table, and which column is which.");
    }

    private sealed class Numbering
    {
        private readonly Dictionary<string, int> _numbers = [];

        public List<string> Names { get; } = [];

        public int Of(string name)
        {
            if (_numbers.TryAdd(name, Names.Count))
                Names.Add(name);
            return _numbers[name];
        }
    }
}
