using System.Diagnostics;
using System.Runtime.InteropServices;

namespace LpEngine.Peers;

/// <summary>Clp through its C interface, with its own choice of presolve and method. It solves the relaxation.</summary>
public static partial class Clp
{
    private const string Library = "Clp";

    public static bool IsAvailable => NativePeers.Has(Library);

    public static PeerResult Solve(Model model, TimeSpan timeLimit)
    {
        NativePeers.Require(Library);
        var arrays = new ModelArrays(model);
        nint clp = Clp_newModel();
        try
        {
            Clp_setLogLevel(clp, 0);
            Clp_loadProblem(
                clp, arrays.Cost.Length, arrays.RowLower.Length, arrays.Starts, arrays.Indices, arrays.Values,
                Finite(arrays.ColumnLower), Finite(arrays.ColumnUpper), arrays.Cost, Finite(arrays.RowLower), Finite(arrays.RowUpper));
            Clp_setOptimizationDirection(clp, model.Sense == ObjectiveSense.Maximize ? -1 : 1);
            Clp_setMaximumSeconds(clp, timeLimit.TotalSeconds);

            long start = Stopwatch.GetTimestamp();
            _ = Clp_initialSolve(clp);
            TimeSpan time = Stopwatch.GetElapsedTime(start);
            SolveStatus status = Clp_status(clp) switch
            {
                0 => SolveStatus.Optimal,
                1 => SolveStatus.Infeasible,
                2 => SolveStatus.Unbounded,
                3 => SolveStatus.TimeLimit,
                _ => SolveStatus.NumericalFailure,
            };
            return new PeerResult(status, Clp_objectiveValue(clp) + model.ObjectiveConstant, Clp_numberIterations(clp), time);
        }
        finally
        {
            Clp_deleteModel(clp);
        }
    }

    /// <summary>Clp's infinity is the largest double.</summary>
    private static double[] Finite(double[] bounds) =>
        Array.ConvertAll(bounds, bound => Math.Clamp(bound, double.MinValue, double.MaxValue));

    [LibraryImport(Library)]
    private static partial nint Clp_newModel();

    [LibraryImport(Library)]
    private static partial void Clp_deleteModel(nint clp);

    [LibraryImport(Library)]
    private static partial void Clp_loadProblem(
        nint clp, int columns, int rows, int[] starts, int[] indices, double[] values,
        double[] columnLower, double[] columnUpper, double[] cost, double[] rowLower, double[] rowUpper);

    [LibraryImport(Library)]
    private static partial void Clp_setOptimizationDirection(nint clp, double direction);

    [LibraryImport(Library)]
    private static partial void Clp_setLogLevel(nint clp, int level);

    [LibraryImport(Library)]
    private static partial void Clp_setMaximumSeconds(nint clp, double seconds);

    [LibraryImport(Library)]
    private static partial int Clp_initialSolve(nint clp);

    [LibraryImport(Library)]
    private static partial int Clp_status(nint clp);

    [LibraryImport(Library)]
    private static partial int Clp_numberIterations(nint clp);

    [LibraryImport(Library)]
    private static partial double Clp_objectiveValue(nint clp);
}
