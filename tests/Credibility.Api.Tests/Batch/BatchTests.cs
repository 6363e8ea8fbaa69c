using Credibility.Api.Catalog;
using static Credibility.Api.Tests.Service;

namespace Credibility.Api.Tests.Batch;

public class BatchTests
{
    internal const string Lines = "application/x-ndjson";

    [Fact]
    public async Task Any_route_answers_on_any_line_as_it_does_alone()
    {
        var body = string.Concat(AllMethods.List.Select(method => Line(method.Route, method.Route, Example(method.Route))));
        var answers = Parse(await Client.Post("batch", body, Lines));
        foreach (var (method, answer) in AllMethods.List.Zip(answers))
        {
            Assert.Equal(method.Route, (string)answer["id"]);
            Assert.Equal((await Client.Post(method.Route, Example(method.Route))).Result.ToJsonString(), answer["response"].ToJsonString());
        }

        Assert.Equal($$"""{"succeeded":{{AllMethods.List.Count}},"failed":0}""", answers[^1]["summary"].ToJsonString());
    }

    [Fact]
    public async Task A_bad_line_gets_its_own_problem_and_the_rest_go_on()
    {
        string[] lines =
        [
            "\uFEFF{\"id\":1,\"route\":", "", """{"id":3,"route":"buhlman","request":{}}""",
            """{"id":4,"route":"buhlmann/estimate","request":{"k":1}}""",
            """{"id":5,"rout":"x"}""", "[]",
            """{"id":7,"route":"severity/match","request":{"family":"lognormal","mean":1,"probability":0.9,"quantile":99}}""",
            Risk(8).TrimEnd(),
        ];
        var answers = Parse(await Client.Post("batch", string.Join("\r\n", lines), Lines));
        Assert.Equal(
            [(1, "1", 400), (3, "3", 404), (4, "4", 400), (5, "5", 400), (6, null, 400), (7, "7", 422), (8, "8", 200)],
            answers[..^1].Select(answer => ((int)answer["line"], answer["id"]?.ToString(), (int)answer["status"])));
        Assert.NotNull(answers[2]["problem"]["errors"]["complement"]);
        Assert.Equal("""{"succeeded":1,"failed":6}""", answers[^1]["summary"].ToJsonString());
    }

    [Fact]
    public async Task A_million_lines_from_a_client_that_sends_everything_first_are_answered_in_order_in_a_small_heap()
    {
        // The body is 100 MB and the answer 150 MB; the heap is held to 64 MB.
        using var service = new RunningService("DOTNET_GCHeapHardLimit=4000000");
        using var client = await service.Connect();
        using var request = new HttpRequestMessage(HttpMethod.Post, "/v1/batch")
        {
            Content = new StringContent(string.Concat(Enumerable.Range(1, 1_000_000).Select(Risk)), null, Lines),
        };
        using var response = await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
        using var answers = new StreamReader(await response.Content.ReadAsStreamAsync());
        for (var i = 1; i <= 1_000_000; i++)
        {
            Assert.StartsWith(
                $$"""{"line":{{i}},"id":"{{i}}","status":200,"response":{"credibility":0.5,"estimate":{{i}},""",
                await answers.ReadLineAsync(), StringComparison.Ordinal);
        }

        Assert.StartsWith("""{"summary":{"succeeded":1000000,"failed":0},""", await answers.ReadLineAsync());
    }

    [Fact]
    public async Task Work_stops_when_the_client_goes_away()
    {
        using var service = new RunningService("Limits__HeavyRequests=1");
        using var client = await service.Connect();
        using var leave = new CancellationTokenSource(TimeSpan.FromSeconds(3));
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => client.PostAsync(
            "/v1/batch", new StringContent(HoursOfWork(), null, Lines), leave.Token));

        Assert.Contains("499", await service.Logged("/v1/batch"));
        Assert.Equal(200, (await client.Post("batch", Risk(1), Lines)).Status);
    }

    internal static string HoursOfWork()
    {
        var curve = """{"family":"mixedExponential","means":[1,3,9,27,81,243,729,999],"weights":[0.3,0.1,0.1,0.1,0.1,0.1,0.1,0.1]}""";
        var search = Example("split/best-split-point").With("$.claimTypes[0].severity", curve);

        // The first block is quick, so that the answer starts at once.
        return string.Concat(
            Enumerable.Range(0, 5000).Select(Risk).Concat(Enumerable.Repeat(Line("", "split/best-split-point", search), 50_000)));
    }

    private static string Line(string id, string route, string request) =>
        $$"""{"id":"{{id}}","route":"{{route}}","request":{{request.ReplaceLineEndings("")}}}""" + "\n";

    private static string Risk(int i) =>
        Line($"{i}", "buhlmann/estimate", $$"""{"observed":{{i + 1}},"complement":{{i - 1}},"weight":1,"k":1}""");

    private static JsonNode[] Parse(Reply reply) => [.. reply.Text.Split('\n')[..^1].Select(line => JsonNode.Parse(line))];
}
