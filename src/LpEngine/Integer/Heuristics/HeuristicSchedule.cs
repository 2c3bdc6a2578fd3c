using LpEngine.Integer.Tree;

namespace LpEngine.Integer.Heuristics;

/// <summary>Decides which heuristics run at a node. Each gets a share of the counted work, which grows when it finds solutions.</summary>
internal sealed class HeuristicSchedule
{
    private const double DivingShare = 0.05;
    private const double NeighbourhoodShare = 0.1;

    private readonly Subproblem problem;
    private readonly Rounding rounding;
    private readonly Diving diving;
    private readonly Action<IntegerProgram, long>? search;
    private readonly long start;
    private Record dives;
    private Record neighbourhoods;

    /// <summary>Takes a way to search a program up to a limit on work, or null where that would recurse.</summary>
    public HeuristicSchedule(Subproblem problem, Pseudocosts pseudocosts, long start, Action<IntegerProgram, long>? search)
    {
        (this.problem, this.start, this.search, rounding) = (problem, start, search, new Rounding(problem));
        diving = new Diving(problem, pseudocosts, rounding);
    }

    private long Spent => problem.Monitor.Work - start;

    public void Round(List<Fraction> fractions) => rounding.Try(fractions);

    public void RunAtRoot()
    {
        long allowance = Spent + 200_000;
        if (search is not null && Neighbourhood.Core(problem) is { } core)
            search(core, problem.Monitor.Work + allowance);
        for (int dive = 0; dive < Diving.RuleCount && dives.Work < allowance; dive++)
            Dive(allowance);
        SearchNeighbourhood(usesBest: false, allowance);
    }

    public void RunAtNode()
    {
        if (dives.IsDue(DivingShare * Spent))
            Dive(Spent / 4 + 200_000);
        else if (neighbourhoods.IsDue(NeighbourhoodShare * Spent - 1_000_000))
            SearchNeighbourhood(usesBest: neighbourhoods.Runs % 4 != 0, Spent / 4);
    }

    private void Dive(long allowance) => Measure(ref dives, () => diving.Run(problem.Monitor.Work + allowance));

    private void SearchNeighbourhood(bool usesBest, long allowance) => Measure(ref neighbourhoods, () =>
    {
        if (search is not null && problem.Relaxation.Objective <= problem.Cutoff && Neighbourhood.Around(problem, usesBest) is { } program)
            search(program, problem.Monitor.Work + allowance);
    });

    private void Measure(ref Record record, Action heuristic)
    {
        (long work, double objective) = (problem.Monitor.Work, problem.Incumbent.Target);
        heuristic();
        long spent = problem.Monitor.Work - work + 10L * problem.Program.Linear.ColumnCount;
        record = new Record(record.Work + spent, record.Runs + 1, record.Successes + (problem.Incumbent.Objective < objective ? 1 : 0));
    }

    private readonly record struct Record(long Work, int Runs, int Successes)
    {
        public bool IsDue(double share) => Work < share * (0.3 + 3 * (Successes + 1.0) / (Runs + 2));
    }
}
