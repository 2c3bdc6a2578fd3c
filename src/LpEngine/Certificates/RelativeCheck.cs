using System.Runtime.CompilerServices;
using LpEngine.Foundation;
using LpEngine.Sparse;

namespace LpEngine.Certificates;

/// <summary>
/// Judges a first-order optimum by its <see cref="RelativeError"/>. Like the other checks, it trusts nothing that the method computed.
/// </summary>
internal static class RelativeCheck
{
    /// <summary>
    /// Returns the answer with its activities, reduced costs and absolute violations, or null if an error exceeds the tolerance.
    /// Postsolve may leave a value outside its bounds or a dual with the wrong sign. Those are mended first, and the rows and reduced
    /// costs bear the consequences.
    /// </summary>
    public static Answer? Certify(LinearProgram program, Answer answer, SolveMonitor monitor, double tolerance)
    {
        Answer measured = Measure(program, answer, out RelativeError error);
        monitor.Charge(SolveStep.Check, 4L * program.Matrix.NonzeroCount + 4L * (program.RowCount + program.ColumnCount));
        monitor.Log?.Invoke(FormattableString.Invariant(
            $"The relative errors are {error.Primal:G2} in the rows, {error.Dual:G2} in the reduced costs and {error.Gap:G2} in the gap."));
        return error.Largest <= tolerance ? measured : null;
    }

    /// <summary>Mends the answer's own vectors, and completes it.</summary>
    [MethodImpl(Compile.Hot)]
    public static Answer Measure(LinearProgram program, Answer answer, out RelativeError error)
    {
        (double[] values, double[] duals) = (answer.Values!, answer.Duals!);
        for (int column = 0; column < values.Length; column++)
            values[column] = Math.Min(Math.Max(values[column], program.ColumnLower[column]), program.ColumnUpper[column]);
        (double[] activities, double[] lows) = Multiply(program.Matrix, values);

        (var bound, double rowSquares, double worstRow) = (new DoubleDouble(program.Offset), 0, 0);
        for (int row = 0; row < duals.Length; row++)
        {
            double lower = program.RowLower[row], upper = program.RowUpper[row], high = activities[row], low = lows[row];
            double violation = Math.Max(0, Math.Max(lower - high - low, high - upper + low));
            (activities[row], rowSquares, worstRow) = (high + low, rowSquares + violation * violation, Math.Max(worstRow, violation));
            double pressed = duals[row] > 0 ? lower : upper;
            if (double.IsFinite(pressed))
                bound = bound.PlusProduct(duals[row], pressed);
            else
                duals[row] = 0;
        }

        double[] reducedCosts = new double[values.Length];
        (double columnSquares, double wrongSign) = (0, 0);
        for (int column = 0; column < values.Length; column++)
        {
            double price = reducedCosts[column] = program.Matrix.Residual(column, program.Cost[column], duals).Value;
            double pressed = price > 0 ? program.ColumnLower[column] : program.ColumnUpper[column];
            if (double.IsFinite(pressed))
                bound = bound.PlusProduct(price, pressed);
            else
                (columnSquares, wrongSign) = (columnSquares + price * price, Math.Max(wrongSign, Math.Abs(price)));
        }

        error = RelativeError.Of(
            ProgramNorms.Of(program), Math.Sqrt(rowSquares), Math.Sqrt(columnSquares), program.ObjectiveAt(values), bound.Value);
        return answer with
        {
            Activities = activities,
            ReducedCosts = reducedCosts,
            IsFeasible = true,
            Grade = Grade.Acceptable,
            PrimalViolation = worstRow,
            DualViolation = wrongSign,
        };
    }

    /// <summary>
    /// Ax in doubled precision, as its high and low parts. The high ones become the answer's, which spares a huge model a copy.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    private static (double[] Highs, double[] Lows) Multiply(CompressedMatrix matrix, double[] values)
    {
        (double[] highs, double[] lows) = (new double[matrix.RowCount], new double[matrix.RowCount]);
        for (int column = 0; column < values.Length; column++)
        {
            for (int entry = matrix.Starts[column]; values[column] != 0 && entry < matrix.Starts[column + 1]; entry++)
            {
                int row = matrix.Indices[entry];
                (highs[row], lows[row]) = new DoubleDouble(highs[row], lows[row]).PlusProduct(matrix.Values[entry], values[column]);
            }
        }
        return (highs, lows);
    }
}
