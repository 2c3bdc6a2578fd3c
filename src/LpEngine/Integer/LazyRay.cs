using System.Numerics.Tensors;

namespace LpEngine.Integer;

/// <summary>
/// The user can only be asked about points. So a ray is put to the lazy rows as solutions that lie ever further along it.
/// </summary>
internal static class LazyRay
{
    public const string Warning =
        "The lazy constraints let solutions pass that lie far along the ray. One that would only stop it further out has not been seen.";

    /// <summary>The distances grow by the first figure up to the second, beyond which doubles no longer hold every whole number.</summary>
    private const double Growth = 1e3, Furthest = 1e15;

    /// <summary>An entry of the ray below this share of the largest is taken for the noise of a zero.</summary>
    private const double Noise = 1e-12;

    /// <summary>Goes on until the user has given a new row.</summary>
    public static void Probe(IntegerProgram program, double[] solution, double[] ray, LazyRows rows, SearchMonitor monitor)
    {
        (double largest, var step) = (Math.Abs(TensorPrimitives.MaxMagnitude<double>(ray)), new ObjectiveStep());
        foreach (int column in program.Integers.Where(column => Math.Abs(ray[column]) > Noise * largest))
            step.Include(ray[column] / largest, isInteger: true);

        // Each multiple of this distance moves the integer columns by whole numbers.
        double period = step.Value > 0 ? 1 / step.Value : 1;
        for ((double distance, int known) = (Growth, rows.Count); distance <= Furthest && rows.Count == known; distance *= Growth)
        {
            double length = Math.Ceiling(distance / period) * period / largest;
            double[] far = program.Round([.. solution.Zip(ray, (value, direction) => value + length * direction)]);
            if (program.Accepts(far, monitor))
                rows.Admit(far);
        }
    }
}
