using static LpEngine.Tests.Formats.Texts;

namespace LpEngine.Tests.Formats;

/// <summary>Small models in the layouts that other programs write.</summary>
public class DialectTests
{
    private const string Gurobi = "\\ Model m\n\\ LP format - for model browsing. Use MPS format to capture full model detail.\n";

    [Fact]
    public void PulpLp() => AssertReads(
        """
        \* my_model *\
        Maximize
        OBJ: 3 gen + 2 r('A',_1)
        Subject To
        _C1: gen + r('A',_1) <= 4.5
        _dummy: __dummy = 0
        bounds: gen >= 1
        Bounds
         __dummy = 0
         0 <= gen
        Generals
        gen
        Binaries
        r('A',_1)
        End
        """,
        "max 3 gen + 2 r('A',_1) | _C1: gen + r('A',_1) <= 4.5 | _dummy: __dummy = 0 | bounds: gen >= 1 "
        + "| int gen, int r('A',_1)[0,1], __dummy[0,0]");

    [Fact]
    public void PulpMps() => AssertWarns(
        """
        *SENSE:Maximize
        NAME          my_model
        ROWS
         N  OBJ
         L  _C1
        COLUMNS
            MARK      'MARKER'                 'INTORG'
            a_long_name  _C1        1.000000000000e+00
            a_long_name  OBJ        3.000000000000e+00
            MARK      'MARKER'                 'INTEND'
        RHS
            RHS       _C1        4.500000000000e+00
        BOUNDS
         LO BND       a_long_name   0.000000000000e+00
        ENDATA
        """,
        "max 3 a_long_name | _C1: a_long_name <= 4.5 | int a_long_name",
        1,
        "maximised");

    [Fact]
    public void PyomoLp() => AssertReads(
        "\\* Source Pyomo model name=m *\\\n\nmin \ncost(a)(0):\n+2 x(1_a)\n+5 ONE_VAR_CONSTANT\n\ns.t.\n\nr_l_c_:\n-1 x(1_a)\n+1 y\n"
        + ">= -2\n\nbounds\n   1 <= ONE_VAR_CONSTANT <= 1\n   -inf <= x(1_a) <= +inf\n   0 <= y <= 1\nbinary\n  y\nend\n",
        "min 2 x(1_a) + 5 ONE_VAR_CONSTANT | r_l_c_: -x(1_a) + y >= -2 | x(1_a)[-inf,inf], ONE_VAR_CONSTANT[1,1], int y[0,1]");

    [Fact]
    public void JumpLp() => AssertReads(
        "maximize\nobj: 1.5 + 1 x_1,2_\nsubject to\nc1: -1 <= 1 x_1,2_ - 2 y₁ <= 5\nBounds\n-infinity <= x_1,2_ <= 3\ny₁ free\nEnd\n",
        "max x_1,2_ + 1.5 | c1: -1 <= x_1,2_ - 2 y₁ <= 5 | x_1,2_[-inf,3], y₁[-inf,inf]");

    [Fact]
    public void CplexLp() => AssertReads(
        "\\ENCODING=ISO-8859-1\n\\Problem name: \n\nMinimize\n obj1: v_{}#0\n      + 2 y#1\nSubject To\n c#0:   v_{}#0 - Rgc#0  = 1\n"
        + "Bounds\n      y#1 Free\n-4 <= Rgc#0 <= 0\nEnd\n",
        "min v_{}#0 + 2 y#1 | c#0: v_{}#0 - Rgc#0 = 1 | v_{}#0, y#1[-inf,inf], Rgc#0[-4,0]");

    [Fact]
    public void GlpkMps() => AssertReads(
        "* Problem:    p\nNAME p\nROWS\n N R0000000\n E r[1]\nCOLUMNS\n x R0000000 1 r[1] 2\n y r[1] 0 $ empty column\nENDATA\n",
        "min x | r[1]: 2 x = 0 | x, y");

    [Fact]
    public void CardsWithSequenceNumbers()
    {
        string[] cards =
        [
            "NAME          DECK", "ROWS", " N  COST", " L  ROW 1", "COLUMNS", "    X         COST      -3             ROW 1     2",
            "    Y         COST      5", "RHS", "    RHS       ROW 1     40", "BOUNDS", " UP BND       X         9",
            " MI BND       Y", "ENDATA",
        ];

        (Model model, _) = Read(Bytes(string.Concat(cards.Select((card, index) => $"{card,-72}{index:00000000}\r\n"))));

        Assert.Equal("min -3 X + 5 Y | ROW 1: 2 X <= 40 | X[0,9], Y[-inf,inf]", Show(model));
        Assert.Equal("DECK", model.Name);
    }

    [Fact]
    public void TextAfterAClosedCommentIsNotDroppedSilently() =>
        AssertWarns("Minimize\n x \\* first *\\ + 2 y\nEnd", "min x | x", 2, "a comment ends with its line");

    [Fact]
    public void HighsLp() => AssertWarns(
        "\\ File written by HiGHS .lp file handler\nmin\n obj: +1 .A -2e-05 b +3\nst\n 1: -1 b >= -4\n F*1: +1 .A = +0\n"
        + "bounds\n -inf <= b <= 9\nbin\ngen\nsemi\nend\n",
        "min .A - 2E-05 b + 3 | 1: -b >= -4 | F*1: .A = 0 | .A, b[-inf,9]",
        3,
        "'.A' is read as one name");

    [Fact]
    public void GurobiLp() => AssertWarns(
        Gurobi + "Maximize\n  + 5e+08 Constant\nSubject To\n cap:a-b[0]: - H-in[0,a] + 2 s+[0]\n   + 1_2 <= -3\n R1: >= -0\n"
        + "Bounds\n -infinity <= s+[0] <= 4\n Constant = 1\nGenerals\n H-in[0,a] 1_2\nEnd\n",
        "max 500000000 Constant | cap:a-b[0]: -H-in[0,a] + 2 s+[0] + 1_2 <= -3 | R1: 0 >= 0 "
        + "| Constant[1,1], int H-in[0,a], s+[0][-inf,4], int 1_2",
        6,
        "'H-in[0,a]' is read as one name");

    [Theory]
    [InlineData("Minimize\n x + [ x ^2 ] / 2", "quadratic")]
    [InlineData("Minimize multi-objectives", "several objectives")]
    public void WhatGurobiAddsIsRefusedByName(string text, string words) =>
        AssertRefuses($"{Gurobi}{text}\nEnd", 3 + text.Count('\n'), words);

    [Theory]
    [InlineData("1_2", "min 1_2 | 1_2", "one name")]
    [InlineData("2x", "min 2 x | x", "PuLP would mean a name")]
    public void ANameThatStartsWithADigitIsNeverSilentInPulpsLayout(string word, string expected, string words) =>
        AssertWarns($"\\* m *\\\nMinimize\nOBJ: {word}\nEnd", expected, 3, words);
}
