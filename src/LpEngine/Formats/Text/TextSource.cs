namespace LpEngine.Formats;

/// <summary>
/// A window that moves over a file's text, unpacked and with every line ending in a line feed. It holds only what has been asked for
/// and not yet consumed. A fault in the input is raised when the text before it has been used up, so that the first error in a file
/// is the one reported however much is read at a time.
/// </summary>
internal sealed class TextSource : IDisposable
{
    private const string Damaged = "the packed data is damaged or cut short";

    private readonly ReadContext context;
    private readonly Stream stream;
    private readonly long? length;
    private byte[] buffer = [];
    private int start;
    private int end;
    private long received;
    private bool holdsCarriageReturn;
    private bool isExhausted;
    private string? fault;

    public TextSource(Stream input, ReadContext context)
    {
        this.context = context;
        long? inputLength = input.CanSeek ? input.Length - input.Position : null;
        try
        {
            stream = InputStreams.Open(input, context, out bool isPlain);
            length = isPlain && inputLength > 0 ? inputLength : null;
        }
        catch (InvalidDataException error)
        {
            throw context.Error(1, Damaged, error);
        }
        if (length > context.Options.MaxBytes)
            throw context.Error(1, TooLarge);
    }

    /// <summary>The line of the next byte.</summary>
    public long Line { get; private set; } = 1;

    /// <summary>The last line that has any of the consumed text.</summary>
    public long LastLine { get; private set; } = 1;

    /// <summary>How much text is yet to be consumed, if that is known. It is only a hint.</summary>
    public long? Remaining => length - received + (end - start);

    private string TooLarge => $"the text is longer than the limit of {context.Options.MaxBytes} bytes";

    /// <summary>The text ahead: at least this much, unless the file ends first. It holds until the next call.</summary>
    public ReadOnlySpan<byte> Peek(int count) => PeekMemory(count).Span;

    /// <summary>As <see cref="Peek"/>, for a caller that keeps the text in a field.</summary>
    public ReadOnlyMemory<byte> PeekMemory(int count)
    {
        while (end - start < count && !isExhausted)
            Fill(count);
        if (start == end)
            ThrowIfFaulty();
        return buffer.AsMemory(start, end - start);
    }

    /// <summary>Raises the fault, if any, that made <see cref="Peek"/> give less than was asked for.</summary>
    public void ThrowIfFaulty()
    {
        if (fault is not null)
            throw context.Error(Line + buffer.AsSpan(start, end - start).Count((byte)'\n'), fault);
    }

    /// <summary>Whole lines ahead: those within a size, or else the one that is longer. It is empty at the end of the file.</summary>
    public ReadOnlySpan<byte> PeekLines(int size)
    {
        ReadOnlySpan<byte> text = Peek(size);
        int last = text[..Math.Min(size, text.Length)].LastIndexOf((byte)'\n');
        return last >= 0 ? text[..(last + 1)] : PeekLine();
    }

    /// <summary>The next line with its line feed, which the last of a file may lack.</summary>
    public ReadOnlySpan<byte> PeekLine()
    {
        for (int size = 1; ;)
        {
            ReadOnlySpan<byte> text = Peek(size);
            int lineFeed = text.IndexOf((byte)'\n');
            if ((lineFeed < 0 ? text.Length : lineFeed) > Limits.LineLength)
                throw context.Error(Line, $"the line is longer than the limit of {Limits.LineLength} bytes");
            if (lineFeed >= 0)
                return text[..(lineFeed + 1)];
            if (text.Length < size)
            {
                ThrowIfFaulty();
                return text;
            }
            size = 2 * text.Length;
        }
    }

    public void Consume(int count)
    {
        if (count == 0)
            return;
        Line += buffer.AsSpan(start, count).Count((byte)'\n');
        start += count;
        LastLine = buffer[start - 1] == '\n' ? Line - 1 : Line;
    }

    /// <summary>Reads on to the end, where packed data has its checksum.</summary>
    public void Drain()
    {
        while (Peek(1) is { IsEmpty: false } text)
            Consume(text.Length);
    }

    public void Dispose() => stream.Dispose();

    private void Fill(int wanted)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        MakeRoom(wanted);
        int first = end;
        if (holdsCarriageReturn)
            buffer[end++] = (byte)'\r';
        int count = Receive(buffer.AsSpan(end));
        end += count;
        isExhausted = count == 0 || fault is not null;

        // Whether a carriage return ends a line by itself depends on the byte after it.
        holdsCarriageReturn = !isExhausted && buffer[end - 1] == '\r';
        Span<byte> fresh = buffer.AsSpan(first, end - first);
        if (!fresh.ContainsAny((byte)'\r', (byte)0))
            return;
        ByteScanner.NormalizeLineEnds(fresh);
        if (holdsCarriageReturn)
            end--;
        if (fresh.IndexOf((byte)0) is >= 0 and int zero)
            (end, isExhausted, fault) = (first + zero, true, "the file has a zero byte: it is damaged, or is not text");
    }

    private void MakeRoom(int wanted)
    {
        // A small file gets a small buffer. The two spare bytes are for a held carriage return and for finding the end.
        int held = end - start;
        long size = Math.Max(wanted, context.ChunkSize);
        if (Remaining is >= 0 and long remaining && received <= length)
            size = Math.Min(size, remaining);
        byte[] target = size + 2 <= buffer.Length && held + 2 <= buffer.Length
            ? buffer
            : GC.AllocateUninitializedArray<byte>((int)Math.Max(size, held) + 2);
        if (start > 0 || target != buffer)
            buffer.AsSpan(start, held).CopyTo(target);
        (buffer, start, end) = (target, 0, held);
    }

    private int Receive(Span<byte> room)
    {
        try
        {
            int count = stream.Read(room);
            if (count > context.Options.MaxBytes - received)
                (count, fault) = ((int)(context.Options.MaxBytes - received), TooLarge);
            received += count;
            return count;
        }
        catch (InvalidDataException)
        {
            fault = Damaged;
            return 0;
        }
    }
}
