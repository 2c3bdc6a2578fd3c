using CSparse.Double;
using LpEngine.Sparse;

namespace LpEngine.Modeling;

/// <summary>
/// A model's matrix: compressed columns as they were last built, and the edits since. An edit costs no more than its own size,
/// and all of them are folded in by one pass when the columns are next wanted. That pass makes new arrays, so columns that
/// were handed out never change. Rows ascend within each column, and no zero is stored.
/// </summary>
internal sealed class EditableMatrix(Axis rows, Axis columns, SparseMatrix built)
{
    // Reading may rebuild, and several solvers may read one model at once.
    private readonly Lock gate = new();
    private Growable<Entry> appended = new();
    private Dictionary<(int Row, int Column), double> overwritten = [];
    private Numbering builtRows = rows.Numbering;
    private Numbering builtColumns = columns.Numbering;
    private CompressedMatrix? byColumn;
    private CompressedMatrix? byRow;

    public CompressedMatrix ByColumn
    {
        get
        {
            lock (gate)
            {
                if (overwritten.Count > 0 || builtRows != rows.Numbering || builtColumns != columns.Numbering)
                    Rebuild();
                return byColumn ??= new(built.RowCount, built.ColumnCount, built.ColumnPointers, built.RowIndices, built.Values);
            }
        }
    }

    public CompressedMatrix ByRow
    {
        get
        {
            lock (gate)
            {
                CompressedMatrix current = ByColumn;
                return byRow ??= current.Transpose();
            }
        }
    }

    /// <summary>Wraps arrays as a CSparse matrix. The indices and values may be longer than needed.</summary>
    public static SparseMatrix Wrap(int rowCount, int columnCount, int[] starts, int[] indices, double[] values) =>
        new(rowCount, columnCount) { ColumnPointers = starts, RowIndices = indices, Values = values };

    /// <summary>Adds a nonzero of a row or column that has just been made. A place is given at most once.</summary>
    public void Append(int rowId, int columnId, double value) => appended.Add(new Entry(rowId, columnId, value));

    public void Set(int rowId, int columnId, double value) => overwritten[(rowId, columnId)] = value;

    public double Get(int rowId, int columnId)
    {
        lock (gate)
        {
            if (overwritten.TryGetValue((rowId, columnId), out double value))
                return value;
            if (builtRows.IndexOf(rowId) < 0 || builtColumns.IndexOf(columnId) < 0)
                Rebuild();
            return built.At(builtRows.IndexOf(rowId), builtColumns.IndexOf(columnId));
        }
    }

    private void Rebuild()
    {
        int[] rowOfId = new Numbering(rows.IdCount).MapTo(rows.Numbering);
        int[] columnOfId = new Numbering(columns.IdCount).MapTo(columns.Numbering);
        int columnCount = columns.Numbering.Count;

        var counter = new Counter(new int[columnCount + 2]);
        VisitNonzeros(counter, rowOfId, columnOfId);
        int[] next = counter.Counts;
        for (int column = 0; column < columnCount; column++)
            next[column + 2] = checked(next[column + 2] + next[column + 1]);
        var filler = new Filler(next, new int[next[^1]], new double[next[^1]]);
        VisitNonzeros(filler, rowOfId, columnOfId);

        ColumnSorter.Sort(new CompressedMatrix(rows.Numbering.Count, columnCount, next, filler.Indices, filler.Values));
        built = Wrap(rows.Numbering.Count, columnCount, next[..^1], filler.Indices, filler.Values);
        (builtRows, builtColumns, byColumn, byRow) = (rows.Numbering, columns.Numbering, null, null);
        (appended, overwritten) = (new(), []);
    }

    private void VisitNonzeros<TVisitor>(TVisitor visitor, int[] rowOfId, int[] columnOfId)
        where TVisitor : struct, IVisitor
    {
        bool[] isEdited = new bool[columnOfId.Length];
        foreach ((_, int columnId) in overwritten.Keys)
            isEdited[columnId] = true;

        for (int column = 0; column < builtColumns.Count; column++)
        {
            for (int entry = built.ColumnPointers[column]; entry < built.ColumnPointers[column + 1]; entry++)
                VisitUnlessOverwritten(builtRows.IdAt(built.RowIndices[entry]), builtColumns.IdAt(column), built.Values[entry]);
        }
        foreach (Entry entry in appended.Span)
            VisitUnlessOverwritten(entry.RowId, entry.ColumnId, entry.Value);
        foreach (((int rowId, int columnId), double value) in overwritten)
            Visit(rowId, columnId, value);

        void VisitUnlessOverwritten(int rowId, int columnId, double value)
        {
            if (!isEdited[columnId] || !overwritten.ContainsKey((rowId, columnId)))
                Visit(rowId, columnId, value);
        }

        void Visit(int rowId, int columnId, double value)
        {
            if (value != 0 && rowOfId[rowId] >= 0 && columnOfId[columnId] >= 0)
                visitor.Visit(rowOfId[rowId], columnOfId[columnId], value);
        }
    }

    private interface IVisitor
    {
        void Visit(int row, int column, double value);
    }

    private readonly record struct Entry(int RowId, int ColumnId, double Value);

    private readonly record struct Counter(int[] Counts) : IVisitor
    {
        public void Visit(int row, int column, double value) => Counts[column + 2]++;
    }

    /// <summary>Advances <c>Next[column + 1]</c> from the column's start to its end, which leaves the starts behind.</summary>
    private readonly record struct Filler(int[] Next, int[] Indices, double[] Values) : IVisitor
    {
        public void Visit(int row, int column, double value)
        {
            int target = Next[column + 1]++;
            (Indices[target], Values[target]) = (row, value);
        }
    }
}
