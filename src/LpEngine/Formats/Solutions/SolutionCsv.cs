using System.Buffers;
using System.Globalization;
using System.Text;

namespace LpEngine.Formats;

/// <summary>
/// A report as one RFC 4180 table. The first line after the header is the objective's and holds the status. The byte order mark
/// is what makes Excel read the names as UTF-8, so it is written only when a name needs it.
/// </summary>
internal static class SolutionCsv
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\r\n\t");

    public static void Write(SolveReport report, Stream stream)
    {
        Solution solution = report.Solution;
        bool isAscii = Ascii.IsValid(solution.Model.Columns.Names.Bytes) && Ascii.IsValid(solution.Model.Rows.Names.Bytes);
        using var text = new StreamWriter(stream, new UTF8Encoding(!isAscii), bufferSize: 1 << 16, leaveOpen: true) { NewLine = "\r\n" };
        text.WriteLine("kind,name,value,dual,status,proof,low,high");
        text.WriteLine($"objective,,{Number(solution.Objective)},,{Spelling.Snake(solution.Status)},,,");
        WriteSide(text, SolutionSide.Variables(report));
        WriteSide(text, SolutionSide.Constraints(report));
    }

    /// <summary>
    /// A cell that stays text. A spreadsheet runs what starts like a formula, even in quotes, unless an apostrophe leads.
    /// </summary>
    public static string Text(string value)
    {
        if (value.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] || value is ['\t' or '\r' or '\'', ..])
            value = "'" + value;
        return value.AsSpan().ContainsAny(NeedQuotes) ? $"\"{value.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : value;
    }

    private static void WriteSide(StreamWriter text, in SolutionSide side)
    {
        for (int index = 0; index < side.Count; index++)
        {
            text.Write($"{side.Noun},{Text(side.Name(index))},{Cell(side.Levels, index)},{Cell(side.Prices, index)},");
            text.WriteLine(
                $"{side.Status(index)},{Cell(side.Proof, index)},{Number(side.Range(index).Low)},{Number(side.Range(index).High)}");
        }
    }

    private static string Cell(ReadOnlySpan<double> part, int index) => Number(SolutionSide.At(part, index));

    private static string Number(double value) => double.IsFinite(value) ? (value + 0.0).ToString(CultureInfo.InvariantCulture) : "";
}
