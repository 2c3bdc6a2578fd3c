using static LpEngine.Tests.Formats.Texts;

namespace LpEngine.Tests.Formats;

public class LogicFileTests
{
    /// <summary>Three lines, after which a test adds its own.</summary>
    private const string Lp = "Minimize\n x + y + z\nSubject To\n";

    /// <summary>Eight lines.</summary>
    private const string Mps = "NAME\nROWS\n N obj\n L c\nCOLUMNS\n x c 1\n y c 1\n S1 obj 1\n";

    [Theory]
    [InlineData("c: z = 1 -> x + y >= 2\nBinary\nz", "c: z = 1 -> x + y >= 2 | x, y, int z[0,1]")]
    [InlineData("z=0->-x<=-1\nBounds\nz <= 1\nGeneral\nz", "c1: z = 0 -> -x <= -1 | x, y, int z[0,1]")]
    [InlineData("c: z = 1\n -> 1 <= x <= 2\nBinary\nz", "c: z = 1 -> 1 <= x <= 2 | x, y, int z[0,1]")]
    [InlineData("SOS\na: S1:: x:2 y:1\nb: s2 :: z : -1\n x:1e1 y:+3", "a: S1 y:1 x:2 | b: S2 z:-1 y:3 x:10 | x, y, z")]
    [InlineData("sos\nS2:: x:1 y:2 S1:: y:1 z:2", "s1: S2 x:1 y:2 | s2: S1 y:1 z:2 | x, y, z")]
    [InlineData("a: S1:: x:1 y:2\n  z:3\nc: +1 x +2 y >= 1", "c: x + 2 y >= 1 | a: S1 x:1 y:2 z:3 | x, y, z")]
    [InlineData("S2:: x:1 y:2\nx + y >= 1", "c1: x + y >= 1 | s1: S2 x:1 y:2 | x, y, z")]
    [InlineData("a: 2.5 x + 0 y - z = S2\nc: x >= 1\nx + 2 y = S1", "c: x >= 1 | a: S2 z:-1 y:0 x:2.5 | s2: S1 x:1 y:2 | x, y, z")]
    [InlineData("Bounds\n2 <= x <= 5\nSemi-Continuous\nx y\nGenerals\ny", "semi x[2,5], semi int y, z")]
    [InlineData("Semicontinuous\nx\ns.c.\ny\nsemi continuous\nz", "semi x, semi y, semi z")]
    [InlineData("Semi integer\nx\nsemi-integer\ny\ns.i.\nz", "semi int x, semi int y, semi int z")]
    [InlineData("Bounds\nx <= 9\nsemis\nx >= 2.5\ny", "semi x[2.5,9], semi y, z")]
    public void AnLpFileIsRead(string text, string expected) => AssertReads($"{Lp}{text}\nEnd", $"min x + y + z | {expected}");

    [Fact]
    public void InGurobisLayoutAMemberIsOneWord() => AssertReads(
        $"\\ LP format - for model browsing. Use MPS format to capture full model detail.\n{Lp}SOS\n s0: S1 :: x:1 y:2\nEnd",
        "min x + y + z | s0: S1 x:1 y:2 | x, y, z");

    [Theory]
    [InlineData("c: z = 1 -> x >= 1", 4, "indicator of constraint 'c' must be binary, and 'z'")]
    [InlineData("c: z = 2 -> x >= 1", 4, "0 or 1")]
    [InlineData("c: z >= 1 -> x >= 1", 4, "must have the form")]
    [InlineData("c: 2 z = 1 -> x >= 1", 4, "must have the form")]
    [InlineData("c: z = 1 -> y = 1 -> x >= 1", 4, "only one indicator")]
    [InlineData("c: z = 1 <-> x >= 1", 4, "<->")]
    [InlineData("SOS\ns: S1:: x:1\n y:1", 6, "set 's' gives 'x' and 'y' the same weight, 1")]
    [InlineData("SOS\ns: S1:: x:1 x:2", 5, "lists 'x' twice")]
    [InlineData("s: x + y = S1", 4, "same weight")]
    [InlineData("c: x + 2 y = S1\nd: S1 >= 1", 4, "both a variable and a set's type")]
    [InlineData("c: x + 2 y = s1", 4, "must be one number")]
    [InlineData("s: S1:: y:1 z:2\nx: 3 y >= 1", 5, "with its weight")]
    [InlineData("SOS\ns: S3:: x:1", 5, "S1:: or S2::")]
    [InlineData("SOS\ns: S1:: x y", 5, "with its weight")]
    [InlineData("Bounds\nx >= -1\nsemi\nx >= 2", 7, "threshold")]
    public void AFaultInAnLpFileIsNamed(string text, int line, string words) => AssertRefuses($"{Lp}{text}\nEnd", line, words);

