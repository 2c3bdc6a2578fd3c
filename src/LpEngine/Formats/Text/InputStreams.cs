using System.IO.Compression;
using System.Text;
using ICSharpCode.SharpZipLib;
using ICSharpCode.SharpZipLib.BZip2;

namespace LpEngine.Formats;

/// <summary>Tells from the first bytes how a stream is packed and encoded, and wraps it so that it gives plain bytes of text.</summary>
internal static class InputStreams
{
    /// <summary>Disposing the result leaves the input open. Damaged data throws <see cref="InvalidDataException"/>.</summary>
    public static Stream Open(Stream input, ReadContext context, out bool isPlain)
    {
        var stream = new PeekedStream(input, ownsInner: false);
        isPlain = true;

        // Twice, because a web server will gzip a file that is packed already.
        for (int layer = 0; layer < 2 && Unpack(stream) is { } unpacked; layer++)
            (stream, isPlain) = (new PeekedStream(unpacked, ownsInner: true), false);
        if (OtherPacking(stream.Head) is { } packing)
            throw context.Error(1, $"the file is {packing}, which is not read; unpack it first, or use gzip or bzip2");

        (Encoding? encoding, int markLength) = stream.Head switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (null, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [> 0, 0, > 0, 0, ..] => (Encoding.Unicode, 0),
            [0, > 0, 0, > 0, ..] => (Encoding.BigEndianUnicode, 0),
            _ => ((Encoding?)null, 0),
        };
        stream.Skip(markLength);
        isPlain &= encoding is null;
        return encoding is null ? stream : Encoding.CreateTranscodingStream(stream, encoding, Encoding.UTF8);
    }

    private static Stream? Unpack(PeekedStream stream) => stream.Head switch
    {
        [0x1F, 0x8B, ..] => new GZipStream(stream, CompressionMode.Decompress),
        [(byte)'B', (byte)'Z', (byte)'h', >= (byte)'1' and <= (byte)'9', ..] => new BZip2Members(stream),
        _ => null,
    };

    private static string? OtherPacking(ReadOnlySpan<byte> head) => head switch
    {
        [(byte)'P', (byte)'K', 3, 4, ..] => "a zip archive or a spreadsheet",
        [0xFD, (byte)'7', (byte)'z', (byte)'X', ..] => "packed with xz",
        [0x28, 0xB5, 0x2F, 0xFD, ..] => "packed with zstd",
        [(byte)'7', (byte)'z', 0xBC, 0xAF, ..] => "a 7-Zip archive",
        [0x1F, 0x9D, ..] => "packed with Unix compress",
        _ => null,
    };

    private abstract class ForwardStream : Stream
    {
        public override bool CanRead => true;

        public override bool CanSeek => false;

        public override bool CanWrite => false;

        public override long Length => throw new NotSupportedException();

        public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

        public abstract override int Read(Span<byte> buffer);

        public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

        public override void Flush()
        {
        }

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
    }

    /// <summary>A stream whose first bytes can be looked at before they are read, without seeking.</summary>
    private sealed class PeekedStream : ForwardStream
    {
        private readonly Stream inner;
        private readonly bool ownsInner;
        private Memory<byte> head = new byte[4];

        public PeekedStream(Stream inner, bool ownsInner)
        {
            (this.inner, this.ownsInner) = (inner, ownsInner);
            head = head[..inner.ReadAtLeast(head.Span, head.Length, throwOnEndOfStream: false)];
        }

        public ReadOnlySpan<byte> Head => head.Span;

        public void Skip(int count) => head = head[count..];

        public override int Read(Span<byte> buffer)
        {
            if (head.IsEmpty)
                return inner.Read(buffer);
            int count = Math.Min(buffer.Length, head.Length);
            Head[..count].CopyTo(buffer);
            Skip(count);
            return count;
        }

        public override int ReadByte() => head.IsEmpty ? inner.ReadByte() : base.ReadByte();

        protected override void Dispose(bool disposing)
        {
            if (disposing && ownsInner)
                inner.Dispose();
            base.Dispose(disposing);
        }
    }

    /// <summary>Reads bzip2 streams that follow one another, as parallel packers write them.</summary>
    private sealed class BZip2Members(Stream input) : ForwardStream
    {
        private readonly BufferedStream packed = new(input, 1 << 16);
        private BZip2InputStream? member;

        public override int Read(Span<byte> buffer)
        {
            try
            {
                while (member is not null || TryOpenMember())
                {
                    int count = 0;
                    while (count < buffer.Length && member!.ReadByte() is >= 0 and int next)
                        buffer[count++] = (byte)next;
                    if (count > 0 || buffer.IsEmpty)
                        return count;
                    member!.Dispose();
                    member = null;
                }
                return 0;
            }
            catch (Exception error)
                when (error is SharpZipBaseException or EndOfStreamException or IndexOutOfRangeException or ArgumentException)
            {
                // The decoder trusts the tables in its input, so damage can also show as an index out of range.
                throw new InvalidDataException(error.Message, error);
            }
        }

        protected override void Dispose(bool disposing)
        {
            if (disposing)
            {
                member?.Dispose();
                packed.Dispose();
            }
            base.Dispose(disposing);
        }

        private bool TryOpenMember()
        {
            var next = new PeekedStream(packed, ownsInner: false);
            member = next.Head.StartsWith("BZh"u8) ? new BZip2InputStream(next) : null;
            return member is not null;
        }
    }
}
