using System.Text.RegularExpressions;
using ClosedXML.Excel;
using Credibility.Api.Exhibits;
using Credibility.Fields;
using static Credibility.Api.Tests.Service;

namespace Credibility.Api.Tests.Writing;

public class ExhibitTests
{
    public static TheoryData<string> Routes => Service.Routes;

    [Theory]
    [MemberData(nameof(Routes))]
    public async Task An_exhibit_starts_with_its_answer(string route) =>
        Assert.Matches("<div class=\"headlines\">\\s*<p><span>[^<]+</span> <strong>[^<]",
            (await Client.Post($"{route}?format=html", Example(route))).Text);

    [Fact]
    public async Task The_indications_workbook_starts_with_Ottermans_rate_change()
    {
        const string Route = "limited-fluctuation/indication";
        using var book = new XLWorkbook(new MemoryStream((await Client.Post($"{Route}?format=xlsx", Example(Route))).Bytes));
        var change = (double)(await Client.Post(Route, Example(Route))).Result["indications"][0]["indicatedChange"];
        Assert.StartsWith("Indicated change", book.Worksheet("Result").Cell("A2").GetText());
        Assert.Equal(change, book.Worksheet("Result").Cell("B2").CachedValue.GetNumber());
    }

    [Theory]
    [InlineData(false, "1234.56 0.5 0", "1,234.560 0.500 0.000")]
    [InlineData(false, "0.91234 1.1 -0.00000001", "0.9123400 1.1000000 0.0000000")]
    [InlineData(false, "1200 35", "1,200 35")]
    [InlineData(true, "0.67 0.7 1", "0.67 0.70 1.00")]
    public void A_column_has_one_format(bool isInput, string figures, string shown) =>
        Assert.Equal(shown.Split(' '),
            Figures.Format(Unit.Plain, [.. figures.Split(' ').Select(figure => (object)double.Parse(figure))], isInput));

    [Fact]
    public async Task Intervals_stand_beside_estimates_outliers_are_named_and_ratios_are_not_totalled()
    {
        var rows = Enumerable.Range(0, 3000).Select(row => $"G{row / 3},{(row / 3 == 501 ? 90 : row / 3 % 7) + row % 3},{10 + row % 11}\n");
        var page = (await Client.Post("buhlmann-straub/fit?format=html&intervalProbability=0.9",
            "group,value,weight\n" + string.Concat(rows), Calls.Csv)).Text;
        Assert.Matches(@">Estimate</th>\s*<th[^>]*>Lower</th>\s*<th[^>]*>Upper<", page);
        Assert.Matches("class=\"name\"><text[^>]*>G501<", page);
        Assert.Equal(["weight"], Regex.Matches(page, "Total of (\\w+)").Select(total => total.Groups[1].Value));
    }

    [Fact]
    public async Task Losses_and_credibilities_share_no_column()
    {
        var page = (await Client.Post("split/estimate?format=html", Example("split/estimate"))).Text;
        Assert.All(["30,000", "70%"], figure => Assert.Contains($">{figure}</td>", page));
    }

    [Fact]
    public async Task A_table_of_the_whole_fit_stands_under_no_factors_heading() => Assert.Matches(
        "(?s)>By period</caption>.*<h3>Factors: zone",
        (await Client.Post("multiplicative/fit?format=html", Example("multiplicative/fit"))).Text);

    [Needs("chromium")]
    public async Task A_factors_chart_names_its_levels_whole_above_their_weights()
    {
        var input = JsonNode.Parse(Example("multiplicative/fit"));
        foreach (var groups in input["observations"].AsArray().Select(row => row["groups"]))
        {
            groups[0] = $"Long-haul refrigerated transport, {groups[0]}";
        }

        await using var browser = await Tools.Browser();
        var page = await browser.NewPageAsync();
        await page.SetContentAsync((await Client.Post("multiplicative/fit?format=html", input.ToJsonString())).Text);
        Assert.Contains($"{input["observations"][0]["groups"][0]}", await page.Read("svg"));
        Assert.True(await page.EvaluateExpressionAsync<bool>("""
            document.querySelector('.weights rect').getBoundingClientRect().height > 0 && [...document.querySelectorAll('text')].every(text => {
              const [own, chart] = [text, text.closest('svg')].map(each => each.getBoundingClientRect());
              return own.left >= chart.left - 1 && own.right <= chart.right + 1 && own.bottom <= chart.bottom + 1;
            })
            """));
    }
}
