namespace LpEngine.Cli;

/// <summary>Collections are a choice for a whole process, so the library leaves them to its host.</summary>
internal static class Garbage
{
    private const long WorthCollecting = 32 << 20;

    /// <summary>Frees the large arrays of the reader and of presolve, so that the solver reuses their pages instead of new ones.</summary>
    public static void CollectIfMuch()
    {
        if (GC.GetTotalMemory(forceFullCollection: false) > WorthCollecting)
            GC.Collect();
    }
}
