using LpEngine.Sparse;

namespace LpEngine.Factorization;

/// <summary>A way to keep solving with a basis whose columns are replaced one at a time, without factorising again.</summary>
internal interface IBasisUpdate
{
    /// <summary>Where the solve for the entering column must leave L⁻¹a, if the update needs it.</summary>
    PackedVector? Spike { get; }

    /// <summary>Where the solve for the leaving slot must leave its row of U⁻¹, if the update needs it.</summary>
    PackedVector? InverseRow { get; }

    /// <summary>Forgets all updates, after a fresh factorisation.</summary>
    void Reset();

    /// <summary>Replaces the column in a slot by a, given B⁻¹a. Returns the counted work.</summary>
    long Replace(int slot, IndexedVector solvedColumn);

    /// <summary>Completes a solve with B that the factors have begun. Returns the counted work.</summary>
    long FinishSolve(IndexedVector vector);

    /// <summary>Begins a solve with Bᵀ that the factors will complete. Returns the counted work.</summary>
    long BeginTransposedSolve(IndexedVector vector);
}
