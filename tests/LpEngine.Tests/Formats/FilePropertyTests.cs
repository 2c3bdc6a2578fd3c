using System.Text;
using static LpEngine.Tests.Formats.Texts;

namespace LpEngine.Tests.Formats;

/// <summary>Laws of the readers and writers, each over a fixed run of seeds. A failure names its seed.</summary>
public class FilePropertyTests
{
    private static readonly string[] Splices =
    [
        " ", "  ", "\n", "\r", "\t", "*", "$", "\\", ":", "-", "+", ".", "e", "=", "<=", ">=", "[", "(", ";", "0", "1e999", "1e-999",
        "1e30", "-1e30", "nan", "inf", "free", "\nRHS\n", "\nRANGES\n", "\nBOUNDS\n", "\nROWS\n", "\nENDATA\n", "\nOBJNAME\n",
        "\nLAZYCONS\n", "'MARKER'", " FR ", " BV ", " N ", "\nBounds\n", "\nGeneral\n", "\nBinary\n", "\nEnd\n", "\nst\n",
        "é", "\u00A0", "−", "~~range1", "\\ File written by HiGHS\n", "\\* a\n",
    ];

    private static readonly byte[][] Samples =
    [
        .. Directory.GetFiles(Repository.File("instances/files")).Where(path => !path.EndsWith(".tsv", StringComparison.Ordinal))
            .Order(StringComparer.Ordinal).Select(File.ReadAllBytes),
    ];

    public static TheoryData<ModelFormat> Formats => new(Enum.GetValues<ModelFormat>());

    [Theory]
    [MemberData(nameof(Formats))]
    public void WhatIsWrittenReadsBackBitForBit(ModelFormat format) => ForSeeds(1500, seed =>
    {
        Model model = RandomModels.Make(seed);

        (byte[] bytes, List<FileWarning> warnings) = Write(model, format);

        Assert.Empty(warnings);
        Assert.Equal(Show(model), Outcome(bytes).Split('\n')[0]);
        Assert.Equal(model.Name, Read(bytes).Model.Name);
    });

    [Theory]
    [MemberData(nameof(Formats))]
    public void ANameIsKeptOrElseRewrittenUniquelyWithAWarning(ModelFormat format) => ForSeeds(1000, seed =>
    {
        Model model = RandomModels.Make(seed, withAwkwardNames: true);

        (byte[] bytes, List<FileWarning> warnings) = Write(model, format);
        Model copy = Read(bytes).Model;

        RandomModels.AssertSameNumbers(model, copy);
        Assert.Distinct(copy.Variables.Select(column => column.Name), StringComparer.Ordinal);
        Assert.Distinct(copy.Constraints.Select(row => row.Name), StringComparer.Ordinal);
        Assert.Equal(Names(model).Zip(Names(copy)).Count(pair => pair.First != pair.Second), warnings.Sum(warning => warning.Count));
    });

    [Fact]
    public void AnyChunkSizeAndThreadCountGiveTheSameOutcome() => ForSeeds(500, seed =>
    {
        var random = new Random(seed);
        byte[] bytes = Specimen(random, size: 30);
        bytes = seed % 3 == 0 ? bytes : Mutate(bytes, random);

        string outcome =
            Outcome(bytes, new ReadOptions { ChunkSize = random.Next(1, 1 << random.Next(1, 10)), Threads = random.Next(1, 4) });

        Assert.Equal(Outcome(bytes, new ReadOptions { Threads = 1 }), outcome);
    });

    /// <summary>Keeping the decimals turns off the path that takes plain lines a batch at a time.</summary>
    [Fact]
    public void LinesMeanTheSameInABatchAsOneByOne() => ForSeeds(1000, seed =>
    {
        var random = new Random(seed);
        byte[] bytes = Mutate(Specimen(random, size: 30), random);

        Assert.Equal(Outcome(bytes, new ReadOptions { KeepExactDecimals = true }), Outcome(bytes));
    });

    [Fact(Timeout = 300_000)]
    public async Task AMutatedFileGivesAModelOrAnErrorWithALine()
    {
        int refused = 0;

        await Task.Run(() => ForSeeds(8000, seed =>
        {
            var random = new Random(seed);
            byte[] bytes = Mutate(Specimen(random, size: 6), random);
            string outcome = Outcome(bytes, new ReadOptions { KeepExactDecimals = seed % 2 == 0 });
            refused += outcome.StartsWith("error: ", StringComparison.Ordinal) ? 1 : 0;
        }), TestContext.Current.CancellationToken);

        Assert.InRange(refused, 2000, 7500);
    }

    [Theory]
    [InlineData("bound-kinds.mps")]
    [InlineData("base.mps.gz")]
    [InlineData("base.mps.bz2")]
    [InlineData("utf16.mps")]
    [InlineData("ranged-row.lp")]
    [InlineData("wrapped-lines.lp")]
    public void AFileThatIsCutShortNeverBecomesAnotherModel(string file)
    {
        byte[] bytes = File.ReadAllBytes(Repository.File($"instances/files/{file}"));
        string whole = Show(Read(bytes).Model);

        IEnumerable<string> outcomes = Enumerable.Range(0, bytes.Length).Select(length => Outcome(bytes[..length]).Split('\n')[0]);

        Assert.All(outcomes.Where(outcome => outcome != whole), outcome => Assert.StartsWith("error: ", outcome));
    }

    private static IEnumerable<string> Names(Model model) =>
        [.. model.Variables.Select(column => column.Name), .. model.Constraints.Select(row => row.Name)];

    private static void ForSeeds(int count, Action<int> check)
    {
        for (int seed = 0; seed < count; seed++)
        {
            if (Record.Exception(() => check(seed)) is { } error)
                Assert.Fail($"Seed {seed}: {error}");
        }
    }

    private static byte[] Specimen(Random random, int size) => random.Next(2) == 0
        ? Samples[random.Next(Samples.Length)]
        : Write(RandomModels.Make(random.Next(), withAwkwardNames: random.Next(2) == 0, size), (ModelFormat)random.Next(2)).Bytes;

    private static byte[] Mutate(byte[] bytes, Random random)
    {
        for (int count = random.Next(1, 3); count > 0 && bytes.Length > 0; count--)
        {
            int start = Math.Max(random.Next(-9, bytes.Length), 0), end = Math.Min(start + random.Next(1, 9), bytes.Length);
            string[] lines = Encoding.Latin1.GetString(bytes).Split('\n');
            int line = random.Next(lines.Length);
            bytes = random.Next(7) switch
            {
                0 => [.. bytes[..start], (byte)random.Next(256), .. bytes[(start + 1)..]],
                1 => [.. bytes[..start], .. bytes[end..]],
                2 => [.. bytes[..start], .. Bytes(Splices[random.Next(Splices.Length)]), .. bytes[start..]],
                3 => [.. bytes[..start], .. Bytes(Splices[random.Next(Splices.Length)]), .. bytes[end..]],
                4 => Join([.. lines[..line], .. lines[(line + 1)..]]),
                _ => Join([.. lines[..line], lines[Math.Clamp(line + random.Next(-6, 7), 0, lines.Length - 1)], .. lines[line..]]),
            };
        }
        return bytes;

        static byte[] Join(string[] lines) => Encoding.Latin1.GetBytes(string.Join('\n', lines));
    }
}
