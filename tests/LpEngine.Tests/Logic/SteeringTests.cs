namespace LpEngine.Tests.Logic;

public class SteeringTests
{
    private static readonly int[] Weights = [23, 31, 29, 44, 53, 38, 63, 85, 89, 82, 47, 71];
    private readonly Model model = new();
    private readonly Variable[] take;

    public SteeringTests()
    {
        take = model.AddVariables("take", Weights.Length, upper: 1, integer: true);
        model.AddConstraint("room", LinearExpression.Dot(Weights, take) <= 200);
        model.Maximize(take.Sum(item => (Weights[item.Index] + 10 - item.Index) * item));
    }

    [Fact]
    public void AWholeStartCountsWithNoNodesAndEvenNoTime()
    {
        foreach (SolverOptions limits in (SolverOptions[])[new() { NodeLimit = 0 }, new() { TimeLimit = TimeSpan.Zero }])
        {
            var solver = new Solver(model, limits);
            solver.SetStart(take.Select(item => (item, item.Index < 5 ? 1.0 : 0)));

            Solution stopped = solver.Solve();

            Assert.True(stopped.Objective >= 220);
            Assert.Empty(stopped.Warnings);
        }
    }

    [Fact]
    public void APartialStartIsCompletedAndAnInfeasibleOneRepaired()
    {
        List<Candidate> found = [];
        var solver = new Solver(model) { OnSolution = found.Add };
        solver.SetStart((take[8], 1), (take[0], 0));
        Assert.Empty(solver.Solve().Warnings);
        Assert.Equal((1, 0), (found[0].Value(take[8]), found[0].Value(take[0])));
        Assert.True(found[0].Value(take.Sum()) > 1);

        solver.SetStart(take.Select(item => (item, 1.0)));
        Assert.Contains("repaired", Assert.Single(solver.Solve().Warnings));
    }

    [Fact]
    public void AStartIsCompletedWhereOnlyLazyConstraintsBoundTheObjective()
    {
        Variable bonus = model.AddColumn("bonus", cost: 1, []);
        List<Candidate> found = [];
        var solver = new Solver(model) { OnSolution = found.Add, LazyConstraints = _ => [bonus <= 7 * take[0]] };
        solver.SetStart(take.Select(item => (item, item.Index == 0 ? 1.0 : 0)));

        Assert.Empty(solver.Solve().Warnings);
        Assert.Equal(33 + 7, found[0].Objective);
    }

    [Fact]
    public void AStartThatIsOfNoUseSaysSo()
    {
        var solver = new Solver(model) { LazyConstraints = _ => [take[0] == 0] };
        solver.SetStart((take[0], 1));
        Solution best = solver.Solve();
        Assert.Equal((SolveStatus.Optimal, 0), (best.Status, best.Value(take[0])));
        Assert.Contains("set aside", Assert.Single(best.Warnings));

        solver.Options = new SolverOptions { Relax = true };
        solver.SetStart((take[0], 1));
        Assert.Contains("not used", Assert.Single(solver.Solve().Warnings));
        Assert.Empty(solver.Solve().Warnings);
    }

    [Fact]
    public void BadStartsAndLazyConstraintsAreNamed()
    {
        (var solver, Variable stray) = (new Solver(model), new Model().AddVariable("stray"));
        (Action Call, string Words)[] faults =
        [
            (() => solver.SetStart((take[0], double.NaN)), "starting value of variable 'take_0'"),
            (() => solver.SetStart((take[0], 1), (take[0], 0)), "'take_0' has two"),
            (() => solver.SetStart((stray, 1)), "'stray' belongs to another model"),
            (() => new Solver(model) { LazyConstraints = _ => [stray <= 1] }.Solve(), "'stray' belongs to another model"),
            (() => new Solver(model) { LazyConstraints = _ => [default] }.Solve(), "default"),
        ];

        Assert.All(faults, fault => Assert.Contains(fault.Words, Assert.Throws<ArgumentException>(fault.Call).Message));
    }

    [Fact]
    public void CallbacksRunOnTheCallersThreadAndTheLastSolutionIsTheAnswer()
    {
        (HashSet<int> threads, List<Candidate> found) = ([], []);
        var solver = new Solver(model, new SolverOptions { Threads = 4, Gap = 0 })
        {
            OnSolution = candidate => found.Add(Note(candidate)),
            LazyConstraints = candidate => Note(candidate).Value(take.Sum()) > 3 ? [take.Sum() <= 3] : [],
        };

        Solution best = solver.Solve();

        Assert.Equal([Environment.CurrentManagedThreadId], threads);
        Assert.Equal(found.Select(each => each.Objective).Distinct().Order(), found.Select(each => each.Objective));
        Assert.Equal(best.Values, found[^1].Values);
        Assert.Contains("lazy constraints", Assert.Throws<InvalidOperationException>(() => best.FixIntegers()).Message);
        model.AddConstraint(take.Sum() <= 3);
        Assert.Equal(model.Solve(solver.Options).Objective, best.Objective);

        Candidate Note(Candidate candidate)
        {
            threads.Add(Environment.CurrentManagedThreadId);
            return candidate;
        }
    }

    [Fact]
    public void ASolverOutlivesACallbackThatThrowsAndAsksAgainEachTime()
    {
        int most = -1;
        var solver = new Solver(model) { LazyConstraints = _ => most < 0 ? throw new FormatException() : [take.Sum() <= most] };
        Assert.Throws<FormatException>(() => solver.Solve());

        foreach (int limit in (int[])[2, 1, 3])
        {
            most = limit;
            Assert.Equal(limit, solver.Solve().Value(take.Sum()));
        }
    }

    [Theory]
    [InlineData(false, 3.5)]
    [InlineData(true, 3)]
    public void NothingLeaksThroughTheBigMOfALazyConstraint(bool isInteger, double most)
    {
        var steep = new Model();
        Variable level = steep.AddVariable(upper: 4, integer: isInteger), on = steep.AddVariable(null, 1, 1, integer: true);
        steep.Maximize(level);

        Assert.Equal(most, new Solver(steep) { LazyConstraints = _ => [level + 1e15 * on <= 1e15 + 3.5] }.Solve().Objective);
    }

    [Fact]
    public void LazyConstraintsCanStopARayFarOut()
    {
        var line = new Model();
        Variable estimate = line.AddVariable(lower: double.NegativeInfinity);
        line.Minimize(estimate);

        Solution bounded = new Solver(line) { LazyConstraints = each => each.Objective < -5e11 ? [estimate >= -5e11] : [] }.Solve();
        Solution unbounded = new Solver(line) { LazyConstraints = _ => [] }.Solve();

        Assert.Equal((SolveStatus.Optimal, -5e11), (bounded.Status, bounded.Objective));
        Assert.Equal(SolveStatus.Unbounded, unbounded.Status);
        Assert.Contains("far along the ray", Assert.Single(unbounded.Warnings));
    }
}
