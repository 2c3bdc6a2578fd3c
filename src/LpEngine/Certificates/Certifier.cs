using LpEngine.Foundation;

namespace LpEngine.Certificates;

/// <summary>Judges an answer by its proof alone, on the program as the user gave it. It trusts nothing that a method computed.</summary>
internal static class Certifier
{
    /// <summary>
    /// Returns the answer with activities and reduced costs recomputed from its point and duals, or null if its proof fails.
    /// An answer that claims nothing, such as a stop at a limit, always passes, and is told whether its point is feasible.
    /// </summary>
    /// <remarks>With scratch space that has an entry for each row, the check of an optimum allocates only what it returns.</remarks>
    public static Answer? Certify(LinearProgram program, Answer answer, SolveMonitor monitor, double[]? rowScratch = null)
    {
        Answer? certified = answer.Status switch
        {
            SolveStatus.Optimal => CertifyOptimal(program, answer, monitor, rowScratch),
            SolveStatus.Infeasible => CertifyInfeasible(program, answer),
            SolveStatus.Unbounded => CertifyUnbounded(program, answer),
            _ => WithCheckedPoint(program, answer) with { Duals = null, ReducedCosts = null },
        };
        monitor.Charge(SolveStep.Check, 2L * program.Matrix.NonzeroCount + program.RowCount + program.ColumnCount);
        return certified;
    }

    /// <summary>
    /// Whether some lower bound exceeds its upper, or is infinite, which makes a program infeasible without any proof by rows.
    /// </summary>
    public static bool HasCrossedBounds(LinearProgram program) =>
        Cross(program.ColumnLower, program.ColumnUpper) || Cross(program.RowLower, program.RowUpper);

    private static bool Cross(double[] lower, double[] upper)
    {
        // The difference is NaN when both bounds are the same infinity.
        for (int index = 0; index < lower.Length; index++)
        {
            if (!(upper[index] - lower[index] >= 0))
                return true;
        }
        return false;
    }

    private static Answer WithCheckedPoint(LinearProgram program, Answer answer)
    {
        if (answer.Values is null)
            return answer with { IsFeasible = false };
        FeasibilityCheck check = FeasibilityCheck.Of(program, answer.Values);
        return answer with { Activities = check.Activities, IsFeasible = check.Holds, IsDoubtful = check.IsDoubtful(program) };
    }

    private static Answer? CertifyOptimal(LinearProgram program, Answer answer, SolveMonitor monitor, double[]? rowScratch)
    {
        if (answer is not { Values: { } values, Duals: { } duals })
            return null;
        FeasibilityCheck point = FeasibilityCheck.Of(program, values, rowScratch);
        OptimalityCheck proof = OptimalityCheck.Of(program, values, point, duals);
        if (point.Holds && proof.Holds)
        {
            return answer with
            {
                Activities = point.Activities,
                ReducedCosts = proof.ReducedCosts,
                IsFeasible = true,
                IsDoubtful = proof.IsDoubtful || point.IsDoubtful(program) || point.IsInexact(values)
                    || point.MagnifiesAViolation(program, values, duals)
                    || (answer.Basis is { } basis
                        ? proof.PricesABasicColumn(program, basis, duals)
                        : proof.ExcusedGap > OptimalityCheck.GapTolerance),
            };
        }
        monitor.Log?.Invoke(FormattableString.Invariant(
            $"The check failed: violation {point.Violation:G2}, wrong sign {proof.WrongSign:G2}, duality gap {proof.Gap:G2}."));
        return null;
    }

    private static Answer? CertifyInfeasible(LinearProgram program, Answer answer) =>
        answer.Farkas is not null && FarkasCheck.Clean(program, answer.Farkas) is { } farkas
            ? new Answer(
                SolveStatus.Infeasible)
            { Farkas = farkas, Basis = answer.Basis, IsDoubtful = FarkasCheck.IsDoubtful(program, farkas) }
            : null;

    private static Answer? CertifyUnbounded(LinearProgram program, Answer answer) =>
        answer.Ray is not null && RayCheck.Clean(program, answer.Ray) is { } ray
        && WithCheckedPoint(program, answer) is { IsFeasible: true } feasible
            ? feasible with
            {
                Ray = ray,
                Duals = null,
                ReducedCosts = null,
                IsDoubtful = feasible.IsDoubtful || RayCheck.IsDoubtful(program, ray),
            }
            : null;
}
