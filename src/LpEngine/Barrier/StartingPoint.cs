using System.Numerics.Tensors;

namespace LpEngine.Barrier;

/// <summary>
/// The start of Mehrotra (1992): the shortest solutions of the primal and the dual equations, moved well inside the bounds.
/// </summary>
internal static class StartingPoint
{
    private const double RowShift = 1e-8;

    /// <summary>An upper bound this many times farther than any lower one is a stand-in for infinity, and does not set the scale.</summary>
    private const double Far = 1e6;

    /// <summary>The largest product that an upper bound starts with, over the mean.</summary>
    private const double LargestProduct = 1e4;

    /// <summary>Returns false if it was interrupted.</summary>
    public static bool Factorize(NewtonSystem system)
    {
        Array.Fill(system.Weights, 1);
        Array.Fill(system.RowShifts, RowShift);
        return system.Factorize();
    }

    /// <summary>Returns false if it was interrupted. The factors then still serve another call.</summary>
    public static bool TryFind(StandardForm form, NewtonSystem system, PrimalDual point)
    {
        // The arrays of the point serve as the right-hand sides that are zero.
        int count = form.ColumnCount;
        Array.Clear(point.X);
        system.Solve(point.X, form.Rhs, point.X, new double[form.RowCount]);
        if (system.MustStopSolving)
            return false;
        system.Solve(form.Cost, point.Y, point.Z, point.Y);
        TensorPrimitives.Negate<double>(point.Z, point.Z);
        point.Z.AsSpan(0, form.FreeCount).Clear();
        for (int boxed = 0, column = form.FirstBoxed; column < count; boxed++, column++)
        {
            double price = point.Z[column];
            point.X[count + boxed] = form.Ranges[boxed] - point.X[column];
            (point.Z[column], point.Z[count + boxed]) = (Math.Max(price, 0), Math.Max(-price, 0));
        }
        if (form.PairCount > 0)
            MoveInside(form, point);
        return true;
    }

    private static void MoveInside(StandardForm form, PrimalDual point)
    {
        Span<double> distances = point.Distances, prices = point.Prices;
        double primalShift = Math.Max(-1.2 * TensorPrimitives.Min<double>(distances), 0) + 1e-2;
        double dualShift = Math.Max(-1.2 * TensorPrimitives.Min<double>(prices), 0) + 1e-3 * (1e-3 + Residuals.Norm(form.Cost));
        TensorPrimitives.Add(distances, primalShift, distances);
        TensorPrimitives.Add(prices, dualShift, prices);

        // A second shift evens out the products.
        int lowerCount = form.ColumnCount - form.FreeCount;
        double products = 0, distanceSum = 0, farthest = Far * (1 + Residuals.Norm(distances[..lowerCount]));
        for (int pair = 0; pair < distances.Length; pair++)
        {
            double distance = double.MinNative(distances[pair], farthest);
            (products, distanceSum) = (products + distance * prices[pair], distanceSum + distance);
        }
        primalShift = 0.25 * products / TensorPrimitives.Sum<double>(prices);
        dualShift = 0.25 * products / distanceSum;
        TensorPrimitives.Add(distances, primalShift, distances);
        TensorPrimitives.Add(prices, dualShift, prices);
        double largest = LargestProduct * products / prices.Length;
        for (int pair = lowerCount; pair < prices.Length; pair++)
            prices[pair] = Math.Min(prices[pair], largest / distances[pair]);
    }
}
