using System.Numerics;
using CSparse.Double;
using CSparse.Storage;

namespace LpEngine;

/// <summary>
/// One call in the manner of MATLAB's <c>linprog</c>: minimise f·x with A·x ≤ b, Aeq·x = beq and lb ≤ x ≤ ub.
/// As there, and unlike in SciPy and in <see cref="Model"/>, a variable without bounds is free. Null or empty means absent.
/// </summary>
public static class Linprog
{
    /// <summary>Solves a program whose matrices are dense.</summary>
    /// <param name="f">The costs.</param>
    /// <param name="A">The inequalities' coefficients, with a column for each cost.</param>
    /// <param name="b">The inequalities' right-hand sides.</param>
    /// <param name="Aeq">The equations' coefficients, with a column for each cost.</param>
    /// <param name="beq">The equations' right-hand sides.</param>
    /// <param name="lb">The lower bounds.</param>
    /// <param name="ub">The upper bounds.</param>
    /// <param name="options">The options, or null for the defaults.</param>
    /// <param name="cancellationToken">Stops the solve, which then has the exit flag 0.</param>
    /// <exception cref="ArgumentException">The sizes do not match, a number is NaN, or a coefficient is infinite.</exception>
    public static LinprogResult Solve(
        double[] f, double[,]? A = null, double[]? b = null, double[,]? Aeq = null, double[]? beq = null,
        double[]? lb = null, double[]? ub = null,
        SolverOptions? options = null, CancellationToken cancellationToken = default) =>
        SolveSparse(f, Sparse(A), b, Sparse(Aeq), beq, lb, ub, options, cancellationToken);

    /// <summary>Solves a program whose matrices are arrays of rows.</summary>
    /// <typeparam name="T">The type of the coefficients, such as <see cref="double"/> or <see cref="int"/>.</typeparam>
    /// <inheritdoc cref="Solve"/>
    // It is generic so that a call without a matrix, or with null for each, fits only the other overload.
    public static LinprogResult Solve<T>(
        double[] f, T[][]? A = null, double[]? b = null, T[][]? Aeq = null, double[]? beq = null,
        double[]? lb = null, double[]? ub = null,
        SolverOptions? options = null, CancellationToken cancellationToken = default)
        where T : INumber<T> =>
        Solve(f, Rectangular(A, nameof(A), f), b, Rectangular(Aeq, nameof(Aeq), f), beq, lb, ub, options, cancellationToken);

    /// <summary>Solves a program whose matrices are sparse.</summary>
    /// <inheritdoc cref="Solve"/>
    public static LinprogResult SolveSparse(
        double[] f, CompressedColumnStorage<double>? A = null, double[]? b = null,
        CompressedColumnStorage<double>? Aeq = null, double[]? beq = null, double[]? lb = null, double[]? ub = null,
        SolverOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(f);
        CheckShape(A, nameof(A), b, nameof(b), f.Length);
        CheckShape(Aeq, nameof(Aeq), beq, nameof(beq), f.Length);
        (lb, ub) = (Bounds(lb, nameof(lb), f.Length, double.NegativeInfinity), Bounds(ub, nameof(ub), f.Length, double.PositiveInfinity));

        var model = new Model("linprog");
        Constraint[] inequalities = AddRows(model, nameof(A), b, isEquation: false);
        Constraint[] equations = AddRows(model, nameof(Aeq), beq, isEquation: true);
        for (int column = 0; column < f.Length; column++)
        {
            var entries = Entries(A, column, inequalities).Concat(Entries(Aeq, column, equations));
            model.AddColumn($"x[{column}]", f[column], entries, lb[column], ub[column]);
        }
        return new LinprogResult(model.Solve(options, cancellationToken), inequalities.Length);
    }

    private static double[,] Rectangular<T>(T[][]? rows, string name, double[] f)
        where T : INumber<T>
    {
        ArgumentNullException.ThrowIfNull(f);
        double[,] matrix = new double[rows?.Length ?? 0, f.Length];
        foreach ((int row, T[] entries) in (rows ?? []).Index())
        {
            if (entries?.Length != f.Length)
                throw new ArgumentException($"{name}[{row}] has {entries?.Length ?? 0} entries, but f has {f.Length}.", name);
            for (int column = 0; column < f.Length; column++)
                matrix[row, column] = double.CreateChecked(entries[column]);
        }
        return matrix;
    }

    private static CompressedColumnStorage<double>? Sparse(double[,]? dense) =>
        dense is { Length: > 0 } ? SparseMatrix.OfArray(dense) : null;

    private static void CheckShape(CompressedColumnStorage<double>? matrix, string name, double[]? sides, string sidesName, int columnCount)
    {
        (int rowCount, int sideCount) = (matrix?.RowCount ?? 0, sides?.Length ?? 0);
        if (rowCount != sideCount)
            throw new ArgumentException($"{name} has {rowCount} rows, but {sidesName} has {sideCount} entries.", sidesName);
        if (rowCount > 0 && matrix!.ColumnCount != columnCount)
            throw new ArgumentException($"{name} has {matrix.ColumnCount} columns, but f has {columnCount} entries.", name);
    }

    private static double[] Bounds(double[]? given, string name, int count, double absent) =>
        given is null or [] ? [.. Enumerable.Repeat(absent, count)]
        : given.Length == count ? given
        : throw new ArgumentException($"{name} has {given.Length} entries, but f has {count}.", name);

    private static Constraint[] AddRows(Model model, string name, double[]? sides, bool isEquation) =>
    [
        .. (sides ?? []).Select((side, row) =>
            model.AddConstraint($"{name}[{row}]", default(LinearExpression).Between(isEquation ? side : double.NegativeInfinity, side))),
    ];

    private static IEnumerable<(Constraint, double)> Entries(CompressedColumnStorage<double>? matrix, int column, Constraint[] rows)
    {
        if (matrix is null || rows.Length == 0)
            yield break;
        for (int entry = matrix.ColumnPointers[column]; entry < matrix.ColumnPointers[column + 1]; entry++)
            yield return (rows[matrix.RowIndices[entry]], matrix.Values[entry]);
    }
}
