using System.Runtime.CompilerServices;
using LpEngine.FirstOrder.Products;
using LpEngine.Sparse;

namespace LpEngine.FirstOrder;

/// <summary>Directions that may be proofs, in the program's order.</summary>
internal readonly record struct Suspects(double[]? Farkas, double[]? Ray);

/// <summary>
/// Looks for a proof that there is no optimum. The iterates then run off in a fixed direction: the duals along a Farkas vector, or the
/// point along a ray (Applegate, Díaz, Lu and Lubin, 2021). An epoch's move is tried as either, just before a restart, when the sides'
/// current vectors are free to hold it. What is found is only a suspicion, until it has passed the usual check.
/// </summary>
internal sealed class RayFinder(Side columns, Side rows, DataVector costs)
{
    /// <summary>
    /// A direction that gains g, with a residual r, shows that any solution of the other side is at least g/‖r‖ long. It is suspect if
    /// that is so many times the length of that side's iterate.
    /// </summary>
    private const double SuspectFactor = 1e3;

    private Suspects? latest;

    public bool HasSuspect { get; private set; }

    /// <summary>What the last look found, or null if that has been taken.</summary>
    public Suspects? Take()
    {
        (Suspects? found, latest) = (latest, null);
        return found;
    }

    public IEnumerable<Pass> Look()
    {
        Pass dualMove = Pass.Over(rows.Matrix, TakeDualMove), prices = Pass.Of<SumOfTerms>(columns.Matrix, rows.Current, WeighPrices);
        yield return dualMove;
        yield return prices;
        double[]? farkas = IsSuspect(dualMove.Sums + prices.Sums) ? rows.Restore(rows.Current) : null;

        Pass primalMove = Pass.Over(columns.Matrix, TakePrimalMove), moves = Pass.Of<SumOfTerms>(rows.Matrix, columns.Current, WeighRows);
        yield return primalMove;
        yield return moves;
        latest = new Suspects(farkas, IsSuspect(primalMove.Sums + moves.Sums) ? columns.Restore(columns.Current) : null);
        HasSuspect = latest is not { Farkas: null, Ray: null };
    }

    private static bool IsSuspect(Sums sums) => sums.Objective > SuspectFactor * Math.Sqrt(sums.SquaredResidual * sums.SquaredSize);

    /// <summary>The part of a move that no finite bound stops.</summary>
    private static double Unstopped(double move, Side side, int place) =>
        double.IsFinite(move > 0 ? side.Upper[place] : side.Lower[place]) ? 0 : move;

    private static Sums Residual(double residual, Side side, int place) => new(
        SquaredResidual: residual * residual * side.Steps[place],
        SquaredSize: side.Candidate[place] * side.Candidate[place] / side.Steps[place]);

    [MethodImpl(Compile.Hot)]
    private Sums TakeDualMove(int start, ReadOnlySpan<double> lines)
    {
        double gain = 0;
        for (int place = start; place < start + lines.Length; place++)
        {
            Real1 move = new(rows.Candidate[place] - rows.Anchor[place]), lower = new(rows.Lower[place]), upper = new(rows.Upper[place]);
            rows.Current[place] = Prices.Backed(move, lower, upper)[0];
            gain += Prices.Worth(move, lower, upper)[0];
        }
        return new Sums(Objective: gain);
    }

    [MethodImpl(Compile.Hot)]
    private Sums WeighPrices(int start, ReadOnlySpan<double> products)
    {
        Sums sums = default;
        for (int place = start; place < start + products.Length; place++)
        {
            Real1 price = new(-products[place - start]), lower = new(columns.Lower[place]), upper = new(columns.Upper[place]);
            sums += Residual((price - Prices.Backed(price, lower, upper))[0], columns, place);
            sums.Objective += Prices.Worth(price, lower, upper)[0];
        }
        return sums;
    }

    [MethodImpl(Compile.Hot)]
    private Sums TakePrimalMove(int start, ReadOnlySpan<double> lines)
    {
        double gain = 0;
        for (int place = start; place < start + lines.Length; place++)
            gain -= costs[place] * (columns.Current[place] = Unstopped(columns.Candidate[place] - columns.Anchor[place], columns, place));
        return new Sums(Objective: gain);
    }

    [MethodImpl(Compile.Hot)]
    private Sums WeighRows(int start, ReadOnlySpan<double> moves)
    {
        Sums sums = default;
        for (int place = start; place < start + moves.Length; place++)
            sums += Residual(moves[place - start] - Unstopped(moves[place - start], rows, place), rows, place);
        return sums;
    }
}
