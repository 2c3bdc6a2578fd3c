using System.Runtime.CompilerServices;
using LpEngine.Modeling;
using LpEngine.Sparse;

namespace LpEngine.Formats;

/// <summary>
/// Assembles the columns of an MPS file. The file's order is that of compressed columns, so entries go straight to their place;
/// those of a column that resumes after another are set aside, and merged at the end.
/// </summary>
internal sealed class MpsColumns(MpsRows rows, ReadContext context)
{
    private readonly ModelDraft draft = rows.Draft;
    private readonly List<LateEntry> late = [];
    private readonly Growable<bool> hasCost = new();

    // For each row, one more than the last column that had an entry in it.
    private readonly int[] lastColumnOfRow = new int[rows.Draft.RowCount];
    private Growable<int> starts = new();
    private Growable<int> indices = new();
    private Growable<double> values = new();

    /// <summary>The set that a marker has started, with that marker's line.</summary>
    private (SetDraft Set, long Line)? markedSet;
    private int column = -1;
    private bool isResumed;
    private bool hasZeros;

    public bool IsInIntegerBlock { get; set; }

    /// <summary>
    /// Makes room for a chunk, and for those like it that may follow. Room costs nothing until it is used, and moving does.
    /// </summary>
    public void Expect(int columnCount, int nameBytes, int entryCount, double chunksAhead, long line)
    {
        context.CheckLimit((long)indices.Count + late.Count + entryCount, Limits.Total, "nonzeros", line);
        indices.Expect(entryCount, chunksAhead);
        values.Expect(entryCount, chunksAhead);
        starts.Expect(columnCount + 1, chunksAhead);
        hasCost.Expect(columnCount, chunksAhead);
        draft.Costs.Expect(columnCount, chunksAhead);
        draft.Integrality.Expect(columnCount, chunksAhead);
        draft.Columns.Expect(columnCount, nameBytes, chunksAhead);
    }

    public bool IsInSet => markedSet is not null;

    public void StartSet(ReadOnlySpan<byte> name, int type, long line) => markedSet = IsInSet
        ? throw context.Error(line, "a set starts before the last one has ended with 'SOSEND'")
        : (draft.Logic.AddSet(name, type, line), line);

    public void EndSet(long line) => markedSet = IsInSet ? null : throw context.Error(line, "'SOSEND' ends no set, since none has started");

    /// <summary>Makes the open column a member of the marked set, unless it has just become one.</summary>
    public void AddToSet(long line)
    {
        SetDraft set = markedSet!.Value.Set;
        if (set.Members is not [.., var last] || last.Id != column)
            set.Add(column, weight: null, line);
    }

    /// <summary>Starts on a column's entries. An empty name means the column before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Open(NameKey name, uint hash, long line)
    {
        draft.CheckRoom(draft.Columns.Names, name.Bytes.Length, line);
        int found = name.Bytes.IsEmpty ? column : draft.Columns.GetOrAdd(name, hash);
        if (found != starts.Count)
        {
            Resume(found, line);
            return;
        }
        (column, isResumed) = (found, false);
        starts.Add(indices.Count);
        draft.Costs.Add(0);
        draft.Integrality.Add(IsInIntegerBlock);
        hasCost.Add(false);
    }

    /// <summary>Adds entries to the open column. Their lines count from the given one, and <see cref="Expect"/> has made room.</summary>
    [MethodImpl(Compile.Hot | MethodImplOptions.NoInlining)]
    public void AddAll(ReadOnlySpan<RowEntry> entries, long firstLine)
    {
        (int[] lastColumns, int[] allIndices, double[] allValues) = (lastColumnOfRow, indices.Items, values.Items);
        (int mark, int count, int next) = (column + 1, indices.Count, 0);
        for (; next < entries.Length && !isResumed; next++)
        {
            (int row, _, double value) = entries[next];
            if (Math.Abs(value) >= Axis.InfiniteBound)
                break;
            if (row >= 0 && lastColumns[row] != mark && value != 0)
                (lastColumns[row], allIndices[count], allValues[count++]) = (mark, row, value);
            else if (row == MpsRows.Objective && !hasCost[column])
                (draft.Costs[column], hasCost[column]) = (value, true);
            else
                break;
        }
        indices.Extend(count - indices.Count);
        values.Extend(count - values.Count);
        for (; next < entries.Length; next++)
            Add(entries[next].Row, entries[next].Value, firstLine + entries[next].Line);
    }

