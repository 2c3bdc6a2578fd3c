using System.Runtime.CompilerServices;
using System.Text;

namespace LpEngine.Modeling;

/// <summary>Names as UTF-8, end to end in one array. Names are only ever added, and strings are made on demand.</summary>
internal sealed class NamePool
{
    private readonly Growable<byte> bytes = new();
    private readonly Growable<int> starts = new();

    public NamePool() => starts.Add(0);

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
    public void Add(ReadOnlySpan<byte> name)
    {
        bytes.AddRange(name);
        starts.Add(bytes.Count);
    }

    public void Add(string name)
    {
        Encoding.UTF8.GetBytes(name, bytes.Extend(Encoding.UTF8.GetByteCount(name)));
        starts.Add(bytes.Count);
    }

    /// <summary>Adds a name such as x12.</summary>
    public void AddNumbered(char prefix, int number)
    {
        Span<byte> name = stackalloc byte[12];
        name[0] = (byte)prefix;
        number.TryFormat(name[1..], out int length, provider: System.Globalization.CultureInfo.InvariantCulture);
        Add(name[..(length + 1)]);
    }

    public void Reserve(long names, long length)
    {
        starts.Reserve(names + 1);
        bytes.Reserve(length);
    }
}
