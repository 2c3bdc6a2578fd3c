namespace LpEngine.Tests.Modeling;

public class ExpressionTests
{
    private readonly Model model = new();
    private readonly Variable x;
    private readonly Variable y;

    public ExpressionTests() => (x, y) = (model.AddVariable("x"), model.AddVariable("y"));

    [Fact]
    public void OperatorsDoTheirArithmetic()
    {
        (LinearExpression Expression, string Text)[] cases =
        [
            (default, "0"), (-x, "-x"), (x + y, "x + y"), (x - y, "x - y"), (y * 2 + x / 4, "0.25 x + 2 y"), (1 - x, "-x + 1"),
            (1 + x, "x + 1"), (x - 1, "x - 1"), (x + 1, "x + 1"),
            (2 * (x - 3 * y + 1), "2 x - 6 y + 2"), ((x + y) / 2 - 1, "0.5 x + 0.5 y - 1"),
            (3 - (x + y) * 2, "-2 x - 2 y + 3"), (x + y - x, "y"), (0 * x, "0"),
            (LinearExpression.Sum([x, y, x]), "2 x + y"),
            (LinearExpression.Sum([x + 1, y + 1]), "x + y + 2"),
            (LinearExpression.Sum([1, 2], factor => factor * y), "3 y"),
            (LinearExpression.Dot([2, -1], [y, x]), "-x + 2 y"),
            (LinearExpression.Dot(new List<int> { 2, -1 }, [y, x], constant: 3), "-x + 2 y + 3"),
            (model.Variables.Sum(y, 1), "x + 2 y + 1"),
            (model.Variables.Sum(each => 2 * each, 1, x), "3 x + 2 y + 1"),
        ];

        Assert.Equal(cases.Select(each => each.Text), cases.Select(each => each.Expression.ToString()));
    }

    [Fact]
    public void AComparisonMovesTermsLeftAndConstantsRight()
    {
        (LinearConstraint Constraint, string Text)[] cases =
        [
            (x <= 3, "x <= 3"), (3 <= x, "x >= 3"), (x >= 3, "x >= 3"), (3 >= x, "x <= 3"), (x == 3, "x = 3"), (3 == x, "x = 3"),
            (x <= y, "x - y <= 0"), (x >= y, "x - y >= 0"), (x == y, "x - y = 0"), (x + 1 <= y - 2, "x - y <= -3"),
            (x >= 2 * y, "x - 2 y >= 0"), (2 * y == x, "-x + 2 y = 0"), (4 >= x + y, "x + y <= 4"), (4 <= x + y, "x + y >= 4"),
            ((x + y + 1).Between(2, 5), "1 <= x + y <= 4"), ((x + 1e19).Between(1e19, 1e20), "x >= 0"),
            (x.Between(1, 3), "1 <= x <= 3"), (x.AtMost(y + 1), "x - y <= 1"), (x.AtLeast(3), "x >= 3"), (x.EqualTo(y), "x - y = 0"),
        ];

        Assert.Equal(cases.Select(each => each.Text), cases.Select(each => each.Constraint.ToString()));
    }

    [Fact]
    public void ExpressionsThatShareAStartNeverChangeEachOther()
    {
        LinearExpression start = x + y;
        var longer = new LinearExpression[200];

        Parallel.For(0, longer.Length, index => longer[index] = start + index * y);

        Assert.Equal([(x, 1), (y, 1)], start.GetTerms());
        Assert.All(longer, (expression, index) => Assert.Equal([(x, 1), (y, 1 + index)], expression.GetTerms()));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AMillionAdditionsTakeLinearWorkFromEitherSide(bool prepend)
    {
        Variable[] variables = model.AddVariables("v", 250_000);
        LinearExpression sum = 0;
        long before = GC.GetAllocatedBytesForCurrentThread();

        for (int term = 0; term < 1_000_000; term++)
            sum = prepend ? 2 * variables[term / 4] + sum : sum + 2 * variables[term / 4];

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 200_000_000);
        Assert.Equal(8, model.GetCoefficient(model.AddConstraint(sum <= 1), variables[^1]));
        Assert.Equal(variables.Length, model.NonzeroCount);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void AddingToASharedSumDoesNotCopyIt(int repeats)
    {
        Variable[] variables = model.AddVariables("v", 8192);
        LinearExpression shared = Enumerable.Repeat(variables.Sum(), repeats).Sum(), running = 0;
        long before = GC.GetAllocatedBytesForCurrentThread();

        LinearExpression[] branches = Array.ConvertAll(variables, variable => shared + 2 * variable - x);
        LinearExpression[] sideSteps = Array.ConvertAll(variables, variable => (running += variable) + y);

        // Copying would take over 100,000 bytes for each variable.
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 4000 * variables.Length);
        Assert.Equal((repeats * variables.Sum()) + (2 * variables[77]) - x, branches[77]);
        Assert.Equal(variables[..5000].Sum() + y, sideSteps[4999]);
    }

    [Fact]
    public void AnyTreeOfAdditionsKeepsEachExpressionsOwnTerms()
    {
        var random = new Random(1);
        Variable[] variables = model.AddVariables("v", 60);
        List<(LinearExpression Sum, double[] Dense)> made = [(0, new double[variables.Length])];

        for (int step = 0; step < 3000; step++)
        {
            var (sum, dense) = made[^random.Next(1, Math.Min(made.Count, 6) + 1)];
            int single = random.Next(variables.Length);
            var (other, otherDense) = random.Next(30) == 0
                ? made[random.Next(made.Count)]
                : (variables[single], [.. variables.Select((_, index) => index == single ? 1.0 : 0)]);
            made.Add((sum + other, [.. dense.Zip(otherDense, (first, second) => first + second)]));
        }

        Assert.All(made, each => Assert.Equal(LinearExpression.Dot(each.Dense, variables), each.Sum));
    }

    [Fact]
    public void ARecurrenceDoesNotDoubleItsTerms()
    {
        LinearExpression balance = x + y;

        for (int year = 0; year < 100; year++)
            balance += balance;

        Assert.Equal([(x, Math.Pow(2, 100)), (y, Math.Pow(2, 100))], balance.GetTerms());
    }

    [Fact]
    public void EqualityIsOfValuesForExpressionsAndOfIdentityForVariables()
    {
        Assert.Equal(x + y + y, 2 * y + x);
        Assert.Equal((x + y + y).GetHashCode(), (2 * y + x).GetHashCode());
        Assert.NotEqual(x + y, x + y + 1);
        Assert.False(x.Equals(new Model().AddVariable("x")));
    }

    [Fact]
    public void ABadTermIsRefusedAtTheCallByName()
    {
        Variable stranger = new Model().AddVariable("stranger");

        Assert.All<Func<LinearExpression>>(
            [() => double.NaN * x, () => x * double.PositiveInfinity, () => x / 0, () => (x + y) * 1e200 * 1e200, () => x + double.NaN],
            make => Assert.Contains("'x'", Assert.Throws<ArgumentException>(() => make()).Message));
        Assert.Contains("'stranger'", Assert.Throws<ArgumentException>(() => x + stranger).Message);
        Assert.Throws<ArgumentNullException>(() => LinearExpression.Sum(new Variable[1]));
        Assert.Throws<ArgumentException>(() => LinearExpression.Dot([1], [x, y]));
        Assert.Throws<ArgumentException>(() => LinearExpression.Dot(new List<int> { 1 }, model.Variables));
    }
}
