using System.Numerics;
using System.Runtime.CompilerServices;

namespace LpEngine.Analysis.Exact;

/// <summary>A digit, in base p, of an entry of a matrix or a right-hand side.</summary>
internal readonly record struct PlacedDigit(int Row, int Column, int Place, long Digit)
{
    public static PlacedDigit[] Of(IEnumerable<ExactEntry[]> matrix, PrimeField field) =>
    [
        .. matrix.SelectMany((entries, column) => entries.SelectMany(entry =>
            field.DigitsOf(entry.Value).Select((digit, place) => new PlacedDigit(entry.Index, column, place, digit)))),
    ];
}

/// <summary>
/// Gives the solution of Bx = f·b in base p, one digit of every entry at a time (Dixon, 1982). The next digits solve Bx ≡ r
/// modulo p, and (r − Bx)/p is then the next residual r. The residual stays as short as the data, however long x becomes.
/// </summary>
internal sealed class Lifting
{
    private readonly PrimeField field;
    private readonly List<EliminationStep> steps;
    private readonly PlacedDigit[] matrix;
    private readonly PlacedDigit[] rightSide;
    private readonly Queue<long> factorDigits;

    /// <summary>The residual is the sum of these vectors, each times p to the power of its place.</summary>
    private readonly Int128[][] residual;

    public Lifting(PrimeField field, List<EliminationStep> steps, PlacedDigit[] matrix, BigInteger[] rightSide, BigInteger factor)
    {
        (this.field, this.steps, this.matrix) = (field, steps, matrix);
        this.rightSide = PlacedDigit.Of([[.. rightSide.Select((value, row) => new ExactEntry(row, value))]], field);
        factorDigits = new Queue<long>(field.DigitsOf(factor));
        int places = 1 + matrix.Concat(this.rightSide).Select(digit => digit.Place).DefaultIfEmpty().Max();
        residual = [.. Enumerable.Range(0, places).Select(_ => new Int128[steps.Count])];
    }

    /// <summary>Once all of f has been used: after k steps, f·b = Bx + pᵏ·r.</summary>
    public BigInteger[] Residual =>
    [
        .. Enumerable.Range(0, steps.Count).Select(row =>
            Enumerable.Reverse(residual).Aggregate(BigInteger.Zero, (sum, place) => (sum * this.field.Prime) + place[row])),
    ];

    [MethodImpl(Compile.Hot)]
    public void NextDigits(long[] digits)
    {
        if (factorDigits.TryDequeue(out long factor))
            Subtract(rightSide, [-factor]);
        SolveModulo(residual[0], digits);
        Subtract(matrix, digits);

        Int128[] lowest = residual[0];
        for (int row = 0; row < lowest.Length; row++)
        {
            Int128 carry = field.DivideExactly(lowest[row]);
            lowest[row] = 0;
            residual[residual.Length > 1 ? 1 : 0][row] += carry;
        }
        Array.Copy(residual, 1, residual, 0, residual.Length - 1);
        residual[^1] = lowest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Int128 Dot(Residue[] line, long[] vector)
    {
        Int128 sum = 0;
        foreach ((int index, long value) in line)
            sum += Math.BigMul(value, vector[index]);
        return sum;
    }

    [MethodImpl(Compile.Hot)]
    private void Subtract(PlacedDigit[] entries, ReadOnlySpan<long> vector)
    {
        foreach ((int row, int column, int place, long digit) in entries)
            residual[place][row] -= Math.BigMul(digit, vector[column]);
    }

    [MethodImpl(Compile.Hot)]
    private void SolveModulo(Int128[] target, long[] solution)
    {
        foreach (EliminationStep step in steps)
            solution[step.Column] = field.Multiply(field.Reduce(target[step.Row] - Dot(step.Multiples, solution)), step.Inverse);
        for (int index = steps.Count - 1; index >= 0; index--)
        {
            if (steps[index] is { Rest.Length: > 0 } step)
                solution[step.Column] = field.Reduce(solution[step.Column] - Dot(step.Rest, solution));
        }
    }
}
