using Credibility.Api.Settings;
using Credibility.Api.Tests.Batch;
using static Credibility.Api.Tests.Service;

namespace Credibility.Api.Tests.Hosting;

public class LimitsTests
{
    private const string Fit = "buhlmann-straub/fit";

    [Theory]
    [InlineData("Layers=1", "excess-tower/price", 400)]
    [InlineData("Components=2", "multidimensional/fit", 400)]
    [InlineData("Estimates=2", "minimum-variance/combine", 400)]
    [InlineData("Depth=1", "hierarchical/fit", 400)]
    [InlineData("Points=1", "regression/fit", 400)]
    [InlineData("Rows=59", Fit, 400)]
    [InlineData("LabelLength=6", Fit, 400)]
    [InlineData("TableBytes=1000", Fit, 413)]
    [InlineData("RequestBytes=50", "buhlmann/estimate", 413)]
    public async Task Past_a_limit_the_refusal_names_it(string setting, string route, int status)
    {
        using var service = new Service($"Limits:{setting}");
        Assert.Contains($"Limits:{setting.Split('=')[0]}", (await service.CreateClient().Post(route, Example(route))).Refusal(status));
    }

    [Fact]
    public void The_operators_page_lists_every_limit_with_its_default()
    {
        var page = File.ReadAllText(Path.Combine(Root, "docs", "operations.md"));
        Assert.All(
            typeof(Limits).GetProperties(), limit => Assert.Contains($"| `{limit.Name}` | {limit.GetValue(new Limits()):N0} ", page));
    }

    [Fact]
    public async Task A_full_queue_answers_429_while_light_calls_and_probes_go_on()
    {
        using var service = new RunningService("Limits__HeavyRequests=1", "Limits__HeavyQueue=0");
        using var client = await service.Connect();
        using var leave = new CancellationTokenSource();
        using var request = new HttpRequestMessage(HttpMethod.Post, "/v1/batch")
        { Content = new StringContent(BatchTests.HoursOfWork(), null, BatchTests.Lines) };
        var started = client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, leave.Token);

        await started;
        var refused = await client.Post("batch", "\n", BatchTests.Lines);
        Assert.Contains("Limits:HeavyQueue", refused.Refusal(429));
        Assert.Equal("5", refused.Header("Retry-After"));
        Assert.Equal(200, (await client.Post("buhlmann/estimate", Example("buhlmann/estimate"))).Status);
        Assert.Equal(200, (await client.Get("/health/ready")).Status);
    }

    [Fact]
    public async Task Work_past_its_time_limit_is_stopped_and_refused()
    {
        using var service = new Service("Limits:HeavySeconds=1");
        var curve = new { family = "mixedExponential", means = Enumerable.Range(1, 50), weights = Enumerable.Repeat(0.02, 50) };
        var search = new
        {
            claimTypes = Enumerable.Repeat(new { expectedClaims = 5, mixing = 5, severity = curve }, 50),
            lowest = 1,
            highest = 900,
        };
        var reply = await service.CreateClient().Post("split/best-split-point", System.Text.Json.JsonSerializer.Serialize(search));
        Assert.Contains("Limits:HeavySeconds", reply.Refusal(413));
    }

    [Fact]
    public async Task A_request_that_does_not_fit_in_memory_is_refused_and_the_service_goes_on()
    {
        using var service = new RunningService("DOTNET_GCHeapHardLimit=4000000");
        using var client = await service.Connect();
        Assert.Contains("memory", (await client.Post(Fit, new byte[100 << 20], Calls.Csv)).Refusal(413));

        // This body fits, but its rows do not.
        var rows = "g,value\n" + string.Concat(Enumerable.Range(0, 1_500_000).Select(i => $"{i},1\n"));
        Assert.Contains("memory", (await client.Post("hierarchical/fit?groupings=g", rows, Calls.Csv)).Refusal(413));
        Assert.Equal(200, (await client.Post(Fit, Example(Fit))).Status);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Requests_that_were_too_large_leave_their_memory_to_the_next(bool asInTheImage)
    {
        using var service = new RunningService(["DOTNET_GCHeapHardLimit=8000000", .. asInTheImage ? RunningService.ImageVariables : []]);
        using var client = await service.Connect();
        static string Rows(int count, int each) =>
            "group,value\n" + string.Concat(Enumerable.Range(0, count).Select(i => $"{i / each},{i % 7}\n"));

        var small = Rows(500_000, each: 5);
        string[] large = [Rows(1_000_000, each: 1), Rows(2_000_000, each: 1), Rows(4_000_000, each: 1)];
        async Task FitsAfter(params string[] refused)
        {
            foreach (var rows in refused)
            {
                Assert.Contains("memory", (await client.Post(Fit, rows, Calls.Csv)).Refusal(413));
            }

            Assert.Equal(200, (await client.Post(Fit, small, Calls.Csv)).Status);
        }

        await FitsAfter(large);

        // What a refusal leaves behind depends on when the collector last ran, so there are several rounds.
        for (var round = 0; round < 9; round++)
        {
            await FitsAfter(large[round % 3]);
        }
    }
}
