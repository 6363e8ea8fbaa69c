using static Credibility.Api.Tests.Service;

namespace Credibility.Api.Tests.Workbench;

public class DescribeTests
{
    private const string Describe = "files/describe?route=buhlmann-straub/fit";

    [Fact]
    public async Task A_report_shows_its_header_its_likely_columns_and_the_rows_left_out()
    {
        const string Report =
            "Fleet book\nFleet,Year,Earned premium,Incurred\nA,2021,10,5\nA,2022,11,7\nB,2021,20,9\nB,2022,25,30\nTotal,,66,51\n";
        var preview = (await Client.Post(Describe, Report, Calls.Csv)).Result;
        Assert.Equal(2, (int)preview["headerRow"]);
        Assert.Equal(
            ["group Fleet", "loss Incurred", "period Year", "weight Earned premium"],
            preview["likely"].AsObject().Select(field => $"{field.Key} {field.Value}").Order());
        Assert.Equal("""[{"reason":"title","rows":[1]},{"reason":"total","rows":[7]}]""", preview["files"][0]["leftOut"].ToJsonString());
    }

    [Fact]
    public async Task A_file_is_described_alike_as_the_body_and_as_a_part()
    {
        const string File = "Fleet,Premium 2020,Premium 2021,Loss 2020,Loss 2021\nA,100,110,50,60\nB,200,210,90,80";
        var preview = await Client.Post(Describe, Calls.Form(("observations", File)));
        Assert.Equal((await Client.Post(Describe, File, Calls.Csv)).Text, preview.Text);
        Assert.Equal("""["Premium","Loss"]""", preview.Result["series"].ToJsonString());
    }

    [Fact]
    public async Task Each_table_finds_its_own_sheet_before_any_column_is_mapped()
    {
        foreach (var (table, sheet) in new[] { ("history", "Years"), ("triangle", "Triangle"), ("rateChanges", "Rate changes") })
        {
            using var workbook = new ByteArrayContent(await File.ReadAllBytesAsync($"{Root}/samples/review.xlsx"));
            Assert.Equal(sheet, (string)(await Client.Post($"files/describe?route=rate-review/overall&table={table}", workbook))
                .Result["sheet"]);
        }
    }

    [Fact]
    public async Task One_risk_is_picked_from_a_file_of_several()
    {
        const string File = "Fleet,period,loss,weight\nA,2021,5,10\nB,2021,9,20\nA,2022,7,10\nB,2022,31,20\n";
        var risks = (await Client.Post("files/describe?route=buhlmann/estimate", File, Calls.Csv)).Result["risks"];
        Assert.Equal("""{"column":"Fleet","labels":["A","B"],"areSeveral":true}""", risks.ToJsonString());

        // B's loss ratio is 1 on a weight of 40, so Z is a half.
        var picked = await Client.Post("buhlmann/estimate?k=40&complement=0.5&only=Fleet=B", File, Calls.Csv);
        Assert.Equal((0.75, 0), ((double)picked.Result["estimate"], picked.Warnings.Length));
    }

    [Fact]
    public async Task A_fault_far_down_a_file_can_be_looked_at()
    {
        var file = "group,value\n"
            + string.Concat(Enumerable.Range(2, 400_000).Select(row => $"G{row % 9},{(row == 390_000 ? "oops" : row % 7)}\n"));
        var preview = (await Client.Post($"{Describe}&around=390000", file, Calls.Csv)).Result;
        Assert.StartsWith("row 390000, column 'value'", (string)preview["faults"][0]);
        Assert.Equal("oops", (string)preview["rows"].AsArray().Single(row => (int)row["row"] == 390_000)["cells"][1]);
    }

    [Theory]
    [InlineData("files/describe", "route")]
    [InlineData("files/describe?route=split/fit", "table")]
    [InlineData(Describe + "&around=x", "around")]
    [InlineData(Describe + "&gruop=a", "gruop")]
    public async Task A_bad_option_is_named(string route, string option) =>
        (await Client.Post(route, "a,b\n1,2\n", Calls.Csv)).Refusal(400, option);

    [Fact]
    public async Task A_claim_with_two_dates_is_not_taken_for_a_row_of_years()
    {
        const string Run = "Ref,Insured,Loss date,Notified,Cost\nC1,A,2021-03-01,2021-04-01,500\nC2,B,2022-03-01,2022-04-01,1950\n";
        Assert.Equal(1, (int)(await Client.Post("files/describe?route=split/fit&table=claims", Run, Calls.Csv)).Result["headerRow"]);
    }
}
