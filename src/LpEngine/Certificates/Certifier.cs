using LpEngine.Foundation;

namespace LpEngine.Certificates;

/// <summary>Judges an answer by its proof alone, on the program as the user gave it. It trusts nothing that a method computed.</summary>
internal static class Certifier
{
    /// <summary>
    /// Completes the answer with activities and reduced costs recomputed from its point and duals, or returns null if its proof fails.
    /// A stop at a limit claims nothing, so it always passes, and is told whether its point is feasible.
    /// </summary>
    /// <remarks>With scratch space that has an entry for each row, the check of an optimum allocates only what it adds to it.</remarks>
    public static Answer? Certify(LinearProgram program, Answer answer, SolveMonitor monitor, double[]? rowScratch = null)
    {
        if (answer.Status == SolveStatus.NumericalFailure)
            return null;
        Answer? certified = answer.Status switch
        {
            SolveStatus.Optimal => CertifyOptimal(program, answer, monitor, rowScratch),
            SolveStatus.Infeasible => CertifyInfeasible(program, answer),
            SolveStatus.Unbounded => CertifyUnbounded(program, answer),
            _ => CertifyStop(program, answer),
        };
        monitor.Charge(SolveStep.Check, 2L * program.Matrix.NonzeroCount + program.RowCount + program.ColumnCount);
        return certified;
    }

    private static Answer? CertifyOptimal(LinearProgram program, Answer answer, SolveMonitor monitor, double[]? rowScratch)
    {
        if (answer is not { Values: { } values, Duals: { } duals })
            return null;
        FeasibilityCheck point = FeasibilityCheck.Of(program, values, rowScratch);
        OptimalityCheck proof = OptimalityCheck.Of(program, values, point, duals);
        if (!point.Holds || !proof.Holds)
        {
            monitor.Log?.Invoke(FormattableString.Invariant(
                $"The check failed: violation {point.Violation:G2}, wrong sign {proof.WrongSign:G2}, duality gap {proof.Gap:G2}."));
            return null;
        }
        (answer.Activities, answer.ReducedCosts, answer.IsFeasible) = (point.Activities, proof.ReducedCosts, true);
        answer.IsDoubtful = Doubts.AboutOptimum(program, answer, point, proof);
        return answer;
    }

    private static Answer? CertifyInfeasible(LinearProgram program, Answer answer) =>
        answer.Farkas is not null && FarkasCheck.Clean(program, answer.Farkas) is (double[] farkas, bool isDoubtful)
            ? new Answer(SolveStatus.Infeasible) { Farkas = farkas, Basis = answer.Basis, IsDoubtful = isDoubtful }
            : null;

    private static Answer? CertifyUnbounded(LinearProgram program, Answer answer)
    {
        if (answer is not { Values: { } values, Ray: { } direction } || RayCheck.Clean(program, direction) is not { } ray)
            return null;
        FeasibilityCheck point = FeasibilityCheck.Of(program, values);
        bool isDoubtful = ray.IsDoubtful || Doubts.AboutPoint(program, values, point);
        return point.Holds ? WithPointAlone(answer, point) with { Ray = ray.Entries, IsDoubtful = isDoubtful } : null;
    }

    private static Answer CertifyStop(LinearProgram program, Answer answer) =>
        WithPointAlone(answer, answer.Values is { } values ? FeasibilityCheck.Of(program, values) : null);

    private static Answer WithPointAlone(Answer answer, FeasibilityCheck? point) =>
        answer with { Activities = point?.Activities, IsFeasible = point is { Holds: true }, Duals = null, ReducedCosts = null };
}
