using LpEngine.Foundation;
using LpEngine.Pricing;
using LpEngine.Simplex;
using LpEngine.Sparse;
using LpEngine.Tests.Simplex;

namespace LpEngine.Tests.Sparse;

/// <summary>Each kernel, at each vector width and over a sweep of lengths, against its scalar twin and a plain formula.</summary>
public class KernelTests
{
    public static TheoryData<int, int> WidthsAndLengths
    {
        get
        {
            var data = new TheoryData<int, int>();
            foreach (int width in (int[])[2, 4, 8])
            {
                foreach (int length in (int[])[1, 2, 3, 7, 8, 9, 15, 16, 17, 64, 101])
                    data.Add(width, length);
            }
            return data;
        }
    }

    [Theory]
    [MemberData(nameof(WidthsAndLengths))]
    public void SubtractMultiple(int width, int length)
    {
        var (target, source) = (Numbers(1, length), Numbers(2, length));
        AssertTwins(width, target, index => target[index] - 0.3 * source[index],
            (lanes, result) => Run(lanes, new SubtractMultipleKernel(result, 0.3, source), length));
    }

    [Theory]
    [MemberData(nameof(WidthsAndLengths))]
    public void SteepestEdgeWeights(int width, int length)
    {
        var (weights, entries, products) = (Positive(1, length), Numbers(2, length), Numbers(3, length));
        AssertTwins(width, weights, index =>
        {
            double ratio = entries[index] / -2;
            return Math.Max(weights[index] - 2 * ratio * products[index] + ratio * ratio * 3, 1 + 0.5 * ratio * ratio);
        }, (lanes, result) => Run(lanes, new SteepestEdgeKernel(result, entries, products, -2, 3, 1, 0.5), length));
    }

    [Theory]
    [MemberData(nameof(WidthsAndLengths))]
    public void DevexWeights(int width, int length)
    {
        var (weights, entries) = (Positive(1, length), Numbers(2, length));
        AssertTwins(width, weights, index => Math.Max(weights[index], entries[index] * entries[index] * 3 / 4),
            (lanes, result) => Run(lanes, new DevexKernel(result, entries, 2, 3), length));
    }

    [Theory]
    [MemberData(nameof(WidthsAndLengths))]
    public void Gains(int width, int length)
    {
        var costs = Numbers(1, length);
        var directions = Numbers(2, length).Select(number => Math.Floor(Math.Abs(number) * 7) % 4 - 1).ToArray();
        AssertTwins(width, costs, index => ReducedCosts.Gain(costs[index], directions[index]) is > 0.5 and var gain ? gain : 0,
            (lanes, result) => Run(lanes, new GainKernel(result, costs, directions, 0.5), length));
    }

    [Theory]
    [MemberData(nameof(WidthsAndLengths))]
    public void BoundViolations(int width, int length)
    {
        var values = StateWith(length).Values;
        AssertTwins(width, new double[length],
            slot => Math.Abs(values.Basic[slot] - Math.Clamp(values.Basic[slot], values.BasicLower[slot], values.BasicUpper[slot]))
                is > 0.5 and var by ? by : 0,
            (lanes, result) => Run(lanes, new BoundViolationKernel(result, values, 0.5), length));
    }

    [Theory]
    [MemberData(nameof(WidthsAndLengths))]
    public void BestMerit(int width, int length)
    {
        var (violations, weights) = (Numbers(1, length).Select(number => Math.Max(0, Math.Round(number))).ToArray(), Positive(2, length));
        int? expected = violations.Max() == 0
            ? null
            : Enumerable.Range(0, length).MaxBy(index => violations[index] * violations[index] / weights[index]);
        Assert.Equal(expected, Run(1, new BestMeritKernel(violations, weights), length).Best);
        Assert.Equal(expected, Run(width, new BestMeritKernel(violations, weights), length).Best);
    }

