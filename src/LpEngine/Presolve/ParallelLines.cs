using System.Numerics;

namespace LpEngine.Presolve;

/// <summary>
/// Finds rows, or columns, that are multiples of one another. For two fixed vectors u and v of scrambled weights,
/// a·u / a·v is the same for all multiples of a and almost never for anything else, so it serves as a hash.
/// </summary>
internal sealed class ParallelLines(WorkingProgram program)
{
    /// <summary>The low bits of the quotient, which rounding may have changed, are left out of the hash.</summary>
    private const int NoisyBits = 20;

    private const double RelativeDifference = 1e-14;

    private readonly double[] scattered = GC.AllocateUninitializedArray<double>(Math.Max(program.Rows.Count, program.Columns.Count));
    private readonly int[] scatteredFrom = new int[Math.Max(program.Rows.Count, program.Columns.Count)];
    private Slot[] table = [];
    private int stamp;

    /// <summary>
    /// Handles a line that is <paramref name="ratio"/> times an earlier one, and returns the one to compare later lines with.
    /// </summary>
    public delegate int Merge(WorkingProgram program, int earlier, int line, double ratio);

    public void ForEachPair(WorkingLines lines, Merge merge)
    {
        int size = (int)BitOperations.RoundUpToPowerOf2((uint)(lines.LiveCount + lines.LiveCount / 2 + 2));
        if (table.Length < size)
            table = new Slot[size];
        else
            Array.Clear(table, 0, size);

        for (int line = 0; line < lines.Count; line++)
        {
            if (lines.Length(line) == 0)
                continue;
            uint hash = Hash(lines[line]);
            int position = (int)(hash & (size - 1));
            while (table[position].Hash != 0 && table[position].Hash != hash)
                position = (position + 1) & (size - 1);

            ref Slot slot = ref table[position];
            if (slot.Hash == 0 || Ratio(lines, slot.Line, line) is not double ratio)
                slot = new Slot(hash, line);
            else if (program.MayContinue())
                slot = new Slot(hash, merge(program, slot.Line, line, ratio));
            else
                return;
        }
    }

    private static ulong Scramble(ulong bits)
    {
        bits *= 0x9E3779B97F4A7C15;
        return (bits ^ (bits >> 32)) * 0xD6E8FEB86659FD93;
    }

    private static uint Hash(LiveEntries line)
    {
        double first = 0, second = 0;
        foreach (var (index, value) in line)
        {
            ulong weights = Scramble((ulong)index + 1);
            first += value * (int)(weights >> 32);
            second += value * (int)(weights >> 8);
        }
        return (uint)(Scramble(BitConverter.DoubleToUInt64Bits(first / second) >> NoisyBits) >> 32) | 0x8000_0000;
    }

    private double? Ratio(WorkingLines lines, int earlier, int line)
    {
        if (lines.Length(earlier) != lines.Length(line))
            return null;
        stamp++;
        foreach (var (index, value) in lines[earlier])
            (scattered[index], scatteredFrom[index]) = (value, stamp);

        double ratio = 0;
        foreach (var (index, value) in lines[line])
        {
            if (scatteredFrom[index] != stamp)
                return null;
            if (ratio == 0)
                ratio = value / scattered[index];
            if (Math.Abs(value - ratio * scattered[index]) > RelativeDifference * Math.Abs(value))
                return null;
        }
        return ratio;
    }

    private readonly record struct Slot(uint Hash, int Line);
}
