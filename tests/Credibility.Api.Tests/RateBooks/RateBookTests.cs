using System.Security.Cryptography;
using Credibility.Api.Catalog;

namespace Credibility.Api.Tests.RateBooks;

public class RateBookTests
{
    private const string ByBook = "?rateBook=book&asOf=2027-03-15";
    private const string Risk = """{"observed": 1.1, "weight": 400}""";

    private static readonly HttpClient Samples = new Service($"RateBooks:Directory={Service.Root}/samples/rate-books").CreateClient();

    public static TheoryData<string> Routes => Service.Routes;

    // The files in this folder never change.
    [Fact]
    public async Task A_version_1_edition_still_prices_and_is_named_by_its_hash()
    {
        var folder = $"{Service.Root}/tests/Credibility.Api.Tests/RateBooks/version-1";
        await using var service = new Service($"RateBooks:Directory={folder}");
        var result = (await service.CreateClient().Post("buhlmann/estimate?rateBook=fleet&asOf=2027-01-01", Risk)).Result;
        Assert.Equal(0.25 * 1.1 + 0.75 * 0.7, (double)result["estimate"], 12);
        Assert.Equal(
            Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes($"{folder}/fleet.json"))), (string)result["rateBook"]["sha256"]);
    }

    [Theory]
    [InlineData("2026-01-01", 1500)]
    [InlineData("2026-12-31", 1500)]
    [InlineData("2027-01-01", 1200)]
    [InlineData("2099-01-01", 1200)]
    public async Task The_latest_edition_in_effect_is_used(string date, double k) =>
        Assert.Equal(k, (double)(await Samples.Post($"buhlmann/estimate?rateBook=fleet&asOf={date}", Risk)).Result["k"]);

    [Theory]
    [InlineData("buhlmann/estimate?rateBook=fleet", Risk, "asOf")]
    [InlineData("buhlmann/estimate?rateBook=fleet&asOf=2025-12-31", Risk, "asOf")]
    [InlineData("buhlmann/estimate?rateBook=fleet&asOf=1/2/2027", Risk, "asOf")]
    [InlineData("buhlmann/estimate?asOf=2027-01-01", Risk, "rateBook")]
    [InlineData("buhlmann/estimate?rateBook=feet&asOf=2027-01-01", Risk, "rateBook")]
    [InlineData("split/rate?rateBook=fleet&asOf=2027-01-01", Risk, "rateBook")]
    [InlineData("buhlmann/estimate?rateBook=fleet&asOf=2027-01-01&k=3", Risk, "k")]
    [InlineData("buhlmann/estimate?rateBook=fleet&asOf=2027-01-01", """{"observed": 1, "weight": 1, "k": 1200}""", "k")]
    [InlineData("buhlmann/estimate?format=rate-book&bookName=a&bookEffective=2027-01-01", Risk, "format")]
    [InlineData("buhlmann-straub/fit?format=rate-book&bookName=a", "{}", "bookEffective")]
    public async Task A_call_that_cannot_be_completed_is_refused(string route, string body, string field) =>
        (await Samples.Post(route, body)).Refusal(400, field);

    [Fact]
    public async Task Every_form_of_the_result_and_the_list_name_the_edition()
    {
        var listed = (await Samples.Get("/v1/rate-books")).Result["editions"].AsArray()
            .First(edition => (string)edition["name"] == "fleet");
        const string Call = "buhlmann/estimate?rateBook=fleet&asOf=2026-06-01&format=";
        Assert.Contains((string)listed["sha256"], (await Samples.Post(Call + "html", Risk)).Text);
        Assert.Contains((string)listed["sha256"], (await Samples.Post(Call + "csv", Risk)).Header("Credibility-Rate-Book"));
        await using var locked = new Service("Auth:ApiKeys:0=0123456789abcdef0123456789abcdef");
        (await locked.CreateClient().Get("/v1/rate-books")).Refusal(401);
    }

    [Theory]
    [MemberData(nameof(Routes))]
    public async Task Any_one_field_of_any_route_can_come_from_a_book(string route)
    {
        var fields = JsonNode.Parse(Service.Example(route)).AsObject();
        string Part(Func<string, bool> keeps) =>
            new JsonObject(fields.Where(field => keeps(field.Key))
                .Select(field => KeyValuePair.Create(field.Key, field.Value?.DeepClone()))).ToJsonString();
        using var folder = new Folder([.. fields.Select(field => Folder.Edition(route, Part(field.Key.Equals), field.Key))]);
        await using var service = folder.Serve();
        var whole = (await Service.Client.Post(route, Service.Example(route))).Result;
        foreach (var (name, _) in fields.Concat(fields))
        {
            var result = (await service.CreateClient().Post($"{route}?rateBook={name}&asOf=2027-01-01", Part(key => key != name))).Result;
            Assert.True(result.AsObject().Remove("rateBook"));
            Assert.Equal(whole.ToJsonString(), result.ToJsonString());
        }
    }

    [Theory]
    [InlineData("buhlmann-straub/fit")]
    [InlineData("multiplicative/fit")]
    [InlineData("split/fit")]
    public async Task A_fit_becomes_a_book_that_gives_its_own_figure_back_singly_and_in_a_batch(string route)
    {
        var input = JsonNode.Parse(Service.Example(route)).AsObject();
        input.Remove("holdoutPeriods");
        var fit = (await Service.Client.Post(route, input.ToJsonString())).Result;
        var edition = await Service.Client.Post($"{route}?format=rate-book&bookName=book&bookEffective=2027-01-01", input.ToJsonString());
        Assert.Equal(fit["warnings"].ToJsonString(), edition.Result["note"]["warnings"].ToJsonString());
        var (risk, figure) = FirstRisk(route, input, fit);

        using var folder = new Folder(edition.Text);
        await using var service = folder.Serve();
        var (client, rating) = (service.CreateClient(), (string)edition.Result["route"]);
        var single = (await client.Post(rating + ByBook, risk)).Result;
        Assert.Equal(1, (double)single["estimate"] / figure, 12);
        var line = $$"""{"route": "{{rating}}", "rateBook": "book", "asOf": "2027-03-15", "request": {{risk}}}""";
        var answers = (await client.Post("batch", $"{line}\n{line.Replace("2027", "2026")}\n", "application/x-ndjson")).Text.Split('\n');
        Assert.Equal(single.ToJsonString(), JsonNode.Parse(answers[0])["response"].ToJsonString());
        Assert.NotNull(JsonNode.Parse(answers[1])["problem"]["errors"]["asOf"]);
        Assert.True(AllMethods.Find(route).CanFile);
    }

    [Fact]
    public async Task An_employer_is_rated_from_two_files_and_a_book()
    {
        var form = Calls.Form(
            [.. new[] { "payroll", "claims" }.Select(table => (table, File.ReadAllText($"{Service.Root}/samples/employer-{table}.csv")))]);
        var result = (await Samples.Post("experience-mod/employer?rateBook=workers-comp&asOf=2027-01-01&ratingDate=2027-01-01", form))
            .Result;
        var whole = (await Service.Client.Post("experience-mod/employer", Service.Example("experience-mod/employer"))).Result;
        Assert.All(["modification", "claims", "payroll", "states", "warnings"], field =>
            Assert.Equal(whole[field].ToJsonString(), result[field].ToJsonString()));
    }

    [Fact]
    public async Task The_log_names_the_edition()
    {
        using var service = new RunningService($"RateBooks__Directory={Service.Root}/samples/rate-books");
        await (await service.Connect()).Post("buhlmann/estimate?rateBook=fleet&asOf=2027-03-15", Risk);
        Assert.StartsWith(
            "fleet; effective=2027-01-01; sha256=", (string)JsonNode.Parse(await service.Logged("buhlmann/estimate"))["RateBook"]);
    }

    private static (string Risk, double Figure) FirstRisk(string route, JsonNode input, JsonNode fit)
    {
        if (route == "multiplicative/fit")
        {
            JsonNode[] levels = [.. fit["factors"].AsArray().Select(factor => factor["levels"][1])];
            return ($$"""{"groups": [{{string.Join(',', levels.Select(level => level["group"].ToJsonString()))}}]}""",
                levels.Aggregate((double)fit["base"], (mean, level) => mean * (double)level["relativity"]));
        }

        var group = fit["groups"][0];
        var amounts = input["claims"]?.AsArray().Where(claim => $"{claim["group"]}" == $"{group["group"]}").Select(claim => $$"""{"amount": {{claim["amount"]}}}""");
        var own = amounts is null ? $"\"observed\": {group["observed"]}" : $"\"claims\": [{string.Join(',', amounts)}]";
        return ($$"""{"weight": {{group["weight"]}}, {{own}}}""", (double)group["estimate"]);
    }
}
