using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace RobustMarkov.Simd;

/// <summary>The lanes of AVX-512.</summary>
internal readonly unsafe struct EightLanes(Vector512<double> numbers) : ILanes<EightLanes>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private readonly Vector512<double> _numbers = numbers;

    public static int Count => Vector512<double>.Count;

    public ulong Signs => _numbers.ExtractMostSignificantBits();

    [MethodImpl(Inline)] public static implicit operator EightLanes(double number) => new(Vector512.Create(number));

    [MethodImpl(Inline)] public static EightLanes operator +(EightLanes a, EightLanes b) => new(a._numbers + b._numbers);

    [MethodImpl(Inline)] public static EightLanes operator -(EightLanes a, EightLanes b) => new(a._numbers - b._numbers);

    [MethodImpl(Inline)] public static EightLanes operator *(EightLanes a, EightLanes b) => new(a._numbers * b._numbers);

    [MethodImpl(Inline)] public static EightLanes Abs(EightLanes a) => new(Vector512.Abs(a._numbers));

    [MethodImpl(Inline)] public static EightLanes Min(EightLanes a, EightLanes b) => new(Vector512.MinNative(a._numbers, b._numbers));

    [MethodImpl(Inline)] public static EightLanes Max(EightLanes a, EightLanes b) => new(Vector512.MaxNative(a._numbers, b._numbers));

    [MethodImpl(Inline)]
    public static EightLanes IfLess(EightLanes a, EightLanes b, EightLanes then, EightLanes otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.LessThan(a._numbers, b._numbers), then._numbers, otherwise._numbers));

    [MethodImpl(Inline)]
    public static EightLanes IfAtMost(EightLanes a, EightLanes b, EightLanes then, EightLanes otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.LessThanOrEqual(a._numbers, b._numbers), then._numbers, otherwise._numbers));

    [MethodImpl(Inline)]
    public static EightLanes IfEqual(EightLanes a, EightLanes b, EightLanes then, EightLanes otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.Equals(a._numbers, b._numbers), then._numbers, otherwise._numbers));

    /// <summary>The sign of the difference: mask registers take only one operation a cycle.</summary>
    [MethodImpl(Inline)] public static EightLanes IsLess(EightLanes a, EightLanes b) => new(((a._numbers - b._numbers).AsInt64() >> 63).AsDouble());

    [MethodImpl(Inline)] public static EightLanes If(EightLanes mask, EightLanes number) => new(mask._numbers & number._numbers);

    [MethodImpl(Inline)] public static EightLanes Unless(EightLanes mask, EightLanes number) => new(Vector512.AndNot(number._numbers, mask._numbers));

    [MethodImpl(Inline)]
    public static void LoadPairs<TAddresses>(TAddresses at, out EightLanes firsts, out EightLanes seconds) where TAddresses : struct, IAddresses
    {
        Vector512<double> even = Wide.LoadPairs(at[0], at[2], at[4], at[6]), odd = Wide.LoadPairs(at[1], at[3], at[5], at[7]);
        firsts = new(Wide.Firsts(even, odd));
        seconds = new(Wide.Seconds(even, odd));
    }
}
