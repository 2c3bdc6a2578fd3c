using System.Diagnostics;
using System.Numerics;

namespace LpEngine.Analysis.Exact;

/// <summary>
/// The primal simplex method in fractions, by Bland's rule, with the sum of violations as the objective while there are any.
/// Each pivot solves its basis afresh, so it is slow; but it always ends, and needs no help from floating point.
/// </summary>
internal static class ExactSimplex
{
    /// <summary>Goes to the optimum of a program that is known to have one.</summary>
    public static ExactVertex Optimize(ExactVertex vertex)
    {
        while (!vertex.IsOptimal)
        {
            BigInteger[] signs = [.. vertex.Variables.Select(variable => (BigInteger)vertex.Violation(variable).Sign)];
            ExactVector prices = Array.TrueForAll(signs, sign => sign.IsZero) ? vertex.Prices : vertex.PricesFor(signs);
            int entering = vertex.Variables.First(variable => !vertex.Gain(prices, variable).IsZero);

            var unit = new BigInteger[signs.Length];
            unit[entering] = -prices.Numerators[entering].Sign;
            (int leaving, BasisStatus side) = ChooseLeavingVariable(vertex, vertex.Complete(unit).Numerators, signs);

            BasisStatus[] statuses = [.. vertex.Statuses];
            statuses[entering] = BasisStatus.Basic;
            statuses[leaving] = side;
            vertex = vertex.MoveTo(statuses);
        }
        return vertex;
    }

    /// <summary>The first variable to meet a bound, from within or from beyond. It may be the entering one.</summary>
    private static (int Variable, BasisStatus Side) ChooseLeavingVariable(
        ExactVertex vertex, BigInteger[] rates, BigInteger[] violationSigns)
    {
        (int Variable, BasisStatus Side, BigInteger Distance, BigInteger Rate)? first = null;
        for (int variable = 0; variable < rates.Length; variable++)
        {
            (int heading, int violation, ExactColumn column) =
                (rates[variable].Sign, violationSigns[variable].Sign, vertex.Program.Columns[variable]);
            bool meetsUpper = (violation == 0 ? heading : violation) > 0;
            if (heading == 0 || heading == violation
                || vertex.DistanceTo(meetsUpper ? column.Upper : column.Lower, variable) is not { } distance)
                continue;
            (distance, BigInteger rate) = (heading * distance, heading * rates[variable]);
            if (first is not { } best || distance * best.Rate < best.Distance * rate)
                first = (variable, meetsUpper ? BasisStatus.AtUpper : BasisStatus.AtLower, distance, rate);
        }
        return first is { } stop ? (stop.Variable, stop.Side) : throw new UnreachableException("A program with an optimum has a ray.");
    }
}
