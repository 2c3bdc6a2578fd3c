using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Text;

namespace LpEngine.Modeling;

/// <summary>Names as UTF-8, end to end in one array. Names are only ever added, and strings are made on demand.</summary>
internal sealed class NamePool
{
    // The array always has room for a key's head after its last name.
    private readonly Growable<byte> bytes = new();
    private readonly Growable<int> starts = new();

    public NamePool()
    {
        starts.Add(0);
        bytes.Reserve(NameKey.HeadLength);
    }

    public int Count => starts.Count - 1;

    /// <summary>All the names, run together.</summary>
    public ReadOnlySpan<byte> Bytes => bytes.Span;

    public ReadOnlySpan<byte> this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            int start = starts[index];
            return new ReadOnlySpan<byte>(bytes.Items, start, starts[index + 1] - start);
        }
    }

    public string GetString(int index) => Encoding.UTF8.GetString(this[index]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NameKey KeyAt(int index) => new(bytes.Items, starts[index], starts[index + 1] - starts[index]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(int index, NameKey name) => name.IsAt(bytes.Items, starts[index], starts[index + 1] - starts[index]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(NameKey name)
    {
        Span<byte> room = Open(name.Bytes.Length);
        if (name.Bytes.Length <= NameKey.HeadLength)
            BinaryPrimitives.WriteUInt64LittleEndian(room, name.Head);
        else
            name.Bytes.CopyTo(room);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NameTable TableOf(uint[] slots, uint mask, ulong seed) => new(slots, mask, seed, bytes.Items, starts.Items);

    public void Add(string name) => Encoding.UTF8.GetBytes(name, Open(Encoding.UTF8.GetByteCount(name)));

    /// <summary>Adds a name such as x12.</summary>
    public void AddNumbered(char prefix, int number)
    {
        Span<byte> name = stackalloc byte[12];
        name[0] = (byte)prefix;
        number.TryFormat(name[1..], out int length, provider: System.Globalization.CultureInfo.InvariantCulture);
        Add((ReadOnlySpan<byte>)name[..(length + 1)]);
    }

    /// <summary>Makes room for more names of so many bytes in all, as <see cref="Growable{T}.Expect"/> does.</summary>
    public void Expect(int count, int length, double repeats)
    {
        starts.Expect(count, repeats);
        bytes.Expect(length + NameKey.HeadLength, repeats);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Open(int length)
    {
        Span<byte> room = bytes.Extend(length + NameKey.HeadLength);
        bytes.Truncate(bytes.Count - NameKey.HeadLength);
        starts.Add(bytes.Count);
        return room;
    }
}
