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
    private readonly WrittenNames? sets;
    private readonly CompressedMatrix byRow;
    private readonly bool hasConstant;
    private bool isFirstTerm;

    public LpWriter(Model model, TextOutput output, WarningList warnings)
    {
        (this.model, layout, this.output) = (model, model.Layout, output);
        columns = new WrittenNames(model.Columns, layout.Variables, new LpNameRules(), warnings);
        rows = new WrittenNames(model.Rows, layout.Constraints, new LpNameRules(), warnings);
        sets = model.SpecialOrderedSets.Count > 0 ? WrittenNames.OfSets(model, new LpNameRules(), warnings) : null;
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
        WriteList("Generals"u8, id => model.Integrality[id]);
        if (model.Logic is { } logic)
            WriteList("Semi-Continuous"u8, logic.SemiContinuous.Contains);
        if (sets is not null)
            WriteSets(sets);
        output.WriteLine("End"u8);
    }

    private Condition? IndicatorOf(int row) =>
        model.Logic is { } logic && logic.Indicators.TryGetValue(layout.Constraints.IdAt(row), out Condition condition) ? condition : null;

    /// <summary>A stand-in with crossed bounds would rule out every point, and not only those that switch its row on.</summary>
    private bool NeedsStandIn(int row) => model.Rows.BoundsAt(row) is var (lower, upper)
        && lower != upper && double.IsFinite(upper - lower) && (lower < upper || IndicatorOf(row) is null);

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
    /// include every cost, and for the rest to come up in order in the constraints. Indicators would come up out of turn.
    /// </summary>
    private int CountToList()
    {
        CompressedMatrix matrix = model.Matrix.ByColumn;
        int count = matrix.ColumnCount;
        for (int nextRow = int.MaxValue; count > 1 && model.Logic is not { Indicators.Count: > 0 }; count--)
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
        if (IndicatorOf(row) is (int binary, bool value))
            output.Write(" "u8).Write(columns[layout.Variables.IndexOf(binary)]).Write(value ? " = 1 ->"u8 : " = 0 ->"u8);
        if (lower > upper && !NeedsStandIn(row))
            output.Write(" "u8).Write(lower).Write(" <="u8);
        for (int entry = byRow.Starts[row]; entry < byRow.Starts[row + 1]; entry++)
            WriteTerm(byRow.Values[entry], columns[byRow.Indices[entry]]);
        if (isFirstTerm)
            WriteTerm(0, AnyVariable);

        if (NeedsStandIn(row))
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
            if (!NeedsStandIn(row))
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

    private void WriteList(ReadOnlySpan<byte> header, Predicate<int> hasId)
    {
        bool hasHeader = false;
        for (int column = 0; column < layout.Variables.Count; column++)
        {
            if (!hasId(layout.Variables.IdAt(column)))
                continue;
            if (!hasHeader)
                output.WriteLine(header);
            hasHeader = true;
            output.Write(" "u8).WriteLine(columns[column]);
        }
    }

    private void WriteSets(WrittenNames names)
    {
        output.WriteLine("SOS"u8);
        foreach ((int index, SpecialOrderedSet set) in model.SpecialOrderedSets.Index())
        {
            output.Write(" "u8).Write(names[index]).Write(set.Type == 1 ? ": S1::"u8 : ": S2::"u8);
            foreach ((int id, double weight) in set.Terms)
            {
                if (output.Column > WrapColumn)
                    output.EndLine();
                output.Write(" "u8).Write(columns[layout.Variables.IndexOf(id)]).Write(":"u8).Write(weight);
            }
            output.EndLine();
        }
    }
}
