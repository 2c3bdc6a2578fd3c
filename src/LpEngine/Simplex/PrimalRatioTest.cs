using System.Numerics;
using System.Runtime.CompilerServices;
using LpEngine.Sparse;

namespace LpEngine.Simplex;

/// <summary>
/// Chooses the leaving variable in the primal simplex. A feasible basic variable ends the step at its bound. In phase 1 an
/// infeasible one may come within its bounds on the way, which only makes the sum of violations fall more slowly (Maros, 1986).
/// </summary>
internal sealed class PrimalRatioTest(SimplexState state, PhaseOneCosts phaseOne)
{
    public const double SmallestPivot = 1e-7;

    private readonly Breakpoints breakpoints = new(2 * state.Program.RowCount);

    /// <summary>The longest step that the basic variables allow, as of the last choice.</summary>
    public double Limit => breakpoints.Limit;

    /// <summary>Returns where the step ends, or null if no basic variable ends it.</summary>
    /// <param name="direction">1 if the entering variable rises, −1 if it falls.</param>
    /// <param name="slope">The rate of improvement to use up; zero stops at the first breakpoint.</param>
    /// <param name="smallestPivot">Entries of the column below this count as zero.</param>
    /// <param name="tiesByIndex">Whether the lowest variable wins a tie.</param>
    public Breakpoint? Choose(double direction, double slope, double smallestPivot, bool tiesByIndex)
    {
        IndexedVector column = state.Pivot.Column;
        breakpoints.Start(slope, state.Tolerances.Primal * state.Tolerances.HarrisShare);
        var scan = new PrimalRatioKernel(this, column.Values, state.Values, phaseOne.Signs, direction, smallestPivot);
        Simd.Over(scan, column.Pattern, column.Length);
        long work = Simd.Work(column.Count, column.Length) + 8 * breakpoints.Seen.Length;
        Breakpoint? chosen = breakpoints.Choose();
        state.Monitor.Charge(SolveStep.RatioTest, work);
        return tiesByIndex && chosen is { } stop ? breakpoints.LowestTie(stop) : chosen;
    }

    /// <summary>Offers the bounds that a basic variable is heading for, given how fast it falls. Returns the new limit.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | Compile.Hot)]
    public double Offer(int slot, double fall)
    {
        PrimalValues values = state.Values;
        double side = phaseOne.Signs[slot] * fall, rate = Math.Abs(fall);
        if (side < 0)
            return breakpoints.Limit;
        int variable = state.Basis.VariableOfSlot[slot];
        double toLower = values.Basic[slot] - values.BasicLower[slot], toUpper = values.BasicUpper[slot] - values.Basic[slot];
        (double ahead, double behind) = fall > 0 ? (toLower, toUpper) : (toUpper, toLower);
        if (side > 0 && -behind <= rate * breakpoints.Limit)
            breakpoints.Offer(variable, atUpper: fall > 0, -behind, rate, drop: rate);
        if (ahead <= rate * breakpoints.Limit)
            breakpoints.Offer(variable, atUpper: fall < 0, ahead, rate, double.PositiveInfinity);
        return breakpoints.Limit;
    }
}

/// <summary>Offers each basic variable that meets a bound within the limit so far, or is coming back from beyond one.</summary>
internal ref struct PrimalRatioKernel(
    PrimalRatioTest test, double[] column, PrimalValues values, double[] signs, double direction, double smallestPivot)
    : IKernel
{
    private readonly Unchecked<double> column = column.Unchecked();
    private readonly Unchecked<double> basic = values.Basic.Unchecked();
    private readonly Unchecked<double> lower = values.BasicLower.Unchecked();
    private readonly Unchecked<double> upper = values.BasicUpper.Unchecked();
    private readonly Unchecked<double> signs = signs.Unchecked();
    private double limit = Breakpoints.NoLimit;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Apply<T>(nint index)
        where T : unmanaged, IReals<T>
    {
        T fall = T.Load(ref column[index]) * T.Of(direction), value = T.Load(ref basic[index]);
        T reach = fall * T.Of(limit);
        uint falling = T.Exceeds(fall, T.Of(smallestPivot)) & ~T.Exceeds(value - T.Load(ref lower[index]), reach);
        uint rising = T.Exceeds(T.Of(-smallestPivot), fall) & ~T.Exceeds(reach, value - T.Load(ref upper[index]));
        uint returning = T.Exceeds(fall * T.Load(ref signs[index]), T.Of(smallestPivot));
        for (uint lanes = falling | rising | returning; lanes != 0; lanes &= lanes - 1)
        {
            int slot = (int)index + BitOperations.TrailingZeroCount(lanes);
            limit = test.Offer(slot, column[slot] * direction);
        }
    }
}
