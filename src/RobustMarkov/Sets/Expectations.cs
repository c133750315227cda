namespace RobustMarkov.Sets;

/// <summary>A row's least expected cost, and that under its current vector, each with a bound on its error.</summary>
internal readonly record struct Expectations<T>(T Best, T BestError, T Current, T CurrentError);
