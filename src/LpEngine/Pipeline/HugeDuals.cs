using System.Numerics.Tensors;
using LpEngine.Barrier.Crossover;
using LpEngine.Certificates;
using LpEngine.Foundation;
using LpEngine.Simplex;

namespace LpEngine.Pipeline;

/// <summary>
/// Finds other duals for an optimum whose own are so large that, summed in plain doubles, they bound nothing. Such duals come from a
/// chain of degenerate rows, such as x₂ ≤ 3x₁, x₃ ≤ 3x₂ and so on from x₁ = 0, along which each is a multiple of the next.
/// Smaller ones exist unless the end of the chain would gain from moving.
/// </summary>
internal sealed class HugeDuals(WarmState warm, Answer optimum, double tolerance, SolveMonitor monitor)
{
    /// <summary>The search for another basis may cost this much counted work, and this share of the solve so far.</summary>
    private const double SearchWork = 2e7, SearchShare = 0.1;

    /// <param name="interior">Gives the interior point from which a crossover began, if one did.</param>
    public Answer Replace(Func<Answer>? interior)
    {
        monitor.Log?.Invoke("The duals are too large for a proof in plain doubles. Looking for others.");
        if (optimum.Basis is not null && AtAnotherBasis() is { } other)
            return other;

        string size = FormattableString.Invariant($"{Math.Abs(TensorPrimitives.MaxMagnitude<double>(optimum.Duals)):G2}");
        string sensitive = $"The duals reach {size}, so a change in the last digits of the data could give another optimum.";
        return With(interior?.Invoke().Duals, $"The duals are the interior point's, because those of the basis reach {size}.")
            ?? With(OutwardDuals.Of(warm.Program, optimum, tolerance), sensitive)
            ?? optimum.WithWarning($"The duals reach {size}, so their proof loses digits when it is summed in plain doubles.");
    }

    /// <summary>The optimum with other duals, if they prove it.</summary>
    private Answer? With(double[]? duals, string warning) =>
        duals is not null && Proved(optimum with { Duals = duals, Basis = null }) is { } proved
            ? proved.WithWarning(warning) with { Basis = optimum.Basis }
            : null;

    private Answer? Proved(Answer candidate) =>
        Certifier.Certify(warm.Program, candidate, monitor, tolerance) is { Status: SolveStatus.Optimal, IsBlurred: false } proved
        && proved.Grade >= Accuracy.Worse(optimum.Grade, Grade.Acceptable)
            ? proved
            : null;

    /// <summary>1 for a basic variable on its lower bound, −1 on its upper, and 0 between them.</summary>
    private static int RestingSide(SimplexState state, int slot) =>
        state.Values.Basic[slot] <= state.Values.BasicLower[slot] + state.Tolerances.Primal ? 1
        : state.Values.Basic[slot] >= state.Values.BasicUpper[slot] - state.Tolerances.Primal ? -1
        : 0;

    /// <summary>
    /// Takes the chains out of the basis without moving the point, and lets the primal simplex find the duals anew. An optimum with
    /// another objective is refused: it has crept up the chain from a violation that is too small to see.
    /// </summary>
    private Answer? AtAnotherBasis()
    {
        warm.KeepOnly(optimum.Basis);
        SimplexEngine engine = warm.Engine(monitor, warm.Settings with { Textbook = false });
        if (!engine.State.TryRestoreProgram())
            return null;
        monitor.WorkLimit = monitor.Work + (long)(SearchWork + SearchShare * monitor.Work);
        Answer? found = TryTakeOutChains(engine.State) ? engine.Extract(engine.Solve(SolveMethod.Primal, monitor)) : null;
        monitor.WorkLimit = long.MaxValue;

        double objective = warm.Program.ObjectiveAt(optimum.Values!), margin = Accuracy.CleanGap * Math.Max(1, Math.Abs(objective));
        bool isSame = found?.Status == SolveStatus.Optimal && Math.Abs(warm.Program.ObjectiveAt(found.Values!) - objective) <= margin;
        found = isSame ? Proved(found!) : null;
        warm.KeepOnly((found ?? optimum).Basis);
        return found;
    }

    /// <summary>
    /// Each column that meets a large dual and rests on a bound leaves, and slacks fill the gaps. Pivots could not do this, since a solve
    /// with such a basis has no correct digits.
    /// </summary>
    private bool TryTakeOutChains(SimplexState state)
    {
        ScaledProgram program = state.Program;
        double large = Math.Sqrt(Accuracy.Amplification) * Math.Abs(TensorPrimitives.MaxMagnitude<double>(program.Cost));
        double[] duals = state.ReducedCosts.Values[program.ColumnCount..];
        bool[] stays = new bool[program.VariableCount];
        foreach ((int slot, int variable) in state.Basis.VariableOfSlot.Index())
        {
            bool isInChain = variable < program.ColumnCount && RowSums.OfColumn(program.Matrix, variable, duals).LargestTerm > large;
            state.Values.Directions[variable] = isInChain ? RestingSide(state, slot) : 0;
            stays[variable] = state.Values.Directions[variable] == 0;
        }
        var completed = new CrashBasis(program.Matrix, stays, new double[stays.Length]);
        if (!completed.Finish(monitor))
            return false;
        completed.Basic.CopyTo(state.Basis.VariableOfSlot, 0);
        state.AdoptBasis();
        return true;
    }
}
