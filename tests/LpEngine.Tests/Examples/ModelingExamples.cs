using static LpEngine.Tests.Formats.Texts;

namespace LpEngine.Tests.Examples;

/// <summary>The snippets of the guides to modelling and files.</summary>
public class ModelingExamples
{
    [Fact]
    public void AModelIsBuiltAndEdited()
    {
        var model = new Model("blend");
        Variable oats = model.AddVariable("oats", upper: 8);       // from 0 unless a lower bound is given
        Variable bags = model.AddVariable("bags", integer: true);
        Variable stock = model.AddVariable("stock", lower: double.NegativeInfinity);

        Constraint packing = model.AddConstraint("packing", oats <= 2.5 * bags);
        model.AddConstraint("balance", oats - stock == 5);
        model.AddConstraint("weight", (oats + bags / 2).Between(3, 12));
        model.Maximize(3 * oats - 4 * bags + 10);

        Assert.Equal(20.5, model.Solve().Objective, 1e-9);

        model.Variables[0].Cost = 2;
        oats.SetBounds(1, 6);
        packing.RightHandSide = 1;
        model.SetCoefficient(packing, bags, -5);
        Variable rye = model.AddColumn("rye", cost: 1, [(packing, 1)], upper: 2);
        model.RemoveConstraints(model.GetConstraint("weight"));

        Assert.Equal(oats - 5 * bags + rye, packing.GetExpression());
        Assert.Equal(18, model.Solve().Objective, 1e-9);
    }

    [Fact]
    public void SumsRunOverCollections()
    {
        var model = new Model();

        double[] prices = [4, 7, 5];
        Variable[] buy = model.AddVariables("buy", prices.Length);  // buy_0, buy_1, buy_2

        model.AddConstraint("total", buy.Sum() >= 10);
        model.AddConstraint("most", buy.Skip(1).Sum(item => 2 * item) >= 6);
        model.Minimize(LinearExpression.Dot(prices, buy));

        LinearExpression spent = 0;
        for (int item = 0; item < buy.Length; item++)
            spent += prices[item] * buy[item];

        Assert.Equal(43, model.Solve().Value(spent), 1e-9);
    }

    [Fact]
    public void VariablesComeInFamilies()
    {
        var model = new Model();

        string[] plants = ["Leeds", "Hull"], markets = ["York", "Bath"];
        Variable[,] stock = model.AddVariables("stock", (2, 12));       // stock[1, 11] is stock_1_11
        var open = model.AddVariables("open", plants, upper: 1, integer: true);
        var ship = model.AddVariables("ship", plants, markets);         // ship[("Hull", "York")] is ship_Hull_York

        foreach (string plant in plants)
            model.AddConstraint($"supply_{plant}", markets.Sum(market => ship[(plant, market)]) <= 50 * open[plant]);

        Assert.Equal("stock_1_11", stock[1, 11].Name);
        Assert.Equal("-50 open_Hull + ship_Hull_York + ship_Hull_Bath", model.GetConstraint("supply_Hull").GetExpression().ToString());
    }

    [Fact]
    public void AMatrixIsLoadedWhole()
    {
        Model loaded = Model.FromColumns(
            columnStarts: [0, 2, 3], rowIndices: [0, 1, 1], values: [1, 2, 1],
            costs: [-3, -1], lower: [0, 0], upper: [4, 4],
            rowLower: [double.NegativeInfinity, 2], rowUpper: [3, 8]);
        CSparse.Double.SparseMatrix matrix = loaded.GetMatrix();

        Assert.Equal(2, matrix.At(1, 0));
        Assert.Equal(-11, loaded.Solve().Objective, 1e-9);
    }

    [Fact]
    public void AFileIsConverted()
    {
        using var folder = new ScratchFolder();
        string path = folder.Write("plant.mps", File.ReadAllText(Repository.File("instances/files/base.mps")));

        var options = new ReadOptions { OnWarning = warning => Console.Error.WriteLine(warning) };
        Model model = ModelFile.Read(path, options);               // or a Stream; throws ModelFormatException
        ModelFile.Write(model, Path.ChangeExtension(path, ".lp.gz"));

        Assert.Equal(Show(model), Show(ModelFile.Read(folder.File("plant.lp.gz"))));
    }
}
