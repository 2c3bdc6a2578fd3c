using LpEngine.Presolve;

namespace LpEngine.Integer.Cuts;

/// <summary>Brings the user's lazy rows into one relaxation, each when its point first breaks that row.</summary>
internal sealed class LazySeparator(IntegerProgram program, Relaxation relaxation, LazyRows rows, SearchMonitor monitor)
{
    /// <summary>A cut for each side of the rows that have been seen, in this program's columns.</summary>
    private readonly List<Cut> cuts = [];
    private int seen;

    /// <summary>A point in the user's columns that has the values of those which presolve has fixed. It removes no others.</summary>
    private double[] FixedValues => field ??= program.Lift(new double[program.Linear.ColumnCount]);

    /// <summary>Returns whether it has added any row, after which the relaxation must be solved again.</summary>
    public bool TryAddViolated()
    {
        for (; seen < rows.Count; seen++)
        {
            Translate(rows.Widened[seen], 1, rows.Widened[seen].Upper);
            Translate(rows.Widened[seen], -1, -rows.Widened[seen].Lower);
        }
        if (cuts.Count == 0)
            return false;

        double[] point = relaxation.Point();
        monitor.Charge(SolveStep.Cuts, point.Length + cuts.Sum(cut => (long)cut.Columns.Length));
        List<Cut> violated = cuts.FindAll(cut => Violation(cut, point) > monitor.Slack && !relaxation.Cuts.Contains(cut));
        if (violated.Count > 0)
            relaxation.AddCuts(violated);
        return violated.Count > 0;
    }

    private static double Violation(Cut cut, double[] point)
    {
        (int[] columns, double[] coefficients, double excess) = (cut.Columns, cut.Coefficients, -cut.Limit);
        for (int entry = 0; entry < columns.Length; entry++)
            excess += coefficients[entry] * point[columns[entry]];
        return excess;
    }

    /// <summary>Takes sign·row ≤ limit. The fixed terms move into the limit, which is rounded outwards.</summary>
    private void Translate(LazyRow row, double sign, double limit)
    {
        if (double.IsInfinity(limit))
            return;
        (List<int> columns, List<double> coefficients, var rest) = ([], [], new IntervalSum(limit));
        for (int entry = 0; entry < row.Columns.Length; entry++)
        {
            if (Array.BinarySearch(program.Origins, row.Columns[entry]) is >= 0 and int column)
            {
                columns.Add(column);
                coefficients.Add(sign * row.Coefficients[entry]);
            }
            else
            {
                rest.Add(-sign * row.Coefficients[entry], FixedValues[row.Columns[entry]]);
            }
        }
        monitor.Charge(SolveStep.Cuts, 10L * row.Columns.Length);

        // Only the choice among cutting planes reads the norm and the depth.
        cuts.Add(new Cut([.. columns], [.. coefficients], rest.Range.Upper) { Norm = 0, Depth = 0 });
    }
}
