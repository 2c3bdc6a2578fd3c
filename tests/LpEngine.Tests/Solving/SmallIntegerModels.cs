namespace LpEngine.Tests.Solving;

/// <summary>Models of three variables with small whole data, few enough points to visit them all.</summary>
internal static class SmallIntegerModels
{
    public static LinearExpression RandomSum(Random random, Model model) => model.Variables.Sum(each => random.Next(-3, 4) * each);

    /// <summary>Every whole point with coordinates from the least to the greatest.</summary>
    public static IEnumerable<int[]> Points(int least, int greatest)
    {
        int[] range = [.. Enumerable.Range(least, greatest - least + 1)];
        return from first in range from second in range from third in range select new[] { first, second, third };
    }

    public static Func<int[], double> Evaluator(LinearExpression expression)
    {
        (int Index, double Coefficient)[] terms = [.. expression.GetTerms().Select(term => (term.Variable.Index, term.Coefficient))];
        return point => expression.Constant + terms.Sum(term => term.Coefficient * point[term.Index]);
    }
}
