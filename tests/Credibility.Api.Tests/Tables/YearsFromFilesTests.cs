using ClosedXML.Excel;
using static Credibility.Api.Tests.Service;

namespace Credibility.Api.Tests.Tables;

public class YearsFromFilesTests
{
    private const string Fit = "buhlmann-straub/fit?group=Fleet&period=Year&weight=Premium";
    private const string Factors =
        "Year,Trend factor,Development factor\n2021,1.2,1\n2022,1.15,1\n2023,1.1,1.05\n2024,1.05,1.2\n2025,1,1.6\n";
    private static readonly string Fleets = File.ReadAllText($"{Root}/samples/fleets.csv");

    [Fact]
    public async Task Factors_come_as_a_file_and_a_risks_own_years_give_its_figure_back()
    {
        var fit = (await Client.Post(Fit, Calls.Form(("observations", Fleets), ("periodFactors", Factors)))).Result;
        var own = string.Join('\n', Fleets.Split('\n').Take(6));
        var rated = await Client.Post(
            $"buhlmann/estimate?period=Year&weight=Premium&complement={fit["complement"]}&k={fit["k"]}",
            Calls.Form(("history", own), ("periodFactors", Factors)));
        Assert.Equal((double)fit["groups"][0]["estimate"], (double)rated.Result["estimate"], 12);
    }

    [Fact]
    public async Task The_exhibit_and_the_workbook_show_the_years_and_the_verdict()
    {
        var page = (await Client.Post($"{Fit}&holdoutPeriods=2025&format=html", Fleets, Calls.Csv)).Text;
        Assert.Matches("(?s)On its holdout, the fit .*Actual over expected, by period", page);
        using var book = new XLWorkbook(new MemoryStream((await Client.Post($"{Fit}&format=xlsx", Fleets, Calls.Csv)).Bytes));
        Assert.Equal(6, book.Worksheet("By period").RowsUsed().Count());
    }

    [Theory]
    [InlineData("1000", "", true)]
    [InlineData("1000", "900", false)]
    [InlineData("", "", false)]
    public async Task One_missing_premium_is_warned_of_from_JSON_and_from_a_file(string first, string second, bool warns)
    {
        const string Route = "limited-fluctuation/indication?targetLossRatio=0.7&fullCredibilityVolume=1082";
        JsonObject Year(int year, string premium) => new(
            new Dictionary<string, JsonNode>
            {
                ["period"] = year,
                ["loss"] = 1,
                ["volume"] = 9,
                ["premium"] = premium
            }.Where(field => $"{field.Value}" != ""));
        var json = await Client.Post(Route,
            new JsonObject { ["history"] = new JsonArray(Year(2024, first), Year(2025, second)) }.ToJsonString());
        var file = await Client.Post(Route, $"period,loss,volume,premium\n2024,1,9,{first}\n2025,2,8,{second}\n", Calls.Csv);
        Assert.Equal((warns, warns), (json.Warnings.Contains("defaults-mixed"), file.Warnings.Contains("defaults-mixed")));
    }

    [Fact]
    public async Task One_missing_weight_at_the_end_of_a_long_list_is_warned_of()
    {
        var rows = string.Concat(Enumerable.Range(0, 200_000).Select(i => $$"""{"group":"G{{i % 9}}","value":{{i % 7}},"weight":5},"""));
        Assert.Contains("defaults-mixed", (await Client.Post("buhlmann-straub/fit", $$"""{"observations":[{{rows}}{"group":"G1","value":1}]}""")).Warnings);
    }

    [Theory]
    [InlineData("experience-mod/rate")]
    [InlineData("experience-mod/employer")]
    public async Task A_mod_of_claims_on_two_lines_is_that_of_the_whole_claims_in_every_form(string route)
    {
        var input = JsonNode.Parse(Example(route));
        input["claims"] =
            new JsonArray([.. input["claims"].AsArray().SelectMany(claim => new[] { (double)claim["amount"] + 700, -700 }.Select(amount =>
        {
            var line = claim.DeepClone();
            line["amount"] = amount;
            return line;
        }))]);
        (await Client.Post(route, input.ToJsonString())).Refusal(400, "claims[1].id");
        Assert.Equal((await Client.Post(route, Example(route))).Figures,
            (await Client.Post($"{route}?repeatedClaims=add", input.ToJsonString())).Figures);
        static string Worksheet(Reply page) => page.Text.Split("<h2>Inputs")[0];
        Assert.Equal(
            Worksheet(await Client.Post($"{route}?format=html", Example(route))),
            Worksheet(await Client.Post($"{route}?repeatedClaims=add&format=html", input.ToJsonString())));
    }
}
