using LpEngine.Foundation;
using LpEngine.Sparse;

namespace LpEngine.Simplex;

/// <summary>Prepares a basis for the removal of rows and columns, with one pivot for each whose loss would break it.</summary>
/// <remarks>
/// To remove a column is to fix it at zero, and a dual pivot then takes it out of the basis and keeps the reduced costs feasible.
/// To remove a row is to free its slack, and a primal pivot then brings that in and keeps the point feasible.
/// Any other exchange loses both, and the next solve costs about as much as a cold one.
/// </remarks>
internal sealed class Eviction(SimplexState state, bool[] isGoing)
{
    private const double SmallestPivot = 1e-7;
    private const double Unlimited = double.PositiveInfinity;

    /// <summary>By variable, whether an edit removes it; or null if the basis can spare all of those as it is.</summary>
    public static bool[]? Needed(ProgramBasis basis, MatrixEdit edit)
    {
        int columnCount = basis.Columns.Length;
        bool[] isGoing = new bool[columnCount + basis.Rows.Length];
        Array.Fill(isGoing, true);
        foreach (int column in edit.OldColumnOfNew.Where(column => column >= 0))
            isGoing[column] = false;
        foreach (int row in edit.OldRowOfNew.Where(row => row >= 0))
            isGoing[columnCount + row] = false;
        for (int variable = Array.IndexOf(isGoing, true); variable >= 0; variable = Array.IndexOf(isGoing, true, variable + 1))
        {
            bool isSlack = variable >= columnCount;
            if (isSlack ? basis.Rows[variable - columnCount] != BasisStatus.Basic : basis.Columns[variable] == BasisStatus.Basic)
                return isGoing;
        }
        return null;
    }

    /// <summary>Does what it can: it skips a pivot that is unsafe, and ends at a limit.</summary>
    public void Run(SolveMonitor monitor)
    {
        state.Monitor = monitor;
        ScaledProgram program = state.Program;
        int[] going = [.. Enumerable.Range(0, isGoing.Length).Where(variable => isGoing[variable])];
        foreach (int column in going.TakeWhile(variable => variable < program.ColumnCount))
        {
            program.SetColumnBounds(column, 0, 0);
            state.Values.ReloadBounds(column);
        }
        if (!state.TryRestoreProgram())
            return;
        foreach (int variable in going.TakeWhile(_ => monitor.StopReason is null))
        {
            if (variable < program.ColumnCount && state.Basis.IsBasic(variable))
                TakeOut(state.Basis.SlotOfVariable[variable]);
            else if (variable >= program.ColumnCount && !state.Basis.IsBasic(variable))
                BringIn(variable);
            if (state.AreFactorsWornOut && !(state.TryRefactorize() && state.TryRestoreProgram()))
                return;
        }
    }

    /// <summary>Harris's two passes. When nothing limits the step, they give the largest entry.</summary>
    private static int? RatioTest(IndexedVector rates, Func<int, bool> isEligible, Func<int, double> room, double tolerance)
    {
        double limit = Unlimited, largest = SmallestPivot;
        foreach (int index in rates.Pattern)
        {
            if (Math.Abs(rates[index]) > SmallestPivot && isEligible(index))
                limit = Math.Min(limit, (room(index) + tolerance) / Math.Abs(rates[index]));
        }
        int? best = null;
        foreach (int index in rates.Pattern)
        {
            if (Math.Abs(rates[index]) > largest && isEligible(index) && room(index) / Math.Abs(rates[index]) <= limit)
                (best, largest) = (index, Math.Abs(rates[index]));
        }
        return best;
    }

    private void TakeOut(int slot)
    {
        (Pivot pivot, double value) = (state.Pivot, state.Values.Basic[slot]);
        pivot.ComputeRow(slot);
        if (RatioTest(pivot.Row, CanEnter, Room, state.Tolerances.Dual) is not int entering)
            return;
        pivot.ComputeColumn(entering);
        if (pivot.IsTrustworthy)
            pivot.Apply(value / pivot.Value, leavesAtUpper: false);

        bool CanEnter(int variable) => !state.Basis.IsBasic(variable) && !(isGoing[variable] && variable < state.Program.ColumnCount);

        double Room(int variable) => state.Values.Directions[variable] switch
        {
            PrimalValues.EitherWay => 0,
            var way when way * pivot.Row[variable] * (value < 0 ? -1 : 1) > 0 => Math.Max(way * state.ReducedCosts.Values[variable], 0),
            _ => Unlimited,
        };
    }

    private void BringIn(int slack)
    {
        (Pivot pivot, PrimalValues values) = (state.Pivot, state.Values);
        double direction = state.ReducedCosts.Values[slack] < 0 ? 1 : -1;
        pivot.ComputeColumn(slack);
        if (RatioTest(pivot.Column, CanLeave, Room, state.Tolerances.Primal) is not int leaving)
            return;
        pivot.ComputeRow(leaving);
        if (pivot.IsTrustworthy)
            pivot.Apply(double.IsFinite(Room(leaving)) ? direction * Room(leaving) / Math.Abs(pivot.Value) : 0, Rises(leaving));

        bool CanLeave(int slot) => !isGoing[state.Basis.VariableOfSlot[slot]];

        bool Rises(int slot) => direction * pivot.Column[slot] < 0;

        double Room(int slot) =>
            Math.Max(Rises(slot) ? values.BasicUpper[slot] - values.Basic[slot] : values.Basic[slot] - values.BasicLower[slot], 0);
    }
}
