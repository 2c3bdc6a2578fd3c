using System.Runtime.CompilerServices;
using LpEngine.FirstOrder.Products;
using LpEngine.Foundation;
using LpEngine.Sparse;

namespace LpEngine.FirstOrder;

/// <summary>
/// The restarted Halpern form of the primal-dual hybrid gradient method (PDHG), with reflection (Lu and Yang, 2024). A PDHG step T takes
/// z = (x, y) one projected gradient step down in x and up in y. The kth iterate of an epoch is then (k·(2T(z) − z) + z₀) / (k + 1),
/// where z₀ is the <i>anchor</i> at which the epoch began.
/// </summary>
/// <remarks>The method is written as the sequence of its passes, so that it can be left after any of them, and taken up again.</remarks>
internal sealed class HalpernIteration
{
    /// <summary>The steps must be a little shorter than the longest that converge.</summary>
    private const double StepShare = 0.998;

    /// <summary>The first look for a ray comes after so many iterations, and each later one after half as many again.</summary>
    private const int FirstLook = 200;

    private readonly LinearProgram program;
    private readonly ProgramNorms norms;
    private readonly DataVector costs;
    private readonly Preconditioner columnScales, rowScales;
    private readonly PrimalWeight weight = new();
    private readonly RestartRule restarts = new();
    private readonly Pass measuredPrimal, rowResiduals, measuredDual, columnResiduals;
    private long epochLength, nextLook = FirstLook;

    public HalpernIteration(LinearProgram program, ProgramNorms norms, MatrixPair matrices)
    {
        (this.program, this.norms, costs) = (program, norms, new DataVector(program.Cost, matrices.Columns.Layout.Order));
        Columns = new Side(matrices.Columns, program.ColumnLower, program.ColumnUpper);
        Rows = new Side(matrices.Rows, program.RowLower, program.RowUpper);
        (columnScales, rowScales) = (new Preconditioner(Columns), new Preconditioner(Rows));
        Rays = new RayFinder(Columns, Rows, costs);

        Primal = Pass.Of<SumOfTerms>(Columns.Matrix, Rows.Current, (start, products) => Kernels.Run(PrimalStep(start, products), products));
        Dual = Pass.Of<SumOfTerms>(Rows.Matrix, Columns.Current, (start, products) => Kernels.Run(DualStep(start, products), products));
        measuredPrimal = Pass.Of<SumOfTerms>(Columns.Matrix, Rows.Current, (start, products) =>
            Simd.Over(new MeasuredPrimalStep(PrimalStep(start, products), Columns, costs, start), 0, products.Length).Sums);
        rowResiduals = Pass.Of<SumOfTerms>(Rows.Matrix, Columns.Candidate, (start, products) =>
            Simd.Over(new RowResiduals(Rows, start, products), 0, products.Length).Sums);
        measuredDual = Pass.Of<SumOfTerms>(Rows.Matrix, Columns.Current, (start, products) =>
            Simd.Over(new MeasuredDualStep(DualStep(start, products), Rows, start, products), 0, products.Length).Sums);
        columnResiduals = Pass.Of<SumOfTerms>(Columns.Matrix, Rows.Candidate, (start, products) =>
            Simd.Over(new ColumnResiduals(Columns, costs, start, products), 0, products.Length).Sums);
    }

    public Side Columns { get; }

    public Side Rows { get; }

    /// <summary>The two passes of a plain iteration.</summary>
    public Pass Primal { get; }

    public Pass Dual { get; }

    public RayFinder Rays { get; }

    public long Iterations { get; private set; }

    /// <summary>That of the candidates, when they were last measured.</summary>
    public RelativeError Error { get; private set; } = RelativeError.Unknown;

    public double Objective { get; private set; }

    /// <summary>The passes of the method, without end. A null marks each measurement, when the candidates and their error agree.</summary>
    public IEnumerable<Pass?> Passes()
    {
        foreach (Pass pass in Begin())
            yield return pass;
        for (long nextMeasurement = 0; ;)
        {
            for (; epochLength + 1 < nextMeasurement; epochLength++, Iterations++)
            {
                yield return Primal;
                yield return Dual;
            }
            yield return measuredPrimal;
            yield return rowResiduals;
            yield return measuredDual;
            (epochLength, Iterations) = (epochLength + 1, Iterations + 1);
            nextMeasurement = epochLength / 2 * 2 + RestartRule.Interval(Iterations);
            if (epochLength == 1)
            {
                restarts.BeginEpoch(FixedPointError());
                continue;
            }

            yield return columnResiduals;
            MeasureError();
            yield return null;
            if (!restarts.IsDue(FixedPointError(), epochLength, Iterations))
                continue;
            foreach (Pass pass in Restart())
                yield return pass;
            epochLength = nextMeasurement = 0;
        }
    }

