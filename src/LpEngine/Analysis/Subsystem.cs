using LpEngine.Foundation;
using LpEngine.Pipeline;
using LpEngine.Sparse;

namespace LpEngine.Analysis;

/// <summary>A row of a program when the side is null, and otherwise one bound of a column.</summary>
internal readonly record struct Requirement(int Index, BoundSide? Side = null);

/// <summary>
/// Some requirements of a program as a small program of their own, with no objective. Each can be lifted and put back, and the
/// solves in between are warm. Columns that none of its rows mention are left out.
/// </summary>
internal sealed class Subsystem
{
    private readonly LinearProgram whole;
    private readonly LinearProgram part;
    private readonly ProgramSolver solver;
    private readonly int[] rowOfWhole;
    private readonly int[] columnOfWhole;

    public Subsystem(LinearProgram whole, IReadOnlyList<Requirement> members, SolverOptions options)
    {
        this.whole = whole;
        (rowOfWhole, columnOfWhole) = (Filled(whole.RowCount, -1), Filled(whole.ColumnCount, -1));
        int rowCount = 0;
        foreach (Requirement member in members.Where(member => member.Side is null))
            rowOfWhole[member.Index] = rowCount++;
        CompressedMatrix matrix = KeepRows(rowCount);
        part = new LinearProgram
        {
            Matrix = matrix,
            Cost = new double[matrix.ColumnCount],
            ColumnLower = Filled(matrix.ColumnCount, double.NegativeInfinity),
            ColumnUpper = Filled(matrix.ColumnCount, double.PositiveInfinity),
            RowLower = new double[rowCount],
            RowUpper = new double[rowCount],
        };
        foreach (Requirement member in members)
            WriteBounds(member, isInForce: true);
        solver = new ProgramSolver(part, options);
    }

    public Answer Solve(SolveMonitor monitor) => solver.Solve(monitor);

    public void SetInForce(Requirement member, bool isInForce)
    {
        int index = WriteBounds(member, isInForce);
        if (member.Side is null)
            solver.Warm.SetRowBounds(index, part.RowLower[index], part.RowUpper[index]);
        else if (index >= 0)
            solver.Warm.SetColumnBounds(index, part.ColumnLower[index], part.ColumnUpper[index]);
    }

    /// <summary>
    /// Whether a basis shows that all Farkas vectors are multiples of one. Each is orthogonal to the free columns, and those
    /// in a basis are independent, so one fewer of them than there are rows leaves a single direction.
    /// </summary>
    public bool HasOnlyOneProof(ProgramBasis basis) => part.RowCount - 1 == Enumerable.Range(0, part.ColumnCount).Count(column =>
        basis.Columns[column] == BasisStatus.Basic
        && double.IsInfinity(part.ColumnLower[column]) && double.IsInfinity(part.ColumnUpper[column]));

    /// <summary>Multipliers of this system's rows, as multipliers of the whole program's.</summary>
    public double[] ToWhole(double[] multipliers) => Array.ConvertAll(rowOfWhole, row => row < 0 ? 0 : multipliers[row]);

    private static T[] Filled<T>(int length, T value) => [.. Enumerable.Repeat(value, length)];

    /// <summary>Returns the member's index here, or −1 for a bound of a column that was left out.</summary>
    private int WriteBounds(Requirement member, bool isInForce)
    {
        (int source, BoundSide? side) = member;
        int index = side is null ? rowOfWhole[source] : columnOfWhole[source];
        if (side is null)
        {
            part.RowLower[index] = isInForce ? whole.RowLower[source] : double.NegativeInfinity;
            part.RowUpper[index] = isInForce ? whole.RowUpper[source] : double.PositiveInfinity;
        }
        else if (index >= 0 && side == BoundSide.Lower)
        {
            part.ColumnLower[index] = isInForce ? whole.ColumnLower[source] : double.NegativeInfinity;
        }
        else if (index >= 0)
        {
            part.ColumnUpper[index] = isInForce ? whole.ColumnUpper[source] : double.PositiveInfinity;
        }
        return index;
    }

    private CompressedMatrix KeepRows(int rowCount)
    {
        CompressedMatrix matrix = whole.Matrix;
        (List<int> starts, List<int> indices, List<double> values) = ([0], [], []);
        for (int column = 0; column < matrix.ColumnCount; column++)
        {
            for (int entry = matrix.Starts[column]; entry < matrix.Starts[column + 1]; entry++)
            {
                if (rowOfWhole[matrix.Indices[entry]] is >= 0 and int row)
                {
                    indices.Add(row);
                    values.Add(matrix.Values[entry]);
                }
            }
            if (indices.Count > starts[^1])
            {
                columnOfWhole[column] = starts.Count - 1;
                starts.Add(indices.Count);
            }
        }
        return new CompressedMatrix(rowCount, starts.Count - 1, [.. starts], [.. indices], [.. values]);
    }
}
