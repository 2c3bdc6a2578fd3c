using System.Runtime.CompilerServices;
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
        ReadStatuses(state, 0, 1, basis.Columns);
        ReadStatuses(state, program.ColumnCount, -1, basis.Rows);
        return basis;
    }

    /// <summary>A fixed variable is reported at the bound that its reduced cost pushes against.</summary>
    [MethodImpl(Compile.Hot)]
    private static void ReadStatuses(SimplexState state, int first, double orientation, BasisStatus[] statuses)
    {
        ReadOnlySpan<double> directions = state.Values.Directions.AsSpan(first), prices = state.ReducedCosts.Values.AsSpan(first);
        ReadOnlySpan<int> slots = state.Basis.SlotOfVariable.AsSpan(first);

        // Which variables are basic is too irregular for a branch, so the status is looked up by the direction, from −2 to 2.
        ReadOnlySpan<BasisStatus> table = [BasisStatus.Free, BasisStatus.AtUpper, BasisStatus.Basic, BasisStatus.AtLower, BasisStatus.Free];
        for (int index = 0; index < statuses.Length; index++)
        {
            int nonbasicMask = slots[index] >> 31, way = double.ConvertToIntegerNative<int>(directions[index] * orientation);
            statuses[index] = table[2 + (way & nonbasicMask)];
            if ((way | ~nonbasicMask) == 0)
                statuses[index] = prices[index] * orientation < 0 ? BasisStatus.AtUpper : BasisStatus.AtLower;
        }
    }
}