    private PrimalStep PrimalStep(int start, ReadOnlySpan<double> products) =>
        new(Columns, costs, start, products, StepShare / weight.Value, epochLength / (epochLength + 1.0));

    private DualStep DualStep(int start, ReadOnlySpan<double> products) =>
        new(Rows, start, products, StepShare * weight.Value, (epochLength + 1) / (epochLength + 2.0));

    private IEnumerable<Pass> Begin()
    {
        yield return Pass.Over(Columns.Matrix, LoadColumns);
        yield return Pass.Over(Rows.Matrix, LoadRows);
        yield return Columns.Reanchor();
        yield return Rows.Reanchor();
        foreach (Pass pass in Preconditioner.Equilibrate(columnScales, rowScales).Concat(Reanchor()))
            yield return pass;

        Pass costSize = SizeOf(Columns, place => costs[place]);
        Pass boundSize = SizeOf(Rows, place => ProgramNorms.SizeOfBounds(Rows.Lower[place], Rows.Upper[place]));
        yield return costSize;
        yield return boundSize;
        weight.Begin(Math.Sqrt(costSize.Sums.SquaredSize), Math.Sqrt(boundSize.Sums.SquaredSize));
    }

    /// <summary>The first point is the one nearest to zero within the bounds, and the first duals are zero.</summary>
    [MethodImpl(Compile.Hot)]
    private Sums LoadColumns(int start, ReadOnlySpan<double> lines)
    {
        costs.Load(start, lines.Length);
        Columns.Lower.Load(start, lines.Length);
        Columns.Upper.Load(start, lines.Length);
        for (int place = start; place < start + lines.Length; place++)
            Columns.Candidate[place] = Math.Min(Math.Max(0, Columns.Lower[place]), Columns.Upper[place]);
        return default;
    }

    private Sums LoadRows(int start, ReadOnlySpan<double> lines)
    {
        Rows.Lower.Load(start, lines.Length);
        Rows.Upper.Load(start, lines.Length);
        Rows.Candidate.AsSpan(start, lines.Length).Clear();
        return default;
    }

    private static Pass SizeOf(Side side, Func<int, double> entryAt) => Pass.Over(side.Matrix, (start, lines) =>
    {
        double squares = 0;
        for (int place = start; place < start + lines.Length; place++)
        {
            double entry = entryAt(place);
            squares += entry * entry * side.Steps[place];
        }
        return new Sums(SquaredSize: squares);
    });

    private IEnumerable<Pass> Restart()
    {
        if (Iterations >= nextLook)
        {
            nextLook = Iterations + Iterations / 2;
            foreach (Pass pass in Rays.Look())
                yield return pass;
        }

        // The direction in which the iterates run off depends on the steps, so it only settles if they do.
        if (Rays.HasSuspect)
        {
            yield return Columns.Reanchor();
            yield return Rows.Reanchor();
            yield break;
        }
        foreach (Pass pass in columnScales.Lean().Concat(rowScales.Lean()).Concat(Reanchor()))
            yield return pass;
        weight.Update(
            rowScales.Move / columnScales.Move,
            rowScales.MoveInNewMetric / columnScales.MoveInNewMetric,
            measuredDual.Sums.Slackness / columnResiduals.Sums.Slackness);
    }

    /// <summary>Takes new steps from the scales, and begins an epoch at the candidates.</summary>
    private IEnumerable<Pass> Reanchor() =>
        columnScales.SetSteps(Rows).Concat(rowScales.SetSteps(Columns)).Concat([Columns.Reanchor(), Rows.Reanchor()]);

    private double FixedPointError()
    {
        (Sums primal, Sums dual) = (measuredPrimal.Sums, measuredDual.Sums);
        return Math.Sqrt(Math.Max(0, weight.Value * primal.SquaredMove + dual.SquaredMove / weight.Value + 2 * StepShare * dual.Coupling));
    }

    private void MeasureError()
    {
        Objective = measuredPrimal.Sums.Objective + program.Offset;
        double bound = measuredDual.Sums.Objective + columnResiduals.Sums.Objective + program.Offset;
        Error = RelativeError.Of(
            norms, Math.Sqrt(rowResiduals.Sums.SquaredResidual), Math.Sqrt(columnResiduals.Sums.SquaredResidual), Objective, bound);
    }
}
