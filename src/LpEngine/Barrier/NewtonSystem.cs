using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using LpEngine.Barrier.Cholesky;
using LpEngine.Foundation;
using LpEngine.Sparse;

namespace LpEngine.Barrier;

/// <summary>
/// Solves Aᵀ·dy − Θ⁻¹·dx = r and A·dx + Δ·dy = s, for positive diagonal weights Θ and a small regularisation Δ. The short columns S
/// are eliminated in advance, and the long ones L are not, which leaves the quasi-definite matrix [SΘSᵀ + Δ, L; Lᵀ, −Θ⁻¹].
/// </summary>
internal sealed class NewtonSystem
{
    private const int MostRefinements = 4;

    /// <summary>
    /// Each row's diagonal grows by this share of what it would be in the full normal equations, long columns included. That is just
    /// above rounding error, and it keeps a row from being so small a pivot that it wipes out the diagonal of a long column.
    /// </summary>
    private const double DiagonalShare = 1e-15;

    private readonly CompressedMatrix matrix;
    private readonly BarrierPlan plan;
    private readonly SparseCholesky cholesky;

    /// <summary>Each long column, with its place in the factor.</summary>
    private readonly (int Column, int Position)[] longColumns;

    /// <summary>Where the entries of the long columns go in the factor, column after column.</summary>
    private readonly int[] longAddresses;
    private readonly double[] permuted;
    private readonly double[] rowProduct;
    private readonly double[] columnProduct;
    private readonly double[] rowError;
    private NormalMatrix? normal;
    private double[]? columnError;
    private int clearedCount;
    private bool isInterrupted;

    public NewtonSystem(StandardForm form, BarrierPlan plan, FactorLayout layout, int threads, SolveMonitor monitor)
    {
        (matrix, this.plan, Monitor) = (form.Matrix, plan, monitor);
        Products = new SplitMatrix(matrix, plan.Pattern.LongestShort);
        cholesky = new SparseCholesky(layout, plan.Supernodes.FactorWork, threads);
        (Weights, columnProduct) = (new double[matrix.ColumnCount], new double[matrix.ColumnCount]);
        (RowShifts, rowProduct, rowError) = (new double[matrix.RowCount], new double[matrix.RowCount], new double[matrix.RowCount]);
        permuted = new double[layout.Size + SparseCholesky.VectorPadding];
        longColumns = Array.ConvertAll(Products.LongColumns, column =>
            (column, layout.Positions[matrix.RowCount + Array.BinarySearch(plan.Pattern.LongColumns, form.Variables[column])]));
        longAddresses = ListLongAddresses(layout);
        Monitor.Charge(SolveStep.Ordering, BarrierCost.OfLayout(plan));
    }

    public SplitMatrix Products { get; }

    /// <summary>Θ, which the caller sets before it factorises.</summary>
    public double[] Weights { get; }

    /// <summary>Δ, which the caller sets before each factorisation.</summary>
    public double[] RowShifts { get; }

    /// <summary>The monitor of the solve that is running.</summary>
    public SolveMonitor Monitor { get; set; }

    /// <summary>How many directions cost as much as forming and factorising the matrix.</summary>
    public double SolvesPerFactorization =>
        (BarrierCost.OfForming(plan) + plan.Supernodes.FactorWork)
        / (1 + plan.Supernodes.SolveWork + 2 * ProductWork + BarrierCost.OfVectors(Weights.Length));

    /// <summary>Whether a stop may cut the solves for a direction short. With a large factor, they take many tenths of a second.</summary>
    public bool MayStopSolving { get; set; }

    public bool MustStopSolving => MayStopSolving && Monitor.Interruption is not null;

    public long ProductWork => BarrierCost.OfProduct(matrix.NonzeroCount, matrix.ColumnCount);

    /// <summary>Returns false if it was interrupted. The next call, which must be for the same weights, then goes on from there.</summary>
    public bool Factorize()
    {
        if (isInterrupted)
        {
            isInterrupted = !cholesky.Continue(Monitor);
        }
        else
        {
            normal ??= new NormalMatrix(Products.Short, cholesky.Layout);
            if (!TryClearFactor())
                return false;
            FormMatrix();
            Monitor.Charge(SolveStep.NormalEquations, BarrierCost.OfForming(plan));
            isInterrupted = !cholesky.Factorize(DiagonalShare, Monitor);
        }
        if (!isInterrupted)
            Monitor.Charge(SolveStep.Cholesky, (long)plan.Supernodes.FactorWork);
        return !isInterrupted;
    }

