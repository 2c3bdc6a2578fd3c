using System.Runtime.CompilerServices;
using LpEngine.Factorization;
using LpEngine.Sparse;

namespace LpEngine.Simplex;

/// <summary>
/// The current point: each nonbasic variable at one of its working bounds, and the basic ones from x_B = −B⁻¹N·x_N.
/// The working bounds are the program's, except while a phase or a perturbation has put others in their place.
/// </summary>
internal sealed class PrimalValues(ScaledProgram program, SimplexBasis basis)
{
    /// <summary>The direction of a free nonbasic variable.</summary>
    public const double EitherWay = 2;

    public double[] Lower { get; } = (double[])program.Lower.Clone();

    public double[] Upper { get; } = (double[])program.Upper.Clone();

    /// <summary>By variable; zero for a basic one.</summary>
    public double[] Nonbasic { get; } = new double[program.VariableCount];

    /// <summary>Which way each variable may move: 1 up, −1 down, <see cref="EitherWay"/>, or 0 if it is basic or fixed.</summary>
    public double[] Directions { get; } = new double[program.VariableCount];

    /// <summary>By slot, as are the two arrays of bounds below, so that vector loops can run over them.</summary>
    public double[] Basic { get; } = new double[program.RowCount];

    public double[] BasicLower { get; } = new double[program.RowCount];

    public double[] BasicUpper { get; } = new double[program.RowCount];

    /// <summary>Whether some working bound is not the program's.</summary>
    public bool AreBoundsAltered { get; private set; }

    /// <summary>Whether <see cref="Basic"/> was computed afresh, and nothing has moved since.</summary>
    public bool IsFresh { get; private set; }

    public double ValueOf(int variable) => basis.SlotOfVariable[variable] is >= 0 and int slot ? Basic[slot] : Nonbasic[variable];

    public void Invalidate() => IsFresh = false;

    /// <summary>Takes a fresh point that was saved for the present basis and the program's present bounds.</summary>
    public void Restore(double[] nonbasic, double[] directions, double[] basic)
    {
        RestoreBounds();
        nonbasic.CopyTo(Nonbasic, 0);
        directions.CopyTo(Directions, 0);
        basic.CopyTo(Basic, 0);
        GatherBasicBounds();
        IsFresh = true;
    }

    public double Range(int variable) => Upper[variable] - Lower[variable];

    /// <summary>Puts a nonbasic variable at the wanted bound, or at the other if that one is infinite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Place(int variable, bool atUpper)
    {
        double lower = Lower[variable], upper = Upper[variable];
        (Nonbasic[variable], Directions[variable]) =
            lower == upper ? (lower, 0.0)
            : upper < double.PositiveInfinity && (atUpper || lower == double.NegativeInfinity) ? (upper, -1.0)
            : lower > double.NegativeInfinity ? (lower, 1.0)
            : (program.Zeros?[variable] ?? 0, EitherWay);
        IsFresh = false;
    }

    /// <summary>Puts every nonbasic variable back on a bound, on the side where it was, after the bounds or the basis changed.</summary>
    [MethodImpl(Compile.Hot)]
    public void PlaceAll()
    {
        for (int variable = 0; variable < Nonbasic.Length; variable++)
        {
            if (basis.IsBasic(variable))
                Nonbasic[variable] = Directions[variable] = 0;
            else
                Place(variable, Directions[variable] < 0);
        }
        IsFresh = false;
    }

    /// <summary>Keeps a nonbasic variable from entering until it is next placed.</summary>
    public void Pin(int variable) => Directions[variable] = 0;

    /// <summary>Moves a nonbasic variable to its other bound and returns the change. The caller moves the basic ones.</summary>
    public double Flip(int variable)
    {
        double old = Nonbasic[variable];
        Place(variable, atUpper: Directions[variable] > 0);
        return Nonbasic[variable] - old;
    }

