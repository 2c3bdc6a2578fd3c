using System.Text.RegularExpressions;

namespace LpEngine.Tests.Examples;

public partial class DocumentationTests
{
    private static string[] Pages => Directory.GetFiles(Repository.File("docs"), "*.md");

    [Theory]
    [InlineData("examples.md")]
    [InlineData("modeling.md")]
    [InlineData("file-formats.md")]
    [InlineData("solving.md")]
    [InlineData("analysis.md")]
    [InlineData("linprog.md")]
    [InlineData("integer.md")]
    [InlineData("logic.md")]
    [InlineData("steering.md")]
    [InlineData("proofs.md")]
    public void EverySnippetOfAGuideIsPartOfATest(string page)
    {
        string tests =
            Squeeze(string.Concat(Directory.GetFiles(Repository.File("tests/LpEngine.Tests/Examples"), "*.cs").Select(File.ReadAllText)));

        MatchCollection snippets = Snippet().Matches(File.ReadAllText(Repository.File($"docs/{page}")));

        Assert.NotEmpty(snippets);
        Assert.All(snippets, snippet => Assert.Contains(Squeeze(snippet.Groups[1].Value), tests));
    }

    [Fact]
    public void TheFSharpSnippetIsPartOfTheProgramThatCiRuns()
    {
        string snippet = File.ReadAllText(Repository.File("docs/modeling.md")).Split("```fsharp")[1].Split("```")[0];

        Assert.Contains(Squeeze(snippet), Squeeze(File.ReadAllText(Repository.File(".ci/languages/FSharp/Program.fs"))));
    }

    [Fact]
    public void TheReadmeListsEveryPage()
    {
        string readme = File.ReadAllText(Repository.File("README.md"));

        Assert.All(Pages, page => Assert.Contains($"(docs/{Path.GetFileName(page)})", readme));
    }

    [Fact]
    public void EveryLinkBetweenPagesLeadsToAFile()
    {
        string[] pages = [Repository.File("README.md"), .. Pages];

        string[] targets =
        [
            .. from page in pages
               from link in Link().Matches(File.ReadAllText(page))
               select Path.GetFullPath($"{page}/../{link.Groups[1]}"),
        ];

        Assert.NotEmpty(targets);
        Assert.All(targets, target => Assert.True(Path.Exists(target), target));
    }

    private static string Squeeze(string code) => string.Concat(code.Where(letter => !char.IsWhiteSpace(letter)));

    [GeneratedRegex("```csharp(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Snippet();

    [GeneratedRegex(@"\]\(([\w./-]+\.\w+)[#)]")]
    private static partial Regex Link();
}
