using System.Collections;

namespace LpEngine.Modeling;

/// <summary>
/// A live view of a model's variables or constraints. An enumeration sees those that were there when it began. Each has one handle,
/// which is made when it is first asked for, so a model that is only read and solved has none.
/// </summary>
internal sealed class HandleList<T>(Axis axis, Func<int, T> create) : IReadOnlyList<T>
    where T : class
{
    private readonly Lock gate = new();
    private T?[] handles = [];

    public int Count => axis.Numbering.Count;

    public T this[int index] => (uint)index < (uint)Count
        ? OfId(axis.Numbering.IdAt(index))
        : throw new ArgumentOutOfRangeException(nameof(index), index, $"The model has {Count} {axis.Noun}s.");

    public T OfId(int id)
    {
        T?[] known = handles;
        if (id < known.Length && known[id] is { } handle)
            return handle;
        lock (gate)
        {
            if (id >= handles.Length)
                Array.Resize(ref handles, Math.Max(axis.IdCount, 2 * handles.Length));
            return handles[id] ??= create(id);
        }
    }

    public IEnumerator<T> GetEnumerator()
    {
        Numbering numbering = axis.Numbering;
        for (int index = 0; index < numbering.Count; index++)
            yield return OfId(numbering.IdAt(index));
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
