using System.Runtime.CompilerServices;
using LpEngine.Sparse;

namespace LpEngine.Simplex;

/// <summary>The products that primal steepest edge needs: aⱼᵀw with w = B⁻ᵀB⁻¹a, for each j in the pivot row.</summary>
internal sealed class PrimalEdgeProducts(SimplexState state)
{
    /// <summary>Starting on a column costs about as much as this many entries.</summary>
    private const int ColumnWork = 4;

    /// <summary>Only the values are kept; those outside the pivot row are left over from earlier.</summary>
    public IndexedVector Products { get; } = new(state.Program.VariableCount);

    /// <summary>Goes by the pivot row's columns or by w's rows, whichever has fewer entries. Returns the counted work.</summary>
    [MethodImpl(Compile.Hot)]
    public long Compute(IndexedVector solved, IndexedVector pivotRow)
    {
        CompressedMatrix matrix = state.Program.Matrix;
        double[] products = Products.Values;
        long byColumns = pivotRow.Count * (ColumnWork + matrix.NonzeroCount / (matrix.ColumnCount + 1L));
        long byRows = products.Length / 8 + 6L * solved.Count;
        if (byRows < byColumns && (byRows += state.Basis.Rows.TermCount(solved)) < byColumns / (pivotRow.Count == pivotRow.Length ? 2 : 1))
        {
            Array.Clear(products);
            state.Basis.Rows.MultiplyDense(solved, products);
            return byRows;
        }

        double[] directions = state.Values.Directions;
        long work = pivotRow.Count / 2;
        foreach (int variable in pivotRow.Pattern)
        {
            if (Math.Abs(pivotRow[variable] * directions[variable]) < 1e-30)
                continue;
            bool isSlack = variable >= matrix.ColumnCount;
            products[variable] = isSlack ? solved[variable - matrix.ColumnCount] : matrix.Dot(variable, solved.Values);
            work += isSlack ? 1 : ColumnWork + matrix.Length(variable);
        }
        return work;
    }
}
