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
