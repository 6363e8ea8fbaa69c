using System.Text.Json;
using static Credibility.Api.Tests.Service;

namespace Credibility.Api.Tests.Tables;

/// <summary>Made-up files as people save them. Each gives the figures of its clean twin, or else names the cause.</summary>
public class SavedFileTests
{
    private static readonly string Folder = Path.Combine(Root, "tests", "Credibility.Api.Tests", "Tables", "Saved");
    private static readonly JsonArray Index = JsonNode.Parse(Read("index.json")).AsArray();

    // These name rows or columns for other reasons, so they excuse no wrong figure.
    private static readonly string[] General =
        ["columns-ignored", "total-rows-skipped", "claims-limited", "missing-observations", "unweighted", "rows-merged"];

    public static TheoryData<int, string> Entries => Index.Index().Aggregate(new TheoryData<int, string>(), (all, entry) =>
    {
        all.Add(entry.Index, (string)entry.Item["file"]);
        return all;
    });

    [Theory]
    [MemberData(nameof(Entries))]
    public async Task A_file_gives_its_clean_twins_figures_or_names_the_cause(int index, string file)
    {
        var entry = Index[index];
        var clean = (string)entry["clean"];
        var url = (string)(entry["cleanUrl"] ?? entry["url"]);
        var twin = clean.EndsWith(".json", StringComparison.Ordinal)
            ? await Client.Post(url[4..], Read(clean))
            : await Send(entry, url, clean, Calls.Csv);
        var reply = await Send(entry, (string)entry["url"], file, (string)entry["type"]);
        if (reply.Status == 200 && Numbers(reply).SequenceEqual(Numbers(twin)))
        {
            Assert.True(entry["warning"] is null || reply.Warnings.Contains((string)entry["warning"]), reply.Text);
            return;
        }

        var said = reply.Status == 200
            ? string.Concat(reply.Result["warnings"].AsArray()
                .Where(warning => !twin.Warnings.Concat(General).Contains((string)warning["code"])).Select(warning => warning["message"]))
            : reply.Refusal(400);
        Assert.Contains((string)entry["orSays"] ?? "(the figures of its twin)", said);
    }

    [Theory]
    [InlineData("pivot-blank-labels.xlsx", "&period=Year&fillDown=Region")]
    [InlineData("pivot-blank-labels.csv", "&period=Year&fillDown=Region")]
    [InlineData("filtered-rows.xlsx", "&period=Year&hidden=skip")]
    [InlineData("pandas-pivot-wide.csv", "")]
    [InlineData("wide-last-year-ytd.csv", "")]
    [InlineData("column-numbers-row-plain.csv", "&period=Year")]
    public async Task With_the_option_that_it_was_told_of_a_fit_gives_the_clean_figures(string file, string options)
    {
        const string Fit = "buhlmann-straub/fit?group=Region&weight=Premium";
        Assert.Equal(
            (await Client.Post($"{Fit}&period=Year", Read("clean-regions.csv"), Calls.Csv)).Figures,
            (await Client.Post(Fit + options, Read(file), Calls.Csv)).Figures);
    }

    [Theory]
    [InlineData("lossrun-000s.csv", "?thousands=Amount")]
    [InlineData("lossrun-euro-thousands.csv", "?decimalMark=comma")]
    [InlineData("lossrun-open-closed-blocks.csv", "")]
    [InlineData("lossrun-sheet-per-year-header-differs.xlsx", "?amount=Incurred&id=Claim Number&medicalOnly=&sheet=*")]
    [InlineData("lossrun-sheet-per-year-header-differs.xlsx", "?amount=Incurred&id=Claim Number&medicalOnly=&sheet=2024,2022,2023")]
    public async Task With_the_option_that_it_was_told_of_a_loss_run_ties_out(string file, string options)
    {
        var entry = JsonNode.Parse("""{"part":"claims","request":"mod-request.json"}""");
        var reply = await Send(entry, $"/v1/experience-mod/rate{options}", file, Calls.Csv);
        Assert.Equal((await Send(entry, "/v1/experience-mod/rate", "clean-lossrun-two-columns.csv", Calls.Csv)).Figures, reply.Figures);
        var blocks = reply.Result["files"].AsArray();
        Assert.Equal(
            (7, 106_650), (blocks.Sum(block => (int)block["rows"]), blocks.Sum(block => (int)block["totals"].AsObject().Single().Value)));
    }

    [Theory]
    [InlineData("valuations-told-to-add.csv", "&repeatedClaims=latest")]
    [InlineData("claim-valuations-across.csv", "+2024&claims.period=Accident+year")]
    [InlineData("claim-id-first-line.csv", "&fillDown=Claim&medicalOnly=")]
    [InlineData("payroll-in-hundreds.csv", "&hundreds=Payroll")]
    [InlineData("premium-in-millions.csv", "&millions=Premium+USD+m")]
    [InlineData("ledger-sign.csv", "&loss=-Loss")]
    [InlineData("factor-unused.csv", "&developmentFactor=Age+to+ultimate")]
    [InlineData("measure-rows.csv", "&weight=Premium&loss=Loss")]
    public async Task With_the_advice_followed_a_reported_file_gives_its_twins_figures(string file, string options)
    {
        var entry = Index.Single(each => (string)each["file"] == $"reported/{file}");
        var twin = await Send(entry, (string)(entry["cleanUrl"] ?? entry["url"]), (string)entry["clean"], Calls.Csv);
        var reply = await Send(entry, $"{entry["url"]}{options}", $"reported/{file}", Calls.Csv);
        Assert.Equal(twin.Figures, reply.Figures);
        Assert.Equal(twin.Warnings, reply.Warnings);
    }

    [Fact]
    public async Task Every_row_is_data_or_is_listed_with_its_reason()
    {
        var file = "Study\ngroup,loss,weight\nA,1,10\nA,2,20\n,3,30\ngroup,loss,weight\nB,4,10\nB,7,20\nSource: our books\n";
        var report = (await Client.Post(CsvTests.Fit, file, Calls.Csv)).Result["files"][0];
        Assert.Equal(
            """[{"reason":"title","rows":[1]},{"reason":"header","rows":[6]},{"reason":"total","rows":[5]},{"reason":"note","rows":[9]}]""",
            report["leftOut"].ToJsonString());
        Assert.Equal((4, """{"loss":14,"weight":60}"""), ((int)report["rows"], report["totals"].ToJsonString()));
    }

    private static byte[] Read(string file) => File.ReadAllBytes(Path.Combine(Folder, file));

    private static IEnumerable<double> Numbers(Reply reply) =>
        Calls.Nodes(JsonNode.Parse(reply.Figures)).Where(node => node.GetValueKind() == JsonValueKind.Number).Select(node => (double)node);

    private static Task<Reply> Send(JsonNode entry, string url, string file, string type) => entry["part"] is null
        ? Client.Post(url[4..], Read(file), type)
        : Client.Post(url[4..], new MultipartFormDataContent
        {
            { new ByteArrayContent(Read((string)entry["request"])), "request", "request.json" },
            { new ByteArrayContent(Read(file)), (string)entry["part"], file },
        });
}
