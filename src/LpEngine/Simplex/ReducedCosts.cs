using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using LpEngine.Factorization;
using LpEngine.Sparse;

namespace LpEngine.Simplex;

/// <summary>
/// d = c − [A I]ᵀy with y = B⁻ᵀc_B, for the working costs. Those are the program's, except while a phase,
/// a perturbation or a shift has put others in their place.
/// </summary>
internal sealed class ReducedCosts(ScaledProgram program, SimplexBasis basis)
{
    private readonly List<int> wrongSigns = new(Math.Min(program.VariableCount, 1024));

    public double[] Costs { get; } = (double[])program.Cost.Clone();

    /// <summary>By variable; zero for a basic one.</summary>
    public double[] Values { get; } = new double[program.VariableCount];

    /// <summary>Whether some working cost is not the program's.</summary>
    public bool AreCostsAltered { get; private set; }

    /// <summary>Whether <see cref="Values"/> were computed afresh, and nothing has changed since.</summary>
    public bool IsFresh { get; private set; }

    /// <summary>How fast the objective falls when a variable moves the way that it may; positive means not optimal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Gain(double reducedCost, double direction) =>
        direction == PrimalValues.EitherWay ? Math.Abs(reducedCost) : -direction * reducedCost;

    public void Invalidate() => IsFresh = false;

    /// <summary>Changes a working cost. If the variable is basic, the caller brings the reduced costs up to date.</summary>
    public void AlterCost(int variable, double cost)
    {
        Costs[variable] = cost;
        AreCostsAltered = true;
        IsFresh = false;
    }

    /// <summary>Changes a nonbasic variable's working cost so that its reduced cost becomes the given one.</summary>
    public void Shift(int variable, double reducedCost)
    {
        Costs[variable] += reducedCost - Values[variable];
        Values[variable] = reducedCost;
        AreCostsAltered = true;
    }

    public void ClearCosts()
    {
        Array.Clear(Costs);
        AreCostsAltered = true;
        IsFresh = false;
    }

    /// <summary>Takes over a change to one variable's cost in the program.</summary>
    public void ReloadCost(int variable)
    {
        // The duals depend only on the costs of the basic variables.
        if (basis.IsBasic(variable))
            IsFresh = false;
        else
            Values[variable] += program.Cost[variable] - Costs[variable];
        Costs[variable] = program.Cost[variable];
    }

    public void RestoreCosts()
    {
        if (AreCostsAltered)
            ReloadCosts();
    }

    public void ReloadCosts()
    {
        program.Cost.CopyTo(Costs, 0);
        AreCostsAltered = IsFresh = false;
    }

    /// <summary>Takes fresh reduced costs that were saved for the present basis and the program's own costs.</summary>
    public void Restore(double[] values)
    {
        RestoreCosts();
        values.CopyTo(Values, 0);
        IsFresh = true;
    }

    /// <summary>d −= step·row, where the row is a combination of the tableau's.</summary>
    public void Move(double step, IndexedVector row)
    {
        if (step != 0)
            Simd.Over(new SubtractMultipleKernel(Values, step, row.Values), row.Pattern, Values.Length);
        IsFresh = false;
    }

    /// <summary>Records a pivot, by which the entering variable's reduced cost becomes zero.</summary>
    public void Exchange(int entering, int leaving, IndexedVector pivotRow)
    {
        double step = Values[entering] / pivotRow[entering];
        Move(step, pivotRow);
        (Values[entering], Values[leaving]) = (0, -step);
    }

    /// <summary>Leaves y in the vector, and returns the counted work.</summary>
    public long SolveDuals(IndexedVector duals)
    {
        duals.Clear();
        for (int slot = 0; slot < program.RowCount; slot++)
            duals.Values[slot] = Costs[basis.VariableOfSlot[slot]];
        duals.ListNonzeros();
        return 2L * program.RowCount + basis.Factorization.Solve(SolveKind.Duals, new(duals));
    }

    /// <summary>Computes the reduced costs afresh, and returns the counted work.</summary>
    public long Recompute(IndexedVector scratch) => SolveDuals(scratch) + Price(scratch);

    /// <summary>Computes the reduced costs for the duals in the vector, and returns the counted work.</summary>
    [MethodImpl(Compile.Hot)]
    private long Price(IndexedVector scratch)
    {
        long work = program.VariableCount / 2;
        if (basis.HasRows)
        {
            Array.Clear(Values);
            basis.Rows.MultiplyDense(scratch, Values);
            DenseVector.Subtract(Costs, Values, Values);
            work += basis.Rows.TermCount(scratch) + 6L * scratch.Count;
        }
        else
        {
            for (int column = 0; column < program.ColumnCount; column++)
                Values[column] = scratch.Count == 0 ? Costs[column] : Costs[column] - program.Matrix.Dot(column, scratch.Values);
            DenseVector.Subtract(Costs.AsSpan(program.ColumnCount), scratch.Dense, Values.AsSpan(program.ColumnCount));
            work += program.Matrix.NonzeroCount;
        }
        foreach (int variable in basis.VariableOfSlot)
            Values[variable] = 0;
        IsFresh = true;
        return work;
    }

    /// <summary>The sum and the number of the gains beyond the tolerance.</summary>
    public (double Sum, int Count) Infeasibility(double[] directions, double tolerance)
    {
        double sum = 0;
        foreach (int variable in ListWrongSigns(directions, tolerance))
            sum += Gain(Values[variable], directions[variable]);
        return (sum, wrongSigns.Count);
    }

    /// <summary>The variables whose gain exceeds the tolerance. The list holds until the next call.</summary>
    public ReadOnlySpan<int> ListWrongSigns(double[] directions, double tolerance)
    {
        wrongSigns.Clear();
        Simd.Over(new WrongSignKernel(wrongSigns, Values, directions, tolerance), 0, Values.Length);
        return CollectionsMarshal.AsSpan(wrongSigns);
    }
}
