// Linked into the packed native tool for Linux on x64, which needs AVX2. On a processor without it, the runtime would abort before any
// C# could run. So this runs first, and hands the command to the portable tool that the package holds beside the executable.
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static int has_instructions(void)
{
    __builtin_cpu_init();
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") && __builtin_cpu_supports("bmi2");
}

// Returns only if it fails.
static void run_portable_tool(int count, char **arguments)
{
    static const char name[] = "/portable/LpEngine.Cli.dll";
    char path[PATH_MAX + sizeof name];
    if (realpath("/proc/self/exe", path) == NULL)
        return;
    strcpy(strrchr(path, '/'), name);
    char **command = access(path, R_OK) == 0 ? calloc(count + 2, sizeof *command) : NULL;
    if (command == NULL)
        return;
    command[0] = "dotnet";
    command[1] = path;
    for (int index = 1; index < count; index++)
        command[index + 1] = arguments[index];
    execvp(command[0], command);
    free(command);
}

// glibc gives a constructor the arguments of main.
__attribute__((constructor)) static void choose_tool(int count, char **arguments)
{
    if (has_instructions())
        return;
#ifdef __GLIBC__
    run_portable_tool(count, arguments);
#endif
    fputs("error: This processor lacks AVX2, which the native lpengine needs, and the portable one could not be started. "
          "Put dotnet on the PATH, or install a tool that was packed with -p:NativeToolPlatforms=none.\n", stderr);
    _exit(2);
}
