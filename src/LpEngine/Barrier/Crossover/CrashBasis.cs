using System.Runtime.CompilerServices;
using LpEngine.Factorization;
using LpEngine.Foundation;
using LpEngine.Sparse;

namespace LpEngine.Barrier.Crossover;

/// <summary>
/// A first basis with as many of the variables between their bounds as are independent, and slacks for the rest. Each one placed here
/// saves a pivot, and where the optimum is not degenerate this is already the optimal basis.
/// </summary>
/// <remarks>It peels the singletons off those columns, and finds the rank of what is left by Gaussian elimination.</remarks>
internal sealed class CrashBasis
{
    /// <summary>A pivot must be this share of the largest entry in its line.</summary>
    private const double Threshold = 0.1;

    /// <summary>A smaller singleton is left to the elimination, which may find a better pivot for the line that it crosses.</summary>
    private const double SmallestSingleton = 0.01;

    /// <summary>Entries are scaled so that the elimination, which is made for a basis, refuses what is too small for a push.</summary>
    private const double Scale = EliminationLog.SmallestPivot / PushState.SmallestPivot;

    private readonly int[] variables;
    private readonly Side columns;
    private readonly Side rows;
    private readonly NucleusElimination elimination = new();

    /// <summary>Whose lines are the elimination's columns, which lines those are, and which of the other side are its rows.</summary>
    private readonly (Side Side, int[] Lines, int[] Crossings) rest;

    private readonly long setupWork;
    private long chargedWork;

    /// <summary>Among equals it prefers the freer variables, which are less likely to block a push.</summary>
    public CrashBasis(CompressedMatrix matrix, bool[] isBetween, double[] freedoms)
    {
        variables = [.. Enumerable.Range(0, matrix.ColumnCount).Where(column => isBetween[column])];
        Array.Sort(Array.ConvertAll(variables, column => -freedoms[column]), variables);
        CompressedMatrix candidates = matrix.SelectColumns(variables);
        (columns, rows) = (new Side(candidates), new Side(candidates.Transpose()));
        Basic = [.. Enumerable.Range(matrix.ColumnCount, matrix.RowCount)];
        for (int row = 0; row < Basic.Length; row++)
        {
            if (isBetween[Basic[row]])
                rows.Close(row, columns);
        }
        while (columns.Singletons.Count + rows.Singletons.Count > 0)
        {
            PeelSingletons(columns, rows);
            PeelSingletons(rows, columns);
        }
        setupWork = 10L * candidates.NonzeroCount + 40L * Basic.Length;
        rest = LoadRest();
    }

    /// <summary>The basic variable for each row, once it is finished.</summary>
    public int[] Basic { get; }

    private long Work => setupWork + elimination.Log.Work;

    /// <summary>Returns false if the monitor or the forecast stopped it, after which another call goes on.</summary>
    public bool Finish(SolveMonitor monitor, PushForecast? forecast = null)
    {
        bool isFinished = rest.Lines.Length == 0 || elimination.Run(Threshold, new Limits(this, monitor, forecast));
        monitor.Charge(SolveStep.Crossover, Work - chargedWork);
        chargedWork = Work;
        foreach ((int crossing, int line, _) in isFinished ? elimination.Log.Pivots.AsSpan(0, elimination.Log.StepCount) : [])
            Place(rest.Side, rest.Lines[line], rest.Crossings[crossing]);
        return isFinished;
    }

    private void Place(Side side, int line, int crossing) =>
        Basic[side == rows ? line : crossing] = variables[side == rows ? crossing : line];

    [MethodImpl(Compile.Hot)]
    private void PeelSingletons(Side side, Side other)
    {
        while (side.Singletons.TryDequeue(out int line))
        {
            if (side.Counts[line] != 1)
                continue;
            int entry = side.Lines.Starts[line];
            while (other.Counts[side.Lines.Indices[entry]] <= 0)
                entry++;
            int crossing = side.Lines.Indices[entry];
            if (Math.Abs(side.Lines.Values[entry]) < SmallestSingleton)
                continue;
            Place(side, line, crossing);
            side.Counts[line] = 0;
            other.Close(crossing, side);
        }
    }

    /// <summary>
    /// The elimination compares the entries within a line. So it gets the lines that are fewer, and chooses well among the others.
    /// Empty lines make the matrix square.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    private (Side, int[], int[]) LoadRest()
    {
        (int[] openColumns, int[] openRows) = (columns.ListOpen(), rows.ListOpen());
        (Side side, int[] lines, Side other, int[] crossings) =
            openRows.Length < openColumns.Length ? (rows, openRows, columns, openColumns) : (columns, openColumns, rows, openRows);
        if (lines.Length == 0)
            return (side, lines, crossings);
        int[] places = new int[other.Counts.Length];
        for (int place = 0; place < crossings.Length; place++)
            places[crossings[place]] = place;

        elimination.Reset(crossings.Length);
        for (int place = lines.Length; place < crossings.Length; place++)
            elimination.Columns.Open(place, 0);
        foreach ((int place, int line) in lines.Index())
        {
            elimination.Columns.Open(place, side.Counts[line] + 2);
            for (int entry = side.Lines.Starts[line]; entry < side.Lines.Starts[line + 1]; entry++)
            {
                if (side.Lines.Indices[entry] is int crossing && other.Counts[crossing] > 0)
                    elimination.Columns.Append(place, new Entry(places[crossing], Scale * side.Lines.Values[entry]));
            }
        }
        return (side, lines, crossings);
    }

    private sealed class Limits(CrashBasis crash, SolveMonitor monitor, PushForecast? forecast) : ILimits
    {
        public bool IsInterrupted => monitor.Interruption is not null || forecast?.AllowsCrash(crash.elimination.Log.Work) == false;

        public bool RequireMemory(long bytes) => monitor.Memory.Require(bytes);
    }

    /// <summary>The rows or the columns. A line is open while it has no pivot and crosses an open line of the other side.</summary>
    private sealed class Side
    {
        public Side(CompressedMatrix lines)
        {
            (Lines, Counts) = (lines, new int[lines.ColumnCount]);
            for (int line = 0; line < Counts.Length; line++)
            {
                if ((Counts[line] = lines.Length(line)) == 1)
                    Singletons.Enqueue(line);
            }
        }

        public CompressedMatrix Lines { get; }

        /// <summary>How many open lines each line crosses, and no more than zero for a closed one.</summary>
        public int[] Counts { get; }

        public Queue<int> Singletons { get; } = new();

        public int[] ListOpen() => [.. Enumerable.Range(0, Counts.Length).Where(line => Counts[line] > 0)];

        [MethodImpl(Compile.Hot)]
        public void Close(int line, Side other)
        {
            Counts[line] = 0;
            foreach (int crossing in Lines.IndicesOf(line))
            {
                if (--other.Counts[crossing] == 1)
                    other.Singletons.Enqueue(crossing);
            }
        }
    }
}
