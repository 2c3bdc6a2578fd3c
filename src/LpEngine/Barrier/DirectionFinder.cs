using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using LpEngine.Sparse;

namespace LpEngine.Barrier;

/// <summary>
/// The direction of one iteration, from one factorisation: Mehrotra's predictor and corrector, and then Gondzio's centrality
/// correctors for as long as they lengthen the step. The dearer a factorisation is beside a solve, the more of those it tries.
/// </summary>
internal sealed class DirectionFinder(StandardForm form, NewtonSystem system, PrimalDual point, Residuals residuals)
{
    private const int MostCorrectors = 6;
    private const double LongEnough = 0.9;

    /// <summary>A corrector must multiply the product of the two step lengths by this, for another to be tried.</summary>
    private const double LeastGain = 1.1;

    /// <summary>The products that a corrector leaves alone lie within this factor of its target.</summary>
    private const double Spread = 10;
    private const double FreeStiffness = 0.1;
    private const double RowSoftness = 1e-6;

    /// <summary>z/x for each pair.</summary>
    private readonly double[] ratios = new double[point.X.Length];

    /// <summary>For each pair, the wanted change of x·z, divided by x.</summary>
    private readonly double[] pulls = new double[point.X.Length];
    private readonly double[] columnSide = new double[form.ColumnCount];
    private readonly int mostCorrectors = (int)Math.Clamp(1.5 + Math.Log2(system.SolvesPerFactorization), 0, MostCorrectors);
    private PrimalDual best = new(form);
    private PrimalDual? trial;
    private double[]? halfway;
    private double primalScale;
    private double dualScale;

    /// <summary>Linearises at the point. Returns false if it was interrupted.</summary>
    [MethodImpl(Compile.Hot)]
    public bool Factorize()
    {
        Span<double> weights = system.Weights;
        if (primalScale == 0)
        {
            primalScale = 1e-3 + TensorPrimitives.SumOfMagnitudes<double>(point.X.AsSpan(0, form.ColumnCount)) / (form.ColumnCount + 1);
            dualScale = 1e-3 + TensorPrimitives.SumOfMagnitudes<double>(point.Z.AsSpan(0, form.ColumnCount)) / (form.ColumnCount + 1);
        }
        TensorPrimitives.Divide(point.Prices, point.Distances, ratios.AsSpan(form.FreeCount));
        ratios.AsSpan(0, form.ColumnCount).CopyTo(weights);
        TensorPrimitives.Add(weights[form.FirstBoxed..], ratios.AsSpan(form.ColumnCount), weights[form.FirstBoxed..]);

        // A free variable is weighted as if it had a bound far away, and a row as if it had a slack with a high price.
        double mu = form.PairCount > 0 ? residuals.Complementarity : 1e-8;
        for (int column = 0; column < form.FreeCount; column++)
            weights[column] = FreeStiffness * mu / (primalScale * primalScale + point.X[column] * point.X[column]);
        for (int row = 0; row < form.RowCount; row++)
            system.RowShifts[row] = RowSoftness * mu / (dualScale * dualScale + point.Y[row] * point.Y[row]);
        TensorPrimitives.Reciprocal(weights, weights);
        return system.Factorize();
    }

    /// <summary>Returns null if it was interrupted. The factors then still serve another call.</summary>
    public PrimalDual? Find(double tolerance)
    {
        TensorPrimitives.Negate<double>(point.Z, pulls);
        Solve(best, null);
        if (system.MustStopSolving)
            return null;
        StepLengths steps = StepLengths.ToBoundary(point, best);
        double mu = residuals.Complementarity, share = mu > 0 ? Math.Min(1, steps.ComplementarityAfter(point, best) / mu) : 0;
        double target = mu * Math.Max(0.2 * share * share * share, 1e-6);

        Simd.Over(new CorrectorKernel(pulls, point, best, target), form.FreeCount, pulls.Length);
        bool isRough = Solve(best, tolerance);
        steps = StepLengths.ToBoundary(point, best);

        for (int corrector = 0; corrector < mostCorrectors && Math.Min(steps.Primal, steps.Dual) < LongEnough; corrector++)
        {
            if (system.MustStopSolving)
                return null;
            var wanted = new StepLengths(Enlarge(steps.Primal), Enlarge(steps.Dual));
            double centre = Math.Max(target, 0.3 * wanted.ComplementarityAfter(point, best));
            Simd.Over(new CentringKernel(pulls, point, best, wanted, centre / Spread, centre * Spread), form.FreeCount, pulls.Length);
            Solve(trial ??= new PrimalDual(form), isRough ? tolerance : null);
            StepLengths reached = Blend(trial, steps);
            double gain = reached.Primal * reached.Dual / (steps.Primal * steps.Dual);
            if (gain > 1)
                (best, trial, steps) = (trial, best, reached);
            if (!(gain > LeastGain))
                break;
        }
        return system.MustStopSolving ? null : best;

        static double Enlarge(double step) => Math.Min(1, 1.5 * step + 0.3);
    }

