using static LpEngine.Tests.Solving.TestModels;

namespace LpEngine.Tests.Analysis;

public class TableauTests
{
    private const int Rows = 20;
    private const int Columns = 30;

    private readonly Model model = WithOptimum(8, Rows, Columns);

    [Theory]
    [InlineData(1)]
    [InlineData(1e-30)]
    public void SolvesInvertTheBasisAtAnyScale(double size)
    {
        Tableau tableau = model.Solve().GetTableau();
        int[] basic = tableau.BasicColumns.ToArray();
        double[] given = [.. Enumerable.Range(0, Rows).Select(index => size * Math.Cos(index))];
        double[] forward = [.. given], backward = [.. given];

        tableau.Solve(forward);
        tableau.SolveTransposed(backward);

        for (int index = 0; index < Rows; index++)
        {
            AssertClose(given[index] / size, basic.Select((column, slot) => Entry(index, column) * forward[slot]).Sum() / size);
            AssertClose(given[index] / size, backward.Select((value, row) => Entry(row, basic[index]) * value).Sum() / size);
        }
    }

    [Fact]
    public void TheBasisTimesTheTableauIsTheMatrixAndRowsAgreeWithColumns()
    {
        Tableau tableau = model.Solve().GetTableau();
        int[] basic = tableau.BasicColumns.ToArray();
        double[] row = new double[Rows + Columns], column = new double[Rows];

        for (int index = 0; index < tableau.ColumnCount; index++)
        {
            tableau.GetColumn(index, column);
            for (int slot = 0; slot < Rows; slot++)
            {
                tableau.GetRow(slot, row);
                AssertClose(column[slot], row[index]);
                AssertClose(Entry(slot, index), basic.Select((member, position) => Entry(slot, member) * column[position]).Sum());
            }
        }
    }

    [Fact]
    public void TheBasicCostsGiveTheDualsEvenAfterAnEdit()
    {
        Solution solution = model.Solve();
        double[] costs = [.. model.Variables.Select(variable => variable.Cost), .. new double[Rows]];
        model.RemoveConstraints(model.Constraints[0]);

        Tableau tableau = solution.GetTableau();
        double[] duals = [.. tableau.BasicColumns.ToArray().Select(column => costs[column])];
        tableau.SolveTransposed(duals);

        Assert.All(duals, (dual, row) => AssertClose(solution.Duals[row], dual));
    }

    [Fact]
    public void WrongSizesAndNumbersAreRefused()
    {
        Tableau tableau = model.Solve().GetTableau();

        Assert.Throws<ArgumentOutOfRangeException>(() => tableau.GetRow(Rows, new double[Rows + Columns]));
        Assert.Throws<ArgumentOutOfRangeException>(() => tableau.GetColumn(-1, new double[Rows]));
        Assert.Throws<ArgumentOutOfRangeException>(() => tableau.Solve(new double[Rows + 1]));
        Assert.Throws<ArgumentException>(() => tableau.Solve([double.NaN, .. new double[Rows - 1]]));
    }

    private double Entry(int row, int column) =>
        column < Columns ? model.GetCoefficient(model.Constraints[row], model.Variables[column]) : column - Columns == row ? -1 : 0;
}
