using LpEngine.Factorization;
using LpEngine.Properties.Generation;
using LpEngine.Properties.Laws;
using LpEngine.Sparse;

namespace LpEngine.Properties;

/// <summary>The faults that campaigns have found, each with the model that it shrank to.</summary>
public class FoundFaultTests
{
    [Fact]
    public void MergedColumnsThatStayedFreeComeBackAtAVertex() => AssertEveryWayIsRight("""
        max 0 x st
          0 <= x + y + z <= 1
          0 <= -x + y + z <= 1
        bounds
          x free
          y free
          z >= -1
        end
        """);

    [Fact]
    public void MergedColumnsThatWereDroppedAsEmptyComeBackAtAVertex() => AssertEveryWayIsRight("""
        min -6 x - 19 y - 18 z st
          0 <= -x - 3 y - 3 z + 3 w <= 1
          -3 x - 9 y - 9 z >= 51
        bounds
          -6 <= x <= 0
          -inf <= y <= -4
          z >= -5
          -6 <= w <= 0
        end
        """);

    [Fact]
    public void TheTextbookMethodMissesNoGainForWantOfScaling() => AssertEveryWayIsRight("""
        min 12 x + 7998 y st
          -1000000 <= -62000000 x + 1000000 y <= 0
          -3 x - 2000 y <= 2500
        bounds
          x free
          y free
        end
        """);

    [Fact]
    public void AnUnboundedModelWhosePresolvedFormHasAnOptimumStaysUnbounded() => AssertEveryWayIsRight("""
        max 0 x + 0 y + 0 z - w st
          3 x - 2 y <= 1
          -3 x + y - z <= -1
          -x + y + w >= 0
        bounds
          w free
        end
        """);

    [Fact]
    public void RoundingErrorFromEliminationsDoesNotMakeDependentRowsFeasible() => AssertEveryWayIsRight("""
        min 0 x st
          -300 x - 6000 y + 200 z + 700 w <= 0
          -3000000 x + 9000 y + 8000 z - 9000 w >= 0
          -70 x - 3 z <= 0
          38920 x - 42126 y + 1246 z + 5026 w >= 7
        bounds
          x free
          y free
          z free
          w free
        end
        """);

    [Fact]
    public void RoundingErrorFromEliminationsDoesNotStopARay() => AssertEveryWayIsRight("""
        min 0 x + 0 y + z st
          x + 9 y - 900 z >= 14
          -7000 x + 9000 y + 80 z = -26000
          6999 x - 9009 y + 820 z >= 25986
        bounds
          -inf <= x <= 0
          y free
          z free
        end
        """);

    [Fact]
    public void ALargeRightHandSideExcusesNoViolationBetweenNearlyParallelRows() => AssertEveryWayIsRight("""
        max 0 x + y st
          8 x + 8000 y + 5 z >= 24025
          8 x + 5 y = 15
          20 z <= 103
          36 x + 24005 y + 15 z <= 72090
        bounds
          x free
          y free
          z free
        end
        """);

    [Fact]
    public void LargeDualsLeaveNoErrorInSmallOnes() => AssertEveryWayIsRight("""
        min 0 a + 0 b + c + 0 d + 0 e st
          a - 60 f <= 0
          -b <= -1
          6 b + 25 e >= 7
          3000 d + f <= 0
          -700 b + 8 d >= -865
          900 a - 4 c >= 0
        bounds
          a free
          b free
          c free
          d free
          f free
        end
        """);

    [Fact]
    public void ATinyReducedCostOfAColumnInSmallUnitsIsStillARay() => AssertEveryWayGives(SolveStatus.Unbounded, """
        max 0.8008 x + 1.25e-06 y - 0.0009 z st
          -x >= -1e30
          0.0125 y >= -1e30
          -8000 x - 0.0125 y - z >= 0
        bounds
          x free
          y free
        end
        """);

    [Theory]
    [InlineData("1.096e8")]
    [InlineData("1.096e14")]
    public void ATinyDualOfARowInLargeUnitsIsStillARay(string coefficient) => AssertEveryWayGives(SolveStatus.Unbounded, $"""
        max -0.8 x st
          {coefficient} x <= 0
        bounds
          -inf <= x <= 0.000125
        end
        """);

