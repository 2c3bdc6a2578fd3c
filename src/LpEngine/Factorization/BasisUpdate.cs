namespace LpEngine;

/// <summary>How the factorised basis follows a pivot.</summary>
public enum BasisUpdate
{
    /// <summary>The Forrest-Tomlin update, which changes U and adds a sparse row eta. It is the faster on most models.</summary>
    ForrestTomlin,

    /// <summary>The product form, which keeps the factors and adds the solved entering column to a file of etas.</summary>
    ProductForm,
}
