// Programs as they were written for version 0.1.0. Each call must still compile, and mean what it meant.

namespace Released
{
    // In here, the library is nearer than the implicit System.Linq.
    using LpEngine;

    internal static class ReleasedCalls
    {
        public static void Run()
        {
            Operators();
            SumsOfNumbers();
            SumsAndProducts();
            Families();
            Matrices();
            WithHelpers.Calls.Run();
            WithOtherHelpers.Calls.Run();
        }

        public static void Expect(string expected, params object?[] actual)
        {
            string text = string.Join("; ", actual.Select(each => FormattableString.Invariant($"{each}")));
            if (text != expected)
                throw new InvalidOperationException($"Expected '{expected}', but got '{text}'.");
        }

        private static void Operators()
        {
            var model = new Model();
            (Variable x, Variable y) = (model.AddVariable("x"), model.AddVariable("y"));
            LinearExpression sum = x;
            sum += y;
            sum -= 1;
            Expect("x + 2 y; x - 2 y; x + 1; -x + 1.5; x + y", x + 2 * y, x - 2 * y, x + 1, 1.5f - x, x + y);
            Expect("y - 1; 1", sum - x, x + y - sum);
            Expect("x - 2 y <= 0; x = 1; 1 <= x <= 2", x <= 2 * y, x == 1, ((LinearExpression)x).Between(1, 2));
        }

        private static void SumsOfNumbers()
        {
            int[] items = [1, 2];
            double real = items.Sum(item => 0.5 * item);
            int whole = items.Sum(item => item) + items.Sum(item => (short)item) + items.Sum() + items.AsQueryable().Sum(item => item);
            long wide = items.Sum(item => (uint)item);
            float single = items.Sum(item => item * 1f);
            decimal money = items.Sum(item => item * 1m);
            double? maybe = items.Sum(item => item > 1 ? 2.5 : null);
            Expect("1.5; 12; 3; 3; 3; 2.5", real, whole, wide, single, money, maybe);

            Variable[] x = new Model().AddVariables("x", 2, upper: 3);
            double room = x.Sum(variable => variable.UpperBound);
            Expect("6; 1", room, x.Sum(variable => variable.Index));
        }

        private static void SumsAndProducts()
        {
            Variable[] x = new Model().AddVariables("x", 2);
            double[] costs = [2, 3];
            LinearExpression[] products =
            [
                LinearExpression.Dot(costs, x),
                LinearExpression.Dot([2, 3], x),
                LinearExpression.Dot([2.0, 3.0], x),
                LinearExpression.Dot(costs, [x[0], x[1]]),
                LinearExpression.Dot([2, 3], [x[0], x[1]]),
                LinearExpression.Dot([.. costs], [.. x]),
                LinearExpression.Dot(costs.AsSpan(), x),
                LinearExpression.Dot(new ArraySegment<double>(costs), new ArraySegment<Variable>(x)),
                LinearExpression.Dot(variables: x, coefficients: costs),
                LinearExpression.Sum(x, variable => costs[variable.Index] * variable),
                LinearExpression.Sum([2 * x[0], 3 * x[1]]),
            ];
            Expect("2 x_0 + 3 x_1", [.. products.Distinct().Cast<object>()]);
            Expect("0; x_0 + x_1", LinearExpression.Dot([], []), LinearExpression.Sum(x));
        }

        private static void Families()
        {
            var model = new Model();
            Variable[] fromFour = model.AddVariables("a", 3, 4), binary = model.AddVariables("b", 2, 0, 1, true);
            Expect("3; 4; 2; 1", fromFour.Length, fromFour[0].LowerBound, binary.Length, binary[0].UpperBound);
        }

        private static void Matrices()
        {
            double[,] row = { { 1, 1 } };
            Expect(
                "3; 3; 3; 2; -4",
                Linprog.Solve([1, 2], lb: [1, 1]).Fval,
                Linprog.Solve([1, 2], null, null, null, null, [1, 1]).Fval,
                Linprog.Solve([1, 2], A: null, b: [], Aeq: default, lb: [1, 1]).Fval,
                Linprog.Solve([1, 2], null, null, row, [2], [0, 0]).Fval,
                Linprog.Solve([-1, -2], row, [2], lb: [0, 0]).Fval);
        }
    }
}

// Helpers that programs wrote for themselves. Each gives a mark, to show that it is still the one that runs.
namespace Helpers
{
    using LpEngine;

    internal static class Extensions
    {
        public static LinearExpression Sum(this IEnumerable<Variable> variables) => LinearExpression.Sum(variables) + 1;

        public static LinearExpression Sum(this IEnumerable<LinearExpression> terms) => LinearExpression.Sum(terms) + 2;

        public static LinearExpression Sum<T>(this IEnumerable<T> items, Func<T, LinearExpression> term) =>
            LinearExpression.Sum(items, term) + 3;

        public static LinearExpression Sum(this Variable[,] variables) => LinearExpression.Sum(variables.Cast<Variable>()) + 4;
    }
}

namespace OtherHelpers
{
    using LpEngine;

    internal static class Extensions
    {
        public static LinearExpression Sum(this IEnumerable<Variable> variables, double weight = 5) =>
            weight * LinearExpression.Sum(variables);

        public static LinearExpression Sum<T>(this IReadOnlyList<T> items, Func<T, LinearExpression> term) =>
            LinearExpression.Sum(items, term) + 6;
    }
}

// The helpers, LINQ and the library are all in one scope, where a tie would be an error.
namespace WithHelpers
{
    using System.Linq;
    using Helpers;
    using LpEngine;

    internal static class Calls
    {
        public static void Run()
        {
            Variable[] x = new Model().AddVariables("x", 1);
            Released.ReleasedCalls.Expect(
                "x_0 + 1; 2 x_0 + 2; x_0 + 3; 2 x_0 + 3; x_0 + 4; 0.5",
                x.Sum(), x.Select(each => 2 * each).Sum(), x.Sum(each => each), x.Sum(each => 2 * each), new[,] { { x[0] } }.Sum(),
                x.Sum(_ => 0.5));
        }
    }
}

namespace WithOtherHelpers
{
    using System.Linq;
    using LpEngine;
    using OtherHelpers;

    internal static class Calls
    {
        public static void Run()
        {
            Variable[] x = new Model().AddVariables("x", 1);
            Released.ReleasedCalls.Expect(
                "5 x_0; 2 x_0; x_0 + 6; 2 x_0 + 6", x.Sum(), x.Sum(2), x.Sum(each => each), x.Sum(each => 2 * each));
        }
    }
}
