using System.Numerics;
using System.Text;
using LpEngine.Modeling;
using LpEngine.Sparse;

namespace LpEngine.Formats;

/// <summary>
/// Writes free MPS. Fields keep to the card columns where names and numbers are short enough, and no bound is left to a default on
/// which readers disagree.
/// </summary>
internal sealed class MpsWriter
{
    private readonly Model model;
    private readonly ModelLayout layout;
    private readonly TextOutput output;
    private readonly WrittenNames columns;
    private readonly WrittenNames rows;
    private readonly WrittenNames? sets;
    private readonly byte[] objective;

    /// <summary>For each row that a range cannot express, the name of a second row that carries its upper bound.</summary>
    private readonly Dictionary<int, byte[]> twins = [];

    public MpsWriter(Model model, TextOutput output, WarningList warnings)
    {
        (this.model, layout, this.output) = (model, model.Layout, output);
        columns = new WrittenNames(model.Columns, layout.Variables, new MpsNameRules(forColumns: true), warnings);
        rows = new WrittenNames(model.Rows, layout.Constraints, new MpsNameRules(forColumns: false), warnings);
        sets = model.SpecialOrderedSets.Count > 0 ? WrittenNames.OfSets(model, new MpsSetNameRules(), warnings) : null;
        objective = rows.Invent(model.ObjectiveName ?? "obj");
        for (int row = 0; row < layout.Constraints.Count; row++)
        {
            (double lower, double upper) = model.Rows.BoundsAt(row);
            if (lower <= upper && !(double.IsFinite(upper - lower) && upper - lower >= 0.999 * Axis.InfiniteBound))
                continue;
            twins[row] = rows.Invent(Encoding.UTF8.GetString(rows[row]) + "_upper");
            warnings.Add(
                WarningKind.SplitRange, 0,
                $"constraint {TextEncoding.Quote(rows[row])} is written as two, since no range gives its bounds");
        }
    }

    public void Write()
    {
        byte[] title = WrittenNames.Title(model);
        output.Write(title.Length > 0 ? "NAME          "u8 : "NAME"u8).WriteLine(title);
        if (model.Sense == ObjectiveSense.Maximize)
        {
            output.WriteLine("OBJSENSE"u8);
            output.WriteLine("    MAX"u8);
        }
        if (model.ObjectiveConstant != 0)
            output.WriteLine("* The constant is minus the objective's RHS entry. GLPK takes it as plus."u8);
        WriteRows();
        WriteColumns();
        WriteRightHandSides();
        WriteRanges();
        WriteBounds();
        if (sets is not null)
            WriteSets(sets);
        if (model.Logic is { Indicators.Count: > 0 } logic)
            WriteIndicators(logic);
        output.WriteLine("ENDATA"u8);
    }

    /// <summary>A range starts from the bound nearer to zero, so that readers that add in floating point lose least.</summary>
    private (char Type, double RightHandSide) FormOf(int row)
    {
        (double lower, double upper) = model.Rows.BoundsAt(row);
        return lower == upper ? ('E', lower)
            : twins.ContainsKey(row) || Math.Abs(lower) < Math.Abs(upper) ? ('G', lower)
            : ('L', double.IsFinite(upper) ? upper : 1e30);
    }

    private void WriteRows()
    {
        output.WriteLine("ROWS"u8);
        output.Write(" N  "u8).WriteLine(objective);
        for (int row = 0; row < layout.Constraints.Count; row++)
        {
            output.Write([(byte)' ', (byte)FormOf(row).Type, (byte)' ', (byte)' ']).WriteLine(rows[row]);
            if (twins.TryGetValue(row, out byte[]? twin))
                output.Write(" L  "u8).WriteLine(twin);
        }
    }

    private void WriteColumns()
    {
        output.WriteLine("COLUMNS"u8);
        CompressedMatrix matrix = model.Matrix.ByColumn;
        bool inIntegerBlock = false;
        for (int column = 0; column < matrix.ColumnCount; column++)
        {
            int id = layout.Variables.IdAt(column);
            if (model.Integrality[id] != inIntegerBlock)
                WriteMarker(inIntegerBlock = !inIntegerBlock);
            if (model.Costs[id] != 0 || matrix.Length(column) == 0)
                WriteEntry(columns[column], objective, model.Costs[id]);
            for (int entry = matrix.Starts[column]; entry < matrix.Starts[column + 1]; entry++)
            {
                WriteEntry(columns[column], rows[matrix.Indices[entry]], matrix.Values[entry]);
                if (twins.TryGetValue(matrix.Indices[entry], out byte[]? twin))
                    WriteEntry(columns[column], twin, matrix.Values[entry]);
            }
        }
        if (inIntegerBlock)
            WriteMarker(false);
    }

    private void WriteMarker(bool starts) =>
        output.Write("    MARKER    'MARKER'                 "u8).WriteLine(starts ? "'INTORG'"u8 : "'INTEND'"u8);

    private void WriteEntry(ReadOnlySpan<byte> first, ReadOnlySpan<byte> row, double value) =>
        output.Write("    "u8).WriteField(first).WriteField(row).Write(value).EndLine();

