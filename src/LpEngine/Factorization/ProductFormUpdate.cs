using System.Runtime.CompilerServices;
using LpEngine.Sparse;

namespace LpEngine.Factorization;

/// <summary>
/// The product form of Dantzig and Orchard-Hays (1954). Replacing a column multiplies B on the right by an <i>eta</i>:
/// the identity with B⁻¹a in that column. The factors stay as they are, and solves also go through the file of etas.
/// </summary>
internal sealed class ProductFormUpdate(int updateLimit) : IBasisUpdate
{
    private readonly LineStore<Entry> etas = new();
    private readonly Entry[] pivots = new Entry[updateLimit];
    private int count;

    public PackedVector? Spike => null;

    public PackedVector? InverseRow => null;

    public void Reset()
    {
        etas.Reset(pivots.Length);
        count = 0;
    }

    public long Replace(int slot, IndexedVector solvedColumn)
    {
        etas.Open(count, solvedColumn.Count);
        foreach (int index in solvedColumn.Pattern)
        {
            if (index != slot)
                etas.Append(count, new Entry(index, solvedColumn[index]));
        }
        pivots[count++] = new Entry(slot, solvedColumn[slot]);
        return solvedColumn.Count;
    }

    [MethodImpl(Compile.Hot)]
    public long FinishSolve(IndexedVector vector)
    {
        long work = count;
        if (vector.Count == vector.Length)
            vector.ListNonzeros();
        for (int eta = 0; eta < count; eta++)
        {
            (int slot, double pivot) = pivots[eta];
            if (Math.Abs(vector[slot]) <= Triangle.Negligible)
                continue;
            double value = vector[slot] / pivot;
            vector.Replace(slot, value);
            foreach (Entry entry in etas[eta])
                vector.Add(entry.Index, -value * entry.Value);
            work += etas.Lines[eta].Length;
        }
        DropNoise(vector);
        return work;
    }

    [MethodImpl(Compile.Hot)]
    public long BeginTransposedSolve(IndexedVector vector)
    {
        var values = vector.Values.Unchecked();
        for (int eta = count - 1; eta >= 0; eta--)
        {
            (int slot, double pivot) = pivots[eta];
            double value = values[slot];
            foreach (Entry entry in etas[eta])
                value -= entry.Value * values[entry.Index];
            bool isNoise = Math.Abs(value) <= Triangle.Negligible;
            if (values[slot] != 0)
                vector.Replace(slot, isNoise ? 0 : value / pivot);
            else if (!isNoise)
                vector.Add(slot, value / pivot);
        }
        return etas.Used;
    }

    private static void DropNoise(IndexedVector vector)
    {
        int kept = 0;
        foreach (int index in vector.Pattern)
        {
            if (Math.Abs(vector[index]) > Triangle.Negligible)
                vector.Indices[kept++] = index;
            else
                vector.Values[index] = 0;
        }
        vector.Count = kept;
    }
}
