using System.Collections.Concurrent;
using Credibility.Api.Hosting;
using Serilog;
using static Credibility.Api.Tests.Service;

namespace Credibility.Api.Tests.Hosting;

public class ObservabilityTests
{
    private const string Route = "buhlmann/estimate";
    private const string Trace = "0af7651916cd43dd8448eb211c80319c";
    private const string Parent = $"traceparent: 00-{Trace}-b7ad6b7169203331-01";

    [UnixFact]
    public async Task Each_request_is_one_JSON_line_without_its_figures_and_none_is_lost_at_shutdown()
    {
        using var service = new RunningService();
        using var client = await service.Connect();
        var refused = await client.Post($"{Route}?k=987654321", """{"weight":"secret"}""", headers: Parent);
        await Parallel.ForAsync(0, 3000, async (_, _) => await client.Post(Route, Example(Route)));
        Assert.Equal(0, await service.Terminate());

        JsonNode[] events = [.. service.Output.Select(line => JsonNode.Parse(line))];
        Assert.Equal(
            3000,
            events.Count(logged =>
                (string)logged["Route"] == $"/v1/{Route}" && (int)logged["Status"] == 200 && (double)logged["DurationMs"] > 0));
        Assert.Equal(400, (int)Assert.Single(events, logged => (string)logged["@tr"] == Trace)["Status"]);
        Assert.Equal(Trace, (string)JsonNode.Parse(refused.Bytes)["traceId"]);
        Assert.Contains("the service is open", service.Output[0]);
        Assert.DoesNotContain(service.Output, line => line.Contains("987654321") || line.Contains("secret") || line.Contains("2.2099,"));
    }

    [Fact]
    public async Task In_Development_the_log_is_readable_text()
    {
        using var service = new RunningService("ASPNETCORE_ENVIRONMENT=Development");
        await (await service.Connect()).Post(Route, Example(Route), headers: Parent);
        Assert.Matches($@"^\d\d:\d\d:\d\d INF /v1/{Route} answered 200 in [\d.]+ ms ok {Trace}$", await service.Logged(Route));
    }

    [Fact]
    public void A_burst_larger_than_the_sinks_queue_loses_nothing()
    {
        var output = new MemoryStream();
        using (var log = new LoggerConfiguration().WriteTo
            .Sink(new StandardOutputSink(new Serilog.Formatting.Compact.CompactJsonFormatter(), output)).CreateLogger())
        {
            Parallel.For(0, 200_000, i => log.Information("Event {Number}", i));
        }

        Assert.Equal(200_000, output.ToArray().Count(character => character == '\n'));
    }

    [UnixFact]
    public async Task Traces_and_metrics_reach_an_OTLP_endpoint()
    {
        var received = new ConcurrentDictionary<string, string>();
        await using var collector = await Peer.Start(async context =>
        {
            var text = await new StreamReader(context.Request.Body, Encoding.Latin1).ReadToEndAsync();
            received.AddOrUpdate(context.Request.Path.Value["/v1/".Length..], text, (_, earlier) => earlier + text);
        });

        using var service = new RunningService(
            $"OTEL_EXPORTER_OTLP_ENDPOINT={collector.Urls.Single()}", "OTEL_EXPORTER_OTLP_PROTOCOL=http/protobuf");
        await (await service.Connect()).Post($"{Route}?k=987654321", "{}", headers: Parent);
        await service.Terminate();

        Assert.Contains(Encoding.Latin1.GetString(Convert.FromHexString(Trace)), received["traces"], StringComparison.Ordinal);
        Assert.DoesNotContain("987654321", received["traces"]);
        Assert.All(
            ["http.server.request.duration", "credibility.refusals", "credibility.heavy.waiting"],
            name => Assert.Contains(name, received["metrics"]));
    }

    [Theory]
    [InlineData("OTEL_EXPORTER_OTLP_TRACES_ENDPOINT=@/mine OTEL_EXPORTER_OTLP_TRACES_HEADERS=team=a", "/mine a|/v1/metrics ")]
    [InlineData("OTEL_EXPORTER_OTLP_METRICS_ENDPOINT=@/mine OTEL_EXPORTER_OTLP_METRICS_HEADERS=team=b", "/mine b|/v1/traces ")]
    [InlineData("OTEL_METRICS_EXPORTER=none", "/v1/traces ")]
    [InlineData("OTEL_TRACES_EXPORTER=none", "/v1/metrics ")]
    public async Task Each_signal_follows_its_own_settings(string settings, string expected)
    {
        var calls = new ConcurrentBag<string>();
        await using var collector = await Peer.Start(
            context => Task.Run(() => calls.Add($"{context.Request.Path} {context.Request.Headers["team"]}")));
        using var service = new RunningService($"OTEL_EXPORTER_OTLP_ENDPOINT=@ OTEL_EXPORTER_OTLP_PROTOCOL=http/protobuf {settings}"
            .Replace("@", collector.Urls.Single()).Split(' '));
        await (await service.Connect()).Post(Route, Example(Route));
        await service.Terminate();
        Assert.Equal(expected, string.Join('|', calls.Distinct().Order()));
    }

    [Fact]
    public async Task The_health_check_needs_no_shell_and_fails_when_the_service_is_gone()
    {
        using var service = new RunningService();
        var address = (await service.Connect()).BaseAddress;
        async Task<int> Check()
        {
            var start = new System.Diagnostics.ProcessStartInfo("dotnet", [typeof(Program).Assembly.Location, "--health-check"])
            { RedirectStandardError = true };
            start.Environment["ASPNETCORE_HTTP_PORTS"] = $"{address.Port}";
            using var probe = System.Diagnostics.Process.Start(start);
            await probe.WaitForExitAsync();
            return probe.ExitCode;
        }

        Assert.Equal(0, await Check());
        service.Process.Kill();
        await service.Exit();
        Assert.Equal(1, await Check());
    }
}
