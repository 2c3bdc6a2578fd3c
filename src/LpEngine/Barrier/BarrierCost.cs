using LpEngine.Foundation;

namespace LpEngine.Barrier;

/// <summary>The counted work of the method's parts, in about nanoseconds, for charging it and for predicting it.</summary>
internal static class BarrierCost
{
    private const double TypicalIterations = 25;
    private const double TypicalSolves = 4;

    /// <summary>One product with the matrix or its transpose.</summary>
    public static long OfProduct(long nonzeros, long columns) => nonzeros / 2 + columns;

    /// <summary>The vector arithmetic around one direction.</summary>
    public static long OfVectors(long variables) => 2 * variables;

    public static long OfForming(long products, long columns) => products * 3 / 4 + 2 * columns;

    /// <summary>The multiplications alone of all the factorisations of a solve, given the operations of one.</summary>
    public static double OfArithmetic(double operations) => TypicalIterations * 0.013 * operations;

    public static long OfSolve(LinearProgram program, long products, double factorWork, double solveWork)
    {
        long variables = program.ColumnCount + program.RowCount, product = OfProduct(program.Matrix.NonzeroCount, variables);
        double direction = solveWork + 2 * product + OfVectors(variables);
        double iteration = OfForming(products, variables) + factorWork + (TypicalSolves + 1) * direction;
        double setup = 8.0 * products + 40.0 * program.Matrix.NonzeroCount + 200.0 * variables;
        return (long)Math.Min(1.2 * TypicalIterations * iteration + setup, 1e18);
    }
}
