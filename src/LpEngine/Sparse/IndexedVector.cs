using System.Runtime.CompilerServices;

namespace LpEngine.Sparse;

/// <summary>
/// A work vector: dense values, and a list that names each nonzero once. Work on it can follow the nonzeros when
/// they are few and use vector instructions when they are many.
/// </summary>
/// <remarks>
/// An addition lists its entry if that holds +0. So no listed entry may hold +0, or the list would outgrow its array, and no other
/// entry may hold anything else.
/// </remarks>
internal sealed class IndexedVector(int length)
{
    /// <summary>Stands in for an entry that cancelled.</summary>
    private const double Cancelled = 1e-100;

    private int[]? everyIndex;
    private bool listsEverything;

    public int Length { get; } = length;

    /// <summary>The values, and one spare entry that branch-free loops may write zero to.</summary>
    public double[] Values { get; } = new double[length + 1];

    /// <summary>The list, and one spare entry that branch-free loops may write to.</summary>
    public int[] Indices { get; } = new int[length + 1];

    public int Count { get; set; }

    /// <summary>The indices at which the vector may be nonzero.</summary>
    public ReadOnlySpan<int> Pattern => listsEverything ? everyIndex : Indices.AsSpan(0, Count);

    public Span<double> Dense => Values.AsSpan(0, Length);

    public double this[int index] => Values[index];

    public void Clear()
    {
        if (listsEverything || Count * 8L > Length)
        {
            Array.Clear(Values);
        }
        else
        {
            var values = Values.Unchecked();
            foreach (int index in Pattern)
                values[index] = 0;
        }
        Count = 0;
        listsEverything = false;
    }

    public void SetUnit(int index)
    {
        Clear();
        Add(index, 1);
    }

    public void CopyFrom(IndexedVector source)
    {
        Clear();
        ReadOnlySpan<int> pattern = source.Pattern;
        pattern.CopyTo(Indices);
        Count = pattern.Length;
        if (Simd.IsDense(Count, Length))
        {
            source.Dense.CopyTo(Values);
            return;
        }
        foreach (int index in pattern)
            Values[index] = source.Values[index];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int index, double value)
    {
        double old = Values[index];
        Indices[Count] = index;
        Count += IsUnlisted(old) ? 1 : 0;
        Values[index] = Listed(old + value);
    }

    /// <summary>Changes an entry that is listed, and keeps it so.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Replace(int index, double value) => Values[index] = Listed(value);

    /// <summary>Adds a multiple of a packed vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ReadOnlySpan<int> indices, ReadOnlySpan<double> entries, double multiple)
    {
        var values = Values.Unchecked();
        var listed = Indices.Unchecked();
        var source = entries.Unchecked();
        var places = indices.Unchecked();
        nint count = Count;
        for (nint entry = 0, end = indices.Length; entry < end; entry++)
        {
            int index = places[entry];
            double old = values[index], sum = Listed(Fused.MultiplyAdd(multiple, source[entry], old));
            listed[count] = index;
            count += IsUnlisted(old) ? 1 : 0;
            values[index] = sum;
        }
        Count = (int)count;
    }

    /// <summary>Takes the first so many <see cref="Indices"/> as the list, after they were written directly.</summary>
    public void SetListed(int count) => (Count, listsEverything) = (count, false);

    /// <summary>Lists the nonzeros, after the values were written directly.</summary>
    public void ListNonzeros()
    {
        var listed = Indices.Unchecked();
        Span<double> values = Dense;
        int count = 0;
        for (int index = 0; index < values.Length; index++)
        {
            listed[count] = index;

            // Adding zero turns −0 into +0.
            count += IsUnlisted(values[index] += 0.0) ? 0 : 1;
        }
        SetListed(count);
    }

    /// <summary>Lists every index at no cost, after most values were written directly. Nothing may be added until the next clear.</summary>
    public void ListEverything()
    {
        everyIndex ??= DenseVector.EveryIndex(Length);
        listsEverything = true;
        Count = Length;
    }

    public double SquaredNorm() => SquaredNorm(Pattern, Dense);

    public static double SquaredNorm(ReadOnlySpan<int> pattern, ReadOnlySpan<double> values)
    {
        if (Simd.IsDense(pattern.Length, values.Length))
            return DenseVector.SumOfSquares(values);
        double sum = 0;
        foreach (int index in pattern)
            sum += values[index] * values[index];
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsUnlisted(double value) => BitConverter.DoubleToInt64Bits(value) == 0;

    /// <summary>The value plus the stand-in. Where even those two cancel, their difference is +0, and so the result is −0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Listed(double value) => -(-Cancelled - value);
}
