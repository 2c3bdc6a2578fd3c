using System.Runtime.InteropServices;
using LpEngine.Foundation;

namespace LpEngine.Lab.Comparing;

/// <summary>A model's size and a fingerprint of its numbers, by which a resumed study knows that the model is still the same.</summary>
internal readonly record struct ModelShape(long Rows, long Columns, long Nonzeros, string Fingerprint)
{
    public static ModelShape Of(Model model)
    {
        LinearProgram program = model.ToProgram();
        int nonzeros = program.Matrix.NonzeroCount;
        Fingerprint print = new Fingerprint()
            .With<int>(program.Matrix.Starts.AsSpan(0, program.ColumnCount + 1))
            .With<int>(program.Matrix.Indices.AsSpan(0, nonzeros))
            .With<double>(program.Matrix.Values.AsSpan(0, nonzeros))
            .With<double>([program.Offset, model.ObjectiveSign]);
        double[][] vectors = [program.Cost, program.ColumnLower, program.ColumnUpper, program.RowLower, program.RowUpper];
        foreach (double[] vector in vectors)
            print = print.With<double>(vector);
        return new ModelShape(program.RowCount, program.ColumnCount, nonzeros, print.ToString());
    }
}

/// <summary>The hash FNV-1a, which is the same in every process. It guards against accidents, not against forgery.</summary>
internal readonly record struct Fingerprint(ulong Value)
{
    public Fingerprint()
        : this(0xCBF29CE484222325)
    {
    }

    public Fingerprint With<T>(ReadOnlySpan<T> items)
        where T : struct
    {
        ulong hash = Value;
        for (int index = 0; index < items.Length; index++)
        {
            foreach (byte part in MemoryMarshal.AsBytes(items.Slice(index, 1)))
                hash = (hash ^ part) * 0x100000001B3;
        }
        return new Fingerprint(hash);
    }

    public override string ToString() => $"{Value:x16}";
}
