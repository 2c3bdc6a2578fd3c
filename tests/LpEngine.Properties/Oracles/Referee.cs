using LpEngine.Peers;
using LpEngine.Properties.Generation;

namespace LpEngine.Properties.Oracles;

/// <summary>
/// Knows the truth about a problem. It asks GLOP and HiGHS, which see the whole numbers without units, and so are at their best.
/// If either disagrees with us, the rational solver decides. That takes too long for a large problem, where one of the two is enough.
/// </summary>
internal sealed class Referee
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private readonly Problem problem;
    private readonly Verdict glop;
    private readonly Verdict highs;
    private Verdict? exact;

    public Referee(Problem problem)
    {
        this.problem = problem;
        Model model = problem.WithoutUnits().ToModel();

        // With presolve, both may stop at "infeasible or unbounded".
        glop = VerdictOf(new Glop(model).Solve(Patience, "use_preprocessing:false"));
        using var solver = new Highs(model);
        highs = VerdictOf(solver.Set("presolve", "off").Solve());
    }

    public bool EitherPeerAgreesWith(Verdict verdict) => verdict.AgreesWith(glop) || verdict.AgreesWith(highs);

    public void Confirm(Verdict ours, Func<string> context)
    {
        if (problem.IsSmall ? ours.AgreesWith(glop) && ours.AgreesWith(highs) : EitherPeerAgreesWith(ours))
            return;
        if (!problem.IsSmall && glop.AgreesWith(highs))
            Assert.Fail($"{context()}: {ours}, but GLOP and HiGHS say {glop}.");
        exact ??= RationalSimplex.Solve(problem).Verdict;
        if (!ours.AgreesWith(exact.Value))
            Assert.Fail($"{context()}: {ours}, but it is {exact}. GLOP says {glop} and HiGHS {highs}.");
    }

    private static Verdict VerdictOf(PeerResult result) => new(result.Status, result.Objective);
}
