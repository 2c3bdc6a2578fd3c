using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace LpEngine.Cli;

/// <summary>
/// Asks Linux to back the heap with 2 MB pages. A run touches most of its memory once, and in a virtual machine the faults on 4 KB pages
/// can take longer than reading the model. This is a choice for a whole process, so the library leaves it to its host.
/// </summary>
/// <remarks>
/// The collector reserves one range of addresses and opens it 64 KB at a time, but the kernel only gives a huge page where all 2 MB
/// are open alike. So the start of the range is opened here as the collector would open it. That uses no memory until it is touched,
/// and is not done where untouched memory counts against a limit. Every call is advice: where one fails, the pages stay small.
/// <para>
/// Huge pages can also be twenty times as slow as small ones: when the kernel has to assemble them, or when a virtual machine has handed
/// its free ones back to its host. Nothing tells of that in advance, so the kernel's time is watched, and the advice taken back.
/// </para>
/// </remarks>
internal static class HugePages
{
    private const long PageSize = 2 << 20;
    private const long MostOpened = 1 << 30;
    private const int ReadAndWrite = 3;

    /// <summary>About twice what small pages cost the kernel.</summary>
    private const double SecondsPerByte = 1e-9;

    /// <summary>
    /// What may be lost beyond that. The pages that one run has paid for are cheap for the next, so less would slow a batch of short runs.
    /// </summary>
    private const double SecondsToLose = 0.08;
    private const int MillisecondsBetweenLooks = 15;

    private enum Advice
    {
        UseHugePages = 14,
        UseSmallPages = 15,
        IncludeInDumps = 17,
        Collapse = 25,
    }

    public static void Request()
    {
        // Where the small pages are larger, the huge ones are far too large.
        if (!OperatingSystem.IsLinux() || Environment.SystemPageSize != 4096)
            return;
        if (GC.GetConfigurationVariables().GetValueOrDefault("GCRegionRange") is not (long reserved and >= MostOpened))
            return;

        // The limit of ulimit -d counts all memory that is open. That of ulimit -v counts the whole range, open or not.
        if (ProcessMemory.HasDataLimit || !Overcommits("/proc/sys/vm/overcommit_memory"))
            return;

        // Nothing much has been allocated yet, so this array lies at the start of the range, and the half that follows is within it.
        nint start = PageOf(GC.AllocateArray<byte>(1, pinned: true)) + (nint)PageSize;
        nint opened = (nint)SizeToOpen(reserved, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes);
        if (Advise(start, (nint)(reserved / 2), Advice.UseHugePages) != 0 || Protect(start, opened, ReadAndWrite) != 0)
            return;
        _ = Advise(start, opened, Advice.IncludeInDumps);

        // Small objects already live in a stretch of small pages.
        _ = Advise(PageOf(new byte[1]), (nint)PageSize, Advice.Collapse);
        new Thread(() => WithdrawIfSlow(start, (nint)(reserved / 2))) { IsBackground = true }.Start();
    }

    public static bool AreSlow(TimeSpan kernelTime, long bytesInUse) =>
        kernelTime.TotalSeconds > SecondsToLose + SecondsPerByte * bytesInUse;

    /// <summary>
    /// A huge page takes all its memory at the first touch, which the collector does not count. In a container it leaves a quarter of the
    /// limit unused, and no more is opened than fits there with room for the program itself.
    /// </summary>
    public static long SizeToOpen(long reserved, long available) => Math.Min(MostOpened, Math.Min(reserved / 2, available / 4)) & -PageSize;

    /// <summary>In the kernel's strict mode, 2, all memory that is open counts against a limit for the whole machine.</summary>
    public static bool Overcommits(string settingPath)
    {
        try
        {
            using SafeFileHandle setting = File.OpenHandle(settingPath);
            Span<byte> mode = [0];
            return RandomAccess.Read(setting, mode, fileOffset: 0) == 1 && mode is [(byte)'0' or (byte)'1'];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private static void WithdrawIfSlow(nint start, nint length)
    {
        do
            Thread.Sleep(MillisecondsBetweenLooks);
        while (!AreSlow(Environment.CpuUsage.PrivilegedTime, GC.GetTotalMemory(forceFullCollection: false)));
        _ = Advise(start, length, Advice.UseSmallPages);
    }

    private static nint PageOf(byte[] array) => Marshal.UnsafeAddrOfPinnedArrayElement(array, 0) & ~(nint)(PageSize - 1);

    [DllImport("libc", EntryPoint = "madvise")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int Advise(nint start, nint length, Advice advice);

    [DllImport("libc", EntryPoint = "mprotect")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int Protect(nint start, nint length, int access);
}
