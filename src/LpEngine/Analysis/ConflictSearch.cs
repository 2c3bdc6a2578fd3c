using LpEngine.Foundation;

namespace LpEngine.Analysis;

/// <summary>
/// Finds an irreducible infeasible subsystem with the deletion filter (Chinneck and Dravnieks, 1991): lift each requirement in turn,
/// and put it back only if the rest become feasible. Every Farkas vector on the way names a smaller infeasible set, its support.
/// That of a simplex basis is the only proof within its support (Gleeson and Ryan, 1990), so a member on which it clearly rests is
/// needed without a solve. The filter is left with the members whose multipliers may be rounding error.
/// </summary>
internal sealed class ConflictSearch(LinearProgram program, SolverOptions userOptions, SolveMonitor monitor)
{
    /// <summary>A sum that is no more than this share of its terms' sizes has cancelled.</summary>
    private const double Cancellation = 1e-12;

    /// <summary>A multiplier above this, in a proof whose largest is one, is no rounding error.</summary>
    private const double Clear = 1e-5;

    private readonly HashSet<Requirement> kept = [];
    private readonly SolverOptions options =
        userOptions with { Method = SolveMethod.Dual, Pricing = null, Presolve = false, Textbook = false };

    private List<Requirement> members = [];
    private Subsystem? system;

    /// <summary>The requirements of an infeasible set: rows and then bounds, each in ascending order.</summary>
    public IReadOnlyList<Requirement> Members => members;

    /// <summary>The requirements that make a program infeasible with no help from others, or none.</summary>
    public static Requirement[] CrossedBounds(LinearProgram program)
    {
        for (int column = 0; column < program.ColumnCount; column++)
        {
            if (program.ColumnLower[column] > program.ColumnUpper[column])
                return [new(column, BoundSide.Lower), new(column, BoundSide.Upper)];
        }
        for (int row = 0; row < program.RowCount; row++)
        {
            if (program.RowLower[row] > program.RowUpper[row])
                return [new(row)];
        }
        return [];
    }

    /// <summary>Searches from a proof that the program is infeasible. Returns whether every member was shown to be needed.</summary>
    public bool Run(double[] farkas)
    {
        members = [.. CrossedBounds(program)];
        if (members.Count > 0)
            return true;

        members = AllRequirements();
        ShrinkToSupport(farkas);
        system ??= new Subsystem(program, members, options);
        bool isIrreducible = true;
        for (int next = 0; next < members.Count; next++)
        {
            Requirement member = members[next];
            if (kept.Contains(member))
                continue;
            if (monitor.StopReason is not null)
                return false;

            system.SetInForce(member, false);
            Answer answer = system.Solve(monitor);
            if (answer.Status == SolveStatus.Infeasible)
            {
                members.RemoveAt(next);
                ShrinkToSupport(system.ToWhole(answer.Farkas!));
                next = -1;
            }
            else
            {
                system.SetInForce(member, true);
                kept.Add(member);
                isIrreducible &= answer.Status == SolveStatus.Optimal;
            }
        }
        return isIrreducible;
    }

    /// <summary>
    /// Moves to the proof's support for as long as that is smaller, and a solve from nothing agrees that it is infeasible.
    /// </summary>
    private void ShrinkToSupport(double[] farkas)
    {
        while (true)
        {
            List<Requirement> support = members.FindAll(member => IsUsed(member, farkas, 0));
            if (support.Count == members.Count && system is not null)
                return;
            var smaller = new Subsystem(program, support, options);
            Answer answer = smaller.Solve(monitor);
            if (answer.Status != SolveStatus.Infeasible)
                return;
            (members, system, farkas) = (support, smaller, smaller.ToWhole(answer.Farkas!));
            if (smaller.HasOnlyOneProof(answer.Basis!))
                kept.UnionWith(members.Where(member => IsUsed(member, farkas, Clear)));
        }
    }

    /// <summary>
    /// A proof y uses the rows where it is not zero, and with d = −Aᵀy the lower bounds where d is positive and the upper where negative.
    /// </summary>
    private bool IsUsed(Requirement member, double[] farkas, double threshold)
    {
        if (member.Side is null)
            return Math.Abs(farkas[member.Index]) > threshold;
        double price = 0, size = 0;
        for (int entry = program.Matrix.Starts[member.Index]; entry < program.Matrix.Starts[member.Index + 1]; entry++)
        {
            double term = program.Matrix.Values[entry] * farkas[program.Matrix.Indices[entry]];
            (price, size) = (price - term, size + Math.Abs(term));
        }
        return (member.Side == BoundSide.Lower ? price : -price) > Math.Max(threshold, (Cancellation + threshold) * size);
    }

    private List<Requirement> AllRequirements()
    {
        List<Requirement> all = [.. Enumerable.Range(0, program.RowCount).Select(row => new Requirement(row))];
        for (int column = 0; column < program.ColumnCount; column++)
        {
            if (double.IsFinite(program.ColumnLower[column]))
                all.Add(new Requirement(column, BoundSide.Lower));
            if (double.IsFinite(program.ColumnUpper[column]))
                all.Add(new Requirement(column, BoundSide.Upper));
        }
        return all;
    }
}
