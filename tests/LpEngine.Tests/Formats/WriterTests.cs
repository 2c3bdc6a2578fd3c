using System.Text;
using LpEngine.Formats;
using static LpEngine.Tests.Formats.Texts;

namespace LpEngine.Tests.Formats;

public sealed class WriterTests : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly Model model = Read(Bytes("max\n 3 x - y + 7\nst\n r: 1 <= x + 0.1 y <= 4\nbounds\n x free\ngeneral\n y\nend")).Model;

    public void Dispose() => folder.Dispose();

    [Fact]
    public void MpsLeavesNoBoundToADefaultOnWhichReadersDiffer() => Assert.Equal(
        """
        NAME
        OBJSENSE
            MAX
        * The constant is minus the objective's RHS entry. GLPK takes it as plus.
        ROWS
         N  obj
         G  r
        COLUMNS
            x         obj       3
            x         r         1
            MARKER    'MARKER'                 'INTORG'
            y         obj       -1
            y         r         0.1
            MARKER    'MARKER'                 'INTEND'
        RHS
            RHS       obj       -7
            RHS       r         1
        RANGES
            RNG       r         3
        BOUNDS
         FR BND       x
         PL BND       y
        ENDATA

        """.ReplaceLineEndings("\n"),
        Encoding.UTF8.GetString(Write(model, ModelFormat.Mps).Bytes));

    [Fact]
    public void LpHasNoRangeAndNoConstant() => Assert.Equal(
        """
        Maximize
         obj: 3 x - y + 7 ~~constant
        Subject To
         r: x + 0.1 y - ~~range1 = 0
        Bounds
         x free
         1 <= ~~range1 <= 4
         ~~constant = 1
        Generals
         y
        End

        """.ReplaceLineEndings("\n"),
        Encoding.UTF8.GetString(Write(model, ModelFormat.Lp).Bytes));

    [Fact]
    public void APlainObjectiveIsMinimisedAndHasNoConstant()
    {
        List<FileWarning> warnings = [];
        string before = Show(model);

        ModelFile.Write(model, folder.File("a.mps"), new WriteOptions { PlainObjective = true, OnWarning = warnings.Add });

        Assert.Equal(
            "min -3 x + y - 7 constant | r: 1 <= x + 0.1 y <= 4 | x[-inf,inf], int y, constant[1,1]",
            Show(ModelFile.Read(folder.File("a.mps"))));
        Assert.Contains("changes sign", Assert.Single(warnings).Cause);
        Assert.Equal(before, Show(model));
    }

    [Fact]
    public void ARowWhoseBoundsCrossBecomesTwoInMps()
    {
        model.Constraints[0].SetBounds(4, 1);

        (byte[] bytes, List<FileWarning> warnings) = Write(model, ModelFormat.Mps);

        Assert.Contains("| r: x + 0.1 y >= 4 | r_upper: x + 0.1 y <= 1 |", Outcome(bytes));
        Assert.Contains("written as two", Assert.Single(warnings).Cause);
    }

    [Theory]
    [InlineData("a.mps", 'N')]
    [InlineData("a.LP", 'M')]
    [InlineData("a.mps.gz", 0x1F)]
    [InlineData("a.lp.GZ", 0x1F)]
    public void TheExtensionGivesTheFormatAndThePacking(string name, int firstByte)
    {
        string path = folder.Write(name, "old");

        ModelFile.Write(model, path);

        Assert.Equal(firstByte, File.ReadAllBytes(path)[0]);
        Assert.Equal(Show(model), Show(ModelFile.Read(path)));
        Assert.Equal([path], Directory.GetFiles(folder.Root));
    }

    [Fact]
    public void AFailureLeavesAnExistingFileAndNothingElse()
    {
        string path = folder.Write("a.mps", "old");

        Assert.Throws<OperationCanceledException>(() => ModelFile.Write(model, path, null, new CancellationToken(canceled: true)));
        Assert.Throws<IOException>(() => OutputFile.Write(path, stream =>
        {
            stream.Write(new byte[1 << 20]);
            throw new IOException("The disk is full.");
        }));
        ModelFile.CheckWritable(path);

        Assert.Equal("old", File.ReadAllText(path));
        Assert.Equal([path], Directory.GetFiles(folder.Root));
    }

    [Fact]
    public void APathThatCannotBeWrittenIsFoundBeforehand()
    {
        Directory.CreateDirectory(folder.File("folder.mps"));

        Assert.Contains("does not exist", Assert.Throws<IOException>(() => ModelFile.CheckWritable(folder.File("no/a.mps"))).Message);
        Assert.Contains("is a folder", Assert.Throws<IOException>(() => ModelFile.CheckWritable(folder.File("folder.mps"))).Message);
        Assert.Contains("must end in", Assert.Throws<ArgumentException>(() => ModelFile.CheckWritable(folder.File("a.mps.bz2"))).Message);
    }
}
