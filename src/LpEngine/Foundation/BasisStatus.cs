namespace LpEngine;

/// <summary>Where a variable, or the activity of a constraint, stands in a basis.</summary>
public enum BasisStatus : byte
{
    /// <summary>In the basis: its value follows from the others.</summary>
    Basic,

    /// <summary>Held at its lower bound.</summary>
    AtLower,

    /// <summary>Held at its upper bound.</summary>
    AtUpper,

    /// <summary>Without bounds, outside the basis, and held at zero.</summary>
    Free,
}