    [Fact]
    public void ATinyDualOfTheWrongSignHidesNoGap()
    {
        Model model = Read("""
            max 0.008 x st
              16896000 x <= 0
            bounds
              -0.025 <= x <= 0.0125
            end
            """);
        var solver = new Solver(model, Settings.Default with { Textbook = true });
        solver.Solve();
        model.Sense = ObjectiveSense.Minimize;

        Assert.Equal(-0.0002, solver.Solve().Objective, 1e-12);
    }

    [Fact]
    public void AFreeRowInLargeUnitsKeepsNoDual()
    {
        Model model = Read("max -0.08 x st\n -16800000 x >= -1e30\n end");
        var solver = new Solver(model, Settings.Default with { Textbook = true });
        solver.SetBasis(new Basis(model, [BasisStatus.Basic], [BasisStatus.Free]));

        Assert.Equal([0], solver.Solve().Duals.ToArray());
    }

    [Fact]
    public void ARowInSmallUnitsStillBinds() => Assert.All(Settings.All, way =>
        Assert.Equal(1, Read("max x st\n 1e-9 x + 1e-9 y <= 1e-9\n bounds\n x <= 2\n end").Solve(way).Objective, 1e-6));

    /// <summary>These did not shrink to a size worth reading, so they stand as their seeds.</summary>
    [Theory]
    [InlineData(116199)]
    [InlineData(117678)]
    public void RoundingErrorInHugeCostsMakesNoRay(int seed) => AnswerLaws.SurvivesPermutingAndRescaling(Trial.From(seed));

    [Theory]
    [InlineData(9344)]
    [InlineData(18258)]
    [InlineData(156883)]
    [InlineData(185660)]
    public void ATextbookSolveThatFailsIsRepairedWithScaling(int seed) =>
        Assert.All(Law.All, law => Assert.Null(law.FindFault(Trial.From(seed))));

    [Fact]
    public void HugeTermsExcuseNoGapOfAnInteriorPoint() => AnswerLaws.AgreesWithTheReferences(Trial.From(97133));

    [Fact]
    public void AnInteriorPointMeetsAnEquationWithAFarBound() => AnswerLaws.AgreesWithTheReferences(Trial.From(110085));

    [Fact]
    public void LargeBoundsExcuseNoViolationOfAnInteriorPoint()
    {
        Model model = Read("""
            max 0 x - 40 y + 0 z - 3 w st
              -z + w <= 0
              0.24 y >= 0
            bounds
              x <= 37670
              -791 <= y <= 0
              w >= -78325
            end
            """);

        Solution solution = model.Solve(Settings.Default with { Method = SolveMethod.Barrier, Presolve = false, Crossover = false });

        Assert.Equal(0, solution.Value(model.GetVariable("y")), 1.5e-7);
    }

    /// <summary>
    /// The mark of a cancelled entry, divided by a pivot of −1 and marked again, was zero. So the entry was listed twice.
    /// </summary>
    [Fact]
    public void TheProductFormListsACancelledEntryOnce()
    {
        var update = new ProductFormUpdate(updateLimit: 3);
        update.Reset();
        update.Replace(0, Vector(1, 1));
        update.Replace(0, Vector(-1, 0));
        update.Replace(0, Vector(1, 1));
        IndexedVector row = Vector(1, 1);

        update.BeginTransposedSolve(row);

        Assert.Equal([0, 1], row.Pattern.ToArray());
        Assert.Equal([-1, 1], row.Dense.ToArray());

        static IndexedVector Vector(params double[] values)
        {
            var vector = new IndexedVector(values.Length);
            values.CopyTo(vector.Dense);
            vector.ListNonzeros();
            return vector;
        }
    }

    /// <summary>With x1 at −6e-9, within its tolerance, c2 holds as an equation and the objective is too good in its third digit.</summary>
    [Fact]
    public void ALargeCoefficientDoesNotLeanOnABoundsTolerance()
    {
        Model model = Read("""
            Minimize
             obj: 0 x1 + 0 x2 - x3
            Subject To
             c1: - 100 x1 - 6000 x2 + 375 x3 <= 30002
             c2: - 900000 x1 - x3 <= 0
             c3: - 200 x1 - 2 x2 = 10
            Bounds
             x2 free
             x3 free
            End
            """);
        var solver = new Solver(model, new SolverOptions { Textbook = true });
        solver.SetBasis(new Basis(model, [.. Enumerable.Repeat(BasisStatus.Basic, 3)], [.. Enumerable.Repeat(BasisStatus.AtUpper, 3)]));

        Assert.Equal(-2.0 / 375, solver.Solve().Objective, 1e-10);
    }

