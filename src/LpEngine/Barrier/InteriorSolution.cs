using System.Runtime.CompilerServices;
using LpEngine.Foundation;
using LpEngine.Simplex;

namespace LpEngine.Barrier;

/// <summary>A point of the barrier method in the variables of the scaled program, which are its columns and then its slacks.</summary>
internal sealed class InteriorSolution
{
    private readonly ScaledProgram program;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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

    /// <summary>Within the bounds.</summary>
    public double[] Values { get; }

    /// <summary>The reduced costs, which never press against an infinite bound.</summary>
    public double[] Prices { get; }

    /// <summary>Near an optimum it is huge for a variable between its bounds, and tiny for one at a bound.</summary>
    public double[] Freedoms { get; }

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
