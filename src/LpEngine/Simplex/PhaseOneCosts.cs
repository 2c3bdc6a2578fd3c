using System.Runtime.CompilerServices;
using LpEngine.Factorization;
using LpEngine.Sparse;

namespace LpEngine.Simplex;

/// <summary>
/// The objective of the primal phase 1, the sum of the bound violations: a basic variable costs 1 above its upper bound
/// and −1 below its lower, and everything else costs nothing. The costs change as the point moves.
/// </summary>
internal sealed class PhaseOneCosts(SimplexState state)
{
    /// <summary>The costs by slot. They are all zero in phase 2.</summary>
    public double[] Signs { get; } = new double[state.Program.RowCount];

    public int InfeasibleCount { get; private set; }

    /// <summary>Makes these the working costs.</summary>
    public void Install()
    {
        state.ReducedCosts.ClearCosts();
        InfeasibleCount = 0;
        for (int slot = 0; slot < Signs.Length; slot++)
        {
            Signs[slot] = SignOf(slot);
            state.ReducedCosts.AlterCost(state.Basis.VariableOfSlot[slot], Signs[slot]);
            InfeasibleCount += Signs[slot] != 0 ? 1 : 0;
        }
    }

    public void Remove()
    {
        Array.Clear(Signs);
        InfeasibleCount = 0;
        state.ReducedCosts.RestoreCosts();
    }

    /// <summary>A variable has left the basis at a bound, so it costs nothing any more.</summary>
    public void Release(int slot, int leaving)
    {
        InfeasibleCount -= Signs[slot] != 0 ? 1 : 0;
        state.ReducedCosts.Shift(leaving, state.ReducedCosts.Values[leaving] - Signs[slot]);
        state.ReducedCosts.AlterCost(leaving, 0);
        Signs[slot] = 0;
    }

    /// <summary>Follows a move of the basic variables in these slots. Returns the variables whose reduced costs changed.</summary>
    [MethodImpl(Compile.Hot)]
    public ReadOnlySpan<int> Follow(ReadOnlySpan<int> slots)
    {
        IndexedVector changes = state.Scratch, row = state.Pivot.Row;
        changes.Clear();
        foreach (int slot in slots)
        {
            double sign = SignOf(slot);
            if (sign == Signs[slot])
                continue;
            changes.Add(slot, sign - Signs[slot]);
            InfeasibleCount += (int)(Math.Abs(sign) - Math.Abs(Signs[slot]));
            state.ReducedCosts.AlterCost(state.Basis.VariableOfSlot[slot], Signs[slot] = sign);
        }
        if (changes.Count == 0 || InfeasibleCount == 0)
            return [];
        state.Monitor.Charge(SolveStep.BackwardSolve, state.Basis.Factorization.Solve(SolveKind.Row, new(changes)));
        state.Monitor.Charge(SolveStep.PivotRow, state.Basis.Rows.Multiply(changes, row));
        state.ReducedCosts.Move(1, row);
        return row.Pattern;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SignOf(int slot)
    {
        PrimalValues values = state.Values;
        double value = values.Basic[slot], tolerance = state.Tolerances.Primal;
        return (value - values.BasicUpper[slot] > tolerance ? 1 : 0) - (values.BasicLower[slot] - value > tolerance ? 1 : 0);
    }
}