    /// <summary>A violation of 7e-10 in x3 is worth 6e-5 of the objective through c3, although that row hardly notices it.</summary>
    [Fact]
    public void AMagnifiedViolationIsWeighedByItsRowsPrice() => AnswerLaws.WarmSolvesEqualColdOnes(Trial.From(121360));

    /// <summary>Its costs reach 1e10, so a tolerance that is tightened for its small units lies below the rounding error.</summary>
    [Fact]
    public void ARunThatStallsOnRoundingErrorEasesItsTolerance()
    {
        Solution solution = Trial.From(20480).Problem.ToModel().Solve(new SolverOptions { Seed = 89 });

        Assert.Equal(SolveStatus.Optimal, solution.Status);
        Assert.InRange(solution.Statistics.Iterations, 0, 60_000);
    }

    /// <summary>The objective is small, so the stalled point's gap of 1.5e-8 passed the check, and was wrong in its sixth digit.</summary>
    [Fact]
    public void AStalledInteriorPointGetsACrossover() => AnswerLaws.SurvivesPermutingAndRescaling(Trial.From(25327));

    /// <summary>Between nearly dependent rows, a Farkas vector had a margin of 1e-12 and neglected sums of 4e-12.</summary>
    [Fact]
    public void AFarkasMarginMustOutweighWhatItNeglects() => AnswerLaws.WarmSolvesEqualColdOnes(Trial.From(147541));

    /// <summary>A row was violated by 5e-9, which was its whole activity.</summary>
    [Fact]
    public void TinyTermsDoNotExcuseAViolation() => AnswerLaws.AgreesWithTheReferences(Trial.From(160393));

    /// <summary>A bound of 0.005 was missed by 9e-9, and a violation of 3e-11 was worth 0.24 of an objective.</summary>
    [Theory]
    [InlineData(193181)]
    [InlineData(196314)]
    public void APointThatUsesItsToleranceIsSolvedMoreTightly(int seed)
    {
        AnswerLaws.AgreesWithTheReferences(Trial.From(seed));
        AnswerLaws.WarmSolvesEqualColdOnes(Trial.From(seed));
    }

    /// <summary>Rounding error from large values is no reason to pivot on, nor to call a model infeasible.</summary>
    [Theory]
    [InlineData(4584)]
    [InlineData(117360)]
    public void RoundingErrorIsNotChased(int seed) => Assert.All(Law.All, law => Assert.Null(law.FindFault(Trial.From(seed))));

    /// <summary>
    /// An ill-conditioned basis left a basic column at its bound with a reduced cost. The optimum and its proof were right.
    /// </summary>
    [Fact]
    public void ABasicColumnHasNoReducedCost() => AnswerLaws.WarmSolvesEqualColdOnes(Trial.From(43570));

    /// <summary>Many directions are level in decimals. A thin ray tied with the optimum, and levelling one ray tilted the next.</summary>
    [Theory]
    [InlineData(6600)]
    [InlineData(15199)]
    public void RaysFromTheRoundingOfCostsDoNotOutlastRefinement(int seed) => AnswerLaws.AgreesWithTheReferences(Trial.From(seed));

    /// <summary>An interior point stayed 1e-3 from bounds of 1.7e9, which was taken for the noise of a vertex.</summary>
    [Theory]
    [InlineData(32752)]
    [InlineData(71627)]
    public void AFarBoundExcusesNoGapOfAnInteriorPoint(int seed) => AnswerLaws.SurvivesAFarOrigin(Trial.From(seed));

    /// <summary>The point was feasible, but the noise of a solve had left it 1e-3 inside rows with terms of 1e12.</summary>
    [Fact]
    public void AGapThatOnlyHugeTermsExcuseIsRefined() => AnswerLaws.SurvivesAFarOrigin(Trial.From(58371));

    /// <summary>
    /// Terms of 1e9 cancelled in rows with small bounds, so the play that a thin Farkas vector gave them was far too little.
    /// </summary>
    [Fact]
    public void ARowGivesWayByTheRoundingOfItsTermsAtThePoint() => AnswerLaws.WarmSolvesEqualColdOnes(Trial.From(77183));

