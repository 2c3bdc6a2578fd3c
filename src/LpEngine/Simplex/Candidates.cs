using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using LpEngine.Sparse;

namespace LpEngine.Simplex;

/// <summary>
/// The violations that a pricing rule chooses from, and which of them changed since it last chose.
/// A candidate that gave no usable pivot is set aside, until the next pivot.
/// </summary>
internal sealed class Candidates(int length)
{
    private readonly int[] everything = DenseVector.EveryIndex(length);
    private readonly int[] changed = new int[length / 4 + 2];
    private int changedCount;
    private bool hasEverythingChanged;

    public double[] Violations { get; } = new double[length];

    public ReadOnlySpan<int> Changed => hasEverythingChanged ? everything : changed.AsSpan(0, changedCount);

    public ReadOnlySpan<int> Everything => everything;

    /// <summary>How many were set aside since the last pivot.</summary>
    public int SetAsideCount { get; private set; }

    public int Count => length - Violations.AsSpan().Count(0.0);

    public double Sum => TensorPrimitives.Sum<double>(Violations);

    /// <summary>Returns whether any were set aside, in which case the caller rewrites all violations.</summary>
    public bool TakeBackSetAside()
    {
        bool any = SetAsideCount > 0;
        SetAsideCount = 0;
        return any;
    }

    public void ForgetChanges() => (changedCount, hasEverythingChanged) = (0, false);

    /// <summary>Lets a kernel rewrite the listed violations, and returns the counted work.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Rewrite<TKernel>(TKernel kernel, ReadOnlySpan<int> indices)
        where TKernel : struct, IKernel, allows ref struct
    {
        // A pass over everything would bring back what was set aside.
        if (SetAsideCount > 0)
            Simd.AtIndices(kernel, indices);
        else
            Simd.Over(kernel, indices, length);
        NoteChanged(indices);
        return Simd.Work(indices.Length, length);
    }

    public void SetAside(int index)
    {
        Violations[index] = 0;
        SetAsideCount++;
        NoteChanged(new ReadOnlySpan<int>(in index));
    }

    /// <summary>Passes on a rule's choice. Weights that have overflowed hide every candidate, and then the first is taken.</summary>
    public int? Confirm(int? choice)
    {
        ForgetChanges();
        return choice ?? (Violations.AsSpan().IndexOfAnyExcept(0.0) is >= 0 and int first ? first : null);
    }

    private void NoteChanged(ReadOnlySpan<int> indices)
    {
        hasEverythingChanged = hasEverythingChanged || !indices.TryCopyTo(changed.AsSpan(changedCount));
        changedCount += hasEverythingChanged ? 0 : indices.Length;
    }
}

/// <summary>By slot: how far the basic variable is out of bounds, if by more than the tolerance.</summary>
internal readonly ref struct BoundViolationKernel(double[] violations, PrimalValues values, double tolerance) : IKernel
{
    private readonly Unchecked<double> violations = violations.Unchecked();
    private readonly Unchecked<double> basic = values.Basic.Unchecked();
    private readonly Unchecked<double> lower = values.BasicLower.Unchecked();
    private readonly Unchecked<double> upper = values.BasicUpper.Unchecked();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Apply<T>(nint index)
        where T : unmanaged, IReals<T>
    {
        T value = T.Load(ref basic[index]);
        T violation = T.Max(T.Load(ref lower[index]) - value, value - T.Load(ref upper[index]));
        T.KeepWhereExceeds(violation, violation, T.Of(tolerance)).Store(ref violations[index]);
    }
}
