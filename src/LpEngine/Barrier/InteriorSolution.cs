using System.Runtime.CompilerServices;
using LpEngine.Foundation;
using LpEngine.Simplex;

namespace LpEngine.Barrier;

/// <summary>
/// A point and prices that need not be a vertex, in the variables of the scaled program, which are its columns and then its slacks.
/// </summary>
internal sealed class InteriorSolution
{
    private const double LeastPressure = 1e-300;

    /// <summary>A variable this near a bound is taken to be on it, even without a price.</summary>
    private const double NoiseDistance = 1e-9;

    /// <summary>A smaller price only says on which bound its variable rests.</summary>
    private const double NoPrice = 1e-14;

    private readonly ScaledProgram program;

    [MethodImpl(Compile.Hot)]
    public InteriorSolution(StandardForm form, PrimalDual point, Partition partition)
    {
        program = form.Program;
        (Values, Prices, Freedoms) = ([.. program.Lower], new double[program.VariableCount], new double[program.VariableCount]);
        for (int variable = 0; variable < Values.Length; variable++)
        {
            if (program.Lower[variable] == program.Upper[variable])
                Prices[variable] = program.Cost[variable] - program.Dot(variable, point.Y);
        }
        for (int column = 0; column < form.ColumnCount; column++)
        {
            int variable = form.Variables[column], upper = column + form.BoxedCount;
            double sign = form.SignOf(variable), price = point.Z[column] - (column >= form.FirstBoxed ? point.Z[upper] : 0);
            Values[variable] =
                Math.Clamp(form.OriginOf(variable) + sign * point.X[column], program.Lower[variable], program.Upper[variable]);
            (Prices[variable], Freedoms[variable]) = (sign * price, partition.Freedoms[column]);
        }
    }

    /// <summary>
    /// Takes any point and duals in the program's own units. Each freedom is the distance to a bound over the price there.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public InteriorSolution(ScaledProgram program, double[] values, double[] duals)
    {
        this.program = program;
        double[] columns = new double[program.ColumnCount], rows = new double[program.RowCount];
        for (int column = 0; column < columns.Length; column++)
            columns[column] = Math.Clamp(values[column] / program.UnitOf(column), program.Lower[column], program.Upper[column]);
        for (int row = 0; row < rows.Length; row++)
            rows[row] = duals[row] * program.UnitOf(columns.Length + row) * program.CostScale;
        Values = [.. columns, .. Array.ConvertAll(program.Matrix.Multiply(columns), activity => 0 - activity)];
        (Prices, Freedoms) = (new double[Values.Length], new double[Values.Length]);
        for (int variable = 0; variable < Values.Length; variable++)
        {
            (double lower, double upper) = (program.Lower[variable], program.Upper[variable]);
            double value = Values[variable] = Math.Clamp(Values[variable], lower, upper);
            double price = program.Cost[variable] - program.Dot(variable, rows);
            bool isAtLower = value - lower <= upper - value;
            double distance = isAtLower ? value - lower : upper - value, pressure = isAtLower ? price : -price;

            // A variable on its bound without a price gets the least one, which says on which bound it is.
            pressure = double.IsFinite(distance) ? Math.Max(pressure, LeastPressure) : 0;
            Prices[variable] = lower == upper ? price : isAtLower ? pressure : -pressure;
            Freedoms[variable] = distance / Math.Max(pressure, NoiseDistance);
        }
    }

    /// <summary>Within the bounds.</summary>
    public double[] Values { get; }

    /// <summary>The reduced costs, which never press against an infinite bound.</summary>
    public double[] Prices { get; }

    /// <summary>Near an optimum it is huge for a variable between its bounds, and tiny for one at a bound.</summary>
    public double[] Freedoms { get; }

    /// <summary>Whether a variable seems to end between its bounds.</summary>
    public bool IsBetween(int variable) =>
        program.Lower[variable] < program.Upper[variable] && !(Freedoms[variable] < 1 && double.IsFinite(PressedBound(variable)));

    public double PressedBound(int variable) => Prices[variable] > 0 ? program.Lower[variable] : program.Upper[variable];

    /// <summary>The price, or zero where it seems to end so.</summary>
    public double PriceAtVertex(int variable) => IsBetween(variable) || Math.Abs(Prices[variable]) < NoPrice ? 0 : Prices[variable];

    /// <summary>The point and its duals in the program's own units.</summary>
    public Answer ToAnswer(SolveStatus status)
    {
        double[] values = Values[..program.ColumnCount], rowDuals = new double[program.RowCount];
        for (int column = 0; column < values.Length; column++)
            values[column] *= program.UnitOf(column);
        for (int row = 0; row < rowDuals.Length; row++)
            rowDuals[row] = 0 - Prices[values.Length + row] / (program.UnitOf(values.Length + row) * program.CostScale);
        return new Answer(status) { Values = values, Duals = rowDuals };
    }
}
