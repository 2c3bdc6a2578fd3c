namespace LpEngine.Formats;

/// <summary>The tokens of an LP file, with three in view. It never holds a whole line, so a line may be of any length.</summary>
internal sealed class LpLexer
{
    /// <summary>How much text is kept ahead of a token's start, which is more than the longest token.</summary>
    private const int Reach = Limits.NameLength + 16;

    private readonly TextSource source;
    private readonly ReadContext context;
    private ReadOnlyMemory<byte> window;
    private int position;
    private bool isLastWindow;
    private long line;
    private bool atLineStart = true;
    private bool isIndented;

    public LpLexer(TextSource source, ReadContext context)
    {
        (this.source, this.context, line, Dialect) = (source, context, source.Line, new LpDialect(context));
        Scan(Current);
        Scan(Next);
        Scan(AfterNext);
    }

    public LpToken Current { get; private set; } = new();

    public LpToken Next { get; private set; } = new();

    public LpToken AfterNext { get; private set; } = new();

    public LpDialect Dialect { get; }

    public void Advance()
    {
        (Current, Next, AfterNext) = (Next, AfterNext, Current);
        Scan(AfterNext);
    }

    public void Advance(int tokens)
    {
        for (; tokens > 0; tokens--)
            Advance();
    }

    /// <summary>The error for finding the current token where something else should be.</summary>
    public ModelFormatException Unexpected(string expected) => context.Error(Current.Line, Current.Kind switch
    {
        LpTokenKind.Invalid => Current.Problem!,
        LpTokenKind.EndOfFile => $"expected {expected}, but the file ends without End, and may be cut short",
        _ => $"expected {expected}, but found {Current}",
    });

    private void Scan(LpToken token)
    {
        ReadOnlySpan<byte> text = SkipBlanks();
        (token.Line, token.StartsLine, token.IsUnindented) = (line, atLineStart, atLineStart && !isIndented);
        if (text.IsEmpty)
        {
            source.ThrowIfFaulty();
            (token.Kind, token.Line, token.StartsLine) =
                (LpTokenKind.EndOfFile, atLineStart && !isIndented ? Math.Max(line - 1, 1) : line, true);
            token.SetText([]);
            return;
        }
        text = text[..Math.Min(text.Length, Reach)];
        LpScanner.Scan(text, token);
        position += Dialect.Revise(text, token);
        atLineStart = false;
    }

    /// <summary>Returns the text from the next token on.</summary>
    private ReadOnlySpan<byte> SkipBlanks()
    {
        for (bool inComment = false; ;)
        {
            ReadOnlySpan<byte> text = Ahead();
            if (text.IsEmpty)
                return text;
            int skipped = 1;
            if (text[0] == '\n')
            {
                (line, atLineStart, isIndented, inComment) = (line + 1, true, false, false);
            }
            else if (inComment || text[0] == '\\')
            {
                skipped = text.IndexOf((byte)'\n') is >= 0 and int length ? length : text.Length;
                if (!inComment)
                    Dialect.ReadComment(text[1..Math.Min(skipped, Reach)], line, isAtTop: Current.Line == 0);
                inComment = true;
            }
            else
            {
                skipped = text[0] <= ' ' ? 1 : LpScanner.WideSpaceLength(text);
                if (skipped == 0)
                    return text;
                isIndented = true;
            }
            position += skipped;
        }
    }

    private ReadOnlySpan<byte> Ahead()
    {
        if (window.Length - position < Reach && !isLastWindow)
        {
            source.Consume(position);
            int wanted = Reach + context.ChunkSize;
            (window, position) = (source.PeekMemory(wanted), 0);
            isLastWindow = window.Length < wanted;
        }
        return window.Span[position..];
    }
}
