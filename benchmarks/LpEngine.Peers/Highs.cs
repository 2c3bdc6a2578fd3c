using System.Diagnostics;
using System.Runtime.InteropServices;

namespace LpEngine.Peers;

/// <summary>HiGHS through its C interface: silent, on one thread, and by simplex unless told otherwise. A second solve is warm.</summary>
public sealed partial class Highs : IDisposable
{
    private const string Library = "highs";
    private const int ByColumn = 1;

    private nint handle;

    private Highs()
    {
        NativePeers.Require(Library);
        handle = Highs_create();
        Set("output_flag", "false").Set("threads", "1");
    }

    /// <summary>Loads a model, or with <paramref name="relax"/> its relaxation.</summary>
    public Highs(Model model, bool relax = true)
        : this()
    {
        var arrays = new ModelArrays(model);
        bool isInteger = !relax && model.IntegerCount > 0;
        Set("solver", isInteger ? "choose" : "simplex");
        int sense = model.Sense == ObjectiveSense.Maximize ? -1 : 1;
        Check("take the model", Highs_passMip(
            handle, arrays.Cost.Length, arrays.RowLower.Length, arrays.Values.Length, ByColumn, sense, model.ObjectiveConstant,
            arrays.Cost, arrays.ColumnLower, arrays.ColumnUpper, arrays.RowLower, arrays.RowUpper,
            arrays.Starts, arrays.Indices, arrays.Values, isInteger ? arrays.Integrality : null));
    }

    /// <summary>Loads a file with HiGHS's own reader.</summary>
    public Highs(string path)
        : this() => Check($"read {path}", Highs_readModel(handle, path));

    /// <summary>Sets one of HiGHS's options, of any type, from its text.</summary>
    public Highs Set(string option, string value)
    {
        Check($"set {option} to {value}", Highs_setStringOptionValue(handle, option, value));
        return this;
    }

    public void SetColumnBounds(int column, double lower, double upper) =>
        Check("change bounds", Highs_changeColBounds(handle, column, lower, upper));

    public PeerResult Solve()
    {
        long start = Stopwatch.GetTimestamp();
        _ = Highs_run(handle);
        TimeSpan time = Stopwatch.GetElapsedTime(start);
        SolveStatus status = Highs_getModelStatus(handle) switch
        {
            7 => SolveStatus.Optimal,
            8 => SolveStatus.Infeasible,
            10 => SolveStatus.Unbounded,
            13 => SolveStatus.TimeLimit,
            14 => SolveStatus.IterationLimit,
            _ => SolveStatus.NumericalFailure,
        };
        return new PeerResult(
            status, Highs_getObjectiveValue(handle), Count("simplex_iteration_count") + Count("ipm_iteration_count"), time);
    }

    public void Dispose()
    {
        if (handle != 0)
            Highs_destroy(handle);
        handle = 0;
    }

    private int Count(string name) => Highs_getIntInfoValue(handle, name, out int value) == 0 ? Math.Max(value, 0) : 0;

    private static void Check(string action, int code)
    {
        if (code < 0)
            throw new InvalidOperationException($"HiGHS refused to {action}.");
    }

    [LibraryImport(Library)]
    private static partial nint Highs_create();

    [LibraryImport(Library)]
    private static partial void Highs_destroy(nint highs);

    [LibraryImport(Library)]
    private static partial int Highs_passMip(
        nint highs, int columns, int rows, int nonzeros, int format, int sense, double offset, double[] cost, double[] columnLower,
        double[] columnUpper, double[] rowLower, double[] rowUpper, int[] starts, int[] indices, double[] values, int[]? integrality);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Highs_readModel(nint highs, string path);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Highs_setStringOptionValue(nint highs, string option, string value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Highs_getIntInfoValue(nint highs, string name, out int value);

    [LibraryImport(Library)]
    private static partial int Highs_changeColBounds(nint highs, int column, double lower, double upper);

    [LibraryImport(Library)]
    private static partial int Highs_run(nint highs);

    [LibraryImport(Library)]
    private static partial int Highs_getModelStatus(nint highs);

    [LibraryImport(Library)]
    private static partial double Highs_getObjectiveValue(nint highs);
}
