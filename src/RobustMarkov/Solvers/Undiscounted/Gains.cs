using RobustMarkov.Chains;
using RobustMarkov.Solvers.Linear;

namespace RobustMarkov.Solvers.Undiscounted;

/// <summary>
/// The least long-run reward per cycle within each end component. Under any matrix, the gain of a recurrent class is the stationary
/// mean of (1 - a) times the discounted values, so it lies between their extremes; these close in as the factor a nears 1.
/// </summary>
/// <param name="Ranges">For each component, a proved lower bound and the most that the witness gains.</param>
/// <param name="Entries">The witness, which stays inside the components.</param>
/// <param name="BiasAt">An h for which lower bound + h &lt;= reward + P h at each state, under every P that stays inside its component.</param>
internal sealed record Gains(Interval[] Ranges, double[] Entries, Func<int, PreciseValue> BiasAt)
{
    /// <summary>Values of 1 - a, as powers of 2 so that scaling by them is exact. The fine one takes more rounds, and a large component is spared it if possible.</summary>
    private const double CoarseLeak = 1.0 / (1L << 36), FineLeak = 1.0 / (1L << 60);

    private double TotalWidth => Ranges.Sum(range => range.Width);

    public static Gains Find(Support support, double[] rewards, EndComponents components, Func<int, bool> isWanted, SolverSettings settings)
    {
        Chain inside = support.Without(node => components.Of[node] != EndComponents.None, (node, target) => components.Of[target] != components.Of[node]);
        int[] roots = [.. components.Members.Where((_, component) => isWanted(component)).SelectMany(members => members)];
        var order = Components.Find(inside.RowStart, inside.Targets, roots);
        Gains Solve(double leak)
        {
            var solver = new PolicyIteration(new TotalReward(inside, rewards, leak, new Start([], []), order) { IsDelicate = true }, null, 0, settings.Cancellation);
            Optimum optimum = solver.Solve();
            PreciseValue[] values = solver.Values;
            bool[] needsBias = new bool[components.Count];
            Interval Range(int[] members, int component)
            {
                int[] states = Array.FindAll(members, node => node < inside.StateCount);
                // A gain is also a mean of the rewards, which makes it exact where they are all the same.
                Interval own = Array.TrueForAll(members, node => node < inside.StateCount || rewards[node] == 0)
                    ? new Interval(states.Min(node => rewards[node]), states.Max(node => rewards[node]))
                    : Interval.Entire;
                // The witness's gain carries the rounding of the largest reward, however seldom that is earned.
                double rounding = 2 * Rounding.Unit * members.Max(node => Math.Abs(rewards[node]));
                double least = Math.BitDecrement(leak * states.Min(node => values[node].High));
                needsBias[component] = least > own.Low;
                return new Interval(least, leak * states.Max(optimum.ValueOf!) + rounding).Within(own);
            }
            PreciseValue BiasAt(int node)
            {
                if (components.Of[node] == EndComponents.None || !needsBias[components.Of[node]])
                    return default;
                PreciseValue origin = values[components.Members[components.Of[node]][0]];
                return values[node].Plus(-origin.High).Plus(-origin.Low);
            }
            return new Gains([.. components.Members.Select((members, component) => isWanted(component) ? Range(members, component) : default)], optimum.Entries, BiasAt);
        }

        if (Array.TrueForAll(components.Members, members => members.Length <= PolicyEvaluator.LargestAlwaysEliminated))
            return Solve(FineLeak);
        Gains gains = Solve(CoarseLeak);
        SolverSettings aim = settings with { Tolerance = settings.Tolerance / 10 };
        try
        {
            if (Array.TrueForAll(gains.Ranges, range => aim.Meet(range.Low, range.High)))
                return gains;
            Gains finer = Solve(FineLeak);
            return finer.TotalWidth <= gains.TotalWidth ? finer : gains;
        }
        catch (SolverException)
        {
            // The first ranges are valid, only wider.
            return gains;
        }
    }
}
