using Credibility.Api.Tests.RateBooks;
using static Credibility.Api.Tests.Calls;
using static Credibility.Api.Tests.Service;

namespace Credibility.Api.Tests.Rerating;

/// <summary>A premium can be tied to its edition, its build and its bill.</summary>
public class AuditTests
{
    private const string Fleet = "rateBook=fleet&asOf=2027-01-01";
    private const string Rerate = "rate-books/rerate";
    private const string Risk = """{"observed": 1.1, "weight": 400}""";

    [Fact]
    public async Task An_edition_is_pinned_by_its_bytes_and_so_is_the_current_one()
    {
        static string Hash(string date) => Convert.ToHexString(
            System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes($"{Root}/samples/rate-books/fleet-{date}.json")));
        var (old, now) = (Hash("2026-01-01"), Hash("2027-01-01"));
        Assert.Equal(200, (await Samples.Post($"buhlmann/estimate?{Fleet}&edition={now}", Risk)).Status);
        (await Samples.Post($"buhlmann/estimate?{Fleet}&edition={old}", Risk)).Refusal(409, "edition");
        (await Samples.Post($"buhlmann/estimate?{Fleet}&edition={now[..12]}", Risk)).Refusal(400, "edition");

        Task<Reply> Against(string pin) =>
            Samples.Post($"{Rerate}?{Fleet}&currentAsOf=2026-07-01&currentEdition={pin}", """{"risks": [{"risk": "A", "weight": 0}]}""");
        Assert.Equal((200, 200), ((await Against(old)).Status, (await Against("2026-01-01")).Status));
        (await Against(now)).Refusal(409, "currentEdition");
    }

    [Fact]
    public async Task A_batch_names_its_engine_and_its_log_event_the_editions()
    {
        using var service = new RunningService($"RateBooks__Directory={Root}/samples/rate-books");
        using var client = await service.Connect();
        static string Line(int year) => $$"""{"route": "buhlmann/estimate", "rateBook": "fleet", "asOf": "{{year}}-05-01", "request": {{Risk}}}""";
        var reply = await client.Post("batch", $"{Line(2027)}\n{Line(2026)}\n{Line(2027)}\n", "application/x-ndjson");
        Assert.Equal(reply.Header("Engine-Version"), (string)JsonNode.Parse(reply.Text.Split('\n')[^2])["engineVersion"]);
        Assert.Matches(
            @"^fleet; effective=2026-01-01; sha256=\w{64}, fleet; effective=2027-01-01; sha256=\w{64}$",
            (string)JsonNode.Parse(await service.Logged("/v1/batch"))["RateBook"]);
    }

    [Theory]
    [InlineData("0.01", 2)]
    [InlineData("1", 0)]
    public async Task Totals_tie_to_the_rounded_bills(string unit, int places)
    {
        var random = new Random(33);
        var file = "risk,observed,weight,volume\n"
            + string.Concat(Enumerable.Range(0, 2000).Select(risk =>
                $"R{risk},{random.NextDouble():F3},{random.Next(1, 900)},{random.Next(90, 999)}\n"));
        var result = (await Samples.Post($"{Rerate}?{Fleet}&currentAsOf=2026-07-01&maxIncrease=0.03&roundTo={unit}", file, Csv)).Result;
        foreach (var (own, total) in new[] { ("premium", result["premium"]), ("current", result["impact"]["current"]),
            ("charged", result["impact"]["charged"]) })
        {
            decimal[] bills = [.. result["risks"].AsArray().Select(risk => (decimal)risk[own])];
            Assert.All(bills, bill => Assert.Equal(Math.Round(bill, places), bill));
            Assert.Equal(bills.Sum(), (decimal)total);
        }
    }

    [Fact]
    public async Task A_half_goes_up_and_no_other_unit_is_taken()
    {
        var book = ("book", Folder.Edition("buhlmann/estimate", """{"complement": 1, "k": 1}"""));
        var risks = ("risks", "risk,observed,weight,volume\nA,1,1,1.005\n");
        Assert.Equal(1.01, (double)(await Client.Post($"{Rerate}?roundTo=0.01", Form(book, risks))).Result["premium"]);
        (await Client.Post($"{Rerate}?roundTo=2", Form(book, risks))).Refusal(400, "roundTo");
    }

    [Theory]
    [InlineData("""{"rating zone": "North", "prior": 2}""")]
    [InlineData("""{"Rating_Zone": "North", "prior": "2"}""")]
    [InlineData("""{"labels": {"RATINGZONE": "North"}, "PRIOR": 2}""")]
    public async Task A_factors_name_matches_in_JSON_as_a_heading_does(string risk)
    {
        var book = Folder.Edition(
            "multiplicative/estimate", """{"base": 10, "factors": [{"name": "Rating Zone", "levels": [{"group": "North", "relativity": 3}]}]}""");
        Assert.Equal(60, (double)(await Client.Post(Rerate, Form(("book", book), ("request", $$"""{"risks": [{{risk}}]}""")))).Result["premium"]);
    }

    [Fact]
    public async Task What_no_column_holds_is_judged_by_the_risks_own_call()
    {
        const string History = """{"history": [{"period": "2025", "weight": 400, "loss": 440}]}""";
        var single = (double)(await Samples.Post($"buhlmann/estimate?{Fleet}", History)).Result["estimate"];
        var risks = (await Samples.Post($"{Rerate}?{Fleet}", $$"""{"risks": [{"risk": 1, {{History[1..]}}, {"risk": 2, "observed": "x", "weight": 1}, {"risk": 3, "weight": 1, "weight": 2}]}"""))
            .Result["risks"];
        Assert.Equal(single, (double)risks[0]["figure"]);
        Assert.Equal("risks[1].observed", (string)risks[1]["problem"]["faults"][0]["path"]);
        Assert.Contains("given twice", (string)risks[2]["problem"]["detail"]);
    }

    [Fact]
    public async Task Only_the_first_refusals_keep_their_reasons()
    {
        var file = "risk,observed,weight\n"
            + string.Concat(Enumerable.Range(1, 10_050).Select(risk => $"R{risk},{risk % 7},-{risk % 89 + 1}\n"));
        var problems = (await Samples.Post($"{Rerate}?{Fleet}&totals=keep", file, Csv)).Result["risks"].AsArray().Select(risk =>
            risk["problem"]).ToArray();
        Assert.All(problems, problem => Assert.Equal("invalid-input", (string)problem["code"]));
        Assert.Equal((10_050, 10_000), (problems.Length, problems.TakeWhile(problem => problem["faults"] is not null).Count()));
        Assert.Null(problems[^1]["faults"]);
    }
}
