using ClosedXML.Excel;
using static Credibility.Api.Tests.Calls;
using static Credibility.Api.Tests.Service;

namespace Credibility.Api.Tests.Tables;

public class DatesAndLayoutsTests
{
    private const string Employer = "experience-mod/employer";
    private const string Indication = "limited-fluctuation/indication?targetLossRatio=0.75&fullCredibilityVolume=5410&latest=1";
    private const string Plan = """{"plan":{"splitPoint":5000,"weighting":0.14,"ballast":28000},"expected":{"primary":1e4,"excess":8e4}}""";

    [Theory]
    [InlineData("2024-03-15T09:30:00Z", "2025-03-04 00:00:00", "")]
    [InlineData("20240315", "04-MAR-25", "")]
    [InlineData("3/15/2024 9:30 AM", "03/04/2025", "")]
    [InlineData("15/03/2024", "04/03/25", "")]
    [InlineData("15.3.2024", "4 March 2025", "")]
    [InlineData("2024-03-15", "04/03/2025", "?dateOrder=dmy")]
    public async Task A_date_is_read_in_the_order_that_its_column_shows(string first, string second, string query) =>
        Assert.Equal((await Rate("2024-03-15", "2025-03-04")).Figures, (await Rate(first, second, query)).Figures);

    // For a rating date of 1 January 2027, the last policy that counts is effective 1 April 2025.
    [Fact]
    public async Task A_date_that_may_be_two_is_refused_only_where_the_answer_depends_on_it()
    {
        Assert.Contains("?dateOrder=", (await Rate("07/01/2024", "07/01/2025")).Refusal(400, "payroll[0].effective"));
        Assert.Contains("date-order-assumed", (await Rate("07/01/2023", "07/01/2024")).Warnings);
        Assert.Contains("row 3", (await Rate("3/15/2024", "15/3/2025")).Refusal(400, "payroll[1].effective"));
    }

    [Theory]
    [InlineData("AY 2023", "AY 2024")]
    [InlineData("FY23", "FY24")]
    [InlineData("Nov-24", "Dec-24")]
    [InlineData("7/1/23-24", "7/1/24-25")]
    [InlineData("2023-24", "2024-25")]
    [InlineData("2011-11", "2011-12")]
    [InlineData("Q4 2023", "Q1 2024")]
    [InlineData("31/01/2024", "01/02/2024")]
    [InlineData("1", "2")]
    public async Task A_history_is_warned_of_just_when_it_is_newest_first(string older, string newer)
    {
        static async Task<string[]> Warnings(string first, string second) =>
            (await Client.Post(Indication, $"period,lossRatio,volume\n{first},0.7,100\n{second},0.8,130\n", Csv)).Warnings;

        Assert.Empty(await Warnings(older, newer));
        Assert.Equal(["history-order"], await Warnings(newer, older));
    }

    [Theory]
    [InlineData("Study\n,2023,2024,Total\nPremium,900,1000,1900\nLoss,700,810,1510\nExpenses,1,2,3\nVolume,51,60,111\n")]
    [InlineData("Premium 2023,Premium 2024,Loss 2023,Loss 2024,Volume 2023,Volume 2024\n900,1000,700,810,51,60\n")]
    public async Task A_history_may_have_its_years_across(string file) => Assert.Equal(
        (await Client.Post(Indication, "period,premium,loss,volume\n2023,900,700,51\n2024,1000,810,60\n", Csv)).Figures,
        (await Client.Post(Indication, file, Csv)).Figures);