    [Theory]
    [MemberData(nameof(WidthsAndLengths))]
    public void DualRatios(int width, int length)
    {
        var values = StateWith(length).Values;
        var row = Numbers(1, length);
        var costs = Positive(2, length)
            .Select((cost, index) => values.Directions[index] == PrimalValues.EitherWay ? 0 : cost * values.Directions[index])
            .ToArray();
        Breakpoint? Choose(int lanes)
        {
            var breakpoints = new Breakpoints(length);
            breakpoints.Start(0, 1e-9);
            Run(lanes, new DualRatioKernel(breakpoints, row, costs, values, 1, 1e-7), length);
            return breakpoints.Choose();
        }
        var steps = Enumerable.Range(0, length)
            .Where(index => row[index] != 0)
            .Where(index => values.Directions[index] == PrimalValues.EitherWay || row[index] * values.Directions[index] > 0)
            .Select(index => (double?)Math.Abs(costs[index] / row[index]));
        Assert.Equal(steps.Min() ?? -1, Choose(1)?.Step ?? -1, 1e-12);
        Assert.Equal(Choose(1), Choose(width));
    }

    [Theory]
    [MemberData(nameof(WidthsAndLengths))]
    public void PrimalRatios(int width, int length)
    {
        var state = StateWith(length);
        var (values, column) = (state.Values, Numbers(1, length));
        for (int slot = 0; slot < length; slot++)
            values.Basic[slot] = Math.Clamp(values.Basic[slot], values.BasicLower[slot], values.BasicUpper[slot]);
        double Limit(int lanes)
        {
            var phaseOne = new PhaseOneCosts(state);
            var test = new PrimalRatioTest(state, phaseOne);
            test.Choose(1, 0, 1e-7, tiesByIndex: false);
            Run(lanes, new PrimalRatioKernel(test, column, values, phaseOne.Signs, 1, 1e-7), length);
            return test.Limit;
        }
        double expected = Enumerable.Range(0, length).Where(slot => column[slot] != 0)
            .Select(slot => (Slot: slot, Bound: column[slot] > 0 ? values.BasicLower[slot] : values.BasicUpper[slot]))
            .Select(stop => (state.Tolerances.Primal + Math.Abs(values.Basic[stop.Slot] - stop.Bound)) / Math.Abs(column[stop.Slot]))
            .Append(Breakpoints.NoLimit).Min();
        Assert.Equal(expected, Limit(1), 1e-12 * expected);
        Assert.Equal(Limit(1), Limit(width));
    }

    private static SimplexState StateWith(int length)
    {
        var program = Programs.WithKnownOptimum(length, length, length).Program;
        var state = new SimplexEngine(program, new SimplexSettings(), new SolveMonitor()).State;
        state.RestoreProgram();
        return state;
    }

    private static double[] Numbers(int seed, int length)
    {
        var random = new Random(1000 * seed + length);
        return [.. Enumerable.Range(0, length).Select(_ => random.Next(4) == 0 ? 0 : 6 * random.NextDouble() - 3)];
    }

    private static double[] Positive(int seed, int length) =>
        [.. Numbers(seed, length).Select((number, index) => 1 + Math.Abs(number) + 1e-3 * index)];

    private static TKernel Run<TKernel>(int width, TKernel kernel, int length)
        where TKernel : struct, IKernel, allows ref struct => width switch
        {
            1 => Simd.AtWidth<TKernel, Real1>(kernel, 0, length),
            2 => Simd.AtWidth<TKernel, Real2>(kernel, 0, length),
            4 => Simd.AtWidth<TKernel, Real4>(kernel, 0, length),
            _ => Simd.AtWidth<TKernel, Real8>(kernel, 0, length),
        };

    /// <summary>The result has a guard entry at its end, which no width may touch.</summary>
    private static void AssertTwins(int width, double[] start, Func<int, double> expected, Action<int, double[]> run)
    {
        double[] scalar = [.. start, 42], vector = [.. start, 42];
        run(1, scalar);
        run(width, vector);
        for (int index = 0; index < start.Length; index++)
        {
            Assert.Equal(expected(index), scalar[index], 1e-13);
            Assert.Equal(scalar[index], vector[index], 1e-14);
        }
        Assert.Equal(42, vector[^1]);
    }
}
