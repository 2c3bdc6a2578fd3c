using System.Globalization;

namespace LpEngine.Tests.Modeling;

public class FamilyTests
{
    private readonly Model model = new();

    [Fact]
    public void IndicesAndKeysBecomeNames()
    {
        Variable[,] grid = model.AddVariables("g", (2, 2), -1, 1, integer: true);
        Variable[,,] cube = model.AddVariables("c", (1, 2, 2));
        Dictionary<(string, int), Variable> pairs = model.AddVariables("p", ["a", "b"], [7], upper: 3);

        Assert.Equal("g_0_0 g_0_1 g_1_0 g_1_1 c_0_0_0 c_0_0_1 c_0_1_0 c_0_1_1 p_a_7 p_b_7", string.Join(' ', model.Variables));
        Assert.Equal(["g_1_0", "c_0_1_0", "p_b_7"], [grid[1, 0].Name, cube[0, 1, 0].Name, pairs[("b", 7)].Name]);
        Assert.Equal((-1, 1, 4, 3), (grid[1, 1].LowerBound, grid[1, 1].UpperBound, model.IntegerCount, pairs[("a", 7)].UpperBound));
    }

    [Fact]
    public void NamesAreTheSameInEveryLocale()
    {
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        commas.NumberFormat.NumberDecimalSeparator = ",";
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = commas;
        try
        {
            model.AddVariables("x", [(2.5, DayOfWeek.Monday, (new DateOnly(2030, 1, 2), new DateTime(2030, 3, 4)))]);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }

        Assert.Equal("x_2.5_Monday_2030-01-02_2030-03-04", model.Variables[0].Name);
    }

    [Fact]
    public void ABadFamilyAddsNothing()
    {
        Assert.Contains("'x_a' comes twice", Assert.Throws<ArgumentException>(() => model.AddVariables("x", ["a", "b", "a"])).Message);
        Assert.Contains("null", Assert.Throws<ArgumentException>(() => model.AddVariables("x", ["a", null])).Message);
        Assert.Contains("'x_0_0'", Assert.Throws<ArgumentException>(() => model.AddVariables("x", (2, 2), double.NaN)).Message);
        Assert.Throws<ArgumentOutOfRangeException>(() => model.AddVariables("x", (2, -1)));
        Assert.Throws<ArgumentOutOfRangeException>(() => model.AddVariables("x", (2, 2, -1)));
        Assert.Empty(model.Variables);
    }
}
