using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace LpEngine.Lab.Tests;

internal static partial class Pages
{
    /// <summary>The charts of a page, each of which must be well-formed and drawn without an error, which OxyPlot would print.</summary>
    public static XElement[] ChartsOf(string html)
    {
        Assert.DoesNotContain("exception", html, StringComparison.OrdinalIgnoreCase);
        Assert.DoesNotContain("NaN", html);
        return [.. Svg().Matches(html).Select(svg => XElement.Parse(svg.Value))];
    }

    public static string[] TextsOf(XElement chart) =>
        [.. chart.Descendants().Where(element => element.Name.LocalName == "text").Select(text => text.Value)];

    [GeneratedRegex("<svg.*?</svg>", RegexOptions.Singleline)]
    private static partial Regex Svg();
}
