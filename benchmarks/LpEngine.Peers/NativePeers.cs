using System.Reflection;
using System.Runtime.InteropServices;

namespace LpEngine.Peers;

/// <summary>Finds the builds of HiGHS and Clp that the Google.OrTools package ships. On Windows it has no separate Clp.</summary>
internal static class NativePeers
{
    static NativePeers() => NativeLibrary.SetDllImportResolver(typeof(NativePeers).Assembly, Resolve);

    public static bool Has(string library) => Resolve(library, typeof(NativePeers).Assembly, null) != 0;

    public static void Require(string library)
    {
        if (!Has(library))
            throw new PlatformNotSupportedException($"Google.OrTools ships no {library} library for this platform.");
    }

    private static nint Resolve(string library, Assembly assembly, DllImportSearchPath? searchPath)
    {
        string file =
            OperatingSystem.IsWindows() ? $"{library}.dll" : OperatingSystem.IsMacOS() ? $"lib{library}.1.dylib" : $"lib{library}.so.1";
        return NativeLibrary.TryLoad(file, assembly, searchPath, out nint handle) ? handle : 0;
    }
}
