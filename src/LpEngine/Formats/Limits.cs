namespace LpEngine.Formats;

/// <summary>What a file may hold. Its size is limited by <see cref="ReadOptions.MaxBytes"/>.</summary>
internal static class Limits
{
    /// <summary>The bytes in one name.</summary>
    public const int NameLength = 65_535;

    /// <summary>The characters in one number. The exact decimal form of any double is shorter.</summary>
    public const int NumberLength = 2_000;

    /// <summary>The bytes in one line of an MPS file. LP files have no such limit.</summary>
    public const int LineLength = 16 << 20;

    /// <summary>Rows, and columns.</summary>
    public const int Count = 500_000_000;

    /// <summary>Nonzeros, and bytes in all the row names or all the column names.</summary>
    public const int Total = 2_000_000_000;

    public static string NameTooLong => $"a name is longer than the limit of {NameLength} bytes";
}