    private void WriteRightHandSides()
    {
        // Sets are named unlike any row or column, since readers look at the first field to see whether a set is named at all.
        byte[] set = rows.Invent("RHS");
        output.WriteLine("RHS"u8);
        if (model.ObjectiveConstant != 0)
            WriteEntry(set, objective, -model.ObjectiveConstant);
        for (int row = 0; row < layout.Constraints.Count; row++)
        {
            if (FormOf(row).RightHandSide is not 0 and double value)
                WriteEntry(set, rows[row], value);
            if (twins.TryGetValue(row, out byte[]? twin))
                WriteEntry(set, twin, model.Rows.BoundsAt(row).Upper);
        }
    }

    private void WriteRanges()
    {
        byte[]? set = null;
        for (int row = 0; row < layout.Constraints.Count; row++)
        {
            (double lower, double upper) = model.Rows.BoundsAt(row);
            if (lower == upper || !double.IsFinite(upper - lower) || twins.ContainsKey(row))
                continue;
            if (set is null)
                output.WriteLine("RANGES"u8);
            set ??= rows.Invent("RNG");
            output.Write("    "u8).WriteField(set).WriteField(rows[row]);
            WriteWidth(lower, upper, isUpward: FormOf(row).Type == 'G');
            output.EndLine();
        }
    }

    /// <summary>
    /// Writes the decimal difference of two bounds. It may need more digits than a double has to lead back to both exactly.
    /// </summary>
    private void WriteWidth(double lower, double upper, bool isUpward)
    {
        const int MostDigits = 40;
        (DecimalNumber low, DecimalNumber high) = (DecimalNumber.Shortest(lower), DecimalNumber.Shortest(upper));
        DecimalNumber width = high - low;
        if ((width - DecimalNumber.Shortest(width.ToDouble())).Significand.IsZero)
        {
            output.Write(width.ToDouble());
            return;
        }
        if ((int)BigInteger.Log10(width.Significand) + 1 - MostDigits is > 0 and int excess)
        {
            width = new DecimalNumber(width.Significand / BigInteger.Pow(10, excess), width.Exponent + excess);
            if (isUpward ? (low + width).ToDouble() != upper : (high - width).ToDouble() != lower)
                width = width with { Significand = width.Significand + 1 };
        }
        output.Write(Encoding.ASCII.GetBytes(width.ToString()));
    }

    private void WriteBounds()
    {
        byte[]? set = null;
        for (int column = 0; column < layout.Variables.Count; column++)
        {
            int id = layout.Variables.IdAt(column);
            (double lower, double upper, bool isInteger) = (model.Columns.Lower[id], model.Columns.Upper[id], model.Integrality[id]);
            if (model.Logic?.SemiContinuous.Contains(id) == true)
            {
                if (lower != 0 || upper < 0)
                    WriteBound(double.IsFinite(lower) ? " LO "u8 : " MI "u8, column, lower);

                // Readers take an SC bound of zero for none.
                WriteBound(" SC "u8, column, double.IsFinite(upper) && upper != 0 ? upper : 1e30);
                if (upper == 0)
                    WriteBound(" UP "u8, column, upper);
            }
            else if (lower == upper)
            {
                WriteBound(" FX "u8, column, lower);
            }
            else if (double.IsInfinity(lower) && double.IsInfinity(upper))
            {
                WriteBound(" FR "u8, column, lower);
            }
            else
            {
                if (lower != 0 || upper < 0)
                    WriteBound(double.IsFinite(lower) ? " LO "u8 : " MI "u8, column, lower);
                if (double.IsFinite(upper) || isInteger)
                    WriteBound(double.IsFinite(upper) ? " UP "u8 : " PL "u8, column, upper);
            }
        }

        void WriteBound(ReadOnlySpan<byte> type, int column, double value)
        {
            if (set is null)
                output.WriteLine("BOUNDS"u8);
            output.Write(type).WriteField(set ??= columns.Invent("BND"));
            (double.IsFinite(value) ? output.WriteField(columns[column]).Write(value) : output.Write(columns[column])).EndLine();
        }
    }

    private void WriteSets(WrittenNames names)
    {
        output.WriteLine("SOS"u8);
        foreach ((int index, SpecialOrderedSet set) in model.SpecialOrderedSets.Index())
        {
            output.Write(set.Type == 1 ? " S1 "u8 : " S2 "u8).WriteLine(names[index]);
            foreach ((int id, double weight) in set.Terms)
                output.Write("    "u8).WriteField(columns[layout.Variables.IndexOf(id)]).Write(weight).EndLine();
        }
    }

    private void WriteIndicators(ModelLogic logic)
    {
        output.WriteLine("INDICATORS"u8);
        foreach ((int id, Condition condition) in logic.Indicators.OrderBy(indicator => indicator.Key))
        {
            int row = layout.Constraints.IndexOf(id);
            WriteIndicator(rows[row], condition);
            if (twins.TryGetValue(row, out byte[]? twin))
                WriteIndicator(twin, condition);
        }
    }

    private void WriteIndicator(ReadOnlySpan<byte> row, Condition condition) => output.Write(" IF "u8).WriteField(row)
        .WriteField(columns[layout.Variables.IndexOf(condition.VariableId)]).WriteLine(condition.Value ? "1"u8 : "0"u8);
}
