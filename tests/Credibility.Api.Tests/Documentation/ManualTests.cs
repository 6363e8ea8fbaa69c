using System.Text.RegularExpressions;
using static Credibility.Api.Tests.Service;

namespace Credibility.Api.Tests.Documentation;

public class ManualTests
{
    // Every other hyphenated word that stands alone in quotes in the source is taken for a code, however it is raised.
    private static readonly string[] NotCodes =
    [
        "credibility-service", "medical-only", "multi-factor", "no-cache", "non-negative", "off-balance", "one-dimensional", "rate-book",
        "separated-values", "sub-total", "two-factor", "well-behaved",
    ];

    private static readonly string[] Pages =
        [Path.Combine(Root, "README.md"), .. Directory.GetFiles(Path.Combine(Root, "docs"), "*.md", SearchOption.AllDirectories)];

    [Fact]
    public void The_page_of_codes_has_each_code_of_the_source_once_and_no_other()
    {
        var source = SourceText("*.cs") + SourceText("*.razor");
        var listed = Found(File.ReadAllText(Path.Combine(Root, "docs", "codes.md")), @"(?m)(?<=^\| ([\d, ]+ \| )?(`[a-z-]+`, )*`)[a-z-]+");
        var hyphenated = Found(source, "(?<=\")(?!x-)[a-z]+(-[a-z]+)+(?=\")").Except(NotCodes);
        var raised = Found(source, """(?<=(new|Warning|Exception)\(\s*(\d{3},\s+)?")[a-z]+(?=",\s+\$?"[A-Z{])""");

        Assert.Contains("unweighted", raised);
        Assert.Empty(hyphenated.Union(raised).Except(listed));
        Assert.All(listed, code => Assert.True(source.Contains($"\"{code}\""), code));
        Assert.Distinct(listed);
    }

    [Fact]
    public void Every_link_between_pages_leads_to_a_file_and_a_heading()
    {
        static string Anchor(string heading) =>
            Regex.Replace(Regex.Replace(heading, @"\]\(.*?\)", "").ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-');

        var links = Pages.SelectMany(page => Found(File.ReadAllText(page), @"(?<=\]\()(?!http)[^)\s]+(?=\))"), (page, link) => (page, link));
        Assert.NotEmpty(links);
        Assert.All(links, each =>
        {
            var parts = each.link.Split('#');
            var target = parts[0] == "" ? each.page : Path.Combine(Path.GetDirectoryName(each.page), parts[0]);
            Assert.True(Path.Exists(target), target);
            if (parts is [_, var anchor])
            {
                Assert.Contains(anchor, Found(File.ReadAllText(target), "(?m)(?<=^#+ ).*").Select(Anchor));
            }
        });
    }

    private static string[] Found(string text, string pattern) => [.. Regex.Matches(text, pattern).Select(match => match.Value)];
}
