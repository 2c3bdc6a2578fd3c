namespace LpEngine.Modeling;

/// <summary>How a constraint was written. Its bounds cannot tell that once they are infinite.</summary>
internal enum Relation : byte
{
    /// <summary>That of <c>default(LinearConstraint)</c>, which nobody wrote.</summary>
    None,
    AtMost,
    AtLeast,

    /// <summary>An equation or a range.</summary>
    Between,
}
