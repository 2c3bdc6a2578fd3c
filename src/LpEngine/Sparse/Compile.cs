using System.Runtime.CompilerServices;

namespace LpEngine;

/// <summary>What differs between the portable library and those that the package holds precompiled (ReadyToRun).</summary>
internal static class Compile
{
#if PRECOMPILED
    public const bool IsPrecompiled = true;
#else
    public const bool IsPrecompiled = false;
#endif

    /// <summary>
    /// Marks a hot loop, which must not run as unoptimised code. The portable library has the JIT optimise it at its first call. A method
    /// with that option is never precompiled, so the precompiled libraries do without: their code is optimised from the start.
    /// </summary>
    public const MethodImplOptions Hot = IsPrecompiled ? default : MethodImplOptions.AggressiveOptimization;
}
