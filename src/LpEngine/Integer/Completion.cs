using LpEngine.Foundation;
using LpEngine.Pipeline;
using LpEngine.Sparse;

namespace LpEngine.Integer;

/// <summary>The linear program that is left when the integer columns keep a point's values.</summary>
internal static class Completion
{
    /// <summary>The whole columns leave the matrix, so that no tolerance applies to them.</summary>
    /// <param name="program">The program.</param>
    /// <param name="values">A point whose integer columns are whole.</param>
    /// <param name="allowsForRounding">Whether rows give way by the rounding error of their whole terms.</param>
    /// <param name="monitor">The link to the running solve.</param>
    public static Answer Solve(IntegerProgram program, double[] values, bool allowsForRounding, SolveMonitor monitor)
    {
        LinearProgram linear = program.Linear;
        double[] taken = linear.Matrix.Multiply(program.Only(values, integers: true));
        (double[] lower, double[] upper) = ([.. linear.ColumnLower], [.. linear.ColumnUpper]);
        var rest = new MatrixBuilder(linear.RowCount);
        for (int column = 0; column < values.Length; column++)
        {
            if (program.IsInteger[column])
                lower[column] = upper[column] = values[column];
            rest.Add(program.IsInteger[column] ? [] : linear.Matrix.IndicesOf(column), linear.Matrix.ValuesOf(column));
        }

        // A row of whole columns alone is left to the check, which unlike the solver allows for its rounding error.
        CompressedMatrix matrix = rest.ToMatrix();
        double[] rowLower = [.. taken.Select(_ => double.NegativeInfinity)], rowUpper = [.. taken.Select(_ => double.PositiveInfinity)];
        foreach (int row in matrix.Indices)
        {
            var bounds = new Presolve.Interval(linear.RowLower[row], linear.RowUpper[row]);
            (rowLower[row], rowUpper[row]) =
                allowsForRounding ? bounds.PlusOutwards(-taken[row]) : new(bounds.Lower - taken[row], bounds.Upper - taken[row]);
        }
        linear = linear with { Matrix = matrix, ColumnLower = lower, ColumnUpper = upper, RowLower = rowLower, RowUpper = rowUpper };
        return new ProgramSolver(linear, new SolverOptions { Method = SolveMethod.Dual }).Solve(monitor);
    }
}