    /// <summary>A row with a bound of 0.0024 and one large coefficient gave way by 6e-9, which hid a contradiction.</summary>
    [Fact]
    public void OneLargeCoefficientDoesNotMakeARowGiveWay() => AnswerLaws.AgreesWithTheReferences(Trial.From(126606));

    /// <summary>The pivot that mends x1 is 2e-9 of its row. Any other took so long a step that signs turned, and the dual circled.</summary>
    [Fact]
    public void ARunThatCirclesTakesASmallPivot()
    {
        Model model = Read("""
            Minimize
             - 3 x0 + 9 x1 - 2 x2 + 3 x3 - 3 x4 - x5
            Subject To
             0.3771416039557203 x0 - 0.6559951276717688 x1 - 2753395867.53988 x2 + 5669056936.047904 x3
               - 5.551267390174229 x4 - 4091430881.917262 x5 = -2762754504302.2544
             4.845984274629247 x0 + 234562056.63259694 x1 - 4.709327643336539 x3 - 2.4850543159751255 x4
               + 4.542449089971103 x5 = 234564431.20243514
            Bounds
             1000 <= x0 <= 1003
             -1 <= x1 <= 1
             1000 <= x2 <= 1002
             -1 <= x3 <= 2
             1002 <= x4 <= 1003
             2 <= x5 <= 3
            End
            """);

        Solution solution = model.Solve();

        Assert.Equal(-8012.45408, solution.Objective, 1e-5);
        Assert.InRange(solution.Statistics.Iterations, 1, 100);
    }

    /// <summary>A free row left the basis during a correction, and rested at the moved origin and not at zero.</summary>
    [Fact]
    public void AFreeRowOutsideTheBasisRestsAtItsTrueZero() => AnswerLaws.AgreesWithTheReferences(Trial.From(1012240));

    /// <summary>The first-order point ran off along a ray to 1e16, where rounding excused two rows that contradict each other.</summary>
    [Fact]
    public void APointThatRunsOffIsNotTakenToBeFeasible() => FirstOrderLaws.ItsVertexIsLikeAnyOther(Trial.From(1024638));

    /// <summary>Terms of c − Aᵀy are a million times the costs. The answer is right, and comes with a true warning.</summary>
    [Theory]
    [InlineData(1111609)]
    [InlineData(1121290)]
    public void LargeDualsOutsideAChainStillProveTheOptimum(int seed)
    {
        AnswerLaws.AgreesWithTheReferences(Trial.From(seed));
        AnswerLaws.WarmSolvesEqualColdOnes(Trial.From(seed));
    }

    /// <summary>Under a strong zoom, level directions seemed to fall, by less than the error of the rays themselves.</summary>
    [Fact]
    public void ARayWithinItsOwnErrorIsNoProof() => AnswerLaws.AgreesWithTheReferences(Trial.From(2065412));

    /// <summary>Every optimum has huge terms, so the search for one with small ones can only find a worse answer.</summary>
    [Theory]
    [InlineData(2100511)]
    [InlineData(2110229)]
    public void AnOptimumFarFromTheOriginIsKept(int seed) => AnswerLaws.SurvivesAFarOrigin(Trial.From(seed));

    private static Model Read(string file) => ModelFile.Read(new MemoryStream(System.Text.Encoding.UTF8.GetBytes(file)));

    /// <summary>For a fault that lies in a model's units, which a <see cref="Problem"/> that is read from a file does not have.</summary>
    private static void AssertEveryWayGives(SolveStatus status, string file) =>
        Assert.All(Settings.All, way => Assert.True(Read(file).Solve(way).Status == status, way.AsFlags()));

    /// <summary>Solves cold in every way, and warm after a turn of the sense.</summary>
    private static void AssertEveryWayIsRight(string file)
    {
        var trial = new Trial(Problem.Parse(file), Settings.All, [new Edit(EditKind.Sense, 0, IsFollowedBySolve: true)], Seed: 0);
        AnswerLaws.AgreesWithTheReferences(trial);
        foreach (SolverOptions way in Settings.Usual)
            AnswerLaws.WarmSolvesEqualColdOnes(trial with { Ways = [way] });
    }
}
