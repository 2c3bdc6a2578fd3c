using LpEngine.Pricing;

namespace LpEngine.Lab;

/// <summary>How a model is worked through.</summary>
public sealed record ExplanationOptions
{
    /// <summary>The rule that chooses the entering variable. It needs a primal form, and is Dantzig's by default.</summary>
    public PricingRule Pricing { get; init; } = PricingRule.Dantzig;

    /// <summary>Decides the choices of a random rule.</summary>
    public int Seed { get; init; }

    /// <summary>Whether each basis is shown as a tableau, and not as a dictionary.</summary>
    public bool Tableaux { get; init; }

    /// <summary>The title, or null for the model's name.</summary>
    public string? Title { get; init; }
}
