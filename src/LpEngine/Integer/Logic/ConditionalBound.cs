namespace LpEngine.Integer.Logic;

/// <summary>A bound that a column has only while a binary column has one of its values.</summary>
/// <param name="Cause">The bound that gives the binary column that value.</param>
/// <param name="Effect">The bound that then holds.</param>
internal readonly record struct ConditionalBound(Bound Cause, Bound Effect);