    /// <summary>
    /// Any mixture of two directions also removes the residuals. So the primal and the dual part of a corrected direction each take all
    /// of the corrector, half or none, whichever allows the longest step (after Colombo and Gondzio, 2008). Returns those steps.
    /// </summary>
    private StepLengths Blend(PrimalDual corrected, StepLengths before)
    {
        (double primal, double primalShare) = ChooseShare(point.X, best.X, corrected.X, before.Primal);
        (double dual, double dualShare) = ChooseShare(point.Z, best.Z, corrected.Z, before.Dual);
        if (primalShare < 1)
            TensorPrimitives.Lerp<double>(best.X, corrected.X, primalShare, corrected.X);
        if (dualShare < 1)
        {
            TensorPrimitives.Lerp<double>(best.Y, corrected.Y, dualShare, corrected.Y);
            TensorPrimitives.Lerp<double>(best.Z, corrected.Z, dualShare, corrected.Z);
        }
        if (primalShare < 1 || dualShare < 1)
            TensorPrimitives.MultiplyAdd<double>(ratios, corrected.X, corrected.Z, pulls);
        system.Monitor.Charge(SolveStep.BarrierStep, pulls.Length);
        return new StepLengths(primal, dual);
    }

    private (double Step, double Share) ChooseShare(double[] values, double[] plain, double[] corrected, double plainStep)
    {
        double whole = LongestStep(values, corrected);
        if (whole == 1)
            return (1, 1);
        TensorPrimitives.Lerp<double>(plain, corrected, 0.5, halfway ??= new double[values.Length]);
        double half = LongestStep(values, halfway);
        return whole >= half ? (whole, 1) : half >= plainStep ? (half, 0.5) : (plainStep, 0);
    }

    private double LongestStep(double[] values, double[] changes) =>
        Simd.Over(new LongestStepKernel(values, changes, 1), form.FreeCount, values.Length).Step;

    /// <summary>
    /// Newton's direction for the present pulls. With a tolerance it is refined, and the result says whether it had to be.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    private bool Solve(PrimalDual direction, double? tolerance)
    {
        int count = form.ColumnCount;
        Span<double> boxedSide = columnSide.AsSpan(form.FirstBoxed);
        TensorPrimitives.Subtract<double>(residuals.Columns, pulls.AsSpan(0, count), columnSide);
        Simd.Over(new UpperBoundKernel(boxedSide, pulls.AsSpan(count), ratios.AsSpan(count), residuals.Ranges), 0, form.BoxedCount);

        system.Solve(columnSide, residuals.Rows, direction.X, direction.Y);
        bool isRough = tolerance is double goal
            && system.Refine(columnSide, residuals.Rows, direction.X, direction.Y, residuals.Allowances(goal));

        TensorPrimitives.Subtract<double>(
            residuals.Ranges, direction.X.AsSpan(form.FirstBoxed, form.BoxedCount), direction.X.AsSpan(count));
        Simd.Over(new PriceStepKernel(pulls, ratios, direction), form.FreeCount, pulls.Length);
        system.Monitor.Charge(SolveStep.BarrierStep, BarrierCost.OfVectors(pulls.Length));
        return isRough;
    }

    /// <summary>Eliminating an upper bound's pair adds pull − ratio·residual to its column's right-hand side.</summary>
    private readonly ref struct UpperBoundKernel(Span<double> side, Span<double> pulls, Span<double> ratios, Span<double> ranges) : IKernel
    {
        private readonly Unchecked<double> side = side.Unchecked();
        private readonly Unchecked<double> pulls = pulls.Unchecked();
        private readonly Unchecked<double> ratios = ratios.Unchecked();
        private readonly Unchecked<double> ranges = ranges.Unchecked();

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Apply<T>(nint index)
            where T : unmanaged, IReals<T> =>
            T.SubtractProduct(T.Load(ref side[index]) + T.Load(ref pulls[index]), T.Load(ref ratios[index]), T.Load(ref ranges[index]))
                .Store(ref side[index]);
    }
}
