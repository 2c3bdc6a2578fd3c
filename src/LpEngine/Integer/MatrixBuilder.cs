using LpEngine.Sparse;

namespace LpEngine.Integer;

/// <summary>Collects a matrix line by line.</summary>
internal sealed class MatrixBuilder(int lineLength, int capacity = 0)
{
    private readonly List<int> starts = [0];
    private readonly List<int> indices = new(capacity);
    private readonly List<double> values = new(capacity);

    public void Add(ReadOnlySpan<int> lineIndices, ReadOnlySpan<double> lineValues)
    {
        indices.AddRange(lineIndices);
        values.AddRange(lineValues[..lineIndices.Length]);
        starts.Add(indices.Count);
    }

    public CompressedMatrix ToMatrix() => new(lineLength, starts.Count - 1, [.. starts], [.. indices], [.. values]);
}
