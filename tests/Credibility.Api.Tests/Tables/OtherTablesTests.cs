using static Credibility.Api.Tests.Calls;
using static Credibility.Api.Tests.Service;

namespace Credibility.Api.Tests.Tables;

public class OtherTablesTests
{
    private const string Mod = "experience-mod/rate";
    private const string Tower = "excess-tower/price";

    [Fact]
    public async Task A_mod_takes_its_payroll_and_claims_as_parts()
    {
        var reply = await Client.Post(
            $"{Mod}?claims.amount=Incurred&expectedLossRate=ELR", Form(
                ("request", Without(Mod, "payroll", "claims")),
                ("payroll", "Class Code,Payroll,ELR,D-Ratio\n7705,\"$5,000,000\",2.02,17%\n"),
                ("claims",
                    "id,Incurred,Medical "
                        + "only,accident\nC1,29000,no,NA\nC2,30500,YES,NA\nC3,90000,0,NA\nC4,1500,false,\nC5,45000,1,\nTotal,196000,,\n")));
        Assert.Equal((await Client.Post(Mod, Example(Mod))).Figures, reply.Figures);
        Assert.Equal(["total-rows-skipped"], reply.Warnings);
    }

    [Theory]
    [InlineData("amount,Med only\n100,yes\n", "columns-ignored")]
    [InlineData("amount\n100\n250\n75\n425\n", "possible-total-row")]
    public async Task What_could_change_a_mod_unseen_is_warned_of(string claims, string warning) =>
        Assert.Contains(warning, (await Client.Post(Mod, Form(("request", Without(Mod, "claims")), ("claims", claims)))).Warnings);

    [Fact]
    public async Task A_claim_without_an_amount_is_a_fault_and_not_a_missing_observation() => Assert.Contains(
        "row 3",
        (await Client.Post(Mod, Form(("request", Without(Mod, "claims")), ("claims", "id,amount\nA,1\nB,NA\n")))).Refusal(
            400, "claims[1].amount"));

    [Fact]
    public async Task A_tower_takes_the_sample_claims_and_a_mapping_applies_where_it_fits()
    {
        var history = "period,volume\n" + string.Concat(Enumerable.Range(2021, 5).Select(year => $"{year},2000000\n"));
        var claims = Sample("large-claims.csv").Replace("Period", "Year");
        var reply = await Client.Post(
            $"{Tower}?period=year", Form(("request", Without(Tower, "claims", "history")), ("claims", claims), ("history", history)));
        Assert.Equal((await Client.Post(Tower, Example(Tower))).Figures, reply.Figures);
    }

    [Fact]
    public async Task Parts_that_are_unknown_or_given_twice_are_refused()
    {
        Assert.Contains("did you mean claims?", (await Client.Post(Tower, Form(("claim", "x")))).Refusal(400, "claim"));
        Assert.Contains(
            "once",
            (await Client.Post(Tower, Form(("request", Example(Tower)), ("claims", Sample("large-claims.csv"))))).Refusal(400, "claims"));
        Assert.Contains("multipart", (await Client.Post(Tower, "--x\r\nbroken", "multipart/form-data; boundary=x")).Refusal(400));
        Assert.Contains("file part", (await Client.Post(Tower, "a,b", Csv)).Refusal(415));
    }

    [Fact]
    public async Task Components_name_columns_of_counts_and_fractions_must_be_explained()
    {
        const string Fit = "multidimensional/fit";
        var file = Sample("injury-counts.csv");
        var example = JsonNode.Parse(Example(Fit)).AsObject();
        example.Where(field => field.Key is not ("components" or "observations")).ToList().ForEach(field => example.Remove(field.Key));
        Assert.Equal(
            (await Client.Post(Fit, example.ToJsonString())).Figures,
            (await Client.Post($"{Fit}?components=fatal,permanentTotal,major,minor", file, Csv)).Figures);

        const string Ratios = "group,weight,a\nA,2,0.5\nA,2,1.5\nB,2,7\nB,2,9\n";
        Assert.Contains("?values=a", (await Client.Post($"{Fit}?components=a", Ratios, Csv)).Refusal(400, "observations[0].counts"));
        Assert.Equal(4.5, (double)(await Client.Post($"{Fit}?components=a&values=a", Ratios, Csv)).Result["pools"][0]["complement"][0]);
    }

    [Theory]
    [InlineData("hierarchical/fit", "groupings=cohort,state", "cohort,state,period,value,weight")]
    [InlineData("regression/fit", "predictAt=13&predictAt=14", "group,time,value,weight")]
    [InlineData("buhlmann-straub/compare-groupings", "groupings=state,limit&estimator=plugIn", "state,limit,period,value,weight")]
    public async Task An_examples_rows_as_a_file_give_its_result(string route, string query, string header)
    {
        var rows = JsonNode.Parse(Example(route))["observations"].AsArray()
            .Select(row => string.Join(',', Nodes(row).OfType<JsonValue>().Select(value => value.ToJsonString())));
        Assert.Equal(
            (await Client.Post(route, Example(route))).Figures,
            (await Client.Post($"{route}?{query}", string.Join('\n', [header, .. rows]), Csv)).Figures);
    }

    [Fact]
    public async Task A_dotted_option_reaches_into_a_record()
    {
        var reply = await Client.Post(
            "limited-fluctuation/relativities?standard.probability=0.9&standard.tolerance=0.05", "group,observed,volume\nA,1,5\n", Csv);
        Assert.Equal(1082, (double)reply.Result["fullCredibilityVolume"], 0);
    }

    private static string Sample(string name) => File.ReadAllText(Path.Combine(Root, "samples", name));

    private static string Without(string route, params string[] tables)
    {
        var request = JsonNode.Parse(Example(route)).AsObject();
        Array.ForEach(tables, table => request.Remove(table));
        return request.ToJsonString();
    }
}
