namespace LpEngine.Simplex;

/// <summary>
/// Each method perturbs the program in the way that the other can undo: the dual alters costs and ends primal feasible, and the
/// primal widens bounds and ends dual feasible. They take turns, for a bounded number of rounds, until nothing is left to undo.
/// </summary>
internal sealed class Turns(SimplexState state, MethodPair methods, Unscaler unscaled)
{
    private const int MostRounds = 16;

    /// <summary>A rule with only one form gets this many rounds before the other method steps in with a rule of its own.</summary>
    private const int RoundsForOneSidedRule = 4;

    /// <summary>What an optimum should meet in the program's own units, whatever the scaling.</summary>
    private const double UnscaledTolerance = 5e-8;
    private const double TightestTolerance = 1e-11;

    /// <summary>Begins with the given method. It may leave the tolerances changed.</summary>
    public SolveStatus Take(SolveMethod method)
    {
        Outcome outcome = Outcome.Optimal;
        double strength = 1;
        bool mayTighten = true;
        for (int round = 0; round < MostRounds; round++)
        {
            bool isPrimalFeasible = state.IsPrimalFeasible;
            if (isPrimalFeasible && outcome == Outcome.Unbounded)
                return SolveStatus.Unbounded;
            if (isPrimalFeasible && state.IsDualFeasible)
            {
                if (!mayTighten || round >= MostRounds / 2 || !TightenForUnscaledProgram())
                    return SolveStatus.Optimal;
                isPrimalFeasible = state.IsPrimalFeasible;
            }
            if (round > 0)
            {
                strength *= outcome == Outcome.Stalled ? 10 : round > 1 || methods.OnlyMethod is not null ? 0.1 : 1;
                bool usePrimal = outcome == Outcome.Stalled ? method == SolveMethod.Dual : isPrimalFeasible;
                method = (round < RoundsForOneSidedRule ? methods.OnlyMethod : null) ?? (usePrimal ? SolveMethod.Primal : SolveMethod.Dual);
            }

            outcome = methods.Run(method, strength);
            if (outcome == Outcome.Infeasible)
                return SolveStatus.Infeasible;
            if (outcome == Outcome.Stopped)
                return state.Monitor.StopReason ?? SolveStatus.Cancelled;

            // A run that stalls under tightened tolerances is chasing rounding error. The check will judge the rougher optimum.
            if (outcome == Outcome.Stalled && state.Tolerances.Eased() != state.Tolerances)
                (state.Tolerances, mayTighten) = (state.Tolerances.Eased(), false);
            state.RestoreProgram();
        }
        return SolveStatus.NumericalFailure;
    }

    /// <summary>
    /// Returns whether the scaled optimum is too rough in the program's own units, and tighter tolerances now expose that.
    /// </summary>
    private bool TightenForUnscaledProgram()
    {
        if (state.ReducedCosts.RefineIfLarge(state.Scratch) && !state.IsDualFeasible)
            return true;
        (double primalExcess, double dualExcess) = unscaled.Excess(UnscaledTolerance);
        dualExcess = methods.NoiseGain > 0 ? 0 : dualExcess;
        if (primalExcess <= 1 && dualExcess <= 1)
            return false;
        state.Tolerances = new Tolerances(Tighter(state.Tolerances.Primal, primalExcess), Tighter(state.Tolerances.Dual, dualExcess));
        return !(state.IsPrimalFeasible && state.IsDualFeasible);

        static double Tighter(double tolerance, double excess) =>
            excess <= 1 ? tolerance : Math.Min(tolerance, Math.Max(TightestTolerance, 0.01 * tolerance / excess));
    }
}
