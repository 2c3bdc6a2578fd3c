namespace LpEngine.Simplex;

/// <summary>
/// Leaves a method whose factorisation the monitor has stopped. Nearly every step may factorise, and none can go on without factors,
/// so this passes them all, up to <see cref="SimplexBasis.Stoppably"/>.
/// </summary>
internal sealed class FactorizationStoppedException : Exception;
