using LpEngine.Simplex;

namespace LpEngine.Tests.Simplex;

public class BreakpointsTests
{
    [Fact]
    public void TheStepEndsWhereTheSlopeIsUsedUp()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 300; trial++)
        {
            var points = Enumerable.Range(0, random.Next(1, 60))
                .Select(variable =>
                    (Variable: variable, Gap: random.NextDouble(), Drop: random.Next(20) == 0 ? Programs.Infinity : random.NextDouble()))
                .ToArray();
            double slope = 10 * random.NextDouble(), left = slope;
            var breakpoints = new Breakpoints(4);
            breakpoints.Start(slope, 1e-12);
            foreach (var point in points)
                breakpoints.Offer(point.Variable, atUpper: false, point.Gap, 1, point.Drop);

            int? expected = points.OrderBy(point => point.Gap)
                .Where(point => (left -= point.Drop) <= 0)
                .Select(point => (int?)point.Variable)
                .FirstOrDefault();
            Assert.Equal(expected, breakpoints.Choose()?.Variable);
        }
    }

    [Theory]
    [InlineData(1e-7, 1)]
    [InlineData(1e-14, 0)]
    public void ALargePivotWithinTheToleranceBeatsAnEarlierSmallOne(double tolerance, int expected)
    {
        var breakpoints = new Breakpoints(4);
        breakpoints.Start(0, tolerance);
        breakpoints.Offer(0, atUpper: false, gap: 0, rate: 1e-5, Programs.Infinity);
        breakpoints.Offer(1, atUpper: false, gap: 1e-4, rate: 1, Programs.Infinity);
        Assert.Equal(expected, breakpoints.Choose()?.Variable);
    }

    [Fact]
    public void ALongStepOntoATinyPivotIsShortened()
    {
        var breakpoints = new Breakpoints(4);
        breakpoints.Start(10, 1e-9);
        breakpoints.Offer(0, atUpper: false, gap: 1, rate: 1, drop: 1);
        breakpoints.Offer(1, atUpper: false, gap: 2, rate: 1, drop: 1);
        breakpoints.Offer(2, atUpper: false, gap: 1, rate: 1e-5, Programs.Infinity);
        Assert.Equal(1, breakpoints.Choose()?.Variable);
    }

    [Fact]
    public void AWatchEndsARunThatSetsNoRecord()
    {
        var watch = new ProgressWatch(10);
        watch.Reset();
        for (int attempt = 0; attempt < 100_000; attempt++)
        {
            watch.CountAttempt();
            watch.Observe(-attempt);
        }
        Assert.False(watch.HasStalled);
        for (int attempt = 0; attempt < 100_000; attempt++)
        {
            watch.CountAttempt();
            watch.Observe(attempt % 2 == 0 ? -99_999 : double.NaN);
        }
        Assert.True(watch.HasStalled);
    }
}
