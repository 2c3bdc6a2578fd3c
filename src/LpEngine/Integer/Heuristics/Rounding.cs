using LpEngine.Foundation;
using LpEngine.Sparse;

namespace LpEngine.Integer.Heuristics;

/// <summary>
/// Rounds each fraction whichever way the rows have room for, the cheaper way first. It mostly fails at once, so every node tries it.
/// </summary>
internal sealed class Rounding(Subproblem problem)
{
    private readonly IndexedVector shifts = new(problem.Program.Linear.RowCount);
    private readonly List<Bound> moves = [];

    public void Try(List<Fraction> fractions)
    {
        shifts.Clear();
        moves.Clear();
        double objective = problem.Relaxation.Objective;
        foreach (Fraction fraction in fractions)
        {
            double cost = problem.Program.Linear.Cost[fraction.Column];
            bool up = cost == 0 ? fraction.Distance(up: true) < 0.5 : cost < 0;
            if (!TryMove(fraction, up) && !TryMove(fraction, !up))
                return;
            objective += cost * (moves[^1].Value - problem.Relaxation.Value(fraction.Column));
        }
        if (objective > problem.Cutoff)
            return;
        double[] point = problem.Relaxation.Point();
        foreach (Bound move in moves)
            point[move.Column] = move.Value;
        foreach ((Bound cause, Bound effect) in problem.Program.Conditions)
        {
            if (cause.Excess(point[cause.Column]) <= Whole.Tolerance && effect.Excess(point[effect.Column]) > Whole.Tolerance)
                return;
        }
        problem.Incumbent.Offer(problem.Program, point);
    }

    private bool TryMove(Fraction fraction, bool up)
    {
        LinearProgram linear = problem.Program.Linear;
        ReadOnlySpan<int> rows = linear.Matrix.IndicesOf(fraction.Column);
        ReadOnlySpan<double> values = linear.Matrix.ValuesOf(fraction.Column);

        // A binary column that breaks a conditional bound is whole already, and must take its other value.
        double step = fraction.Branch(up).Value - problem.Relaxation.Value(fraction.Column);
        if (Math.Abs(step) <= Whole.Tolerance)
            return false;
        for (int entry = 0; entry < rows.Length; entry++)
        {
            int row = rows[entry];
            double change = step * values[entry], activity = problem.Relaxation.Activity(row) + shifts[row] + change;
            if ((change > 0 ? activity - linear.RowUpper[row] : linear.RowLower[row] - activity) > 1e-9)
                return false;
        }
        shifts.Add(rows, values, step);
        moves.Add(fraction.Branch(up));
        return true;
    }
}
