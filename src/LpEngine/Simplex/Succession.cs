using System.Numerics.Tensors;
using LpEngine.Foundation;
using LpEngine.Sparse;

namespace LpEngine.Simplex;

/// <summary>Hands a basis on to the state for an edited matrix, with the factors and edge weights that still hold.</summary>
/// <remarks>
/// While the basic columns stay as they were, B is the old one, bordered by rows whose slacks are basic: B = [B₀ 0; a I].
/// Its inverse is [B₀⁻¹ 0; −aB₀⁻¹ I], so the old slots keep their dual weights when such rows come or go. If none do, B is the same,
/// and so are its factors and the primal weight of each unchanged column.
/// </remarks>
internal sealed class Succession
{
    /// <summary>The old scale factors serve until an entry falls below this, and below all the old entries.</summary>
    private const double SmallEntry = 1e-4;

    private readonly SimplexState old;
    private readonly MatrixEdit edit;

    // By variable, so for the columns and then the slacks; −1 for one that is new, or gone.
    private readonly int[] oldOfNew;
    private readonly int[] newOfOld;

    public Succession(SimplexState old, MatrixEdit edit)
    {
        (this.old, this.edit) = (old, edit);
        oldOfNew = [.. edit.OldColumnOfNew, .. Array.ConvertAll(edit.OldRowOfNew, row => row < 0 ? row : old.Program.ColumnCount + row)];
        newOfOld = new int[old.Program.VariableCount];
        Array.Fill(newOfOld, -1);
        for (int variable = 0; variable < oldOfNew.Length; variable++)
        {
            if (oldOfNew[variable] >= 0)
                newOfOld[oldOfNew[variable]] = variable;
        }
    }

    /// <summary>Whether B₀ is intact: only nonbasic columns have changed or gone, and a row has gone only with its basic slack.</summary>
    public bool KeepsBasicColumns
    {
        get
        {
            for (int variable = 0; variable < newOfOld.Length; variable++)
            {
                bool isSlack = variable >= old.Program.ColumnCount;
                if (newOfOld[variable] < 0 && old.Basis.IsBasic(variable) != isSlack)
                    return false;
            }
            return old.Basis.IsFactorized && !Array.Exists(edit.ChangedColumns, column => old.Basis.IsBasic(oldOfNew[column]));
        }
    }

    public bool KeepsRows => edit.OldRowOfNew.Length == old.Program.RowCount && !edit.OldRowOfNew.Contains(-1);

    /// <summary>
    /// Installs the basis and its factors. Returns false if the state is badly scaled, the basis has become singular, or a stop came.
    /// </summary>
    public bool TryInstall(SimplexState next)
    {
        if (SmallestEntry(next.Program.Matrix) is < SmallEntry and double smallest && smallest < SmallestEntry(old.Program.Matrix))
            return false;
        int slot = 0;
        foreach (int variable in old.Basis.VariableOfSlot)
        {
            if (newOfOld[variable] >= 0)
                next.Basis.VariableOfSlot[slot++] = newOfOld[variable];
        }
        for (int variable = 0; variable < oldOfNew.Length; variable++)
        {
            if (oldOfNew[variable] >= 0)
                next.Values.Directions[variable] = old.Values.Directions[oldOfNew[variable]];
            else if (variable >= next.Program.ColumnCount)
                next.Basis.VariableOfSlot[slot++] = variable;
        }
        next.AdoptBasis();
        if (!KeepsRows)
            return next.Basis.Stoppably(next, static state => state.Basis.Factorize(state.Monitor)) ?? false;
        next.Basis.TakeFactors(old.Basis);
        return true;
    }

    /// <summary>The weights by slot. Each new row costs a solve.</summary>
    public double[] DualWeights(SimplexState next, ReadOnlySpan<double> oldWeights)
    {
        double[] weights = new double[next.Program.RowCount];
        for (int slot = 0; slot < weights.Length; slot++)
        {
            int variable = oldOfNew[next.Basis.VariableOfSlot[slot]];
            weights[slot] = variable >= 0 ? oldWeights[old.Basis.SlotOfVariable[variable]] : next.SolveRow(slot).SquaredNorm();
        }
        return weights;
    }

    /// <summary>The weights by variable, if the rows are the same. Each new or changed column costs a solve.</summary>
    public double[] PrimalWeights(SimplexState next, ReadOnlySpan<double> oldWeights)
    {
        double[] weights = new double[oldOfNew.Length];
        for (int variable = 0; variable < weights.Length; variable++)
            weights[variable] = oldOfNew[variable] >= 0 ? oldWeights[oldOfNew[variable]] : Computed(variable);
        foreach (int column in edit.ChangedColumns)
            weights[column] = Computed(column);
        return weights;

        double Computed(int column) => 1 + next.SolveColumn(column).SquaredNorm();
    }

    private static double SmallestEntry(CompressedMatrix matrix) =>
        matrix.NonzeroCount == 0 ? 1 : Math.Abs(TensorPrimitives.MinMagnitude<double>(matrix.Values.AsSpan(0, matrix.NonzeroCount)));
}
