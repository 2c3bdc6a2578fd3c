using System.Runtime.CompilerServices;
using LpEngine.Sparse;

namespace LpEngine.Presolve;

/// <summary>
/// Enumerates a row or column of a <see cref="WorkingMatrix"/>, stepping over the entries of removed lines.
/// Lines may be removed meanwhile, but this one's coefficients must not be changed.
/// </summary>
internal ref struct LiveEntries
{
    private readonly Unchecked<int> indices;
    private readonly Unchecked<double> values;
    private readonly Unchecked<bool> crossingRemoved;
    private readonly nint end;
    private nint position;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LiveEntries(int[] indices, double[] values, int start, int length, bool[] crossingRemoved)
    {
        this.indices = indices.Unchecked();
        this.values = values.Unchecked();
        this.crossingRemoved = crossingRemoved.Unchecked();
        position = start - 1;
        end = start + length;
    }

    public readonly Entry Current
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(indices[position], values[position]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly LiveEntries GetEnumerator() => this;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        while (++position < end)
        {
            if (!crossingRemoved[indices[position]])
                return true;
        }
        return false;
    }
}