    /// <summary>Adds an entry to the open column, and says whether it is in its place now.</summary>
    [MethodImpl(Compile.Hot | MethodImplOptions.NoInlining)]
    private bool Add(int row, double value, long line)
    {
        if (row == MpsRows.Dropped)
            return false;
        if (Math.Abs(value) >= Axis.InfiniteBound)
            CheckHuge(row, value, line);
        if (row == MpsRows.Objective)
        {
            if (hasCost[column])
                return WarnOfDuplicate(row, column, line);
            (draft.Costs[column], hasCost[column]) = (value, true);
            return true;
        }
        if (isResumed)
        {
            late.Add(new LateEntry(column, row, value, line));
            return false;
        }

        if (lastColumnOfRow[row] == column + 1)
            return WarnOfDuplicate(row, column, line);
        lastColumnOfRow[row] = column + 1;
        indices.Add(row);
        values.Add(value);
        hasZeros |= value == 0;
        return true;
    }

    public void AddWithDecimal(int row, double value, DecimalNumber? exact, long line)
    {
        if (Add(row, value, line))
            draft.Decimals.Set(row == MpsRows.Objective ? Place.Cost(column) : new Place(row, column), value, exact);
        else if (isResumed && row >= 0)
            late[^1] = late[^1] with { Exact = exact };
    }

    /// <summary>The finished matrix, without zeros and with ascending rows.</summary>
    public CompressedMatrix Close()
    {
        if (markedSet is (_, long line))
            throw context.Error(line, "the set that starts here has no 'SOSEND' marker");
        starts.Add(indices.Count);
        if (late.Count > 0)
            MergeLateEntries();
        if (hasZeros)
            DropZeros();
        var matrix = new CompressedMatrix(draft.RowCount, draft.ColumnCount, starts.Items, indices.Items, values.Items);
        ColumnSorter.Sort(matrix, context.Threads);
        return matrix;
    }

    private void Resume(int found, long line)
    {
        if (found < 0)
            throw context.Error(line, "the line names no column");
        if (found != column)
        {
            context.Warnings.Add(
                WarningKind.SplitColumn, line, $"column {draft.ColumnName(found)} resumes after another; its parts are read as one column");
            (column, isResumed) = (found, true);
        }
        draft.Integrality[column] |= IsInIntegerBlock;
    }

    private void CheckHuge(int row, double value, long line) =>
        draft.CheckHugeCoefficient(value, $"the coefficient of column {draft.ColumnName(column)} in row {rows.Describe(row)}", line);

    private bool WarnOfDuplicate(int row, int inColumn, long line)
    {
        context.Warnings.Add(
            WarningKind.DuplicateEntry,
            line,
            $"column {draft.ColumnName(inColumn)} has a second entry in row {rows.Describe(row)}; the first is kept");
        return false;
    }

    private void MergeLateEntries()
    {
        var (earlyStarts, earlyIndices, earlyValues) = (starts, indices, values);
        (starts, indices, values) = (new(), new(), new());
        lastColumnOfRow.AsSpan().Clear();
        LateEntry[] byColumn = [.. late.OrderBy(entry => entry.Column)];
        int next = 0;
        for (column = 0; column < draft.ColumnCount; column++)
        {
            starts.Add(indices.Count);
            for (int entry = earlyStarts[column]; entry < earlyStarts[column + 1]; entry++)
                Append(earlyIndices[entry], earlyValues[entry]);
            for (; next < byColumn.Length && byColumn[next].Column == column; next++)
            {
                LateEntry entry = byColumn[next];
                if (lastColumnOfRow[entry.Row] == column + 1)
                {
                    WarnOfDuplicate(entry.Row, column, entry.Line);
                    continue;
                }
                Append(entry.Row, entry.Value);
                draft.Decimals.Set(new Place(entry.Row, column), entry.Value, entry.Exact);
            }
        }
        starts.Add(indices.Count);

        void Append(int row, double value)
        {
            lastColumnOfRow[row] = column + 1;
            indices.Add(row);
            values.Add(value);
            hasZeros |= value == 0;
        }
    }

    private void DropZeros()
    {
        int kept = 0;
        for (int index = 0, entry = 0; index < draft.ColumnCount; index++)
        {
            for (; entry < starts[index + 1]; entry++)
            {
                (indices[kept], values[kept]) = (indices[entry], values[entry]);
                kept += values[entry] != 0 ? 1 : 0;
            }
            starts[index + 1] = kept;
        }
    }

    private readonly record struct LateEntry(int Column, int Row, double Value, long Line, DecimalNumber? Exact = null);
}
