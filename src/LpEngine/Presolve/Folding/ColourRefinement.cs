using System.Numerics;
using System.Runtime.CompilerServices;
using LpEngine.Foundation;
using LpEngine.Sparse;

namespace LpEngine.Presolve.Folding;

/// <summary>A class for each row or each column, numbered in the order of their first members.</summary>
internal sealed record Colouring(int[] Colours, int Count);

/// <summary>
/// Finds an <i>equitable partition</i>: classes of rows and of columns in which all members have the same data, and the same coefficients
/// in each class of the other kind. Lines start with a colour for their own data. In each round, every line mixes into its colour those
/// of the lines that it crosses, until no class splits any more.
/// </summary>
/// <remarks>Colours are 64-bit hashes. A collision would only give a poor start, since every answer is checked on the original.</remarks>
internal static class ColourRefinement
{
    /// <summary>A chain of periods needs a round for each, and ends without symmetry. True symmetry settles within a few.</summary>
    private const int MostRounds = 30;

    /// <summary>Returns null as soon as there are more classes than are wanted, which without symmetry is after a round or two.</summary>
    public static (Colouring Rows, Colouring Columns)? Find(LinearProgram program, int mostClasses, SolveMonitor monitor)
    {
        ulong[] rows = new ulong[program.RowCount], columns = new ulong[program.ColumnCount];
        for (int row = 0; row < rows.Length; row++)
            rows[row] = Mix(Mix(1, program.RowLower[row]), program.RowUpper[row]);
        for (int column = 0; column < columns.Length; column++)
            columns[column] = Mix(Mix(Mix(2, program.Cost[column]), program.ColumnLower[column]), program.ColumnUpper[column]);

        int mostEntries = Math.Min(mostClasses, Math.Max(rows.Length, columns.Length));
        int[] table = new int[BitOperations.RoundUpToPowerOf2((uint)(2 * mostEntries + 4))];
        (int[] rowColours, int[] columnColours) = (new int[rows.Length], new int[columns.Length]);
        for (int round = 0, before = 0; round < MostRounds && monitor.Interruption is null; round++)
        {
            Spread(program.Matrix, rows, columns);
            int rowCount = Number(rows, table, rowColours, mostClasses);
            int columnCount = Number(columns, table, columnColours, mostClasses - rowCount);
            monitor.Charge(SolveStep.Presolve, 3L * program.Matrix.NonzeroCount + 6L * (rows.Length + columns.Length));
            if (rowCount + columnCount > mostClasses)
                return null;
            if (rowCount + columnCount == before)
                return (new Colouring(rowColours, rowCount), new Colouring(columnColours, columnCount));
            before = rowCount + columnCount;
        }
        return null;
    }

    /// <summary>Adding zero makes the two zeros one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong colour, double number)
    {
        ulong bits = (colour ^ BitOperations.RotateLeft(BitConverter.DoubleToUInt64Bits(number + 0.0), 23)) * 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 32)) * 0xD6E8FEB86659FD93;
        return bits ^ (bits >> 29);
    }

    /// <summary>A sum of hashes does not depend on their order. The columns see the rows' new colours.</summary>
    [MethodImpl(Compile.Hot)]
    private static void Spread(CompressedMatrix matrix, ulong[] rows, ulong[] columns)
    {
        (int[] starts, int[] indices, double[] values) = (matrix.Starts, matrix.Indices, matrix.Values);
        for (int column = 0; column < columns.Length; column++)
        {
            for (int entry = starts[column], end = starts[column + 1]; entry < end; entry++)
                rows[indices[entry]] += Mix(columns[column], values[entry]);
        }
        for (int column = 0; column < columns.Length; column++)
        {
            ulong colour = Mix(columns[column], 0);
            for (int entry = starts[column], end = starts[column + 1]; entry < end; entry++)
                colour += Mix(rows[indices[entry]], values[entry]);
            columns[column] = colour;
        }
    }

    /// <summary>Numbers the different hashes, and returns their count. It stops once that exceeds the limit.</summary>
    /// <param name="hashes">One for each line.</param>
    /// <param name="table">Room for a hash table of first members, each plus one.</param>
    /// <param name="colours">Takes the numbers.</param>
    /// <param name="limit">The most that are of interest.</param>
    [MethodImpl(Compile.Hot)]
    private static int Number(ulong[] hashes, int[] table, int[] colours, int limit)
    {
        Array.Clear(table);
        int count = 0, mask = table.Length - 1;
        for (int line = 0; line < hashes.Length && count <= limit; line++)
        {
            int place = (int)(hashes[line] >> 20) & mask;
            while (table[place] != 0 && hashes[table[place] - 1] != hashes[line])
                place = (place + 1) & mask;
            if (table[place] == 0)
                (table[place], colours[line]) = (line + 1, count++);
            else
                colours[line] = colours[table[place] - 1];
        }
        return count;
    }
}
