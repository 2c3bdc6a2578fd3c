using LpEngine.Modeling;
using LpEngine.Sparse;

namespace LpEngine.Formats;

/// <summary>Writes the part of CPLEX LP that every reader knows. <see cref="LpStandIns"/> say what lies outside it.</summary>
internal sealed class LpWriter
{
    private const int WrapColumn = 90;

    private readonly Model model;
    private readonly ModelLayout layout;
    private readonly TextOutput output;
    private readonly WrittenNames columns;
    private readonly WrittenNames rows;
    private readonly CompressedMatrix byRow;
    private readonly bool hasConstant;
    private bool isFirstTerm;

    public LpWriter(Model model, TextOutput output, WarningList warnings)
    {
        (this.model, layout, this.output) = (model, model.Layout, output);
        columns = new WrittenNames(model.Columns, layout.Variables, new LpNameRules(), warnings);
        rows = new WrittenNames(model.Rows, layout.Constraints, new LpNameRules(), warnings);
        byRow = model.Matrix.ByColumn.Transpose();
        hasConstant = model.ObjectiveConstant != 0 || layout.Variables.Count == 0;
    }

    /// <summary>A variable to write with a coefficient of zero, since a sum may not be empty.</summary>
    private ReadOnlySpan<byte> AnyVariable => layout.Variables.Count > 0 ? columns[0] : LpStandIns.Constant;

    public void Write()
    {
        if (WrittenNames.Title(model) is { Length: > 0 } title)
            output.Write("\\Problem name: "u8).WriteLine(title);
        WriteObjective();
        output.WriteLine("Subject To"u8);
        for (int row = 0; row < layout.Constraints.Count; row++)
            WriteRow(row);
        if (layout.Constraints.Count == 0)
            output.Write(" "u8).Write(LpStandIns.NoRows).Write(": 0 "u8).Write(AnyVariable).WriteLine(" >= 0"u8);
        WriteBounds();
        WriteIntegers();
        output.WriteLine("End"u8);
    }

    private static bool IsRange(double lower, double upper) => lower != upper && double.IsFinite(upper - lower);

    private double CostOf(int column) => model.Costs[layout.Variables.IdAt(column)];

    private void WriteObjective()
    {
        output.WriteLine(model.Sense == ObjectiveSense.Maximize ? "Maximize"u8 : "Minimize"u8);
        StartSum(rows.Invent(model.ObjectiveName ?? "obj"));
        int listed = CountToList();
        for (int column = 0; column < listed; column++)
            WriteTerm(CostOf(column), columns[column]);
        if (hasConstant)
            WriteTerm(model.ObjectiveConstant, LpStandIns.Constant);
        output.EndLine();
    }

    /// <summary>
    /// Readers number variables as they meet them. The objective lists the first so many, with zeros if need be: enough to
    /// include every cost, and for the rest to come up in order in the constraints.
    /// </summary>
    private int CountToList()
    {
        CompressedMatrix matrix = model.Matrix.ByColumn;
        int count = matrix.ColumnCount;
        for (int nextRow = int.MaxValue; count > 1; count--)
        {
            if (CostOf(count - 1) != 0 || matrix.IndicesOf(count - 1) is not [int firstRow, ..] || firstRow > nextRow)
                break;
            nextRow = firstRow;
        }
        return count;
    }

    private void WriteRow(int row)
    {
        (double lower, double upper) = model.Rows.BoundsAt(row);
        StartSum(rows[row]);
        for (int entry = byRow.Starts[row]; entry < byRow.Starts[row + 1]; entry++)
            WriteTerm(byRow.Values[entry], columns[byRow.Indices[entry]]);
        if (isFirstTerm)
            WriteTerm(0, AnyVariable);

        if (IsRange(lower, upper))
            output.Write(" - "u8).Write(LpStandIns.Range).Write(row + 1).Write(" = 0"u8);
        else if (double.IsFinite(upper))
            output.Write(lower == upper ? " = "u8 : " <= "u8).Write(upper);
        else
            output.Write(" >= "u8).Write(double.IsFinite(lower) ? lower : -1e30);
        output.EndLine();
    }

    private void StartSum(ReadOnlySpan<byte> name)
    {
        output.Write(" "u8).Write(name).Write(":"u8);
        isFirstTerm = true;
    }

    private void WriteTerm(double coefficient, ReadOnlySpan<byte> name)
    {
        if (output.Column > WrapColumn && !isFirstTerm)
        {
            output.EndLine();
            output.Write("  "u8);
        }
        output.Write(coefficient < 0 ? " - "u8 : isFirstTerm ? " "u8 : " + "u8);
        if (Math.Abs(coefficient) != 1)
            output.Write(Math.Abs(coefficient)).Write(" "u8);
        output.Write(name);
        isFirstTerm = false;
    }

    private void WriteBounds()
    {
        bool hasHeader = false;
        for (int column = 0; column < layout.Variables.Count; column++)
        {
            (double lower, double upper) = model.Columns.BoundsAt(column);
            if (lower == 0 && double.IsInfinity(upper))
                continue;
            StartLine();
            if (lower == upper)
                output.Write(columns[column]).Write(" = "u8).Write(lower);
            else if (double.IsFinite(upper))
                WriteLower(lower).Write(columns[column]).Write(" <= "u8).Write(upper);
            else if (double.IsFinite(lower))
                output.Write(columns[column]).Write(" >= "u8).Write(lower);
            else
                output.Write(columns[column]).Write(" free"u8);
            output.EndLine();
        }
        for (int row = 0; row < layout.Constraints.Count; row++)
        {
            (double lower, double upper) = model.Rows.BoundsAt(row);
            if (!IsRange(lower, upper))
                continue;
            StartLine();
            WriteLower(lower).Write(LpStandIns.Range).Write(row + 1).Write(" <= "u8).Write(upper).EndLine();
        }
        if (hasConstant)
            StartLine().Write(LpStandIns.Constant).WriteLine(" = 1"u8);

        TextOutput StartLine()
        {
            if (!hasHeader)
                output.WriteLine("Bounds"u8);
            hasHeader = true;
            return output.Write(" "u8);
        }
    }

    private TextOutput WriteLower(double lower) => (double.IsFinite(lower) ? output.Write(lower) : output.Write("-inf"u8)).Write(" <= "u8);

    private void WriteIntegers()
    {
        if (model.IntegerCount > 0)
            output.WriteLine("Generals"u8);
        for (int column = 0; column < layout.Variables.Count; column++)
        {
            if (model.Integrality[layout.Variables.IdAt(column)])
                output.Write(" "u8).WriteLine(columns[column]);
        }
    }
}
