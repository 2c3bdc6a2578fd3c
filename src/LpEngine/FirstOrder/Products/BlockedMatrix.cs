using System.Runtime.CompilerServices;
using LpEngine.Sparse;

namespace LpEngine.FirstOrder.Products;

/// <summary>The rows or the columns of a matrix in a <see cref="LineLayout"/>, for taking the product of every one with a vector.</summary>
internal sealed class BlockedMatrix
{
    /// <summary>The coefficients are in one of these. Most models have only whole numbers, which take half the room as singles.</summary>
    private readonly float[]? singles;
    private readonly double[]? doubles;

    public BlockedMatrix(LineLayout layout, bool fitsSingles)
    {
        (Layout, Indices) = (layout, GC.AllocateUninitializedArray<int>(layout.EntryCount));
        if (fitsSingles)
            singles = GC.AllocateUninitializedArray<float>(layout.EntryCount);
        else
            doubles = GC.AllocateUninitializedArray<double>(layout.EntryCount);
    }

    public LineLayout Layout { get; }

    /// <summary>For each entry, its place in the vector, or among its block's tiles if that is staged.</summary>
    public int[] Indices { get; }

    public Staging? Staging { get; set; }

    /// <summary>Makes a block all padding, as it must be before its entries are appended.</summary>
    public void Clear(in Block block)
    {
        Array.Clear(Indices, block.FirstEntry, block.EntryCount);
        Array.Clear((Array?)singles ?? doubles!, block.FirstEntry, block.EntryCount);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(ref Cursor cursor, int index, double value)
    {
        Indices[cursor.Address] = index;
        if (singles is not null)
            singles[cursor.Address] = (float)value;
        else
            doubles![cursor.Address] = value;
        cursor.Address += cursor.Stride;
    }

    /// <summary>Gives the total of each line of a block. There must be room for <see cref="LineLayout.MostSums"/>.</summary>
    public void Multiply<TTerms>(in Block block, ReadOnlySpan<double> vector, double[] totals)
        where TTerms : struct, ITerms
    {
        if (singles is not null)
            Multiply<TTerms, float>(block, singles, vector, totals);
        else
            Multiply<TTerms, double>(block, doubles!, vector, totals);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Multiply<TTerms, TValue>(in Block block, TValue[] values, ReadOnlySpan<double> vector, double[] totals)
        where TTerms : struct, ITerms
        where TValue : unmanaged
    {
        if (Simd.Width == 8)
            AtWidth<TTerms, TValue, Real8>(block, values, vector, totals);
        else if (Simd.Width == 4)
            AtWidth<TTerms, TValue, Real4>(block, values, vector, totals);
        else if (Simd.Width == 2)
            AtWidth<TTerms, TValue, Real2>(block, values, vector, totals);
        else
            AtWidth<TTerms, TValue, Real1>(block, values, vector, totals);
    }

    [MethodImpl(MethodImplOptions.NoInlining | Compile.Hot)]
    private void AtWidth<TTerms, TValue, T>(in Block block, TValue[] coefficients, ReadOnlySpan<double> known, double[] results)
        where TTerms : struct, ITerms
        where TValue : unmanaged
        where T : unmanaged, IReals<T>
    {
        var runs = Layout.Runs[block.FirstRun..].Unchecked();
        var indices = Indices.Unchecked();
        var values = coefficients.Unchecked();
        var vector = known.Unchecked();
        var totals = results.Unchecked();
        (nint entry, nint shortCount, nint count) = (block.FirstEntry, block.ShortCount, block.Count);
        for (nint line = 0, run = 0; line < count; run++)
        {
            T first = default, second = default;
            for (nint end = entry + runs[run]; entry < end; entry += 2 * T.Width)
            {
                first = TTerms.Include(first, Load<TValue, T>(ref values[entry]), T.Gather(vector, indices, entry));
                second = TTerms.Include(second, Load<TValue, T>(ref values[entry + T.Width]), T.Gather(vector, indices, entry + T.Width));
            }
            if (line < shortCount)
            {
                first.Store(ref totals[line]);
                second.Store(ref totals[line + T.Width]);
                line = Math.Min(line + 2 * T.Width, shortCount);
            }
            else
            {
                totals[line++] = TTerms.Across(first, second);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Load<TValue, T>(ref TValue value)
        where T : unmanaged, IReals<T> => typeof(TValue) == typeof(float)
            ? T.Widen(ref Unsafe.As<TValue, float>(ref value))
            : T.Load(ref Unsafe.As<TValue, double>(ref value));
}
