using System.Numerics.Tensors;
using LpEngine.Sparse;

namespace LpEngine.Tests.Sparse;

/// <summary>Each operation against that of TensorPrimitives, over a sweep of lengths. The numbers are whole, so sums are exact.</summary>
public class DenseVectorTests
{
    private const int LongestLength = 70;

    private readonly Random random = new(1);

    [Fact]
    public void ReductionsAgree()
    {
        for (int length = 1; length <= LongestLength; length++)
        {
            (double[] left, double[] right) = (Numbers(length), Numbers(length));
            ushort[] counts = [.. left.Select(number => (ushort)(number + 1000))];

            Assert.Equal(TensorPrimitives.Dot<double>(left, right), DenseVector.Dot(left, right));
            Assert.Equal(Math.Abs(TensorPrimitives.MaxMagnitude<double>(left)), DenseVector.LargestMagnitude(left));
            Assert.Equal(counts.Min(), DenseVector.Least(counts));
        }
    }

    [Fact]
    public void OperationsOnEachEntryAgree()
    {
        for (int length = 0; length <= LongestLength; length++)
        {
            (double[] left, double[] right, double[] result) = (Numbers(length), Numbers(length), new double[length]);

            DenseVector.Negate(left, result);
            DenseVector.Subtract(right, result, result);
            DenseVector.Scale(result, left);

            Assert.Equal(left.Zip(right, (first, second) => (first + second) * first), result);
        }
    }

    [Fact]
    public void TheLargestMagnitudePassesOverNaN()
    {
        Assert.Equal(0, DenseVector.LargestMagnitude([]));
        Assert.Equal(3, DenseVector.LargestMagnitude([-3, 1, 1, 1, double.NaN, double.NaN, double.NaN, double.NaN, double.NaN]));
    }

    private double[] Numbers(int length) => [.. Enumerable.Range(0, length).Select(_ => (double)random.Next(-1000, 1000))];
}
