using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace RobustMarkov.Simd;

/// <summary>What .NET lacks for vectors of eight doubles. Narrower processors take them in parts, and so round alike.</summary>
internal static unsafe class Wide
{
    /// <summary>In bytes. A vector that straddles two cache lines takes twice as long to load or store.</summary>
    public const int Alignment = 64;

    public static void* Aligned(void* address) => (void*)(((nint)address + Alignment - 1) & -Alignment);

    /// <summary>A mask of the first so many lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Inside(int count) => Vector512.LessThan(Vector512<long>.Indices, Vector512.Create((long)count)).AsDouble();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sum(Lanes lanes)
    {
        Vector256<double> four = lanes.GetLower() + lanes.GetUpper();
        return Vector128.Sum(four.GetLower() + four.GetUpper());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Least(Lanes lanes)
    {
        Vector256<double> four = Vector256.MinNative(lanes.GetLower(), lanes.GetUpper());
        Vector128<double> two = Vector128.MinNative(four.GetLower(), four.GetUpper());
        return double.MinNative(two[0], two[1]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Greatest(Lanes lanes) => -Least(-lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes ToDouble(Vector256<int> numbers) => Vector512.ConvertToDouble(Vector512.WidenLower(numbers.ToVector512Unsafe()));

    /// <summary>Two doubles from each address. This is quicker than the processors' own gathering.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes LoadPairs(void* a, void* b, void* c, void* d) => Avx512F.IsSupported
        ? Avx512F.InsertVector128(Avx512F.InsertVector128(Avx512F.InsertVector128(Pair(a).ToVector256Unsafe().ToVector512Unsafe(), Pair(b), 1), Pair(c), 2), Pair(d), 3).AsDouble()
        : Vector512.Create(Vector256.Create(Pair(a), Pair(b)).AsDouble(), Vector256.Create(Pair(c), Pair(d)).AsDouble());

    /// <summary>The first of each pair, from the two vectors in turn.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Firsts(Lanes even, Lanes odd) =>
        Avx512F.IsSupported ? Avx512F.UnpackLow(even, odd)
        : Avx.IsSupported ? Vector512.Create(Avx.UnpackLow(even.GetLower(), odd.GetLower()), Avx.UnpackLow(even.GetUpper(), odd.GetUpper()))
        : Vector512.Create(even[0], odd[0], even[2], odd[2], even[4], odd[4], even[6], odd[6]);

    /// <summary>The second of each pair, from the two vectors in turn.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Seconds(Lanes even, Lanes odd) =>
        Avx512F.IsSupported ? Avx512F.UnpackHigh(even, odd)
        : Avx.IsSupported ? Vector512.Create(Avx.UnpackHigh(even.GetLower(), odd.GetLower()), Avx.UnpackHigh(even.GetUpper(), odd.GetUpper()))
        : Vector512.Create(even[1], odd[1], even[3], odd[3], even[5], odd[5], even[7], odd[7]);

    /// <summary>Only a hint, so the address need not be valid.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Prefetch(void* address)
    {
        if (Sse.IsSupported)
            Sse.Prefetch0(address);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<float> Pair(void* address) => Vector128.Load((float*)address);
}