    /// <summary>The right-hand sides may be the arrays of the results.</summary>
    [MethodImpl(Compile.Hot)]
    public void Solve(double[] columnSide, double[] rowSide, double[] columnStep, double[] rowStep)
    {
        int[] positions = cholesky.Layout.Positions;
        ReadOnlySpan<double> side = columnSide.AsSpan(0, Weights.Length);
        TensorPrimitives.Multiply(Weights, side, columnProduct);
        Products.ShortRows.Multiply(columnProduct, rowProduct);
        for (int row = 0; row < rowSide.Length; row++)
            permuted[positions[row]] = rowSide[row] + rowProduct[row];
        foreach ((int column, int position) in longColumns)
            permuted[position] = side[column];
        Monitor.Charge(SolveStep.BarrierStep, ProductWork);

        cholesky.Solve(permuted);
        Monitor.Charge(SolveStep.CholeskySolve, (long)plan.Supernodes.SolveWork);

        // For a short column, dx = Θ·(Sᵀ·dy − r).
        for (int row = 0; row < rowStep.Length; row++)
            rowStep[row] = permuted[positions[row]];
        Products.ShortColumns.Multiply(rowStep, columnProduct);
        TensorPrimitives.Subtract(columnProduct, side, columnProduct);
        TensorPrimitives.Multiply<double>(columnProduct, Weights, columnStep);
        foreach ((int column, int position) in longColumns)
            columnStep[column] = permuted[position];
        Monitor.Charge(SolveStep.BarrierStep, ProductWork);
    }

    /// <summary>
    /// Corrects a solution from its own residuals, until those of the rows and of the long columns are within their tolerances or
    /// stop falling. It aims at the system without Δ. Returns whether there was anything to correct.
    /// </summary>
    public bool Refine(double[] columnSide, double[] rowSide, double[] columnStep, double[] rowStep, (double Row, double Column) tolerances)
    {
        double previous = double.PositiveInfinity;
        for (int round = 0; round < MostRefinements; round++)
        {
            Products.Subtract(rowSide, columnStep, rowError);
            Monitor.Charge(SolveStep.BarrierStep, ProductWork);
            double error = Residuals.Norm(rowError) / tolerances.Row;
            foreach ((int column, _) in longColumns)
                error = Math.Max(error, Math.Abs(ErrorOf(column)) / tolerances.Column);
            if (!(error > 1 && error < 0.5 * previous) || MustStopSolving)
                return round > 0;
            previous = error;

            columnError ??= new double[matrix.ColumnCount];
            Array.Clear(columnError);
            foreach ((int column, _) in longColumns)
                columnError[column] = ErrorOf(column);
            Solve(columnError, rowError, columnError, rowError);
            TensorPrimitives.Add<double>(columnStep.AsSpan(0, columnError.Length), columnError, columnStep);
            TensorPrimitives.Add<double>(rowStep, rowError, rowStep);
        }
        return true;

        double ErrorOf(int column) => columnSide[column] - matrix.Dot(column, rowStep) + columnStep[column] / Weights[column];
    }

    [MethodImpl(Compile.Hot)]
    private int[] ListLongAddresses(FactorLayout layout)
    {
        int[] addresses = new int[matrix.NonzeroCount - Products.Short.NonzeroCount];
        int count = 0;
        foreach ((int column, int position) in longColumns)
        {
            foreach (int row in matrix.IndicesOf(column))
                addresses[count++] = layout.AddressOf(position, layout.Positions[row]);
        }
        return addresses;
    }

    /// <summary>The first time, each page must also be fetched from the system, which takes seconds for a large factor.</summary>
    private bool TryClearFactor()
    {
        const int ValuesBetweenChecks = 1 << 21;
        Span<double> values = cholesky.Values;
        while (values.Length - clearedCount > ValuesBetweenChecks)
        {
            values.Slice(clearedCount, ValuesBetweenChecks).Clear();
            clearedCount += ValuesBetweenChecks;
            if (Monitor.Interruption is not null)
                return false;
        }
        values[clearedCount..].Clear();
        clearedCount = 0;
        return true;
    }

    [MethodImpl(Compile.Hot)]
    private void FormMatrix()
    {
        Span<double> values = cholesky.Values;
        normal!.AddTo(values, Weights);
        (int[] rows, double[] entries, double[] shifts, int next) = (matrix.Indices, matrix.Values, RowShifts, 0);
        foreach ((int column, int position) in longColumns)
        {
            double share = DiagonalShare * Weights[column];
            for (int entry = matrix.Starts[column], end = matrix.Starts[column + 1]; entry < end; entry++)
            {
                double value = values[longAddresses[next++]] = entries[entry];
                shifts[rows[entry]] += share * value * value;
            }
            values[cholesky.DiagonalAddresses[position]] = -1 / Weights[column];
        }
        for (int row = 0; row < shifts.Length; row++)
            values[cholesky.DiagonalAddresses[cholesky.Layout.Positions[row]]] += shifts[row];
    }
}
