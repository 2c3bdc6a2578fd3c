using System.Runtime.CompilerServices;
using LpEngine.Sparse;

namespace LpEngine.Barrier.Crossover;

/// <summary>
/// Moves each nonbasic variable that lies between its bounds to the nearer one. If a basic variable gets in the way, the two change
/// places. A basic variable with a price may not move at all, so the objective stays where it is.
/// </summary>
internal sealed class PrimalPush(PushState state)
{
    /// <summary>Returns false if the monitor or the forecast stopped it.</summary>
    public bool Run(PushForecast? forecast) => state.PushEach("values", IsBetween, variable => state.Freedoms[variable], Push, forecast);

    private bool IsBetween(int variable) => !state.Basis.IsBasic(variable) && !state.IsAtRest(variable);

    /// <summary>Returns false if the pivot was not to be trusted, and nothing has moved.</summary>
    private bool Push(int variable)
    {
        if (state.Basis.IsBasic(variable))
            return true;
        state.Pivot.ComputeColumn(variable);
        IndexedVector column = state.Pivot.Column;
        double target = state.RestingPlace(variable), move = target - state.Values[variable];
        (int slot, double share, double bound) = FindBlocking(column, move);
        state.Monitor.Charge(SolveStep.Crossover, 40 + 6L * column.Count);
        int leaving = slot < 0 ? -1 : state.Basis.VariableOfSlot[slot];
        if (slot >= 0)
        {
            state.Pivot.ComputeInverseRow(slot);
            if (!state.TryExchange(slot, variable))
                return false;
        }
        double own = state.Values[variable] + share * move;
        if (share > 0)
            MoveBasic(column, share * move);
        state.Values[variable] = slot < 0 ? target : own;
        if (slot >= 0)
            state.Values[leaving] = bound;
        return true;
    }

    /// <summary>
    /// The ratio test of Harris: the largest pivot among the slots that block before any bound is passed by more than the tolerance.
    /// Returns that slot or −1, the share of the move that can be made, and where the slot's variable then is.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    private (int Slot, double Share, double Bound) FindBlocking(IndexedVector column, double move)
    {
        double limit = 1, size = Math.Abs(move);
        foreach (int slot in column.Pattern)
        {
            double entry = Math.Abs(column[slot]);
            if (entry > PushState.SmallestPivot)
                limit = double.MinNative(limit, (Room(slot, column[slot] * move, out _) + PushState.Tolerance) / (entry * size));
        }
        (int Slot, double Share, double Bound) best = (-1, 1, 0);
        double largest = PushState.SmallestPivot;
        foreach (int slot in limit < 1 ? column.Pattern : [])
        {
            double entry = Math.Abs(column[slot]);
            if (entry > largest && Room(slot, column[slot] * move, out double bound) / (entry * size) is double share && share <= limit)
                (best, largest) = ((slot, share, bound), entry);
        }
        return best;
    }

    /// <summary>How far a basic variable may go when it falls by a positive amount, or rises by a negative one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Room(int slot, double fall, out double bound)
    {
        int variable = state.Basis.VariableOfSlot[slot];
        double value = state.Values[variable];
        bound = state.Prices[variable] != 0 ? value : fall > 0 ? state.Lower[variable] : state.Upper[variable];
        return Math.Abs(value - bound);
    }

    [MethodImpl(Compile.Hot)]
    private void MoveBasic(IndexedVector column, double move)
    {
        foreach (int slot in column.Pattern)
        {
            int variable = state.Basis.VariableOfSlot[slot];
            if (state.Prices[variable] == 0)
                state.Values[variable] =
                    double.ClampNative(state.Values[variable] - move * column[slot], state.Lower[variable], state.Upper[variable]);
        }
    }
}
