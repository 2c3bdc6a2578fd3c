using CSparse.Double;
using static LpEngine.Tests.Formats.Texts;

namespace LpEngine.Tests.Modeling;

public class ModelTests
{
    private const double Infinity = double.PositiveInfinity;

    private readonly Model model = Read(Bytes("max\n 2 x + y\nst\n a: x + y <= 4\n b: x - y >= 1\n c: y = 1\nend")).Model;

    private Variable X => model.GetVariable("x");

    private Variable Y => model.GetVariable("y");

    [Fact]
    public void APropertyCanBeSetWhereverItsOwnerComesFrom()
    {
        model.Variables[0].Cost = 3;
        model.GetVariable("y").IsInteger = true;
        foreach (Constraint row in model.Constraints)
            row.RightHandSide += 1;
        X.SetBounds(-1e20, 1e19);

        Assert.Equal("max 3 x + y | a: x + y <= 5 | b: x - y >= 2 | c: y = 2 | x[-inf,1E+19], int y", Show(model));
    }

    [Fact]
    public void EveryThreadGetsTheSameObjectForAVariable() =>
        Assert.Single(Enumerable.Range(0, 100).AsParallel().Select(_ => model.Variables[1]).Distinct());

    [Fact]
    public void ARefusedCallNamesItsCauseAndChangesNothing()
    {
        Variable stranger = new Model("other").AddVariable("stranger");
        Constraint a = model.Constraints[0];
        string before = Show(model);
        (Action Call, string Words)[] cases =
        [
            (() => model.AddVariable("z", lower: double.NaN), "lower bound of variable 'z' cannot be NaN"),
            (() => model.AddVariable(upper: -Infinity), "upper bound of variable 'x3'"),
            (() => model.AddConstraint("d", (X + Y).Between(0, double.NaN)), "constraint 'd' cannot be NaN"),
            (() => model.AddConstraint("d", X == Infinity), "constraint 'd' cannot be +infinity"),
            (() => model.AddConstraint("d", 1e308 * X + 1e308 * X <= 1), "variable 'x' in constraint 'd'"),
            (() => model.AddConstraint(stranger <= 1), "'stranger' belongs to another model, 'other'"),
            (() => model.Minimize(stranger), "'stranger'"),
            (() => model.Minimize(X + Infinity), "constant"),
            (() => model.AddColumn("z", 1, [(a, double.NaN)]), "variable 'z' in constraint 'a'"),
            (() => model.AddColumn("z", Infinity, []), "cost of variable 'z'"),
            (() => model.SetCoefficient(a, X, Infinity), "variable 'x' in constraint 'a'"),
            (() => model.RemoveVariables(X, stranger), "'stranger'"),
            (() => X.Cost = double.NaN, "cost of variable 'x'"),
            (() => a.LowerBound = 1e20, "constraint 'a'"),
        ];

        Assert.All(cases, each => Assert.Contains(each.Words, Assert.Throws<ArgumentException>(each.Call).Message));
        Assert.Equal(before, Show(model));
    }

    [Fact]
    public void ARangeHasNoRightHandSide() =>
        Assert.Throws<InvalidOperationException>(() => model.AddConstraint((X + Y).Between(1, 2)).RightHandSide);

    [Fact]
    public void AnInequalityWithoutItsBoundKeepsItsDirection()
    {
        Constraint gone = model.AddConstraint(X <= 1e30), cap = model.AddConstraint(X <= 4), floor = model.AddConstraint(X >= 1);
        Constraint open = model.AddConstraint(X >= double.NegativeInfinity), free = model.AddConstraint(X.Between(-1e30, 1e30));
        cap.RightHandSide = double.PositiveInfinity;
        cap.RightHandSide = 1e30;
        floor.LowerBound = double.NegativeInfinity;
        model.RemoveConstraints(gone);

        Assert.Equal((double.PositiveInfinity, double.NegativeInfinity), (cap.RightHandSide, floor.RightHandSide));
        foreach (Model each in (Model[])[model.Clone(), model])
        {
            Constraint[] rows = [each.Constraints[cap.Index], each.Constraints[floor.Index], each.Constraints[open.Index]];
            Array.ForEach(rows, row => row.RightHandSide = 2);
            Assert.Equal(["x <= 2", "x >= 2", "x >= 2"], rows.Select(row => $"{X.Between(row.LowerBound, row.UpperBound)}"));
            Assert.Throws<InvalidOperationException>(() => each.Constraints[free.Index].RightHandSide = 2);
        }
    }

    [Fact]
    public void AConstraintThatNobodyWroteIsRefusedButAnEmptySumIsNot()
    {
        int before = model.Constraints.Count;

        Assert.Contains("default(LinearConstraint)", Assert.Throws<ArgumentException>(() => model.AddConstraint(default)).Message);
        model.AddConstraint(Array.Empty<Variable>().Sum() == 0);

        Assert.Equal(before + 1, model.Constraints.Count);
    }

    [Fact]
    public void AModelAndASolveDescribeThemselves()
    {
        Model brewery = Solving.TestModels.Brewery();

        Assert.Equal("minimize, 0 variables, 0 constraints, 0 nonzeros", new Model().ToString());
        Assert.EndsWith("maximize, 2 variables, 3 constraints, 6 nonzeros", brewery.ToString());
        Assert.Matches(@"^Primal, dantzig, \d iterations, \d+\.\d+ m?s$", $"{brewery.Solve(new() { Textbook = true }).Statistics}");
    }

