using System.Diagnostics;
using LpEngine.Analysis;

namespace LpEngine;

/// <summary>
/// Finds a conflict where only a search shows that a model is infeasible, with the deletion filter on blocks (Guieu and Chinneck,
/// 1999): lift a block of requirements, and leave it out if a search finds the rest still infeasible. Otherwise try its halves.
/// </summary>
internal sealed class IntegerConflictSearch(Solution infeasible, SolverOptions options, CancellationToken cancellation)
{
    /// <summary>
    /// Without its bounds, an integer variable may keep a search from ever ending. So each may take this many nodes, and this many
    /// times those of the first. More would leave fewer members in doubt, and cost that much for each.
    /// </summary>
    private const long LeastNodes = 2000, NodeGrowth = 10;

    private readonly Model model = infeasible.Model;
    private readonly long start = Stopwatch.GetTimestamp();
    private readonly HashSet<Member> members = [];
    private long iterations;
    private bool isStopped, isIrreducible = true;

    /// <summary>In the order in which they are lifted. The bounds come last, since they keep the searches short.</summary>
    private enum Kind
    {
        Set,
        Row,
        Integer,
        Lower,
        Upper,
    }

    public Conflict Run()
    {
        Member[] all = [.. AllMembers()];
        members.UnionWith(all);
        foreach (IGrouping<Kind, Member> alike in all.GroupBy(member => member.Kind))
            Filter([.. alike.Where(member => !IsNeededByIndicator(member))], isKnownToHold: false);

        Member[] found = [.. all.Where(members.Contains)];
        IEnumerable<int> Of(Kind kind) => found.Where(member => member.Kind == kind).Select(member => member.Index);
        IEnumerable<Requirement> bounds = found.Where(member => member.Kind >= Kind.Lower).OrderBy(member => member.Index)
            .Select(member => new Requirement(member.Index, member.Kind == Kind.Lower ? BoundSide.Lower : BoundSide.Upper));
        return new Conflict(model.Layout, [.. Of(Kind.Row).Select(row => new Requirement(row)), .. bounds], isIrreducible)
        {
            Integers = [.. Of(Kind.Integer).Select(column => model.Variables[column])],
            SpecialOrderedSets = [.. Of(Kind.Set).Select(index => model.SpecialOrderedSets[index])],
        };
    }

    private IEnumerable<Member> AllMembers() =>
    [
        .. model.SpecialOrderedSets.Select((_, index) => new Member(Kind.Set, index)),
        .. model.Constraints.Select(row => new Member(Kind.Row, row.Index)),
        .. OfVariables(Kind.Integer, variable => variable.IsInteger),
        .. OfVariables(Kind.Lower, variable => double.IsFinite(variable.LowerBound)),
        .. OfVariables(Kind.Upper, variable => double.IsFinite(variable.UpperBound)),
    ];

    private IEnumerable<Member> OfVariables(Kind kind, Func<Variable, bool> hasIt) =>
        model.Variables.Where(hasIt).Select(variable => new Member(kind, variable.Index));

    /// <summary>
    /// The variables that are the indicator of a row in the conflict, by index. It is asked for once the rows are settled.
    /// </summary>
    private HashSet<int> Indicators => field ??=
    [
        .. from row in model.Constraints
           where row.Indicator is not null && members.Contains(new Member(Kind.Row, row.Index))
           select row.Indicator!.Value.Variable.Index,
    ];

    /// <summary>An indicator has to stay binary, so only a bound that fixes it can be lifted.</summary>
    private bool IsNeededByIndicator(Member member) => member.Kind switch
    {
        Kind.Integer => Indicators.Contains(member.Index),
        Kind.Lower => Indicators.Contains(member.Index) && model.Variables[member.Index].LowerBound == 0,
        Kind.Upper => Indicators.Contains(member.Index) && model.Variables[member.Index].UpperBound == 1,
        _ => false,
    };

    /// <summary>Leaves out as much of a block as it can, and returns whether that was all of it.</summary>
    /// <param name="block">Members of one kind.</param>
    /// <param name="isKnownToHold">Whether lifting the whole block has just failed, which spares a search.</param>
    private bool Filter(Member[] block, bool isKnownToHold)
    {
        if (block.Length == 0)
            return true;
        SolveStatus? status = isKnownToHold ? SolveStatus.Optimal : SolveWithout(block);
        if (status == SolveStatus.Infeasible)
        {
            members.ExceptWith(block);
            return true;
        }
        if (block.Length == 1 || isStopped)
        {
            isIrreducible &= status == SolveStatus.Optimal && block.Length == 1;
            return false;
        }
        bool hasLostFirstHalf = Filter(block[..(block.Length / 2)], isKnownToHold: false);
        Filter(block[(block.Length / 2)..], isKnownToHold: hasLostFirstHalf && status == SolveStatus.Optimal);
        return false;
    }

    /// <summary>Returns null once a limit of the whole search has come.</summary>
    private SolveStatus? SolveWithout(Member[] block)
    {
        TimeSpan? time = options.TimeLimit - Stopwatch.GetElapsedTime(start);
        isStopped |= cancellation.IsCancellationRequested || time <= TimeSpan.Zero || iterations >= options.IterationLimit;
        if (isStopped)
            return null;

        SolverOptions limited = options with
        {
            Relax = false,
            TimeLimit = time,
            IterationLimit = options.IterationLimit - iterations,
            NodeLimit = options.NodeLimit ?? LeastNodes + NodeGrowth * infeasible.Statistics.Nodes,
            Progress = null,
            Log = null,
        };
        Solution solution = Subsystem([.. members.Except(block)]).Solve(limited, cancellation);
        iterations += solution.Statistics.Iterations;
        return solution.IsFeasible ? SolveStatus.Optimal : solution.Status;
    }

    /// <summary>A copy of the model with no objective, and only these requirements.</summary>
    private Model Subsystem(HashSet<Member> kept)
    {
        Model copy = model.Clone();
        copy.Minimize(0);
        copy.RemoveSpecialOrderedSets(copy.SpecialOrderedSets.Where((_, index) => !kept.Contains(new Member(Kind.Set, index))));

        // A maximum of fewer arguments would be another requirement, and not a weaker one.
        copy.Logic?.Functions.RemoveAll(function => function.RowIds.Any(row => row >= 0 && !kept.Contains(new Member(Kind.Row, row))));
        copy.RemoveConstraints(copy.Constraints.Where(row => !kept.Contains(new Member(Kind.Row, row.Id))));
        foreach (Variable variable in copy.Variables)
        {
            (double least, double most) =
                copy.Logic?.IsIndicator(variable.Id) == true ? (0, 1) : (double.NegativeInfinity, double.PositiveInfinity);
            variable.IsInteger = kept.Contains(new Member(Kind.Integer, variable.Id));
            variable.SetBounds(
                kept.Contains(new Member(Kind.Lower, variable.Id)) ? variable.LowerBound : least,
                kept.Contains(new Member(Kind.Upper, variable.Id)) ? variable.UpperBound : most);
        }
        return copy;
    }

    private readonly record struct Member(Kind Kind, int Index);
}
