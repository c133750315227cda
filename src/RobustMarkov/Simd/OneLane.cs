using System.Runtime.CompilerServices;

namespace RobustMarkov.Simd;

/// <summary>A plain double, for rows that are taken one at a time.</summary>
internal readonly unsafe record struct OneLane(double Number) : ILanes<OneLane>
{
    public static int Count => 1;

    public ulong Signs => BitConverter.DoubleToUInt64Bits(Number) >> 63;

    public static implicit operator OneLane(double number) => new(number);

    public static OneLane operator +(OneLane a, OneLane b) => new(a.Number + b.Number);

    public static OneLane operator -(OneLane a, OneLane b) => new(a.Number - b.Number);

    public static OneLane operator *(OneLane a, OneLane b) => new(a.Number * b.Number);

    public static OneLane Abs(OneLane a) => new(Math.Abs(a.Number));

    public static OneLane Min(OneLane a, OneLane b) => new(double.MinNative(a.Number, b.Number));

    public static OneLane Max(OneLane a, OneLane b) => new(double.MaxNative(a.Number, b.Number));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneLane IfLess(OneLane a, OneLane b, OneLane then, OneLane otherwise) => a.Number < b.Number ? then : otherwise;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneLane IfAtMost(OneLane a, OneLane b, OneLane then, OneLane otherwise) => a.Number <= b.Number ? then : otherwise;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static OneLane IfEqual(OneLane a, OneLane b, OneLane then, OneLane otherwise) => a.Number == b.Number ? then : otherwise;

    public static OneLane IsLess(OneLane a, OneLane b) => a.Number < b.Number ? 1 : 0;

    public static OneLane If(OneLane mask, OneLane number) => mask.Number != 0 ? number : 0;

    public static OneLane Unless(OneLane mask, OneLane number) => mask.Number == 0 ? number : 0;

    public static void LoadPairs<TAddresses>(TAddresses at, out OneLane firsts, out OneLane seconds) where TAddresses : struct, IAddresses =>
        (firsts, seconds) = (((double*)at[0])[0], ((double*)at[0])[1]);
}
