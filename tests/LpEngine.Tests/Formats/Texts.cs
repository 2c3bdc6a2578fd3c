#nullable disable

using System.Globalization;
using System.Text;

namespace LpEngine.Tests.Formats;

/// <summary>Reads and writes models in memory, and shows one as a line of text that tells any two apart.</summary>
internal static class Texts
{
    public static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    public static (Model Model, List<FileWarning> Warnings) Read(byte[] bytes, ReadOptions options = null)
    {
        List<FileWarning> warnings = [];
        return (ModelFile.Read(new MemoryStream(bytes), (options ?? new ReadOptions()) with { OnWarning = warnings.Add }), warnings);
    }

    public static (byte[] Bytes, List<FileWarning> Warnings) Write(Model model, ModelFormat format)
    {
        List<FileWarning> warnings = [];
        using var stream = new MemoryStream();
        ModelFile.Write(model, stream, new WriteOptions { Format = format, OnWarning = warnings.Add });
        return (stream.ToArray(), warnings);
    }

    /// <summary>Such as <c>max 2 x + y | c: x + y &lt;= 4 | x, int y[0,3]</c>. Numbers have all the digits that they need.</summary>
    public static string Show(Model model) => string.Join(" | ", (string[])
    [
        $"{(model.Sense == ObjectiveSense.Maximize ? "max" : "min")} {model.Objective}",
        .. model.Constraints.Select(row => $"{row}: {Indicator(row)}{row.GetExpression().Between(row.LowerBound, row.UpperBound)}"),
        .. model.SpecialOrderedSets.Select(set => $"{set}: S{set.Type}{string.Concat(set.Members.Select(Show))}"),
        string.Join(", ", model.Variables.Select(Show)),
    ]).Replace("Infinity", "inf");

    /// <summary>Everything that a reader gives: the model and the warnings, or the error.</summary>
    public static string Outcome(byte[] bytes, ReadOptions options = null)
    {
        try
        {
            (Model model, List<FileWarning> warnings) = Read(bytes, options);
            return string.Join('\n', [Show(model), .. warnings.Select(warning => warning.ToString())]);
        }
        catch (ModelFormatException error)
        {
            bool isPacked = bytes is [0x1F, ..] or [(byte)'B', (byte)'Z', ..];
            Assert.InRange(error.Line, 1, isPacked ? long.MaxValue : bytes.Count(code => code is (byte)'\n' or (byte)'\r') + 1);
            return $"error: {error.Message}";
        }
    }

    public static void AssertReads(string text, string expected) => Assert.Equal(expected, Outcome(Bytes(text)));

    public static void AssertWarns(string text, string expected, int line, string words)
    {
        (Model model, List<FileWarning> warnings) = Read(Bytes(text));
        Assert.Equal(expected, Show(model));
        Assert.Contains(words, Assert.Single(warnings).Cause);
        Assert.Equal(line, warnings[0].Line);
    }

    public static void AssertRefuses(string text, int line, string words) => AssertRefuses(Bytes(text), line, words);

    public static void AssertRefuses(byte[] bytes, int line, string words, ReadOptions options = null)
    {
        var error = Assert.Throws<ModelFormatException>(() => Read(bytes, options));
        Assert.Contains(words, error.Cause);
        Assert.Equal(line, error.Line);
    }

    private static string Indicator(Constraint row) => row.Indicator is (Variable binary, bool on) ? $"{binary} = {(on ? 1 : 0)} -> " : "";

    private static string Show((Variable Variable, double Weight) member) =>
        FormattableString.Invariant($" {member.Variable}:{member.Weight}");

    private static string Show(Variable column) => (column.IsSemiContinuous ? "semi " : "") + (column.IsInteger ? "int " : "") + column.Name
        + (column is { LowerBound: 0, UpperBound: double.PositiveInfinity }
            ? ""
            : string.Create(CultureInfo.InvariantCulture, $"[{column.LowerBound},{column.UpperBound}]"));
}
