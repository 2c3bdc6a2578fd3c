using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using LpEngine.Sparse;

namespace LpEngine.FirstOrder;

/// <summary>
/// Costs or bounds in a layout's order. They are kept as singles if those hold them exactly, since an iteration takes about as long as
/// its bytes take to read.
/// </summary>
internal sealed class DataVector
{
    private readonly double[] source;
    private readonly int[] order;
    private readonly float[]? singles;
    private readonly double[]? doubles;

    /// <summary>The entries are only there after <see cref="Load"/>.</summary>
    [MethodImpl(Compile.Hot)]
    public DataVector(double[] source, int[] order)
    {
        (this.source, this.order) = (source, order);
        bool fitsSingles = true;
        for (int index = 0; index < source.Length && fitsSingles; index++)
            fitsSingles = (float)source[index] == source[index];
        if (fitsSingles)
            singles = GC.AllocateUninitializedArray<float>(source.Length);
        else
            doubles = GC.AllocateUninitializedArray<double>(source.Length);
    }

    public double this[int place]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => singles is not null ? singles[place] : doubles![place];
    }

    [MethodImpl(Compile.Hot)]
    public void Load(int start, int count)
    {
        for (int place = start; place < start + count; place++)
        {
            if (singles is not null)
                singles[place] = (float)source[order[place]];
            else
                doubles![place] = source[order[place]];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public View From(int start) => singles is not null
        ? new View(singles.AsSpan(start), isSingle: true)
        : new View(MemoryMarshal.Cast<double, float>(doubles.AsSpan(start)), isSingle: false);

    /// <summary>For a kernel, in which the branch always goes the same way.</summary>
    public readonly ref struct View(Span<float> words, bool isSingle)
    {
        private readonly Unchecked<float> words = words.Unchecked();

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Load<T>(nint index)
            where T : unmanaged, IReals<T> =>
            isSingle ? T.Widen(ref words[index]) : T.Load(ref Unsafe.As<float, double>(ref words[2 * index]));
    }
}
