using ClosedXML.Excel;
using static Credibility.Api.Tests.Workbench.Bench;

namespace Credibility.Api.Tests.Workbench;

/// <summary>Whole jobs, with the defaults untouched.</summary>
public class WholeJobTests
{
    [Needs("chromium")]
    public async Task One_workbook_becomes_the_manuals_annual_review()
    {
        await using var bench = await Open("rate-review/overall");
        await bench.Pick("#files", Sample("review.xlsx"));
        Assert.All(["History is from the sheet Years", "Triangle is from the sheet Triangle", "Rate changes is"],
            await Contained(bench, "#notice"));
        Assert.False(await bench.Has(".refusal"));
        await bench.Fill(
            ("effective", "2027-01-01"), ("lossTrend", "4.5"), ("premiumTrend", "1%"), ("tailFactor", "1.005"),
            ("lossAdjustmentFactor", "1.1"),
            ("fixedExpense", "8"), ("variableExpense", "20"), ("profit", "5"), ("fullCredibilityVolume", "1,082"));
        Assert.Contains(">&#x2B;8.81%<", await bench.Exhibit());

        await bench.PressButton("Spread this change");
        Assert.StartsWith("8.8", await bench.ValueAt("overallChange"));
        await bench.Pick("#file-groups", Sample("review.xlsx"));
        await bench.Fill(("fullCredibilityVolume", "1082"), ("overallChange", "8.8"), ("maxIncrease", "15"));
        Assert.Contains(">1.3621<", await bench.Exhibit());
    }

    [Needs("chromium")]
    public async Task A_triangles_factors_go_into_a_fit()
    {
        var (triangle, fleets) = ("Year,12,24,36\n2021,100,150,165\n2022,200,300\n2023,300", Fleets(2021, 2023));
        await using var bench = await Open("development/fit");
        await bench.Paste("#cell-triangle-1-0", triangle.Replace(',', '\t'));
        await bench.AssertAnswers("development/fit?period=Year", ("triangle", triangle));
        await bench.PressButton("Use these factors in a fit of groups");
        await bench.PickText("observations", fleets);
        await bench.AssertAnswers(
            "buhlmann-straub/fit?refit=true&observations.group=Fleet&observations.period=Year&observations.weight=Premium",
            ("observations", fleets),
            ("periodFactors", "period,developmentFactor\n2021,1\n2022,1.1\n2023,1.65"));
    }

    [Needs("chromium")]
    public async Task Three_files_become_a_plan_which_is_tried_on_the_renewals_and_filed()
    {
        await using var bench = await Open("split/fit");
        await bench.Drop("book-factors.csv", "book-claims.csv", "book-exposures.csv");
        await bench.Settle();
        Assert.Contains("Claims: choose the column for “Amount”", await bench.Refusal());
        await bench.Choose(At("claims.amount"), "Paid");
        Assert.False(await bench.Has("#refusal"));
        await bench.Choose(At("claims.amount-1"), "Reserve");
        await bench.Fill(("holdoutPeriods[0]", "2025"));
        var exhibit = await bench.Exhibit();
        Assert.All(["Paid, Reserve", "fitted again on all the experience"], part => Assert.Contains(part, exhibit));
        await bench.Press("#workbook");
        using var workbook = new XLWorkbook(await bench.Downloaded("split-fit.xlsx"));
        await bench.Press("#csv");
        Assert.Equal((81, 81),
            (workbook.Worksheet("Groups").RowsUsed().Count(), File.ReadAllLines(await bench.Downloaded("split-fit.csv")).Length));

        await bench.Fill(("bookName", "plan"), ("bookEffective", "2027-01-01"));
        await bench.Press("#try");
        await bench.Page.WaitForSelectorAsync(At("claims.amount-1"));
        Assert.Equal(("Policy", "Reserve"), (await bench.ValueAt("exposures.risk"), await bench.ValueAt("claims.amount-1")));
        await bench.Pick("#file-risks", Sample("book-renewals.csv"));
        Assert.Contains("What is each risk’s volume?", await bench.Refusal());
        await bench.Fill(("figure", "modification"), ("maxIncrease", "25"), ("targetChange", "3"));
        var impact = await bench.Exhibit();
        Assert.Contains("<span>Overall change</span> <strong>&#x2B;3.0%</strong>", impact);
        Assert.All(["Change by segment", "Double lift", "No warnings"], part => Assert.Contains(part, impact));

        await bench.Press("#tried");
        using var folder = new RateBooks.Folder();
        File.Copy(await bench.Downloaded("plan-2027-01-01.json"), $"{folder.Path}/plan.json");
        await using var filed = folder.Serve();
        Assert.Contains((string)(await filed.CreateClient().Get("/v1/rate-books")).Result["editions"][0]["sha256"], impact);
    }

    [Needs("chromium")]
    public async Task A_fits_file_follows_to_one_risk_which_is_picked_and_priced_by_an_installed_book()
    {
        await using var bench = await Open("buhlmann-straub/fit", $"RateBooks__Directory={Sample("rate-books")}");
        await bench.Pick("#file-observations", Sample("fleets.csv"));
        await bench.Go("buhlmann/estimate");
        Assert.True(await bench.Has(At("complement")));
        await bench.Choose("#edition", "fleet, from 2027-01-01");
        Assert.False(await bench.Has(At("complement")));
        Assert.Contains("Pick the one to price", await bench.Refusal());
        await bench.Choose(At("only"), "0");
        var own = File.ReadLines(Sample("fleets.csv")).Where((line, row) =>
            row == 0 || line.StartsWith("Bakery", StringComparison.Ordinal));
        await bench.AssertAnswers("buhlmann/estimate?period=Year&weight=Premium&rateBook=fleet&asOf=2027-01-01",
            ("history", string.Join('\n', own)));

        await bench.Go("rate-books/rerate");
        Assert.StartsWith("Pick a rate book", await bench.Refusal());
        await bench.Choose("#edition", "fleet, from 2027-01-01");
        await bench.Choose("#current", "fleet, from 2026-01-01");
        await bench.Pick("#file-history", Sample("fleets.csv"));
        await bench.Fill(("figure", "estimate"));
        Assert.Contains("The current premiums are by the rate book fleet, effective 2026-01-01", await bench.Exhibit());

        await bench.Go("experience-mod/employer");
        await bench.Choose("#edition", "workers-comp, from 2027-01-01");
        await bench.Pick("#files", Sample("employer-claims.csv"), Sample("employer-payroll.csv"));
        Assert.Contains("Rate book <strong>workers-comp</strong>, ", await bench.Exhibit());
    }

    [Needs("chromium")]
    public async Task A_treatys_workbook_goes_to_its_tables()
    {
        await using var bench = await Open("excess-tower/price");
        await bench.Pick("#files", Sample("treaty.xlsx"));
        Assert.All(["History is", "Claims is", "Layers is", "Limits profile is"], await Contained(bench, "#notice"));
        Assert.False(await bench.Has(".refusal"));
    }

    /// <summary>Four fleets whose losses differ by more than chance.</summary>
    internal static string Fleets(int first, int last) => "Fleet,Year,Premium,Loss\n" + string.Join('\n',
        from fleet in Enumerable.Range(1, 4)
        from year in Enumerable.Range(first, last - first + 1)
        select $"Fleet {(char)('@' + fleet)},{year},{1000 + (fleet * 170) + (year % 7 * 13)},{(fleet * 311) + (year * fleet % 11 * 17)}");

    private static async Task<Action<string>> Contained(Bench bench, string selector)
    {
        var text = await bench.Read(selector);
        return part => Assert.Contains(part, text);
    }
}
