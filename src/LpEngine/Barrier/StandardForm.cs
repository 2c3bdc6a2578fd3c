using System.Runtime.CompilerServices;
using LpEngine.Barrier.Ordering;
using LpEngine.Simplex;
using LpEngine.Sparse;

namespace LpEngine.Barrier;

/// <summary>
/// A scaled program as the barrier method sees it: minimise c·x with Ax = b. Each variable that is not fixed, slacks included, is
/// measured from its bound nearest zero. Free variables come first, then those with x ≥ 0, then <i>boxed</i> ones with 0 ≤ x ≤ u.
/// </summary>
/// <remarks>Within each kind the columns are sorted by length, so that the processor can predict where each loop over one ends.</remarks>
internal sealed class StandardForm
{
    private const int LengthClasses = 64;

    [MethodImpl(Compile.Hot)]
    public StandardForm(ScaledProgram program)
    {
        Program = program;
        int[] keys = new int[program.VariableCount];
        int nonzeros = 0;
        Rhs = new double[program.RowCount];
        for (int variable = 0; variable < keys.Length; variable++)
        {
            (double lower, double upper) = (program.Lower[variable], program.Upper[variable]);
            int length = variable < program.ColumnCount ? program.Matrix.Length(variable) : 1;
            int bounds = (double.IsFinite(lower) ? 1 : 0) + (double.IsFinite(upper) ? 1 : 0);
            if (OriginOf(variable) is not 0 and double origin)
                MoveOrigin(variable, origin);
            keys[variable] = lower == upper ? -1 : bounds * LengthClasses + Math.Min(length, LengthClasses - 1);
            if (lower != upper)
                (nonzeros, FreeCount, BoxedCount) = (nonzeros + length, FreeCount + (bounds == 0 ? 1 : 0), BoxedCount + (bounds >> 1));
        }
        Variables = Permutations.SortByKey(keys, 3 * LengthClasses);
        (Cost, Ranges) = (new double[Variables.Length], new double[BoxedCount]);
        Matrix = CopyColumns(nonzeros);
    }

    public ScaledProgram Program { get; }

    /// <summary>The program's variable for each column.</summary>
    public int[] Variables { get; }

    public CompressedMatrix Matrix { get; }

    public double[] Rhs { get; }

    public double[] Cost { get; }

    /// <summary>u, for each boxed column.</summary>
    public double[] Ranges { get; }

    /// <summary>The scaled objective at x = 0.</summary>
    public double Offset { get; private set; }

    public int FreeCount { get; }

    public int BoxedCount { get; }

    public int RowCount => Rhs.Length;

    public int ColumnCount => Variables.Length;

    public int FirstBoxed => ColumnCount - BoxedCount;

    /// <summary>The number of finite bounds, each of which pairs a distance with a price.</summary>
    public int PairCount => ColumnCount - FreeCount + BoxedCount;

    /// <summary>−1 if a variable is measured downwards from its upper bound.</summary>
    public double SignOf(int variable) => Math.Abs(Program.Upper[variable]) < Math.Abs(Program.Lower[variable]) ? -1 : 1;

    public double OriginOf(int variable) =>
        SignOf(variable) < 0 ? Program.Upper[variable] : double.IsFinite(Program.Lower[variable]) ? Program.Lower[variable] : 0;

    private void MoveOrigin(int variable, double origin)
    {
        Offset += origin * Program.Cost[variable];
        if (variable < Program.ColumnCount)
            Program.Matrix.AddColumn(variable, -origin, Rhs);
        else
            Rhs[variable - Program.ColumnCount] -= origin;
    }

    [MethodImpl(Compile.Hot)]
    private CompressedMatrix CopyColumns(int nonzeros)
    {
        CompressedMatrix source = Program.Matrix;
        int[] starts = new int[ColumnCount + 1], indices = GC.AllocateUninitializedArray<int>(nonzeros);
        double[] values = GC.AllocateUninitializedArray<double>(nonzeros);
        for (int column = 0, count = 0; column < ColumnCount; starts[++column] = count)
        {
            int variable = Variables[column];
            double sign = SignOf(variable);
            Cost[column] = sign * Program.Cost[variable];
            if (column >= FirstBoxed)
                Ranges[column - FirstBoxed] = Program.Upper[variable] - Program.Lower[variable];
            if (variable >= source.ColumnCount)
            {
                (indices[count], values[count++]) = (variable - source.ColumnCount, sign);
                continue;
            }
            for (int entry = source.Starts[variable], end = source.Starts[variable + 1]; entry < end; entry++)
                (indices[count], values[count++]) = (source.Indices[entry], sign * source.Values[entry]);
        }
        return new CompressedMatrix(RowCount, ColumnCount, starts, indices, values);
    }
}
