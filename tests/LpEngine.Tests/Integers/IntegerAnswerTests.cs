using System.Globalization;
using static LpEngine.Tests.Solving.TestModels;

namespace LpEngine.Tests.Integers;

/// <summary>What an answer for an integer model holds, and what it must not.</summary>
public class IntegerAnswerTests
{
    private static readonly Dictionary<string, IReadOnlyDictionary<string, string>> Cases = ((string[])["integer", "trust"])
        .SelectMany(folder => Repository.Table($"instances/{folder}/expected.tsv").Select(row => ($"{folder}/{row["file"]}", row)))
        .ToDictionary();

    public static TheoryData<string> Files => new(Cases.Keys.Where(file => Bundled(file).Variables.Any(variable => variable.IsInteger)));

    public static TheoryData<string> Miplib => new(PublicInstances.Names("miplib3"));

    private static SolverOptions[] Ways =>
    [
        new() { Gap = 0 },
        new() { Gap = 0, Presolve = false },
        new() { Gap = 0, Method = SolveMethod.Barrier },
        new() { Gap = 0, Textbook = true },
        new() { Gap = 0, Presolve = false, Method = SolveMethod.Barrier, Crossover = false },
    ];

    [Theory]
    [MemberData(nameof(Files))]
    public void ABundledModelHasItsKnownAnswer(string file) => Assert.All(Ways, way =>
    {
        var expected = Cases[file];
        Solution solution = Bundled(file).Solve(way);

        Assert.Equal(expected["status"], solution.Status.ToString(), ignoreCase: true);
        if (solution.Status != SolveStatus.Optimal)
            return;
        AssertClose(double.Parse(expected["objective"], CultureInfo.InvariantCulture), solution.Objective);
        Assert.InRange(solution.PrimalViolation, 0, way.Tolerance);
    });

    [Theory]
    [MemberData(nameof(Miplib))]
    public void MiplibHasItsKnownOptima(string name)
    {
        Solution solution = PublicInstances.Read("miplib3", name).Solve(new SolverOptions { Gap = 1e-9 });

        Assert.Equal(SolveStatus.Optimal, solution.Status);
        AssertClose(PublicInstances.Objective("miplib3", name), solution.Objective);
    }

    [Theory]
    [InlineData(1e6)]
    [InlineData(1e9)]
    [InlineData(1e12)]
    [InlineData(1e15)]
    public void ABigCoefficientLeaksOnNeitherSide(double big) => Assert.All(Ways, way =>
    {
        var model = new Model();
        Variable[] flags = model.AddVariables("flag", 2, upper: 1, integer: true), flows = model.AddVariables("flow", 4);
        model.AddConstraint(flows[0] - flows[1] <= big * flags[0]);
        model.AddConstraint(flows[0] >= 30);
        model.AddConstraint(flows[2] - flows[3] <= 5 + big * (1 - flags[1]));
        model.AddConstraint(flows[2] >= 35);
        model.Minimize(500 * flags[0] + 40 * flows[1] + 500 * (1 - flags[1]) + 40 * flows[3]);

        Solution solution = model.Solve(way);

        Assert.Equal((SolveStatus.Optimal, 1000, 1, 0),
            (solution.Status, solution.Objective, solution.Value(flags[0]), solution.Value(flags[1])));
    });

    [Fact]
    public void AnOptimumHasNoDualsAndNoBasisEvenAfterARelaxedSolve()
    {
        var solver = new Solver(Bundled("integer/vertex-cover.lp"), new SolverOptions { Relax = true });
        Assert.True(solver.Solve().HasDuals);
        solver.Options = new SolverOptions();

        Solution solution = solver.Solve();

        Assert.Equal((2, false, null), (solution.Objective, solution.HasDuals, solution.Basis));
        Action[] requests =
            [() => _ = solution.Duals, () => _ = solution.ReducedCosts, () => solution.ComputeRanging(), () => solution.GetTableau()];
        Assert.All(requests, request => Assert.Contains("integer variables", Assert.Throws<InvalidOperationException>(request).Message));
    }

    [Fact]
    public void OnlyAnInfeasibleRelaxationGivesAFarkasVector()
    {
        Model model = Bundled("integer/parity.lp");
        Solution byParity = model.Solve();
        Assert.Contains("integer variables", Assert.Throws<InvalidOperationException>(() => _ = byParity.Farkas).Message);

        model.AddConstraint(model.Variables[0] <= model.Variables[1]);
        Solution byRows = model.Solve();

        Assert.Equal((SolveStatus.Infeasible, double.PositiveInfinity), (byRows.Status, byRows.Bound));
        Assert.Equal(2, byRows.FindConflict().Constraints.Count);
    }

    [Fact]
    public void AnUnboundedRelaxationWithoutASolutionIsInfeasible() => Assert.All(Ways, way =>
    {
        Model model = Bundled("integer/parity.lp");
        model.Sense = ObjectiveSense.Maximize;

        Assert.Equal(SolveStatus.Infeasible, model.Solve(way).Status);
    });

    [Fact]
    public void AnUnboundedModelHasAWholePointAndARay()
    {
        Solution solution = Bundled("integer/unbounded.lp").Solve();

        Assert.All(solution.Values.ToArray(), value => Assert.True(double.IsInteger(value)));
        Assert.True(solution.Ray[0] <= solution.Ray[1] && solution.Ray[0] + solution.Ray[1] > 0);
        Assert.Equal(double.PositiveInfinity, solution.Bound);
    }

    [Theory]
    [InlineData(0.2, 0.8, double.NaN)]
    [InlineData(-2.5, 2.9999, 2)]
    [InlineData(0, 2.9999999999999996, 3)]
    public void FractionalBoundsAreRoundedInwards(double lower, double upper, double optimum) => Assert.All(Ways, way =>
    {
        var model = new Model();
        model.Maximize(model.AddVariable("x", lower, upper, integer: true));

        Assert.Equal(optimum, model.Solve(way).Objective);
    });

    [Theory]
    [InlineData(-1e-9)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void AGapMustBeAFiniteShare(double gap) => Assert.Throws<ArgumentOutOfRangeException>(() => new SolverOptions { Gap = gap });
}