    [Theory]
    [InlineData("Region,Year,Loss\nA,2023,1\nA,2024,3\nB,2023,9\nB,2024,14\n", ",2023,2024\nRegion,Loss,Loss\nA,1,3\nB,9,14\n")]
    [InlineData(
        "Region,Year,Loss,Weight\nA,2023,1,10\nA,2024,3,12\nB,2023,9,7\nB,2024,14,8\n",
        ",2023,,2024,\nRegion,Loss,Weight,Loss,Weight\nA,1,10,3,12\nB,9,7,14,8\n")]
    public async Task Years_may_stand_above_repeated_headings(string tall, string wide) => Assert.Equal(
        (await Client.Post($"{CsvTests.Fit}?group=Region&period=Year", tall, Csv)).Figures,
        (await Client.Post(CsvTests.Fit, wide, Csv)).Figures);

    [Theory]
    [InlineData("Id,Name,Amount\nA1,Bo,1130\nA2,Al,2250\nTotal,,3380\nCount,,2\n,Average claim,1690\nTop 5 claims,,3380\n", 3380,
        "total-rows-skipped")]
    [InlineData("Id,Name,Amount\nA1,Bo,1130\nA2,Al,2250\nTotal,,3380\nA3,Cy,500\n,Di,70\n", 3950,
        "total-rows-skipped possible-total-row lines-without-ids")]
    [InlineData("Id,Amount\nA1,1131\nA2,2250\nA3,407\nYhteensä,3788\nKeskiarvo,1263\n", 3788, "total-rows-skipped")]
    [InlineData("Claim No,Amount\n7,1130\n7,2250\n8,40\n", 3420, "repeated-claims")]
    [InlineData("Claim No,Amount\n7,1130\n8,2250\n,40\n,75\n", 3495, "lines-without-ids")]
    public async Task A_loss_run_keeps_its_claims_and_no_more(string file, int total, string warnings)
    {
        var reply = await Client.Post("experience-mod/rate", Form(("request", Plan), ("claims", file)));

        Assert.Equal((total, warnings), ((int)reply.Result["files"][0]["totals"]["Amount"], string.Join(' ', reply.Warnings)));
    }

    [Fact]
    public async Task A_refusal_names_the_rows_that_another_table_lost()
    {
        var reply = await Client.Post("split/fit", Form(
            ("exposures", "group,period,weight\nA,2023,10\nA Total,2023,25\n"), ("claims", "group,period,amount\nA Total,2023,500\n")));

        Assert.Contains("In exposures, these rows were left out: 3 (total)", reply.Refusal(400, "claims[0]"));
    }

    [Fact]
    public async Task A_pivot_in_compact_form_is_refused_under_any_heading() => Assert.Contains(
        "Tabular Form",
        (await Client.Post(CsvTests.Fit,
            "group,weight,loss\nTaxis,1051,953\n2022,512,443\n2023,539,510\nVans,1787,869\n2022,884,391\n2023,903,478\n", Csv))
            .Refusal(400, "observations.group"));

    [Fact]
    public void A_merge_far_to_the_right_does_not_widen_the_rows()
    {
        using var book = new XLWorkbook();
        var sheet = book.AddWorksheet("Data");
        sheet.Cell("A1").InsertData(Enumerable.Range(0, 50).Select(row => new object[] { $"C{row}", row }));
        sheet.Cell(1, 2000).Value = "note";
        sheet.Range(1, 2000, 50, 2000).Merge();
        var bytes = new MemoryStream();
        book.SaveAs(bytes);
        var upload = new Formats.Uploads.Upload(
            Catalog.AllMethods.Find(CsvTests.Fit).Tables[0], new(bytes.ToArray()), new(), _ => null, new(new(), new(), default));

        Assert.Equal(2, Formats.Tables.FileKinds.Sources(upload).Single().Parts[0](new()).Width(1));
    }

    private static Task<Reply> Rate(string first, string second, string query = "")
    {
        var request = JsonNode.Parse(Example(Employer)).AsObject();
        request.Remove("payroll");
        request["claims"] = new JsonArray();
        return Client.Post(Employer + query, Form(
            ("request", request.ToJsonString()),
            ("payroll", $"State,Policy,Effective,Class code,Payroll\nNorth,A,{first},0042,1200000\nNorth,B,{second},0042,1350000\n")));
    }
}
