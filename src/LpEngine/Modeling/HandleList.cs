using System.Collections;

namespace LpEngine.Modeling;

/// <summary>A live view of a model's variables or constraints. An enumeration sees those that were there when it began.</summary>
internal sealed class HandleList<T>(Axis axis, Func<int, T> handleOfId) : IReadOnlyList<T>
{
    public int Count => axis.Numbering.Count;

    public T this[int index] => (uint)index < (uint)Count
        ? handleOfId(axis.Numbering.IdAt(index))
        : throw new ArgumentOutOfRangeException(nameof(index), index, $"The model has {Count} {axis.Noun}s.");

    public IEnumerator<T> GetEnumerator()
    {
        Numbering numbering = axis.Numbering;
        for (int index = 0; index < numbering.Count; index++)
            yield return handleOfId(numbering.IdAt(index));
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
