namespace RobustMarkov.Simd;

/// <summary>An address for each lane.</summary>
internal unsafe interface IAddresses
{
    void* this[int lane] { get; }
}

/// <summary>A number for each of some rows. Lanes never mix, so code that is written for this rounds alike at every width.</summary>
internal unsafe interface ILanes<T> where T : unmanaged, ILanes<T>
{
    static abstract int Count { get; }

    /// <summary>A bit for each lane, set where the number is negative.</summary>
    ulong Signs { get; }

    static abstract implicit operator T(double number);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T Abs(T a);

    /// <summary>If either is NaN, the result may be either.</summary>
    static abstract T Min(T a, T b);

    /// <inheritdoc cref="Min"/>
    static abstract T Max(T a, T b);

    static abstract T IfLess(T a, T b, T then, T otherwise);

    static abstract T IfAtMost(T a, T b, T then, T otherwise);

    static abstract T IfEqual(T a, T b, T then, T otherwise);

    /// <summary>A mask for <see cref="If"/> and <see cref="Unless"/>. It may put -0 below 0.</summary>
    static abstract T IsLess(T a, T b);

    /// <summary>The number, or else 0.</summary>
    static abstract T If(T mask, T number);

    static abstract T Unless(T mask, T number);

    /// <summary>Two doubles from each lane's address.</summary>
    static abstract void LoadPairs<TAddresses>(TAddresses at, out T firsts, out T seconds) where TAddresses : struct, IAddresses;
}
