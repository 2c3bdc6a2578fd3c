using System.Runtime.CompilerServices;
using LpEngine.Foundation;
using LpEngine.Sparse;

namespace LpEngine.Simplex;

/// <summary>
/// A program as the simplex method sees it: scaled, and in the form [A I]·z = 0 with bounds on every variable.
/// The variables are the columns and then a slack for each row, which is minus the row's activity.
/// </summary>
internal sealed class ScaledProgram
{
    private const double SmallestTopCost = 1;
    private const double LargestTopCost = 1e6;

    public ScaledProgram(LinearProgram program, Scaling scaling)
    {
        Scaling = scaling;
        Matrix = scaling.Apply(program.Matrix);
        Lower = GC.AllocateUninitializedArray<double>(VariableCount);
        Upper = GC.AllocateUninitializedArray<double>(VariableCount);
        Cost = new double[VariableCount];

        double topCost = 0;
        for (int column = 0; column < ColumnCount; column++)
            topCost = double.MaxNative(topCost, Math.Abs(program.Cost[column] * scaling.Columns[column]));
        CostScale = topCost == 0 ? 1 : Scaling.PowerOfTwoNear(Math.Clamp(topCost, SmallestTopCost, LargestTopCost) / topCost);

        Load(program);
    }

    public Scaling Scaling { get; }

    public CompressedMatrix Matrix { get; }

    public double[] Lower { get; }

    public double[] Upper { get; }

    public double[] Cost { get; }

    public double CostScale { get; }

    public double Offset { get; set; }

    /// <summary>By how much a <see cref="Correction"/> has magnified the objective.</summary>
    public double ObjectiveZoom { get; set; }

    /// <summary>Where each variable's true zero lies once a correction has moved the origin. A free one rests there.</summary>
    public double[]? Zeros { get; set; }

    public int RowCount => Matrix.RowCount;

    public int ColumnCount => Matrix.ColumnCount;

    public int VariableCount => Matrix.ColumnCount + Matrix.RowCount;

    /// <summary>What a scaled variable is multiplied by to give the unscaled one.</summary>
    public double UnitOf(int variable) => variable < ColumnCount ? Scaling.Columns[variable] : 1 / Scaling.Rows[variable - ColumnCount];

    /// <summary>Takes the bounds and costs of a program with this matrix.</summary>
    public void Load(LinearProgram program)
    {
        (Offset, ObjectiveZoom, Zeros) = (program.Offset, 1, null);
        for (int column = 0; column < ColumnCount; column++)
        {
            SetColumnBounds(column, program.ColumnLower[column], program.ColumnUpper[column]);
            SetCost(column, program.Cost[column]);
        }
        for (int row = 0; row < RowCount; row++)
            SetRowBounds(row, program.RowLower[row], program.RowUpper[row]);
        Cost.AsSpan(ColumnCount).Clear();
    }

    public void SetColumnBounds(int column, double lower, double upper) =>
        (Lower[column], Upper[column]) = (lower / Scaling.Columns[column], upper / Scaling.Columns[column]);

    public void SetRowBounds(int row, double lower, double upper) =>
        (Lower[ColumnCount + row], Upper[ColumnCount + row]) = (-upper * Scaling.Rows[row], -lower * Scaling.Rows[row]);

    public void SetCost(int column, double cost) => Cost[column] = cost * Scaling.Columns[column] * CostScale;

    /// <summary>Puts a cost on a row's activity.</summary>
    public void SetRowCost(int row, double cost) => Cost[ColumnCount + row] = -cost / Scaling.Rows[row] * CostScale;

    /// <summary>A program with this scaled matrix, given the costs of its columns and the bounds of all its variables.</summary>
    public LinearProgram With(double[] cost, double[] lower, double[] upper) => new()
    {
        Matrix = Matrix,
        Cost = cost,
        ColumnLower = lower[..ColumnCount],
        ColumnUpper = upper[..ColumnCount],
        RowLower = Array.ConvertAll(upper[ColumnCount..], bound => 0 - bound),
        RowUpper = Array.ConvertAll(lower[ColumnCount..], bound => 0 - bound),
    };

    /// <summary>The inner product of a variable's column of [A I] with a dense vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(int variable, double[] dense) => variable < ColumnCount ? Matrix.Dot(variable, dense) : dense[variable - ColumnCount];

    /// <summary>Adds a multiple of a variable's column of [A I] to a vector.</summary>
    public void AddColumn(int variable, double multiple, IndexedVector target)
    {
        if (variable < ColumnCount)
            target.Add(Matrix.IndicesOf(variable), Matrix.ValuesOf(variable), multiple);
        else
            target.Add(variable - ColumnCount, multiple);
    }
}