    [Fact]
    public void RemovalKeepsTheOtherHandlesAndEndsItsOwn()
    {
        (Variable x, Variable y) = (X, Y);
        LinearExpression stale = x + y;

        model.RemoveVariables(x);
        model.RemoveConstraints(model.Constraints.Where(row => row.Name != "b"));

        Assert.Equal("max y | b: -y >= 1 | y", Show(model));
        Assert.Equal((0, true, "x"), (y.Index, x.IsRemoved, x.Name));
        Assert.False(model.TryGetVariable("x", out _));
        Assert.Throws<InvalidOperationException>(() => x.Cost);
        Assert.Contains("'x' has been removed", Assert.Throws<ArgumentException>(() => model.AddConstraint(stale <= 1)).Message);
    }

    [Fact]
    public void ANameFindsTheLastThatHasIt()
    {
        Variable first = X;
        Variable[] many = model.AddVariables("a_long_name", 50_000);
        Variable second = model.AddVariable("x");

        Assert.Same(second, X);
        model.RemoveVariables(second);
        Assert.Same(first, X);
        Assert.Equal(many, many.Select(variable => model.GetVariable(variable.Name)));
        Assert.Throws<KeyNotFoundException>(() => model.GetVariable("X"));
    }

    [Fact]
    public void ACloneGoesItsOwnWay()
    {
        model.RemoveConstraints(model.Constraints[0]);
        Model copy = model.Clone();
        string before = Show(model);

        model.SetCoefficient(model.Constraints[0], X, 9);
        X.UpperBound = 9;

        Assert.Equal(before, Show(copy));
    }

    [Fact]
    public void AnyRunOfEditsAgreesWithATableOfCoefficients()
    {
        var random = new Random(1);
        var edited = new Model();
        var table = new Dictionary<(Constraint, Variable), double>();
        for (int step = 0; step < 4000; step++)
        {
            Variable column = edited.Variables.Count == 0 ? edited.AddVariable() : edited.Variables[random.Next(edited.Variables.Count)];
            Constraint row =
                edited.Constraints.Count == 0
                    ? edited.AddConstraint(LinearExpression.Zero == 0)
                    : edited.Constraints[random.Next(edited.Constraints.Count)];
            double value = random.Next(3);
            switch (random.Next(9))
            {
                case 0:
                    table[(edited.AddConstraint(value * column + column <= 1), column)] = value + 1;
                    break;
                case 1:
                    table[(row, edited.AddColumn(null, 0, [(row, value), (row, -1)]))] = value - 1;
                    break;
                case 2:
                    edited.RemoveVariables(column);
                    break;
                case 3:
                    edited.RemoveConstraints(row);
                    break;
                case 4:
                    Assert.Equal(table.GetValueOrDefault((row, column)), edited.GetCoefficient(row, column));
                    break;
                case 5:
                    Assert.Equal(
                        edited.Constraints.Select(each => (each, table.GetValueOrDefault((each, column)))).Where(entry => entry.Item2 != 0),
                        column.GetColumn());
                    break;
                default:
                    edited.SetCoefficient(row, column, table[(row, column)] = value);
                    break;
            }
        }
    }

    [Fact]
    public void ColumnsAreLoadedInAnyOrderAndRepeatsAddUp()
    {
        Model loaded =
            Model.FromColumns([0, 3, 5], [1, 0, 1, 0, 0], [2, 1, 3, 4, -4], [1, 2], [0, -1e30], [5, Infinity], [1, 2], [1e20, 2]);

        Assert.Equal("min x1 + 2 x2 | c1: x1 >= 1 | c2: 5 x1 = 2 | x1[0,5], x2[-inf,inf]", Show(loaded));
        Assert.Equal(2, loaded.NonzeroCount);
    }

    [Fact]
    public void AMatrixIsCopiedInAndOut()
    {
        SparseMatrix matrix = model.GetMatrix();
        Model loaded = Model.FromMatrix(matrix, [0, 0], [0, 0], [1, 1], [0, 0, 0], [1, 1, 1]);

        Array.Clear(matrix.Values);

        Assert.Equal([(0, 0, 1), (1, 0, 1), (0, 1, 1), (1, 1, -1), (2, 1, 1)], model.GetMatrix().EnumerateIndexedAsValueTuples());
        Assert.Equal(model.GetMatrix().Values, loaded.GetMatrix().Values);
    }

    [Theory]
    [InlineData(2, 0, 1, 1, "runs from 0 to 2")]
    [InlineData(1, 1, 1, 1, "row 1 of 1")]
    [InlineData(1, 0, double.NaN, 1, "variable 'x1' in constraint 'c1'")]
    [InlineData(1, 0, 1, double.NaN, "variable 'x1' cannot be NaN")]
    public void BadArraysAreRefused(int end, int row, double value, double upper, string words) => Assert.Contains(
        words, Assert.Throws<ArgumentException>(() => Model.FromColumns([0, end], [row], [value], [0], [0], [upper], [0], [0])).Message);
}
