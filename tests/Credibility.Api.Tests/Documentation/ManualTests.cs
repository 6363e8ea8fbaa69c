using System.Text.RegularExpressions;
using static Credibility.Api.Tests.Service;

namespace Credibility.Api.Tests.Documentation;

public class ManualTests
{
    private static readonly string[] Pages =
        [Path.Combine(Root, "README.md"), .. Directory.GetFiles(Path.Combine(Root, "docs"), "*.md", SearchOption.AllDirectories)];

    [Fact]
    public void The_page_of_codes_has_each_declared_code_once_with_its_status_and_no_other()
    {
        var page = File.ReadAllText(Path.Combine(Root, "docs", "codes.md"));
        var listed = Regex.Matches(page, @"(?m)(?<=^\| ((?<status>[\d, ]+) \| )?(`[a-z-]+`, )*`)[a-z-]+");
        Assert.Equal(Code.All.Keys.Order(), listed.Select(code => code.Value).Order());

        // One warning is also a refusal, as its row says.
        var refusals = page.IndexOf("## Valid input without an answer: 422", StringComparison.Ordinal);
        Assert.All(listed.Where(code => code.Value != Code.NotConverged.Name), code => Assert.Contains(
            $"{Code.All[code.Value].Status}", code.Index < refusals ? "200" : code.Groups["status"] is { Success: true } own ? own.Value
                : "422"));
    }

    [Fact]
    public void The_page_of_rate_books_names_each_caution()
    {
        var page = File.ReadAllText(Path.Combine(Root, "docs", "rate-books.md"));
        Assert.All(Code.All.Values.Where(code => code.IsCaution), code => Assert.Contains($"`{code.Name}`", page));
    }

    [Fact]
    public void Every_link_between_pages_leads_to_a_file_and_a_heading()
    {
        static string Anchor(string heading) =>
            Regex.Replace(Regex.Replace(heading, @"\]\(.*?\)", "").ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-');

        var links = Pages.SelectMany(page => Found(File.ReadAllText(page), @"(?<=\]\()(?!http)[^)\s]+(?=\))"), (page, link) =>
            (page, link));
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
