using System.Text.Encodings.Web;
using System.Text.Json;

namespace LpEngine.Formats;

/// <summary>A report as JSON. A number that is missing or infinite is null. Adding a field keeps the format's version.</summary>
internal static class SolutionJson
{
    public const int FormatVersion = 1;

    private const int FlushSize = 1 << 16;

    /// <summary>The outcome with every value and the proof.</summary>
    public static void Write(SolveReport report, Stream stream) => WriteObject(stream, json => WriteWhole(json, report));

    /// <summary>The same object, as one value among a caller's own JSON.</summary>
    public static void Write(SolveReport report, Utf8JsonWriter json) => WriteVersioned(json, _ => WriteWhole(json, report));

    /// <summary>The outcome alone.</summary>
    public static void WriteSummary(SolveReport report, Stream stream) => WriteObject(stream, json => WriteOutcome(json, report));

    /// <summary>One versioned object and a line end, in the style that all of our JSON shares.</summary>
    public static void WriteObject(Stream stream, Action<Utf8JsonWriter> writeFields)
    {
        var style = new JsonWriterOptions { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using (var json = new Utf8JsonWriter(stream, style))
            WriteVersioned(json, writeFields);
        stream.Write("\n"u8);
        stream.Flush();
    }

    public static void WriteNumber(Utf8JsonWriter json, string field, double value)
    {
        json.WritePropertyName(field);
        WriteNumber(json, value);
    }

    public static void WriteNumbers(Utf8JsonWriter json, string field, params ReadOnlySpan<double> values)
    {
        json.WriteStartArray(field);
        foreach (double value in values)
            WriteNumber(json, value);
        json.WriteEndArray();
    }

    public static void WriteStrings(Utf8JsonWriter json, string field, IEnumerable<string> values)
    {
        json.WriteStartArray(field);
        foreach (string value in values)
            json.WriteStringValue(value);
        json.WriteEndArray();
    }

    private static void WriteVersioned(Utf8JsonWriter json, Action<Utf8JsonWriter> writeFields)
    {
        json.WriteStartObject();
        json.WriteNumber("formatVersion", FormatVersion);
        writeFields(json);
        json.WriteEndObject();
    }

    private static void WriteWhole(Utf8JsonWriter json, SolveReport report)
    {
        WriteOutcome(json, report);
        SolutionSide variables = SolutionSide.Variables(report), constraints = SolutionSide.Constraints(report);
        WriteSide(json, variables, ("variables", "value", "reducedCost", "costRange", "ray"));
        WriteSide(json, constraints, ("constraints", "activity", "dual", "boundRange", "farkas"));
        if (report.Solution.HasFarkas)
            WriteNumbers(json, "farkas", constraints.Proof);
        if (report.Solution.HasRay)
            WriteNumbers(json, "ray", variables.Proof);
    }

    private static void WriteOutcome(Utf8JsonWriter json, SolveReport report)
    {
        (Solution solution, SolveStatistics statistics) = (report.Solution, report.Solution.Statistics);
        json.WriteString("status", Spelling.Snake(solution.Status));
        WriteNumber(json, "objective", solution.Objective);
        if (solution.IsOfSearch)
        {
            WriteNumber(json, "bound", solution.Bound);
            WriteNumber(json, "gap", solution.Gap);
            json.WriteNumber("nodes", statistics.Nodes);
        }
        WriteNumber(json, "primalViolation", solution.PrimalViolation);
        WriteNumber(json, "dualViolation", solution.DualViolation);
        json.WriteNumber("rows", solution.Layout.Constraints.Count);
        json.WriteNumber("columns", solution.Layout.Variables.Count);
        json.WriteNumber("nonzeros", solution.Matrix.NonzeroCount);
        json.WriteNumber("iterations", statistics.Iterations);
        json.WriteString("method", Spelling.Kebab(statistics.Method));
        json.WriteString("pricing", statistics.Pricing);
        json.WriteNumber("readSeconds", report.ReadTime.TotalSeconds);
        json.WriteNumber("solveSeconds", report.SolveTime.TotalSeconds);
        WriteStrings(json, "warnings", report.Warnings);
        if (solution.Message is not null)
            json.WriteString("message", solution.Message);
        if (report.WantsExact)
        {
            json.WriteBoolean("exact", report.Exact is not null);
            json.WriteString("exactObjective", report.Exact?.Objective?.ToString());
        }
        if (report.Conflict is not null)
            WriteConflict(json, report.Conflict);
        if (report.Repair is not null)
            WriteRepair(json, report.Repair);
        if (statistics.Profile.Count > 0)
            WriteProfile(json, statistics.Profile);
    }

    private static void WriteConflict(Utf8JsonWriter json, Conflict conflict)
    {
        json.WriteStartObject("conflict");
        WriteStrings(json, "constraints", conflict.Constraints.Select(constraint => constraint.Name));
        json.WriteStartArray("bounds");
        foreach ((Variable variable, BoundSide side) in conflict.Bounds)
        {
            json.WriteStartObject();
            json.WriteString("name", variable.Name);
            json.WriteString("side", Spelling.Snake(side));
            json.WriteEndObject();
        }
        json.WriteEndArray();
        if (conflict.Integers.Count > 0)
            WriteStrings(json, "integers", conflict.Integers.Select(variable => variable.Name));
        if (conflict.SpecialOrderedSets.Count > 0)
            WriteStrings(json, "specialOrderedSets", conflict.SpecialOrderedSets.Select(set => set.Name));
        json.WriteBoolean("irreducible", conflict.IsIrreducible);
        json.WriteEndObject();
    }

    private static void WriteRepair(Utf8JsonWriter json, ElasticRepair repair)
    {
        json.WriteStartObject("repair");
        json.WriteString("status", Spelling.Snake(repair.Status));
        WriteNumber(json, "cost", repair.Cost);
        WriteMoves("constraints", repair.Constraints);
        WriteMoves("bounds", repair.Bounds);
        json.WriteEndObject();

        void WriteMoves<T>(string field, IReadOnlyList<(T, BoundSide, double, double)> moves)
        {
            json.WriteStartArray(field);
            foreach ((T owner, BoundSide side, double from, double to) in moves)
            {
                json.WriteStartObject();
                json.WriteString("name", $"{owner}");
                json.WriteString("side", Spelling.Snake(side));
                WriteNumber(json, "from", from);
                WriteNumber(json, "to", to);
                json.WriteEndObject();
            }
            json.WriteEndArray();
        }
    }

    private static void WriteProfile(Utf8JsonWriter json, IReadOnlyList<StepProfile> profile)
    {
        json.WriteStartArray("profile");
        foreach (StepProfile step in profile)
        {
            json.WriteStartObject();
            json.WriteString("step", Spelling.Snake(step.Step));
            json.WriteNumber("calls", step.Calls);
            json.WriteNumber("seconds", step.Time.TotalSeconds);
            json.WriteNumber("work", step.Work);
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    private static void WriteSide(
        Utf8JsonWriter json, in SolutionSide side, (string List, string Level, string Price, string Range, string Proof) fields)
    {
        json.WriteStartArray(fields.List);
        for (int index = 0; index < side.Count; index++)
        {
            json.WriteStartObject();
            json.WriteString("name", side.Name(index));
            WriteNumber(json, fields.Level, SolutionSide.At(side.Levels, index));
            WriteNumber(json, fields.Price, SolutionSide.At(side.Prices, index));
            json.WriteString("basis", side.Status(index));
            if (!side.Ranges.IsEmpty)
                WriteNumbers(json, fields.Range, side.Range(index).Low, side.Range(index).High);
            (string? level, string? price, string? proof) = side.Fractions(index);
            WriteFraction(json, fields.Level, level);
            WriteFraction(json, fields.Price, price);
            WriteFraction(json, fields.Proof, proof);
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    /// <summary>The exact twin of a field: <c>exactValue</c> for <c>value</c>.</summary>
    private static void WriteFraction(Utf8JsonWriter json, string field, string? fraction)
    {
        if (fraction is not null)
            json.WriteString($"exact{char.ToUpperInvariant(field[0])}{field[1..]}", fraction);
    }

    private static void WriteNumber(Utf8JsonWriter json, double value)
    {
        if (double.IsFinite(value))
            json.WriteNumberValue(value + 0.0);
        else
            json.WriteNullValue();
        if (json.BytesPending >= FlushSize)
            json.Flush();
    }
}
