using System.Text;
using LpEngine.Tests.Solving;
using static LpEngine.BasisStatus;
using static LpEngine.Tests.Formats.Texts;

namespace LpEngine.Tests.Formats;

public class BasisFileTests
{
    private readonly Model model =
        Read(Bytes("min\nst\n a: x + y + z <= 4\n b: x - w >= 1\n c: y = 2\nbounds\n z <= 1\n w free\nend")).Model;

    [Fact]
    public void AFileListsHowABasisDiffersFromTheSlackOne()
    {
        using var stream = new MemoryStream();

        BasisFile.Write(new Basis(model, [Basic, Basic, AtUpper, Free], [AtUpper, AtLower, Basic]), stream);

        Assert.Equal(
            "NAME          \n XU x         a\n XL y         b\n UL z         _dummy_\nENDATA\n", Encoding.UTF8.GetString(stream.ToArray()));
    }

    [Fact]
    public void ValuesAreIgnoredAndAStatusMovesToABoundThatExists()
    {
        Basis basis = ReadBasis("NAME a VALUES\n* a comment\n XL x a 3.5\n xu y b\n UL z _dummy_ 1\n LL w\nENDATA\n");

        Assert.Equal([Basic, Basic, AtUpper, Free], basis.Variables.ToArray());
        Assert.Equal([AtUpper, AtLower, Basic], basis.Constraints.ToArray());
    }

    [Fact]
    public void ASavedOptimumNeedsNoPivotWhateverItsNames()
    {
        using var folder = new ScratchFolder();
        Model brewery = TestModels.Brewery();
        brewery.AddColumn("ale", 20, [(brewery.Constraints[0], 5)], upper: 1);
        brewery.AddColumn("dark beer", 6, [(brewery.Constraints[1], 1), (brewery.Constraints[2], 30)]);
        Solution first = brewery.Solve();

        BasisFile.Write(first.Basis, folder.File("a.bas.gz"));
        var solver = new Solver(brewery);
        solver.SetBasis(BasisFile.Read(brewery, folder.File("a.bas.gz")));
        Solution second = solver.Solve();

        Assert.Equal(first.Basis.Variables.ToArray(), second.Basis.Variables.ToArray());
        Assert.Equal((SolveStatus.Optimal, 0), (second.Status, second.Statistics.Iterations));
    }

    [Theory]
    [InlineData("NAME\n XU v a\nENDATA", 2, "no variable 'v'")]
    [InlineData("NAME\n XU x d\nENDATA", 2, "no constraint 'd'")]
    [InlineData("NAME\n XU x\nENDATA", 2, "a variable and a constraint")]
    [InlineData("NAME\n XU x a\n XL y a\nENDATA", 3, "listed twice")]
    [InlineData("NAME\n ZZ x\nENDATA", 2, "expected XU")]
    [InlineData("NAME\n XU x a\n", 2, "cut short")]
    [InlineData("NAME\nROWS\n", 2, "not an MPS basis file")]
    public void AFaultIsRefusedAtItsLine(string text, int line, string words)
    {
        var error = Assert.Throws<ModelFormatException>(() => ReadBasis(text));

        Assert.Contains(words, error.Cause);
        Assert.Equal(line, error.Line);
    }

    [Fact]
    public void ABasisOfTheWrongSizeIsNotWritten() => Assert.Throws<ArgumentException>(
        () => BasisFile.Write(new Basis(model, [Basic, Basic, Basic, Basic], [Basic, Basic, Basic]), Stream.Null));

    private Basis ReadBasis(string text) => BasisFile.Read(model, new MemoryStream(Bytes(text)));
}
