using System.Globalization;

namespace LpEngine.Formats;

/// <summary>Buffers bytes of text for a stream, and knows how long the current line is.</summary>
internal sealed class TextOutput(Stream stream, CancellationToken cancellation)
{
    private const int LongestNumber = 32;

    private readonly byte[] buffer = new byte[1 << 16];
    private int used;

    public int Column { get; private set; }

    /// <summary>Writes text without a line feed in it.</summary>
    public TextOutput Write(ReadOnlySpan<byte> text)
    {
        if (text.Length > buffer.Length - used)
            Flush();
        if (text.TryCopyTo(buffer.AsSpan(used)))
            used += text.Length;
        else
            stream.Write(text);
        Column += text.Length;
        return this;
    }

    /// <summary>Writes the shortest decimal that reads back as this finite double.</summary>
    public TextOutput Write(double value)
    {
        if (buffer.Length - used < LongestNumber)
            Flush();
        Span<byte> room = buffer.AsSpan(used);
        int length;
        if (Math.Abs(value) < 1e15 && double.IsInteger(value))
            ((long)value).TryFormat(room, out length, provider: CultureInfo.InvariantCulture);
        else
            value.TryFormat(room, out length, provider: CultureInfo.InvariantCulture);
        room[..length].Replace((byte)'E', (byte)'e');
        (used, Column) = (used + length, Column + length);
        return this;
    }

    /// <summary>Writes a name as an MPS card has it: padded to eight columns, with two blanks after.</summary>
    public TextOutput WriteField(ReadOnlySpan<byte> name) => Write(name).Write("          "u8[Math.Min(name.Length, 8)..]);

    public void EndLine()
    {
        Write("\n"u8);
        Column = 0;
    }

    public void WriteLine(ReadOnlySpan<byte> text) => Write(text).EndLine();

    public void Flush()
    {
        cancellation.ThrowIfCancellationRequested();
        stream.Write(buffer, 0, used);
        used = 0;
    }
}
