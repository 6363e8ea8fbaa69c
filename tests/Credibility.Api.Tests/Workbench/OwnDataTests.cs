using static Credibility.Api.Tests.Workbench.Bench;

namespace Credibility.Api.Tests.Workbench;

/// <summary>Data is taken as people have it, and its faults are shown where they are.</summary>
public class OwnDataTests
{
    private const string Fit = "buhlmann-straub/fit?refit=true";

    [Needs("chromium")]
    public async Task Years_across_the_top_and_a_header_of_two_rows_can_be_mapped()
    {
        const string Wide = "Fleet,Earned 2020,Earned 2021,Written 2020,Written 2021,Loss 2020,Loss 2021\n"
            + "A,100,110,90,130,50,60\nB,200,210,220,190,190,180\nC,150,160,170,140,20,30\n";
        await using var bench = await Open("buhlmann-straub/fit");
        await bench.PickText("observations", Wide);
        await bench.Choose(At("observations.weight"), "Earned");
        Assert.False(await bench.Has($"{At("observations.weight")} option[value='Earned 2020']"));
        await bench.AssertAnswers($"{Fit}&group=Fleet&weight=Earned", ("observations", Wide));

        const string TwoRows =
            ",,,Gross,Net\nFleet,Year,Premium,Incurred,Incurred\nA,2020,100,50,40\nA,2021,110,60,45\nB,2020,200,190,150\nB,2021,210,180,160\n";
        await bench.PressButton("Forget my columns");
        await bench.PickText("observations", TwoRows);
        Assert.Contains("choose the column for “Loss”", await bench.Refusal());
        await bench.Choose(At("observations.loss"), "Gross Incurred");
        await bench.AssertAnswers($"{Fit}&group=Fleet&period=Year&weight=Premium&loss=Gross+Incurred", ("observations", TwoRows));
    }

    [Needs("chromium")]
    public async Task Columns_are_pasted_one_by_one_without_headings_and_percentages_are_typed_bare()
    {
        await using var bench = await Open("limited-fluctuation/indication");
        await bench.Paste("#cell-history-1-0", "2024\r\n2025\r\n");
        await bench.Paste("#cell-history-1-1", "2,000\r\n3,410\r\n");
        await bench.Paste("#cell-history-1-2", "17,500\r\n21,500\r\n");
        await bench.Paste("#cell-history-1-4", "$25,000\t1.200\r\n$25,000\t1.200\r\n");
        await bench.Fill(("targetLossRatio", "78"), ("fullCredibilityVolume", "5,410"));

        // 39,000 × 1.2 / 50,000 is 93.6%, which is a fifth above 78%.
        Assert.Contains("<strong>&#x2B;20.0%</strong>", await bench.Exhibit());
        await bench.Fill(("targetLossRatio", "-5"));
        Assert.StartsWith("Target loss ratio must be", await bench.Refusal());
        Assert.Equal("-5", await bench.Read("[aria-invalid]", "value"));
    }

    [Needs("chromium")]
    public async Task A_hierarchys_order_is_shown_and_can_be_changed()
    {
        var book = "Class,Sector,period,value\n" + string.Join('\n', Enumerable.Range(0, 24)
            .Select(row => $"K{row / 3},S{row / 12},{2021 + (row % 3)},{(row / 12 * 30) + (row / 3 * 4) + (row * 5 % 7)}"));
        await using var bench = await Open("hierarchical/fit");
        await bench.PickText("observations", book);
        await bench.Choose(At("observations.groups"), "Class");
        await bench.Choose(At("observations.groups"), "Sector");
        await bench.PressButton("Move Sector up");
        Assert.StartsWith("Sector", await bench.Read(At("observations.groups-order")));
        await bench.AssertAnswers("hierarchical/fit?groupings=Sector,Class", ("observations", book));
    }

    [Needs("chromium")]
    public async Task A_refusal_opens_the_setting_that_it_needs_and_goes_once_that_is_set()
    {
        const string Changes = "Effective,Change\n03/04/2023,5%\n01/07/2024,3%\n";
        await using var bench = await Open("rate-review/on-level");
        await bench.PickText("rateChanges", Changes);
        await bench.Paste(At("periods[0]"), "2023\n2024");
        Assert.DoesNotContain("?", await bench.Refusal());
        Assert.Equal("true", await bench.Read("#fold-rateChanges-reading", "open.toString()"));
        await bench.PressButton("Use “Date order: Day first");
        Assert.False(await bench.Has(".refusal"));
        await bench.AssertAnswers("rate-review/on-level?periods=2023,2024&dateOrder=dmy", ("rateChanges", Changes));
    }

    [Needs("chromium")]
    public async Task A_far_cell_and_every_row_left_out_can_be_seen_and_markup_stays_text()
    {
        await using var bench = await Open("buhlmann-straub/fit");
        var rows = Enumerable.Range(2, 300).Select(row => $"<b>{row % 5},{row % 7},{(row == 250 ? -3 : 1)}\n");
        await bench.PickText("observations", "group,value,weight\n" + string.Concat(rows));
        await bench.Press("#run");
        await bench.PressButton("Show the cell");
        Assert.Equal("250<b>05-3", await bench.Read(".fault", "parentElement.textContent"));
        Assert.False(await bench.Has("td b"));

        var blocks = Enumerable.Range(1, 50).Select(group =>
            $"G{group},2021,{group},10\nG{group},2022,7,20\nG{group} Total,,{group + 7},30\n");
        await bench.PickText("observations", "group,period,loss,weight\n" + string.Concat(blocks));
        await bench.Press("#left-out-observations");
        var first = (await bench.Page.QuerySelectorAllAsync("tr.out")).Length;
        await bench.Press("#more-observations");
        Assert.Equal(50, first + (await bench.Page.QuerySelectorAllAsync("tr.out")).Length);
    }
}
