using LpEngine.Foundation;

namespace LpEngine.Certificates;

/// <summary>Judges an answer by its proof alone, on the program as the user gave it. It trusts nothing that a method computed.</summary>
internal static class Certifier
{
    /// <summary>
    /// Completes the answer with its grade and violations, and with activities and reduced costs recomputed from its point and duals.
    /// Returns null if its proof fails. A stop at a limit claims nothing, so it always passes, and is told whether its point is feasible.
    /// </summary>
    /// <remarks>With room for the rows, the check of an optimum allocates only what it adds to it.</remarks>
    public static Answer? Certify(
        LinearProgram program, Answer answer, SolveMonitor monitor, double tolerance = Accuracy.DefaultTolerance, RowMeasure[]? room = null)
    {
        if (answer.Status == SolveStatus.NumericalFailure)
            return null;
        Answer? certified = answer.Status switch
        {
            SolveStatus.Optimal => CertifyOptimal(program, answer, tolerance, room),
            SolveStatus.Infeasible => CertifyInfeasible(program, answer, tolerance),
            SolveStatus.Unbounded => CertifyUnbounded(program, answer, tolerance),
            _ => WithPointAlone(answer, answer.Values is { } values ? FeasibilityCheck.Of(program, values, tolerance) : null),
        };
        monitor.Charge(SolveStep.Check, 2L * program.Matrix.NonzeroCount + program.RowCount + program.ColumnCount);
        return certified is { IsStopped: false, Grade: Grade.Failed } ? null : certified;
    }

    /// <summary>Fills in the violations of an answer that was judged in another way, by a search or in exact arithmetic.</summary>
    public static void Measure(LinearProgram program, Answer answer)
    {
        if (answer.Values is not { } values)
            return;
        FeasibilityCheck point = FeasibilityCheck.Of(program, values, Accuracy.DefaultTolerance);
        answer.PrimalViolation = point.Violation;
        if (answer is { Status: SolveStatus.Optimal, Duals: not null })
            answer.DualViolation = OptimalityCheck.Of(program, answer, point, Accuracy.DefaultTolerance).Violation;
    }

    private static Answer? CertifyOptimal(LinearProgram program, Answer answer, double tolerance, RowMeasure[]? room)
    {
        if (answer is not { Values: { } values, Duals: not null })
            return null;
        FeasibilityCheck point = FeasibilityCheck.Of(program, values, tolerance, room);
        OptimalityCheck proof = OptimalityCheck.Of(program, answer, point, tolerance);
        (answer.Activities, answer.ReducedCosts, answer.IsFeasible) = (point.Activities, proof.ReducedCosts, true);
        (answer.PrimalViolation, answer.DualViolation, answer.IsBlurred) = (point.Violation, proof.Violation, proof.IsBlurred);
        (answer.Grade, answer.LosesObjective) = (Accuracy.Worse(point.Grade, proof.Grade), proof.LosesObjective);
        answer.LeansOnRounding = point.Violation > tolerance || proof.LosesObjective
            || (answer.Basis is not null && Math.Max(proof.Violation, proof.Gap) > tolerance);
        return answer;
    }

    private static Answer? CertifyInfeasible(LinearProgram program, Answer answer, double tolerance) =>
        answer.Farkas is not null && FarkasCheck.Measure(program, answer.Farkas, tolerance) is (double[] farkas, ProofMargin margin)
            ? new Answer(SolveStatus.Infeasible)
            {
                Farkas = farkas,
                Basis = answer.Basis,
                Grade = margin.Grade,
                DualViolation = margin.Violation,
            }
            : null;

    private static Answer? CertifyUnbounded(LinearProgram program, Answer answer, double tolerance)
    {
        if (answer is not { Values: { } values, Ray: { } direction } || RayCheck.Measure(program, direction, answer.Duals) is not { } ray)
            return null;
        FeasibilityCheck point = FeasibilityCheck.Of(program, values, tolerance);
        return WithPointAlone(answer, point) with
        {
            Ray = ray.Entries,
            IsFeasible = true,
            LeansOnRounding = point.Violation > tolerance,
            Grade = Accuracy.Worse(point.Grade, ray.Margin.Grade),
        };
    }

    private static Answer WithPointAlone(Answer answer, FeasibilityCheck? point) => answer with
    {
        Activities = point?.Activities,
        IsFeasible = point is { Holds: true },
        PrimalViolation = point?.Violation ?? double.NaN,
        Duals = null,
        ReducedCosts = null,
    };
}
