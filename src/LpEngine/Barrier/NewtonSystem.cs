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
internal sealed unsafe class NewtonSystem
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
    private readonly int longestShort;

    /// <summary>Each long column, with its place in the factor.</summary>
    private readonly (int Column, int Position)[] longColumns;

    /// <summary>Where each column's entries go in the factor, column after column, and then where each row's diagonal is.</summary>
    private readonly int[] addresses;
    private readonly double[] permuted;
    private readonly double[] rowWork;
    private double[]? columnWork;

    public NewtonSystem(StandardForm form, BarrierPlan plan, int threads, SolveMonitor monitor)
    {
        (matrix, this.plan, Monitor, longestShort) = (form.Matrix, plan, monitor, plan.Pattern.LongestShort);
        var layout = new FactorLayout(plan.Graph, plan.Supernodes);
        cholesky = new SparseCholesky(layout, plan.Supernodes.FactorWork, threads);
        (Weights, RowShifts) = (new double[matrix.ColumnCount], new double[matrix.RowCount]);
        (permuted, rowWork) = (new double[layout.Size + SparseCholesky.VectorPadding], new double[matrix.RowCount]);
        longColumns = new (int, int)[plan.Pattern.LongColumns.Length];
        addresses = ListAddresses(form, layout);
        Monitor.Charge(SolveStep.Ordering, 8L * addresses.Length + 4L * plan.Graph.EntryCount + 4L * layout.ValueCount + 60L * layout.Size);
    }

    /// <summary>Θ, which the caller sets before it factorises.</summary>
    public double[] Weights { get; }

    /// <summary>Δ, which the caller sets before each factorisation.</summary>
    public double[] RowShifts { get; }

    /// <summary>The monitor of the solve that is running.</summary>
    public SolveMonitor Monitor { get; set; }

    /// <summary>How many directions cost as much as forming and factorising the matrix.</summary>
    public double SolvesPerFactorization =>
        (FormingWork + plan.Supernodes.FactorWork)
        / (1 + plan.Supernodes.SolveWork + 2 * ProductWork + BarrierCost.OfVectors(Weights.Length));

    public long ProductWork => BarrierCost.OfProduct(matrix.NonzeroCount, matrix.ColumnCount);

    private long FormingWork => BarrierCost.OfForming(addresses.Length, matrix.ColumnCount);

    /// <summary>Returns false if it was interrupted.</summary>
    public bool Factorize()
    {
        FormMatrix();
        Monitor.Charge(SolveStep.NormalEquations, FormingWork);
        bool isComplete = cholesky.Factorize(DiagonalShare, Monitor);
        Monitor.Charge(SolveStep.Cholesky, (long)plan.Supernodes.FactorWork);
        return isComplete;
    }

    /// <summary>The right-hand sides may be the arrays of the results.</summary>
    public void Solve(double[] columnSide, double[] rowSide, double[] columnStep, double[] rowStep)
    {
        int[] positions = cholesky.Layout.Positions;
        rowSide.CopyTo(rowStep, 0);
        AddShortColumns(columnSide, rowStep);
        for (int row = 0; row < rowStep.Length; row++)
            permuted[positions[row]] = rowStep[row];
        foreach ((int column, int position) in longColumns)
            permuted[position] = columnSide[column];
        Monitor.Charge(SolveStep.BarrierStep, ProductWork);

        cholesky.Solve(permuted);
        Monitor.Charge(SolveStep.CholeskySolve, (long)plan.Supernodes.SolveWork);

        for (int row = 0; row < rowStep.Length; row++)
            rowStep[row] = permuted[positions[row]];
        RecoverShortColumns(columnSide, rowStep, columnStep);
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
            Residuals.Subtract(rowSide, matrix, columnStep, rowWork);
            Monitor.Charge(SolveStep.BarrierStep, ProductWork);
            double error = Residuals.Norm(rowWork) / tolerances.Row;
            foreach ((int column, _) in longColumns)
                error = Math.Max(error, Math.Abs(ErrorOf(column)) / tolerances.Column);
            if (!(error > 1 && error < 0.5 * previous))
                return round > 0;
            previous = error;

            columnWork ??= new double[matrix.ColumnCount];
            Array.Clear(columnWork);
            foreach ((int column, _) in longColumns)
                columnWork[column] = ErrorOf(column);
            Solve(columnWork, rowWork, columnWork, rowWork);
            TensorPrimitives.Add<double>(columnStep.AsSpan(0, columnWork.Length), columnWork, columnStep);
            TensorPrimitives.Add<double>(rowStep, rowWork, rowStep);
        }
        return true;

        double ErrorOf(int column) => columnSide[column] - matrix.Dot(column, rowStep) + columnStep[column] / Weights[column];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] ListAddresses(StandardForm form, FactorLayout layout)
    {
        long count = matrix.RowCount;
        for (int column = 0; column < matrix.ColumnCount; column++)
            count += matrix.Length(column) > longestShort ? matrix.Length(column) + 1 : OuterProduct.AddressCount(matrix.Length(column));
        int[] list = GC.AllocateUninitializedArray<int>(checked((int)count)), places = new int[matrix.RowCount];
        Span<int> room = list;
        for (int column = 0, longCount = 0; column < matrix.ColumnCount; column++)
        {
            ReadOnlySpan<int> rows = matrix.IndicesOf(column);
            for (int entry = 0; entry < rows.Length; entry++)
                places[entry] = layout.Positions[rows[entry]];
            if (rows.Length <= longestShort)
            {
                room = OuterProduct.ListAddresses(layout, places.AsSpan(0, rows.Length), room);
                continue;
            }
            int position = layout.Positions[matrix.RowCount + Array.BinarySearch(plan.Pattern.LongColumns, form.Variables[column])];
            longColumns[longCount++] = (column, position);
            for (int entry = 0; entry <= rows.Length; entry++)
                room[entry] = layout.AddressOf(position, entry < rows.Length ? places[entry] : position);
            room = room[(rows.Length + 1)..];
        }
        for (int row = 0; row < room.Length; row++)
            room[row] = layout.AddressOf(layout.Positions[row], layout.Positions[row]);
        return list;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FormMatrix()
    {
        cholesky.Values.Clear();
        fixed (double* values = cholesky.Values, entries = matrix.Values, weights = Weights)
        fixed (int* starts = matrix.Starts, firstAddress = addresses)
        {
            int* next = firstAddress;
            for (nint column = 0, count = matrix.ColumnCount, limit = longestShort; column < count; column++)
            {
                nint start = starts[column], length = starts[column + 1] - start;
                if (length <= limit)
                {
                    next = OuterProduct.Add(weights[column], entries + start, length, next, values);
                    continue;
                }
                for (nint entry = 0; entry < length; entry++)
                {
                    double value = values[*next++] = entries[start + entry];
                    RowShifts[matrix.Indices[start + entry]] += DiagonalShare * weights[column] * value * value;
                }
                values[*next++] = -1 / weights[column];
            }
            foreach (double shift in RowShifts)
                values[*next++] += shift;
        }
    }

    /// <summary>target += S·Θ·r.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddShortColumns(double[] columnSide, double[] target)
    {
        fixed (double* entries = matrix.Values, weights = Weights, side = columnSide, sums = target)
        fixed (int* starts = matrix.Starts, rows = matrix.Indices)
        {
            for (nint column = 0, count = matrix.ColumnCount, limit = longestShort; column < count; column++)
            {
                nint entry = starts[column], end = starts[column + 1];
                if (end - entry > limit)
                    continue;
                for (double factor = weights[column] * side[column]; entry < end; entry++)
                {
                    double* sum = sums + rows[entry];
                    *sum = double.MultiplyAddEstimate(factor, entries[entry], *sum);
                }
            }
        }
    }

    /// <summary>dx = Θ·(Sᵀ·dy − r).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RecoverShortColumns(double[] columnSide, double[] rowStep, double[] columnStep)
    {
        fixed (double* entries = matrix.Values, weights = Weights, side = columnSide, known = rowStep, step = columnStep)
        fixed (int* starts = matrix.Starts, rows = matrix.Indices)
        {
            for (nint column = 0, count = matrix.ColumnCount, limit = longestShort; column < count; column++)
            {
                nint entry = starts[column], end = starts[column + 1];
                if (end - entry > limit)
                    continue;
                double sum = -side[column];
                for (; entry < end; entry++)
                    sum = double.MultiplyAddEstimate(entries[entry], known[rows[entry]], sum);
                step[column] = weights[column] * sum;
            }
        }
    }
}
