#:project ../src/LpEngine/LpEngine.csproj
#:property PublishAot=false

// Writes supply-chain.mps.gz:  dotnet run supply-chain.cs
// A year's plan by month. Plants make products in regular time or overtime, and ship them to depots. Depots hold stock against a
// seasonal peak, and each customer is served from its nearest depots or goes short. All the data is made up.
using LpEngine;

const int Months = 12, Products = 5, Plants = 4, Depots = 10, Customers = 60, DepotsPerCustomer = 3;

var random = new Random(1);
(int X, int Y)[] plants = Places(Plants), depots = Places(Depots), customers = Places(Customers);
int[,] hours = Table(Plants, Products, 2, 7), unitCost = Table(Plants, Products, 20, 40), baseDemand = Table(Customers, Products, 10, 80);
int[] season = [70, 70, 80, 90, 100, 110, 100, 90, 100, 120, 150, 160];

var model = new Model("supply-chain");
LinearExpression cost = default;
var carried = new LinearExpression[Depots, Products];
for (int month = 0; month < Months; month++)
{
    var balance = (LinearExpression[,])carried.Clone();
    Produce(month, balance);
    Deliver(month, balance);
    Store(month, balance);
}
model.Minimize(cost);
ModelFile.Write(model, "supply-chain.mps.gz");

void Produce(int month, LinearExpression[,] balance)
{
    for (int plant = 0; plant < Plants; plant++)
    {
        LinearExpression time = -Paid($"overtime_{month}_{plant}", 9, upper: 2500);
        for (int product = 0; product < Products; product++)
        {
            for (int depot = 0; depot < Depots; depot++)
            {
                Variable made = Paid(
                    $"make_{month}_{plant}_{product}_{depot}", unitCost[plant, product] + Distance(plants[plant], depots[depot]) / 10.0);
                time += hours[plant, product] * made;
                balance[depot, product] += made;
            }
        }
        model.AddConstraint($"hours_{month}_{plant}", time <= 10_000);
    }
}

void Deliver(int month, LinearExpression[,] balance)
{
    var handled = new LinearExpression[Depots];
    for (int customer = 0; customer < Customers; customer++)
    {
        int[] nearest =
            [.. Enumerable.Range(0, Depots).OrderBy(depot => Distance(depots[depot], customers[customer])).Take(DepotsPerCustomer)];
        for (int product = 0; product < Products; product++)
        {
            LinearExpression met = Paid($"short_{month}_{customer}_{product}", 150);
            foreach (int depot in nearest)
            {
                Variable sent = Paid($"send_{month}_{depot}_{product}_{customer}", Distance(depots[depot], customers[customer]) / 4.0);
                met += sent;
                balance[depot, product] -= sent;
                handled[depot] += (1 + product) * sent;
            }
            int demand = baseDemand[customer, product] * season[(month + product) % Months] / 100;
            model.AddConstraint($"demand_{month}_{customer}_{product}", met == demand);
        }
    }
    for (int depot = 0; depot < Depots; depot++)
        model.AddConstraint($"handling_{month}_{depot}", handled[depot] <= 5500);
}

void Store(int month, LinearExpression[,] balance)
{
    for (int depot = 0; depot < Depots; depot++)
    {
        LinearExpression volume = default;
        for (int product = 0; product < Products; product++)
        {
            Variable stock = Paid($"stock_{month}_{depot}_{product}", 1.5);
            model.AddConstraint($"balance_{month}_{depot}_{product}", balance[depot, product] == stock);
            carried[depot, product] = stock;
            volume += (1 + product) * stock;
        }
        model.AddConstraint($"space_{month}_{depot}", volume <= 4000);
    }
}

Variable Paid(string name, double price, double upper = double.PositiveInfinity)
{
    Variable variable = model.AddVariable(name, upper: upper);
    cost += Math.Round(price, 2) * variable;
    return variable;
}

(int, int)[] Places(int count) => [.. Enumerable.Range(0, count).Select(_ => (random.Next(100), random.Next(100)))];

int[,] Table(int rows, int columns, int least, int most)
{
    int[,] table = new int[rows, columns];
    for (int cell = 0; cell < table.Length; cell++)
        table[cell / columns, cell % columns] = random.Next(least, most + 1);
    return table;
}

static int Distance((int X, int Y) from, (int X, int Y) to) => Math.Abs(from.X - to.X) + Math.Abs(from.Y - to.Y);
