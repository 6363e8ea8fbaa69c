using ClosedXML.Excel;
using static Credibility.Api.Tests.Service;

namespace Credibility.Api.Tests.Tables;

public class OwnRecordsTests
{
    internal const string SplitFit =
        "split/fit?group=Policy&exposures.period=Year&weight=Premium&claims.period=Date of loss&amount=Paid,Reserve";

    [Fact]
    public async Task Exposures_and_claims_come_as_two_files_or_two_sheets()
    {
        using var book = new XLWorkbook();
        foreach (var table in new[] { "claims", "exposures" })
        {
            book.AddWorksheet($"Our {table}").Cell("A1")
                .InsertData(Sample($"book-{table}.csv").Split('\n').Select(line => line.Split(',')));
        }

        var bytes = new MemoryStream();
        book.SaveAs(bytes);
        var sheets = await Client.Post(SplitFit, bytes.ToArray(), "application/octet-stream");
        var files = await Client.Post(
            SplitFit, Calls.Form(("exposures", Sample("book-exposures.csv")), ("claims", Sample("book-claims.csv"))));
        Assert.Equal(files.Figures, sheets.Figures);
        Assert.Equal(["periods-differ"], sheets.Warnings);
    }

    [Fact]
    public async Task Ottermans_years_give_his_figures()
    {
        const string Route = "limited-fluctuation/indication";
        var spans = (await Client.Post(Route, Example(Route))).Result["indications"].AsArray();
        int Percent(JsonNode share) => (int)Math.Round(100 * (double)share);
        Assert.Equal([(81, 1935), (77, 3086)], spans.Select(span => (Percent(span["lossRatio"]), (int)span["volume"])));
        Assert.Equal(60, Percent(spans[0]["credibility"]));
    }

    [Fact]
    public async Task Venters_chain_in_one_call_is_the_chain_in_two()
    {
        var request = JsonNode.Parse(Example("multidimensional/fit"));
        var pool = (await Client.Post("multidimensional/fit", request.ToJsonString())).Result["pools"][0];
        var mix = $$"""[{"group":"g","frequencies":{{pool["groups"][0]["estimates"].ToJsonString()[..^1]}},1]}]""";
        var second = await Client.Post("multidimensional/excess-ratios", $$"""{"injuryTypes":{{request["injuryTypes"]}},"limits":{{request["limits"]}},"groups":{{mix}}}""");
        Assert.Equal(second.Result["groups"][0]["excessRatios"].ToJsonString(), pool["groups"][0]["excessRatios"].ToJsonString());

        double Between(int i, int j) => (double)pool["betweenCovariance"][i][j];
        Assert.Equal(Between(2, 3) / Math.Sqrt(Between(2, 2) * Between(3, 3)), (double)pool["betweenCorrelation"][2][3], 12);
    }

    internal static string Sample(string name) => File.ReadAllText(Path.Combine(Root, "samples", name));
}
