using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace LpEngine.Analysis.Exact;

internal readonly record struct Residue(int Index, long Value);

/// <summary>
/// One step of an elimination. The pivot's row, less <paramref name="Multiples"/> of the rows of earlier steps and times
/// <paramref name="Inverse"/>, is a one in the pivot's column plus <paramref name="Rest"/>.
/// </summary>
internal readonly record struct EliminationStep(int Row, int Column, long Inverse, Residue[] Multiples, Residue[] Rest);

/// <summary>
/// Sparse Gaussian elimination modulo a prime. No pivot is less accurate than another, so only fill decides (Markowitz, 1957).
/// </summary>
internal sealed class ModularElimination
{
    /// <summary>An entry's place in its row's table and its column's, which may be half empty, and later in a step.</summary>
    private const int BytesPerEntry = 80;

    private readonly PrimeField field;
    private readonly ExactBudget budget;
    private readonly Dictionary<int, long>[] rows;
    private readonly HashSet<int>[] columns;
    private readonly List<Residue>[] multiples;

    /// <summary>Lines by their length. A line is queued again whenever that changes, and its older entries are skipped.</summary>
    private readonly PriorityQueue<int, int> shortRows = new(), shortColumns = new();

    /// <summary>The entries that there have been. The tables keep their room when one goes.</summary>
    private long entryCount;

    private ModularElimination(ExactEntry[][] matrix, PrimeField field, ExactBudget budget)
    {
        (this.field, this.budget) = (field, budget);
        rows = [.. budget.Watch(matrix).Select(_ => new Dictionary<int, long>())];
        columns = [.. budget.Watch(matrix).Select(column => new HashSet<int>(column.Length))];
        multiples = [.. budget.Watch(matrix).Select(_ => new List<Residue>())];
        for (int column = 0; column < matrix.Length; column++)
        {
            budget.ThrowIfCancelled();
            foreach ((int row, var value) in matrix[column])
                AddProduct(row, column, field.Reduce(value), 1);
        }
        for (int line = 0; line < matrix.Length; line++)
        {
            shortRows.Enqueue(line, rows[line].Count);
            shortColumns.Enqueue(line, columns[line].Count);
        }
    }

    /// <summary>Eliminates a square matrix, given by columns. There are as many steps as its rank.</summary>
    public static List<EliminationStep> Run(ExactEntry[][] matrix, PrimeField field, ExactBudget budget)
    {
        var elimination = new ModularElimination(matrix, field, budget);
        List<EliminationStep> steps = new(matrix.Length);
        while (elimination.ChoosePivot() is (int row, int column))
        {
            budget.ThrowIfCancelled();
            budget.Require(BytesPerEntry * elimination.entryCount);
            steps.Add(elimination.Eliminate(row, column));
        }
        return steps;
    }

    private static int? Shortest(PriorityQueue<int, int> queue, Func<int, int> lengthOf)
    {
        for (; queue.TryPeek(out int line, out int length); queue.Dequeue())
        {
            if (length > 0 && length == lengthOf(line))
                return line;
        }
        return null;
    }

    /// <summary>The better of the best entries in the shortest row and in the shortest column.</summary>
    private (int Row, int Column)? ChoosePivot()
    {
        if (Shortest(shortRows, line => rows[line].Count) is not int row
            || Shortest(shortColumns, line => columns[line].Count) is not int column)
            return null;
        (int Row, int Column) inRow = (row, rows[row].Keys.MinBy(other => columns[other].Count));
        (int Row, int Column) inColumn = (columns[column].MinBy(other => rows[other].Count), column);
        return Fill(inRow) < Fill(inColumn) ? inRow : inColumn;

        long Fill((int Row, int Column) pivot) => (rows[pivot.Row].Count - 1L) * (columns[pivot.Column].Count - 1);
    }

    [MethodImpl(Compile.Hot)]
    private EliminationStep Eliminate(int row, int column)
    {
        long inverse = field.Invert(Take(row, column));
        Residue[] rest = [.. rows[row].Keys.ToArray().Select(other => new Residue(other, field.Multiply(Take(row, other), inverse)))];
        foreach (int target in columns[column].ToArray())
        {
            budget.ThrowIfCancelled();
            long multiple = Take(target, column);
            multiples[target].Add(new Residue(column, multiple));
            foreach ((int other, long value) in rest)
                AddProduct(target, other, -multiple, value);
            shortRows.Enqueue(target, rows[target].Count);
        }
        foreach ((int other, _) in rest)
            shortColumns.Enqueue(other, columns[other].Count);
        return new EliminationStep(row, column, inverse, [.. multiples[row]], rest);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddProduct(int row, int column, long left, long right)
    {
        ref long entry = ref CollectionsMarshal.GetValueRefOrAddDefault(rows[row], column, out bool existed);
        entry = field.Reduce(Math.BigMul(left, right) + entry);
        entryCount += existed ? 0 : 1;
        if (entry == 0)
            Take(row, column);
        else if (!existed)
            columns[column].Add(row);
    }

    private long Take(int row, int column)
    {
        columns[column].Remove(row);
        rows[row].Remove(column, out long value);
        return value;
    }
}