    [Theory]
    [InlineData("BOUNDS\n LO B x 2\n SC B x 5\n SI B y 4\n SC B S1\n", "semi x[2,5], semi int y[0,4], semi S1")]
    [InlineData("SOS\n S2 SOS a 7\n a x 2\n a y:1\n S1 b\n    S1 1\n    x 2\n", "a: S2 y:1 x:2 | b: S1 S1:1 x:2 | x, y, S1")]
    [InlineData("SOS\n S2\n    y\n    x\n", "s1: S2 y:1 x:2 | x, y, S1")]
    [InlineData("SOS\n S1 SOS a 1\n    SOS x 5\n S2 SOS b 2\n    SOS y 5\n", "a: S1 x:5 | b: S2 y:5 | x, y, S1")]
    [InlineData("SETS\n S1 SOS\n S2 b\n SOS x 1\n b y 5\n", "SOS: S1 x:1 | b: S2 y:5 | x, y, S1")]
    [InlineData("SETS\n S1 a\n S2 b\n a x 1 y 2\n b y 5\n", "a: S1 x:1 y:2 | b: S2 y:5 | x, y, S1")]
    [InlineData(" S2 a 'MARKER' 'SOSORG'\n u obj 0\n u c 0\n v obj 0\n e 'MARKER' 'SOSEND'\n w obj 0\n",
        "a: S2 u:1 v:2 | x, y, S1, u, v, w")]
    public void AnMpsFileIsRead(string text, string expected) => AssertReads($"{Mps}{text}ENDATA", $"min S1 | c: x + y <= 0 | {expected}");

    [Fact]
    public void ASemiContinuousBoundOfZeroIsNoneWithAWarning() =>
        AssertWarns($"{Mps}BOUNDS\n SC B x 0\nENDATA", "min S1 | c: x + y <= 0 | semi x, y, S1", 10, "taken as none");

    [Theory]
    [InlineData("INDICATORS\n IF c x 1\n", 10, "must be binary")]
    [InlineData("INDICATORS\n IF obj x 1\n", 10, "of type N")]
    [InlineData("INDICATORS\n IF d x 1\n", 10, "row 'd' is not declared")]
    [InlineData("INDICATORS\n IF c x 0.5\n", 10, "0 or 1")]
    [InlineData("INDICATORS\n IF c x 1\n IF c y 1\n", 11, "second indicator")]
    [InlineData("SOS\n x 1\n", 10, "before any line that starts a set")]
    [InlineData("SOS\n S1 a\n b x 1\n", 11, "set 'b' has not been started")]
    [InlineData("SOS\n S1 a\n u 1\n", 11, "column 'u' is not declared")]
    [InlineData("SOS\n S1 a\n x 1,5\n", 11, "comma")]
    [InlineData("SOS\n S3 a\n", 10, "S1 or S2")]
    [InlineData("SOS\n S1 a\n x 4\n y 4\n", 12, "same weight")]
    [InlineData(" a 'MARKER' 'SOSORG'\n", 9, "no 'SOSEND'")]
    [InlineData(" a 'MARKER' 'SOSEND'\n", 9, "ends no set")]
    [InlineData(" S3 a 'MARKER' 'SOSORG'\n", 9, "S1 or S2")]
    [InlineData("ENDATA\nSOS\n S1 a\n", 10, "before ENDATA")]
    public void AFaultInAnMpsFileIsNamed(string text, int line, string words) => AssertRefuses($"{Mps}{text}ENDATA", line, words);

    [Theory]
    [InlineData(ModelFormat.Lp)]
    [InlineData(ModelFormat.Mps)]
    public void AModelWithLogicSurvivesBeingWritten(ModelFormat format) => Assert.All(Enumerable.Range(0, 150), seed =>
    {
        Model model = RandomModels.Make(seed, withAwkwardNames: seed % 2 == 0, withLogic: true);
        (byte[] bytes, List<FileWarning> warnings) = Write(model, format);

        Model copy = Read(bytes, new ReadOptions { ChunkSize = 1 + seed, Threads = 1 }).Model;

        RandomModels.AssertSameNumbers(model, copy);
        Assert.True(warnings.Count > 0 || Show(model) == Show(copy));
    });
}
