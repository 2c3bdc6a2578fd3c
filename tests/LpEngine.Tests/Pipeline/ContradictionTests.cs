namespace LpEngine.Tests.Pipeline;

public class ContradictionTests
{
    /// <summary>Each level must be one more than the last, so the simplex would need a pivot for each.</summary>
    [Theory]
    [InlineData(SolveMethod.Auto)]
    [InlineData(SolveMethod.Primal)]
    [InlineData(SolveMethod.Barrier)]
    public void WhatPresolveFindsInfeasibleIsProvedWithoutASolveOfTheOriginal(SolveMethod method)
    {
        var model = new Model();
        Variable[] levels = model.AddVariables("level", 50, upper: 48);
        for (int step = 1; step < levels.Length; step++)
            model.AddConstraint(levels[step] - levels[step - 1] == 1);
        model.Minimize(LinearExpression.Sum(levels));

        Solution solution = model.Solve(new SolverOptions { Method = method });

        Assert.True(solution.HasFarkas);
        Assert.InRange(solution.Statistics.Iterations, 0, 2);
    }
}
