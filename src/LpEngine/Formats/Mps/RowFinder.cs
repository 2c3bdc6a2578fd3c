using System.Runtime.CompilerServices;
using LpEngine.Modeling;

namespace LpEngine.Formats;

/// <summary>
/// Finds the rows of an MPS file by name. The objective is named on many lines, and a short name is told by its head alone.
/// </summary>
internal readonly struct RowFinder(NameTable constraints, NameTable freeRows, int objective, ulong objectiveHead)
{
    /// <summary>A constraint's index, or one of the constants of <see cref="MpsRows"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(NameKey name) => Find(name, constraints.Hash(name));

    /// <summary>Starts a search that will be finished later, and returns the name's hash.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Announce(NameKey name)
    {
        uint hash = constraints.Hash(name);
        constraints.Warm(hash);
        return hash;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WarmName(uint hash) => constraints.WarmName(hash);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(NameKey name, uint hash) =>
        name.Head == objectiveHead && name.Bytes.Length < NameKey.HeadLength ? MpsRows.Objective
        : constraints.Probe(name, hash, out _) is >= 0 and int row ? row
        : FindFree(name.Bytes);

    private int FindFree(ReadOnlySpan<byte> name) =>
        freeRows.Find(name) is >= 0 and int free ? (free == objective ? MpsRows.Objective : MpsRows.Dropped) : MpsRows.Unknown;
}
