using LpEngine.Foundation;

namespace LpEngine.Simplex;

/// <summary>
/// Moves a basis between a program's terms and the simplex state. A slack is at its upper bound when its row is at its lower.
/// </summary>
internal static class BasisTransfer
{
    public static void InstallSlacks(SimplexState state)
    {
        ScaledProgram program = state.Program;
        for (int row = 0; row < program.RowCount; row++)
            state.Basis.VariableOfSlot[row] = program.ColumnCount + row;
        for (int variable = 0; variable < program.VariableCount; variable++)
            state.Values.Directions[variable] = Math.Abs(program.Upper[variable]) < Math.Abs(program.Lower[variable]) ? -1 : 1;
        state.AdoptBasis();
    }

    /// <summary>Installs any statuses at all: surplus basic variables go to a bound, and slacks make up for missing ones.</summary>
    public static void Install(SimplexState state, ProgramBasis basis)
    {
        ScaledProgram program = state.Program;
        int[] slots = state.Basis.VariableOfSlot;
        int count = 0;
        for (int row = 0; row < program.RowCount; row++)
        {
            state.Values.Directions[program.ColumnCount + row] = basis.Rows[row] == BasisStatus.AtLower ? -1 : 1;
            if (basis.Rows[row] == BasisStatus.Basic)
                slots[count++] = program.ColumnCount + row;
        }
        for (int column = 0; column < program.ColumnCount; column++)
        {
            state.Values.Directions[column] = basis.Columns[column] == BasisStatus.AtUpper ? -1 : 1;
            if (basis.Columns[column] == BasisStatus.Basic && count < slots.Length)
                slots[count++] = column;
        }
        for (int row = 0; count < slots.Length; row++)
        {
            if (basis.Rows[row] != BasisStatus.Basic)
                slots[count++] = program.ColumnCount + row;
        }
        state.AdoptBasis();
    }

    public static ProgramBasis Read(SimplexState state)
    {
        ScaledProgram program = state.Program;
        var basis = new ProgramBasis(new BasisStatus[program.ColumnCount], new BasisStatus[program.RowCount]);
        for (int column = 0; column < program.ColumnCount; column++)
            basis.Columns[column] = StatusOf(state, column, 1);
        for (int row = 0; row < program.RowCount; row++)
            basis.Rows[row] = StatusOf(state, program.ColumnCount + row, -1);
        return basis;
    }

    /// <summary>A fixed variable is reported at the bound that its reduced cost pushes against.</summary>
    private static BasisStatus StatusOf(SimplexState state, int variable, double orientation)
    {
        double direction = state.Values.Directions[variable];
        return state.Basis.IsBasic(variable) ? BasisStatus.Basic
            : direction == PrimalValues.EitherWay ? BasisStatus.Free
            : (direction != 0 ? direction : state.ReducedCosts.Values[variable]) * orientation < 0 ? BasisStatus.AtUpper
            : BasisStatus.AtLower;
    }
}
