using System.Security.Cryptography;
using System.Text.RegularExpressions;
using Credibility.Api.Catalog;
using static Credibility.Api.Tests.Service;

namespace Credibility.Api.Tests.Writing;

public class OtherFormatsTests
{
    private const string Fit = "buhlmann-straub/fit";
    private const string Markup = "</td></style><script>alert(1)</script>";

    [Fact]
    public async Task CSV_has_a_mark_for_Excel_and_a_label_stays_text()
    {
        const string File = "group,value\n=1+2,1\n=1+2,3\n\"Café, \"\"Le\"\"\",1\n\"Café, \"\"Le\"\"\",3\n";
        var reply = await Client.Post(Fit, File, Calls.Csv, "Accept: text/html;q=0.5, text/csv");
        Assert.Equal(
            "\uFEFFgroup,weight,periods,observed,credibility,estimate,modification,meanSquareError\r\n"
            + "'=1+2,2,2,2,0,2,1,0.5\r\n\"Café, \"\"Le\"\"\",2,2,2,0,2,1,0.5\r\n",
            reply.Text);
        Assert.Equal("negative-between-variance", reply.Header("Credibility-Warnings"));
    }

    [Theory]
    [InlineData("hierarchical/fit", "level,groups.cohort,groups.state,weight,", 7)]
    [InlineData("regression/fit", ",predictions.13,predictions.14", 5)]
    [InlineData("multidimensional/fit", ",estimates.fatal,", 8)]
    [InlineData("excess-tower/price", ",multiFactor.estimate,", 2)]
    [InlineData("minimum-variance/combine", "name,value,weight", 3)]
    [InlineData("split/optimal", "optimal.primary,", 1)]
    public async Task CSV_is_the_main_table_with_its_lists_spread_out(string route, string columns, int rows)
    {
        var lines = (await Client.Post($"{route}?format=csv", Example(route))).Text.Split("\r\n")[..^1];
        Assert.Contains(columns, lines[0]);
        Assert.Equal(rows + 1, lines.Length);
    }

    [Theory]
    [MemberData(nameof(Routes), MemberType = typeof(Service))]
    public async Task An_exhibit_is_self_contained_and_its_labels_stay_text(string route)
    {
        var method = AllMethods.Find(route);
        var request = JsonNode.Parse(Example(route));
        foreach (var label in Calls.Nodes(request).OfType<JsonValue>().Where(node => Regex.IsMatch(
                node.GetPath(), @"\.(group|pool|id|name|classCode|(groups|groupings|components)\[\d\])$")).ToArray())
        {
            label.ReplaceWith(Markup + label);
        }

        var reply = await Client.Post(route, request.ToJsonString(), headers: "Accept: text/html");
        var page = reply.Text;
        Assert.All(
            ["<h2>Inputs</h2>", "Result and workings", "Source: ", reply.Header("Engine-Version"), method.Title],
            part => Assert.Contains(part, page));
        Assert.DoesNotMatch("<script|<link|<img|src=|href=|url\\(|style=", page);
        Assert.Equal(request.ToJsonString().Contains("alert"), page.Contains("&lt;script&gt;"));
        Assert.Equal(method.Illustration is not null, page.Contains("<svg"));

        var style = Encoding.UTF8.GetBytes(Regex.Match(page, "<style>(.*)</style>", RegexOptions.Singleline).Groups[1].Value);
        Assert.StartsWith(
            $"default-src 'none'; style-src 'sha256-{Convert.ToBase64String(SHA256.HashData(style))}'",
            reply.Header("Content-Security-Policy"));
    }

    [Theory]
    [InlineData("excess-tower-price", "1,035,534; 47.8%; 157 billion; 0.7071")]
    [InlineData("experience-mod-rate", "17,170; 128,650; 100,094; 1.03")]
    [InlineData("split-optimal", "58.0%; 9.5%; 32,975")]
    public async Task The_gallery_links_to_each_example_whose_figures_are_its_papers(string slug, string figures)
    {
        Assert.Contains($"href=\"exhibits/{slug}\"", (await Client.Get("/exhibits")).Text);
        var page = System.Net.WebUtility.HtmlDecode((await Client.Get($"/exhibits/{slug}")).Text);
        Assert.All(figures.Split("; "), figure => Assert.Contains($">{figure}<", page));
    }

    [Fact]
    public async Task A_fit_of_100_000_groups_gives_a_short_page_that_says_what_it_left_out()
    {
        var file = "group,value\n" + string.Concat(Enumerable.Range(0, 200_000).Select(i => $"G{i / 2},{i / 2 % 17 + i % 2}\n"));
        var page = (await Client.Post($"{Fit}?format=html", file, Calls.Csv)).Text;
        Assert.Contains("The first 150 of 100,000 rows are shown; 99,850 are left out.", page);
        Assert.InRange(page.Length, 10_000, 400_000);
        Assert.Contains("The first 10,000 of 100,000 rows", (await Client.Post($"{Fit}?format=html&rows=all", file, Calls.Csv)).Text);
    }

    [Fact]
    public async Task An_exhibit_takes_a_title_as_text_and_writes_amounts_in_full()
    {
        const string File = "group,value,weight\nA,1,145700000\nA,2,1\nB,5,9000000000\nB,7,1\n";
        var page = (await Client.Post($"{Fit}?format=html&title=<b>", File, Calls.Csv)).Text;
        Assert.All(["<h1>&lt;b&gt;</h1>", ">145,700,001<", ">9,000,000,001<"], part => Assert.Contains(part, page));
        (await Client.Post($"{Fit}?title=x", File, Calls.Csv)).Refusal(400, "title");
    }
}
