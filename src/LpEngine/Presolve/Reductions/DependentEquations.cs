using LpEngine.Sparse;

namespace LpEngine.Presolve.Reductions;

/// <summary>
/// An equation that is a combination of others is dropped (Andersen, "Finding all linearly dependent rows in large-scale
/// linear programming", 1995). An equation with a column that no other has takes no part in any dependency, and peeling those
/// off usually leaves little. Gaussian elimination on the rest, short columns first, empties the dependent rows.
/// It stops at a cap on work, with what it has found.
/// </summary>
internal static class DependentEquations
{
    private const double PivotThreshold = 0.1;

    /// <summary>Neither method is slowed by a dependent equation, so they are only sought where that is cheap.</summary>
    private const int WorkPerEntry = 2;

    /// <summary>The search is only made if the equations hold no more than these entries and this share of the others.</summary>
    private const double FewEntries = 300, SmallShare = 0.1;

    public static void Sweep(WorkingProgram program)
    {
        if (EntriesOfEquations(program) > FewEntries + SmallShare * program.NonzeroCount)
            return;
        int[] rows = Peel(program);
        if (rows.Length < 2)
            return;

        // The equations are the columns of this matrix.
        var core = new WorkingMatrix(Gather(program, rows));
        double[] rightSides = Array.ConvertAll(rows, row => program.RowBounds[row].Lower);
        Eliminate(program, core, rightSides, WorkPerEntry * program.Size + 2000);

        for (int equation = 0; equation < rows.Length; equation++)
        {
            if (core.Columns.IsRemoved(equation) || core.Columns.Length(equation) > 0 || Math.Abs(rightSides[equation]) > Tolerance.Equal)
                continue;
            program.RemoveRow(rows[equation]);
            program.Count(Reduction.DependentEquations);
        }
    }

    private static int EntriesOfEquations(WorkingProgram program)
    {
        int entries = 0;
        for (int row = 0; row < program.Rows.Count; row++)
            entries += program.RowBounds[row].IsPoint ? program.Rows.Length(row) : 0;
        return entries;
    }

    /// <summary>The equations that are left when those with a column of their own have been taken away, again and again.</summary>
    private static int[] Peel(WorkingProgram program)
    {
        // While a column is in one equation, the exclusive-or of its equations names it.
        var columns = new (int Count, int Rows)[program.Columns.Count];
        bool[] inCore = new bool[program.Rows.Count];
        for (int row = 0; row < inCore.Length; row++)
        {
            inCore[row] = program.Rows.Length(row) > 0 && program.RowBounds[row].IsPoint;
            if (!inCore[row])
                continue;
            foreach (var (column, _) in program.Rows[row])
                columns[column] = (columns[column].Count + 1, columns[column].Rows ^ row);
        }

        var peeled = new Stack<int>();
        for (int start = 0; start < columns.Length; start++)
        {
            PeelIfAlone(start);
            while (peeled.TryPop(out int row))
            {
                foreach (var (column, _) in program.Rows[row])
                {
                    columns[column] = (columns[column].Count - 1, columns[column].Rows ^ row);
                    PeelIfAlone(column);
                }
            }
        }

        int[] core = new int[inCore.AsSpan().Count(true)];
        for (int row = 0, count = 0; count < core.Length; row++)
        {
            if (inCore[row])
                core[count++] = row;
        }
        return core;

        void PeelIfAlone(int column)
        {
            (int count, int row) = columns[column];
            if (count != 1 || !inCore[row])
                return;
            inCore[row] = false;
            peeled.Push(row);
        }
    }

    private static CompressedMatrix Gather(WorkingProgram program, int[] rows)
    {
        int[] starts = new int[rows.Length + 1];
        for (int equation = 0; equation < rows.Length; equation++)
            starts[equation + 1] = starts[equation] + program.Rows.Length(rows[equation]);
        int[] indices = GC.AllocateUninitializedArray<int>(starts[^1]);
        double[] values = GC.AllocateUninitializedArray<double>(starts[^1]);
        int count = 0;
        foreach (int row in rows)
        {
            foreach (Entry entry in program.Rows[row])
            {
                (indices[count], values[count]) = entry;
                count++;
            }
        }
        return new CompressedMatrix(program.Columns.Count, rows.Length, starts, indices, values);
    }

    private static void Eliminate(WorkingProgram program, WorkingMatrix core, double[] rightSides, long limit)
    {
        (WorkingLines variables, WorkingLines equations) = (core.Rows, core.Columns);
        long charged = 0;
        for (int longest = 2; longest < 2L * equations.Count; longest *= 2)
        {
            for (int variable = 0; variable < variables.Count; variable++)
            {
                if (variables.Length(variable) == 0 || variables.Length(variable) > longest)
                    continue;
                Pivot(core, rightSides, variable);
                program.OtherWork += core.Work - charged;
                charged = core.Work;
                if (charged > limit || !program.MayContinue())
                    return;
            }
        }
    }

    /// <summary>Uses the shortest equation with a large enough entry to clear a variable from the others.</summary>
    private static void Pivot(WorkingMatrix core, double[] rightSides, int variable)
    {
        (WorkingLines variables, WorkingLines equations) = (core.Rows, core.Columns);
        double least = PivotThreshold * variables.LargestMagnitude(variable);
        Entry pivot = new(-1, 0);
        foreach (Entry entry in variables[variable])
        {
            if (Math.Abs(entry.Value) >= least && (pivot.Index < 0 || equations.Length(entry.Index) < equations.Length(pivot.Index)))
                pivot = entry;
        }

        LiveEntries pivotEquation = equations[pivot.Index];
        foreach (var (other, _) in pivotEquation)
            variables.Shorten(other);
        equations.Remove(pivot.Index);
        LiveEntries targets = variables[variable];
        variables.Remove(variable);
        foreach (var (target, value) in targets)
        {
            double multiple = -value / pivot.Value;
            equations.Shorten(target);
            rightSides[target] = Tolerance.Sum(rightSides[target], multiple * rightSides[pivot.Index]);
            foreach (var (other, coefficient) in pivotEquation)
                core.Add(other, target, multiple * coefficient);
        }
    }
}