    /// <summary>Changes working bounds. If the variable is nonbasic, the caller places it.</summary>
    public void AlterBounds(int variable, double lower, double upper)
    {
        (Lower[variable], Upper[variable]) = (lower, upper);
        if (basis.SlotOfVariable[variable] is >= 0 and int slot)
            (BasicLower[slot], BasicUpper[slot]) = (lower, upper);
        AreBoundsAltered = true;
    }

    /// <summary>Takes over a change to one variable's bounds in the program.</summary>
    public void ReloadBounds(int variable)
    {
        (Lower[variable], Upper[variable]) = (program.Lower[variable], program.Upper[variable]);
        if (basis.SlotOfVariable[variable] is >= 0 and int slot)
        {
            (BasicLower[slot], BasicUpper[slot]) = (Lower[variable], Upper[variable]);
            return;
        }
        (double old, bool wasFresh) = (Nonbasic[variable], IsFresh);
        Place(variable, Directions[variable] < 0);
        IsFresh = wasFresh && Nonbasic[variable] == old;
    }

    public void RestoreBounds()
    {
        if (AreBoundsAltered)
            ReloadBounds();
    }

    public void ReloadBounds()
    {
        program.Lower.CopyTo(Lower, 0);
        program.Upper.CopyTo(Upper, 0);
        AreBoundsAltered = false;
        PlaceAll();
    }

    /// <summary>x_B −= step·column.</summary>
    public void MoveBasic(double step, IndexedVector column)
    {
        Simd.Over(new SubtractMultipleKernel(Basic, step, column.Values), column.Pattern, Basic.Length);
        IsFresh = false;
    }

    /// <summary>
    /// Records a pivot, before the basis does: the entering variable has moved by the step, and the other leaves at a bound.
    /// </summary>
    public void Exchange(int slot, int entering, double step, bool leavesAtUpper)
    {
        (Basic[slot], BasicLower[slot], BasicUpper[slot]) = (Nonbasic[entering] + step, Lower[entering], Upper[entering]);
        Nonbasic[entering] = Directions[entering] = 0;
        Place(basis.VariableOfSlot[slot], leavesAtUpper);
    }

    /// <summary>Computes the basic values afresh, and returns the counted work.</summary>
    [MethodImpl(Compile.Hot)]
    public long Recompute(IndexedVector scratch)
    {
        scratch.Clear();
        DenseVector.Negate(Nonbasic.AsSpan(program.ColumnCount), scratch.Dense);
        long work = program.VariableCount + 4L * program.RowCount;
        for (int column = 0; column < program.ColumnCount; column++)
        {
            if (Nonbasic[column] != 0)
                program.Matrix.AddColumn(column, -Nonbasic[column], scratch.Values);
        }
        scratch.ListNonzeros();
        work += basis.Factorization.Solve(SolveKind.Values, new(scratch));
        scratch.Dense.CopyTo(Basic);
        GatherBasicBounds();
        IsFresh = true;
        return work;
    }

    /// <summary>The sum and the number of the basic variables' bound violations beyond the tolerance.</summary>
    [MethodImpl(Compile.Hot)]
    public (double Sum, int Count) Infeasibility(double tolerance)
    {
        (double sum, int count) = (0, 0);
        for (int slot = 0; slot < Basic.Length; slot++)
        {
            double violation = double.MaxNative(BasicLower[slot] - Basic[slot], Basic[slot] - BasicUpper[slot]);
            if (violation > tolerance)
                (sum, count) = (sum + violation, count + 1);
        }
        return (sum, count);
    }

    [MethodImpl(Compile.Hot)]
    public double Objective(double[] cost)
    {
        double sum = DenseVector.Dot(cost, Nonbasic);
        for (int slot = 0; slot < Basic.Length; slot++)
            sum += cost[basis.VariableOfSlot[slot]] * Basic[slot];
        return sum;
    }

    [MethodImpl(Compile.Hot)]
    private void GatherBasicBounds()
    {
        for (int slot = 0; slot < Basic.Length; slot++)
            (BasicLower[slot], BasicUpper[slot]) = (Lower[basis.VariableOfSlot[slot]], Upper[basis.VariableOfSlot[slot]]);
    }
}
