namespace LpEngine.Integer.Cuts;

/// <summary>Adds cuts to the root's relaxation, round by round, for as long as they move its bound.</summary>
internal sealed class CutRounds(Subproblem problem, int mostRounds)
{
    private const int Patience = 3;

    /// <summary>The last few rounds must together have made this share of all the gain.</summary>
    private const double Progress = 0.03;

    private readonly List<Fraction> fractions = [];
    private readonly List<double> bounds = [];

    private double Noise => 1e-6 * Math.Abs(bounds[0] - problem.Program.Linear.Offset) + 1e-9;

    private bool HasStalled =>
        bounds.Count > Patience && bounds[^1] - bounds[^(Patience + 1)] <= Progress * (bounds[^1] - bounds[0]) + Noise;

    private int Size => problem.Program.Linear.Matrix.NonzeroCount;

    /// <summary>Ends with only the binding cuts in the relaxation, and none if they gained nothing. After a stop, it can go on.</summary>
    /// <param name="goesOn">Is shown each round's point, and tells whether another round is wanted.</param>
    public RelaxationStatus Run(Func<List<Fraction>, bool> goesOn)
    {
        Relaxation relaxation = problem.Relaxation;
        while (true)
        {
            RelaxationStatus status = problem.Solve();
            if (status != RelaxationStatus.Solved)
                return status == RelaxationStatus.Failed ? Keep(_ => false) : status;
            bounds.Add(relaxation.Objective);
            relaxation.ListFractions(fractions);
            if (fractions.Count == 0)
            {
                problem.OfferPoint();
                if (problem.Monitor.Current.StopReason is null && problem.TryAddLazyRows())
                    continue;
            }
            if (fractions.Count == 0 || !goesOn(fractions) || bounds.Count > mostRounds || HasStalled)
                break;
            (List<Cut> cuts, List<Bound> proved) = Separate();
            if (cuts.Count + proved.Count == 0)
                break;
            if (!proved.TrueForAll(problem.Domain.Tighten))
                return RelaxationStatus.Pruned;

            for (int cut = 0; cut < relaxation.Cuts.Count; cut++)
                relaxation.Cuts[cut].IdleRounds = relaxation.IsBinding(cut) ? 0 : relaxation.Cuts[cut].IdleRounds + 1;
            relaxation.ReplaceCuts(cut => relaxation.Cuts[cut].IdleRounds < Patience, cuts);
        }
        return Keep(cut => relaxation.IsBinding(cut) && bounds[^1] > bounds[0] + Noise);
    }

    private RelaxationStatus Keep(Func<int, bool> keeps)
    {
        if (problem.Relaxation.Cuts.Count > 0)
            problem.Relaxation.ReplaceCuts(keeps, []);
        return problem.Solve();
    }

    private (List<Cut> Cuts, List<Bound> Proved) Separate()
    {
        // A binary column that only breaks a conditional bound is whole, and gives no cut.
        if (problem.Program.Conditions.Length > 0)
            fractions.RemoveAll(fraction => Whole.Distance(problem.Relaxation.Value(fraction.Column)) <= Whole.Tolerance);
        var point = new SeparationPoint(problem);
        var pool = new CutPool(point, longestCut: 100 + point.ColumnCount / 5);
        var rows = new RowSeparator(problem, point, pool);
        long allowance = 100L * Size + 500_000;
        rows.SeparatePaths(problem.Monitor.Work + 2 * allowance);
        rows.SeparateTableau(fractions, problem.Monitor.Work + allowance);
        var implications = new Implications(problem.Domain);
        new ImplicationSeparator(problem, point, pool, implications).Separate(fractions, problem.Monitor.Work + allowance / 2);
        List<Cut> cuts = pool.Select(100 + problem.Program.Linear.RowCount / 2, 1000 + Size / 2);
        problem.Monitor.Charge(SolveStep.Cuts, 10L * point.Values.Length + Size);
        return (cuts, implications.Proved);
    }
}
