using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using LpEngine.Foundation;
using LpEngine.Sparse;

namespace LpEngine.Barrier.Cholesky;

/// <summary>
/// L·D·Lᵀ of a positive definite or quasi-definite matrix, which needs no pivoting in any order (Vanderbei, 1995). The caller writes
/// the matrix into <see cref="Values"/>, and may do so again and again. Scalar columns are eliminated first, and then the panels.
/// </summary>
internal sealed unsafe class SparseCholesky
{
    /// <summary>What a vector needs past its end, for the last panel's padding.</summary>
    public const int VectorPadding = 8;

    /// <summary>A thread has to bring this much counted work to be worth waking.</summary>
    public const double WorkPerThread = 500_000;

    private readonly AlignedBuffer factor;
    private readonly Pivots pivots;
    private readonly int[] scalarAddresses;
    private readonly PanelSchedule schedule;
    private readonly Func<int, bool>[] workers;

    public SparseCholesky(FactorLayout layout, double factorWork, int threads)
    {
        Layout = layout;
        int overrun = layout.Panels.Length == 0 ? 0 : TileProduct.Rows * Panel.MostColumns;
        factor = new AlignedBuffer(checked(layout.ValueCount + overrun));
        factor.Span[layout.ValueCount..].Clear();
        pivots = new Pivots(layout.Size);
        DiagonalAddresses = new int[layout.Size];
        for (int column = 0; column < layout.Size; column++)
            DiagonalAddresses[column] = layout.AddressOf(column, column);

        long addressCount = 0;
        for (int column = 0; column < layout.ScalarCount; column++)
            addressCount += OuterProduct.AddressCount(RowsBelow(column).Length);
        Span<int> room = scalarAddresses = GC.AllocateUninitializedArray<int>(checked((int)addressCount));
        for (int column = 0; column < layout.ScalarCount; column++)
            room = OuterProduct.ListAddresses(layout, RowsBelow(column), room);

        schedule = new PanelSchedule(layout);
        workers = new Func<int, bool>[(int)Math.Clamp(factorWork / WorkPerThread, 1, threads)];
        for (int worker = 0; worker < workers.Length; worker++)
            workers[worker] = new PanelWorker(layout, factor, pivots, schedule).Factorize;
    }

    public FactorLayout Layout { get; }

    public int[] DiagonalAddresses { get; }

    public int ThreadCount => workers.Length;

    /// <summary>The matrix before a factorisation and L after it, at the layout's addresses.</summary>
    public Span<double> Values => factor.Span[..Layout.ValueCount];

    /// <summary>Factorises, after moving each diagonal entry away from zero by a share of itself. Returns false if interrupted.</summary>
    [MethodImpl(Compile.Hot)]
    public bool Factorize(double diagonalShare, SolveMonitor monitor)
    {
        Span<double> values = Values;
        for (int column = 0; column < DiagonalAddresses.Length; column++)
            pivots.Diagonal[column] = values[DiagonalAddresses[column]] *= 1 + diagonalShare;
        EliminateScalars();
        schedule.Reset();
        return Continue(monitor);
    }

    /// <summary>Goes on with a factorisation that was interrupted, to the very same factor. Returns false if it is again.</summary>
    public bool Continue(SolveMonitor monitor) => schedule.Run(workers, monitor);

    /// <summary>Solves in place, for a vector in the order of the factor's columns and with its padding.</summary>
    [MethodImpl(Compile.Hot)]
    public void Solve(double[] padded)
    {
        Panel[] panels = Layout.Panels;
        fixed (double* values = factor.Span, vector = padded.AsSpan(0, Layout.Size + VectorPadding))
        fixed (int* rows = Layout.Rows, starts = Layout.RowStarts)
        {
            for (nint column = 0, count = Layout.ScalarCount; column < count; column++)
            {
                double known = vector[column];
                for (nint entry = starts[column] + 1, end = starts[column + 1]; entry < end; entry++)
                    vector[rows[entry]] -= values[entry] * known;
            }
            var forward = new ForwardPanelSolve(values, rows, vector);
            for (int panel = 0; panel < panels.Length; panel++)
                panels[panel].Run(ref forward);

            TensorPrimitives.Multiply(padded.AsSpan(0, Layout.Size), pivots.Inverses, padded);

            var backward = new BackwardPanelSolve(values, rows, vector);
            for (int panel = panels.Length - 1; panel >= 0; panel--)
                panels[panel].Run(ref backward);
            for (nint column = Layout.ScalarCount - 1; column >= 0; column--)
            {
                double sum = vector[column];
                for (nint entry = starts[column + 1] - 1, first = starts[column]; entry > first; entry--)
                    sum -= values[entry] * vector[rows[entry]];
                vector[column] = sum;
            }
        }
    }

    private ReadOnlySpan<int> RowsBelow(int column) => Layout.Rows.AsSpan((Layout.RowStarts[column] + 1)..Layout.RowStarts[column + 1]);

    [MethodImpl(Compile.Hot)]
    private void EliminateScalars()
    {
        fixed (double* values = factor.Span)
        fixed (int* starts = Layout.RowStarts, firstAddress = scalarAddresses)
        {
            int* addresses = firstAddress;
            for (int column = 0; column < Layout.ScalarCount; column++)
            {
                double* below = values + starts[column] + 1;
                nint height = starts[column + 1] - starts[column] - 1;
                double inverse = pivots.Accept(column, below[-1]);
                addresses = OuterProduct.Add(-inverse, below, height, addresses, values);
                for (nint entry = 0; entry < height; entry++)
                    below[entry] *= inverse;
            }
        }
    }
}
