using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace RobustMarkov.Simd;

/// <summary>The four lanes of AVX2, or the two of Arm and SSE.</summary>
internal readonly unsafe struct FewLanes(Vector<double> numbers) : ILanes<FewLanes>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private readonly Vector<double> _numbers = numbers;

    public static bool IsSupported => Vector.IsHardwareAccelerated && (Count == 2 || (Count == 4 && Avx.IsSupported));

    public static int Count => Vector<double>.Count;

    public ulong Signs => Count == 4 ? _numbers.AsVector256().ExtractMostSignificantBits() : _numbers.AsVector128().ExtractMostSignificantBits();

    [MethodImpl(Inline)] public static implicit operator FewLanes(double number) => new(Vector.Create(number));

    [MethodImpl(Inline)] public static FewLanes operator +(FewLanes a, FewLanes b) => new(a._numbers + b._numbers);

    [MethodImpl(Inline)] public static FewLanes operator -(FewLanes a, FewLanes b) => new(a._numbers - b._numbers);

    [MethodImpl(Inline)] public static FewLanes operator *(FewLanes a, FewLanes b) => new(a._numbers * b._numbers);

    [MethodImpl(Inline)] public static FewLanes Abs(FewLanes a) => new(Vector.Abs(a._numbers));

    [MethodImpl(Inline)] public static FewLanes Min(FewLanes a, FewLanes b) => new(Vector.MinNative(a._numbers, b._numbers));

    [MethodImpl(Inline)] public static FewLanes Max(FewLanes a, FewLanes b) => new(Vector.MaxNative(a._numbers, b._numbers));

    [MethodImpl(Inline)]
    public static FewLanes IfLess(FewLanes a, FewLanes b, FewLanes then, FewLanes otherwise) =>
        new(Vector.ConditionalSelect(Vector.LessThan<double>(a._numbers, b._numbers), then._numbers, otherwise._numbers));

    [MethodImpl(Inline)]
    public static FewLanes IfAtMost(FewLanes a, FewLanes b, FewLanes then, FewLanes otherwise) =>
        new(Vector.ConditionalSelect(Vector.LessThanOrEqual<double>(a._numbers, b._numbers), then._numbers, otherwise._numbers));

    [MethodImpl(Inline)]
    public static FewLanes IfEqual(FewLanes a, FewLanes b, FewLanes then, FewLanes otherwise) =>
        new(Vector.ConditionalSelect(Vector.Equals<double>(a._numbers, b._numbers), then._numbers, otherwise._numbers));

    [MethodImpl(Inline)] public static FewLanes IsLess(FewLanes a, FewLanes b) => new(Vector.LessThan<double>(a._numbers, b._numbers));

    [MethodImpl(Inline)] public static FewLanes If(FewLanes mask, FewLanes number) => new(mask._numbers & number._numbers);

    [MethodImpl(Inline)] public static FewLanes Unless(FewLanes mask, FewLanes number) => new(Vector.AndNot(number._numbers, mask._numbers));

    [MethodImpl(Inline)]
    public static void LoadPairs<TAddresses>(TAddresses at, out FewLanes firsts, out FewLanes seconds) where TAddresses : struct, IAddresses
    {
        Vector128<double> a = Vector128.Load((double*)at[0]), b = Vector128.Load((double*)at[1]);
        if (Count == 4)
        {
            Vector256<double> even = Vector256.Create(a, Vector128.Load((double*)at[2])), odd = Vector256.Create(b, Vector128.Load((double*)at[3]));
            firsts = new(Avx.UnpackLow(even, odd).AsVector());
            seconds = new(Avx.UnpackHigh(even, odd).AsVector());
        }
        else
        {
            firsts = new(a.WithElement(1, b[0]).AsVector());
            seconds = new(b.WithElement(0, a[1]).AsVector());
        }
    }
}
