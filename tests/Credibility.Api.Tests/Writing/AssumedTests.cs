using System.Text.RegularExpressions;
using ClosedXML.Excel;
using static Credibility.Api.Tests.Service;

namespace Credibility.Api.Tests.Writing;

public class AssumedTests
{
    private const string Indication = "limited-fluctuation/indication?targetLossRatio=0.65&fullCredibilityVolume=1082";
    private const string History =
        "period,premium,loss,volume,Trend factor,Broker\n2024,1000,600,90,1.1,Acme\n2025,1500.5,700,80,1.05,Acme\n";

    [Theory]
    [MemberData(nameof(Routes), MemberType = typeof(Service))]
    public async Task An_exhibit_and_a_workbook_say_what_was_assumed_before_any_chart_or_workings(string route)
    {
        var page = (await Client.Post($"{route}?format=html", Example(route))).Text;
        Assert.NotEmpty(Assumed(page));
        Assert.DoesNotMatch("<svg|<table", page.Split("<h2>Assumed</h2>")[0]);

        using var book = new XLWorkbook(new MemoryStream((await Client.Post($"{route}?format=xlsx", Example(route))).Bytes));
        var rows = book.Worksheet("Result").RowsUsed().Where(row => row.Cell(1).GetString() == "Assumed").ToArray();
        Assert.Equal(Assumed(page), rows.Select(row => row.Cell(2).GetString()));
        Assert.InRange(rows[0].RowNumber(), 3, 12);
    }

    [Fact]
    public async Task It_lists_the_defaults_that_were_taken_the_unused_columns_and_the_totals()
    {
        var assumed = Assumed((await Client.Post($"{Indication}&format=html", History, Calls.Csv)).Text);
        Assert.Contains("No development factors: losses are taken as final.", assumed);
        Assert.DoesNotContain(assumed, sentence => sentence.Contains("No trend") || sentence.Contains("No premiums"));
        Assert.Equal(
            "History: 2 row(s) read, with totals of loss 1,300; premium 2,500.5; volume 170. Columns not used: 'Broker'.", assumed[^1]);
    }

    [Theory]
    [InlineData("", "No holdout", "held-out")]
    [InlineData("&holdoutPeriods=2025", "The held-out experience is not in this plan", "No holdout")]
    [InlineData("&holdoutPeriods=2025&refit=true", "fitted again on all the experience", "is not in this plan")]
    [InlineData("&complement=0.6", "No trend, development or on-level factors", "The complement is")]
    public async Task A_sentence_comes_and_goes_with_its_field(string options, string said, string unsaid)
    {
        var reply = await Client.Post($"buhlmann-straub/fit?group=Fleet&period=Year&weight=Premium&format=html{options}", Fleets,
            Calls.Csv);
        Assert.Contains(said, string.Concat(Assumed(reply.Text)));
        Assert.DoesNotContain(unsaid, string.Concat(Assumed(reply.Text)));
    }

    [Fact]
    public async Task A_refitted_plan_is_filed_as_it_is_shown_and_without_the_holdouts_caution()
    {
        const string Fit =
            "buhlmann-straub/fit?group=Fleet&period=Year&weight=Premium&format=rate-book&bookName=a&bookEffective=2027-01-01";
        var refitted = await Client.Post($"{Fit}&holdoutPeriods=2025&refit=true", Fleets, Calls.Csv);
        Assert.Equal((await Client.Post(Fit, Fleets, Calls.Csv)).Result["request"].ToJsonString(),
            refitted.Result["request"].ToJsonString());
        Assert.DoesNotContain("holdout-left-out", refitted.Text);
    }

    [Fact]
    public async Task Comparing_editions_says_that_it_measures_the_plan_alone_and_what_the_route_assumed()
    {
        const string Rerate = "rate-books/rerate?rateBook=fleet&asOf=2027-01-01&risk=Fleet&period=Year&weight=Premium&format=html";
        var compared = string.Concat(
            Assumed((await Samples.Post($"{Rerate}&currentAsOf=2026-07-01", Calls.Form(("history", Fleets)))).Text));
        Assert.All(["that of the plan alone", "losses are taken as final"], part => Assert.Contains(part, compared));
        Assert.DoesNotContain("No weights", compared);
        Assert.DoesNotContain("plan alone", (await Samples.Post(Rerate, Calls.Form(("history", Fleets)))).Text);
    }

    [Theory]
    [InlineData("", "volume", true)]
    [InlineData("&figure=estimate", "volume", false)]
    [InlineData("", "other", false)]
    public async Task A_volume_priced_by_the_default_of_two_figures_is_warned_of(string option, string column, bool warns) => Assert.Equal(
        warns,
        (await Samples.Post($"rate-books/rerate?rateBook=fleet&asOf=2027-01-01{option}", $"risk,observed,weight,{column}\nA,1,9,50\n",
            Calls.Csv))
            .Warnings.Contains("figure-assumed"));

    [Theory]
    [InlineData("2026-12-31", true)]
    [InlineData("2027-01-01", false)]
    public async Task A_rating_date_before_its_edition_is_warned_of(string date, bool warns)
    {
        var form = Calls.Form(
            [.. new[] { "payroll", "claims" }.Select(table => (table, File.ReadAllText($"{Root}/samples/employer-{table}.csv")))]);
        var reply = await Samples.Post($"experience-mod/employer?rateBook=workers-comp&asOf=2027-01-01&ratingDate={date}", form);
        Assert.Equal(warns, reply.Warnings.Contains("before-edition"));
    }

    private static string Fleets => File.ReadAllText($"{Root}/samples/fleets.csv");

    private static string[] Assumed(string page) =>
    [
        .. Regex.Matches(page.Split("<h2>Assumed</h2>")[1].Split("</section>")[0], "<li.*?>(.*?)</li>")
            .Select(item => System.Net.WebUtility.HtmlDecode(item.Groups[1].Value)),
    ];
}
