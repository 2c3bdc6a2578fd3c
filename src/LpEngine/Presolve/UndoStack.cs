using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using LpEngine.Foundation;
using LpEngine.Sparse;

namespace LpEngine.Presolve;

/// <summary>What a reduction leaves behind so that it can be undone.</summary>
internal interface IUndo
{
    /// <summary>The tag by which <see cref="Postsolver"/> knows the record's type.</summary>
    static abstract Reduction Kind { get; }

    /// <summary>Turns an optimal basic answer of the program after the reduction into one of the program before it.</summary>
    void Apply(Restoration answer);
}

/// <summary>Where the stack keeps a row or column as it was when a reduction used it.</summary>
internal readonly record struct SavedLine(int Start, int Length)
{
    /// <summary>Stands for a column that can be read from the original matrix.</summary>
    public static SavedLine Original => new(0, -1);
}

/// <summary>The typed undo records of all reductions, packed end to end in order, each followed by its tag.</summary>
internal sealed class UndoStack(LinearProgram program)
{
    private byte[] records = GC.AllocateUninitializedArray<byte>((int)Math.Min(32L * (program.RowCount + program.ColumnCount), 1 << 28));
    private Entry[] entries = GC.AllocateUninitializedArray<Entry>(program.Matrix.NonzeroCount);
    private int entryCount;

    /// <summary>The position just after the last record.</summary>
    public int Top { get; private set; }

    public ReadOnlySpan<Entry> this[SavedLine line] => entries.AsSpan(line.Start, line.Length);

    public void Push<T>(in T record)
        where T : unmanaged, IUndo
    {
        int size = Unsafe.SizeOf<T>();
        Reserve(ref records, Top, size + 1);
        MemoryMarshal.Write(records.AsSpan(Top), in record);
        records[Top + size] = (byte)T.Kind;
        Top += size + 1;
    }

    /// <summary>The tag of the record that ends at a position.</summary>
    public Reduction KindBefore(int position) => (Reduction)records[position - 1];

    /// <summary>Applies the record that ends at a position, and returns where it starts.</summary>
    public int Undo<T>(int position, Restoration answer)
        where T : unmanaged, IUndo
    {
        int start = position - 1 - Unsafe.SizeOf<T>();
        MemoryMarshal.Read<T>(records.AsSpan(start)).Apply(answer);
        return start;
    }

    /// <summary>Copies a line, less one entry if asked.</summary>
    public SavedLine Save(WorkingLines lines, int line, int except = -1)
    {
        Reserve(ref entries, entryCount, lines.Length(line));
        int start = entryCount;
        foreach (Entry entry in lines[line])
        {
            if (entry.Index != except)
                entries[entryCount++] = entry;
        }
        return new SavedLine(start, entryCount - start);
    }

    private static void Reserve<T>(ref T[] array, int used, int extra)
    {
        if (extra <= array.Length - used)
            return;
        T[] larger = GC.AllocateUninitializedArray<T>((int)Math.Min(2L * used + extra, Array.MaxLength));
        array.AsSpan(0, used).CopyTo(larger);
        array = larger;
    }
}
