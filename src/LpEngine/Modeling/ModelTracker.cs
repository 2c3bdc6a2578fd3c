using LpEngine.Foundation;

namespace LpEngine.Modeling;

/// <summary>
/// One solver's copy of a model as a program, and what changed in it at the last update. Edits of bounds and costs are written
/// into the program's own vectors, at a cost that follows their number and without allocating. Any number of trackers may follow a model.
/// </summary>
internal sealed class ModelTracker(Model model)
{
    private readonly Growable<int> columnBounds = new();
    private readonly Growable<int> rowBounds = new();
    private readonly Growable<int> costs = new();
    private readonly Growable<int> coefficients = new();
    private long seenEdits = model.Edits.Count;
    private long seenCoefficientEdits = model.Edits.CoefficientCount;

    // After a change of shape: each old column's and row's new index, or −1.
    private int[]? columnMap;
    private int[]? rowMap;

    public LinearProgram Program { get; private set; } = model.ToProgram();

    /// <summary>The variables and constraints that the program's columns and rows stand for.</summary>
    public ModelLayout Layout { get; private set; } = model.Layout;

    /// <summary>
    /// The columns whose bounds differ. Like the other lists, it has today's indices, each once, and leaves out new ones.
    /// </summary>
    public ReadOnlySpan<int> ChangedColumnBounds => columnBounds.Span;

    public ReadOnlySpan<int> ChangedRowBounds => rowBounds.Span;

    public ReadOnlySpan<int> ChangedCosts => costs.Span;

    /// <summary>How the matrix came from the one before, or null if it is the same.</summary>
    public MatrixEdit? MatrixEdit { get; private set; }

    /// <summary>Catches up with the model. The program is a new object after a change of shape, coefficients or offset.</summary>
    public void Update()
    {
        columnBounds.Clear();
        rowBounds.Clear();
        costs.Clear();
        coefficients.Clear();
        ModelLayout now = model.Layout;
        bool reshaped = now != Layout;
        (columnMap, rowMap) = reshaped ? (Layout.Variables.MapTo(now.Variables), Layout.Constraints.MapTo(now.Constraints)) : (null, null);

        CompareEdited();
        bool matrixEdited = seenCoefficientEdits != model.Edits.CoefficientCount;
        double offset = model.ObjectiveSign * model.ObjectiveConstant;
        MatrixEdit = reshaped || coefficients.Count > 0
            ? new(now.Variables.MapTo(Layout.Variables), now.Constraints.MapTo(Layout.Constraints), [.. coefficients.Span])
            : null;
        if (reshaped)
            Program = model.ToProgram();
        else if (matrixEdited || offset != Program.Offset)
            Program = Program with { Matrix = model.Matrix.ByColumn, Offset = offset };
        (Layout, seenEdits, seenCoefficientEdits) = (now, model.Edits.Count, model.Edits.CoefficientCount);
    }

    private void CompareEdited()
    {
        EditLog edits = model.Edits;
        if (!edits.Reaches(seenEdits))
        {
            CompareAll(withCoefficients: seenCoefficientEdits != edits.CoefficientCount);
            return;
        }

        bool objectiveEdited = false;
        for (long position = seenEdits; position < edits.Count; position++)
        {
            (EditKind kind, int id) = edits[position];
            if (kind == EditKind.Logic)
                continue;
            if (kind == EditKind.Objective)
                objectiveEdited = true;
            else if (kind == EditKind.Row)
                CompareRow(Layout.Constraints.IndexOf(id));
            else if (kind == EditKind.Column)
                CompareColumn(Layout.Variables.IndexOf(id));
            else if (Current(Layout.Variables.IndexOf(id), columnMap) is >= 0 and int column && !coefficients.Span.Contains(column))
                coefficients.Add(column);
        }
        if (objectiveEdited)
            CompareAll(withCoefficients: false);
    }

    private void CompareAll(bool withCoefficients)
    {
        for (int column = 0; column < Layout.Variables.Count; column++)
        {
            CompareColumn(column);
            if (withCoefficients && Current(column, columnMap) is >= 0 and int current)
                coefficients.Add(current);
        }
        for (int row = 0; row < Layout.Constraints.Count; row++)
            CompareRow(row);
    }

    private void CompareColumn(int column)
    {
        if (Current(column, columnMap) is not (>= 0 and int current))
            return;
        int id = Layout.Variables.IdAt(column);
        (double lower, double upper) = (model.Columns.Lower[id], model.Columns.Upper[id]);
        if (model.Logic is { } logic)
            (lower, upper) = logic.RelaxColumn(id, lower, upper);
        if (Copy(lower, ref Program.ColumnLower[column]) | Copy(upper, ref Program.ColumnUpper[column]))
            columnBounds.Add(current);
        if (Copy((model.ObjectiveSign * model.Costs[id]) + 0.0, ref Program.Cost[column]))
            costs.Add(current);
    }

    private void CompareRow(int row)
    {
        if (Current(row, rowMap) is not (>= 0 and int current))
            return;
        int id = Layout.Constraints.IdAt(row);
        (double lower, double upper) = (model.Rows.Lower[id], model.Rows.Upper[id]);
        if (model.Logic is { } logic)
            (lower, upper) = logic.RelaxRow(id, lower, upper);
        if (Copy(lower, ref Program.RowLower[row]) | Copy(upper, ref Program.RowUpper[row]))
            rowBounds.Add(current);
    }

    private static int Current(int index, int[]? map) => index < 0 || map is null ? index : map[index];

    private static bool Copy(double value, ref double target)
    {
        bool differs = value != target;
        target = value;
        return differs;
    }
}
