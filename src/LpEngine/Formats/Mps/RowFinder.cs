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
    public int Find(NameKey name) =>
        name.Head == objectiveHead && name.Bytes.Length < NameKey.HeadLength ? MpsRows.Objective
        : constraints.Find(name) is >= 0 and int row ? row
        : FindFree(name);

    private int FindFree(NameKey name) =>
        freeRows.Find(name) is >= 0 and int free ? (free == objective ? MpsRows.Objective : MpsRows.Dropped) : MpsRows.Unknown;
}
