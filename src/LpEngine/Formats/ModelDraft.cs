using System.Runtime.CompilerServices;
using LpEngine.Modeling;
using LpEngine.Sparse;
using static LpEngine.Formats.TextEncoding;

namespace LpEngine.Formats;

/// <summary>The parts of a model while a file is being read. The model takes them over without a copy.</summary>
internal sealed class ModelDraft(ReadContext context)
{
    private readonly bool keepsDecimals = context.Options.KeepExactDecimals;
    private LogicDraft? logic;

    public string Name { get; set; } = "";

    public string? ObjectiveName { get; set; }

    public ObjectiveSense Sense { get; set; }

    public double Constant { get; set; }

    public NameIndex Columns { get; } = new(new NamePool());

    public NameIndex Rows { get; set; } = new(new NamePool());

    public Growable<double> Costs { get; } = new();

    public Growable<double> ColumnLower { get; } = new();

    public Growable<double> ColumnUpper { get; } = new();

    public Growable<bool> Integrality { get; } = new();

    public Growable<double> RowLower { get; } = new();

    public Growable<double> RowUpper { get; } = new();

    public ExactDecimals Decimals { get; } = new();

    /// <summary>Made when a file first has any.</summary>
    public LogicDraft Logic => logic ??= new LogicDraft(this, context);

    public int ColumnCount => Columns.Names.Count;

    public int RowCount => Rows.Names.Count;

    public bool IsSemiContinuous(int column) => logic?.SemiContinuous.Contains(column) == true;

    public string ColumnName(int column) => Quote(Columns.Names[column]);

    public string RowName(int row) => Quote(Rows.Names[row]);

    /// <summary>Stores a bound in one of the four lists, and with it the decimal behind it if those are kept.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetBound(Growable<double> bounds, int index, Place place, double value, in DecimalNumber? exact)
    {
        bounds[index] = Axis.Saturate(value);
        if (keepsDecimals)
            Decimals.Set(place, bounds[index], exact);
    }

    /// <summary>Refuses a name that is too long, or one more than a pool can take.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CheckRoom(NamePool pool, int nameLength, long line)
    {
        if (nameLength > Limits.NameLength)
            throw context.Error(line, Limits.NameTooLong);
        if (pool.Count < Limits.Count && pool.Bytes.Length < Limits.Total)
            return;
        context.CheckLimit(pool.Count + 1, Limits.Count, pool == Columns.Names ? "columns" : "rows", line);
        context.CheckLimit(pool.Bytes.Length + 1, Limits.Total, "bytes of names", line);
    }

    /// <summary>Refuses an infinite coefficient, and warns of one that a bound of the same size would be.</summary>
    public void CheckHugeCoefficient(double value, string subject, long line)
    {
        if (!double.IsFinite(value))
            throw context.Error(line, $"{subject} is infinite; only bounds may be");
        context.Warnings.Add(WarningKind.HugeCoefficient, line, $"{subject} is 1e20 or more; it is taken as written, not as infinite");
    }

    /// <summary>The matrix has no zeros, and its rows ascend within each column.</summary>
    public Model ToModel(CompressedMatrix matrix)
    {
        Model model = WithoutLogic(matrix);
        logic?.AddTo(model);
        return model;
    }

    private Model WithoutLogic(CompressedMatrix matrix) => new(
        Name,
        Axis.ForVariables(ToUtf8(Columns.Names), ColumnLower, ColumnUpper),
        Axis.ForConstraints(ToUtf8(Rows.Names), RowLower, RowUpper),
        Costs,
        Integrality,
        EditableMatrix.Wrap(matrix.RowCount, matrix.ColumnCount, matrix.Starts, matrix.Indices, matrix.Values))
    {
        Sense = Sense,
        ObjectiveConstant = Constant,
        ObjectiveName = ObjectiveName,
        Decimals = Decimals,
    };
}
