using System.Diagnostics;
using System.Net.Sockets;
using Credibility.Api.Hosting;
using Microsoft.AspNetCore.Http;

namespace Credibility.Api.Tests.Hosting;

/// <summary>No one request, client or reader of the log can hold the service.</summary>
public class StallTests
{
    private const string Fit = "buhlmann-straub/fit";

    [Fact]
    public async Task A_small_costly_request_moves_to_the_heavy_queue_and_is_stopped_there()
    {
        using var service = new Service("Limits:HeavySeconds=1");
        const string Type = """{"expectedClaims": 5, "mixing": 10, "severity": {"family": "gamma", "shape": 1e6, "scale": 0.01}}""";
        var request = $$"""{"claimTypes": [{{string.Join(',', Enumerable.Repeat(Type, 50))}}], "splitPoint": 10000, "lossLimit": 10005}""";
        Assert.Contains("Limits:HeavySeconds", (await service.CreateClient().Post("split/collective-risk", request)).Refusal(413));
    }

    [Theory]
    [InlineData(Fit, 10)]
    [InlineData(Fit, 500_000)]
    [InlineData("batch", 500_000)]
    public async Task A_stalled_upload_is_refused_and_gives_up_its_place(string route, int sent)
    {
        using var service = new RunningService("Limits__IdleSeconds=1", "Limits__HeavyRequests=1");
        using var client = await service.Connect();
        using var stalled = await Send(client, route, new string('a', sent), declared: 1_000_000);
        var answer = await new StreamReader(stalled.GetStream()).ReadToEndAsync().WaitAsync(TimeSpan.FromMinutes(1));
        Assert.Matches("(?s)^HTTP/1.1 408 .*Limits:IdleSeconds", answer);
        Assert.Equal(200, (await client.Post("batch", "\n", "application/x-ndjson")).Status);
    }

    [Fact]
    public async Task A_client_that_stops_reading_is_cut_off_and_one_that_leaves_is_logged_as_leaving()
    {
        using var service = new RunningService("Limits__IdleSeconds=1");
        using var client = await service.Connect();
        var file = "group,value\n" + string.Concat(Enumerable.Range(0, 600_000).Select(i => $"G{i / 2},{i / 2 % 17 + i % 2}\n"));
        using var deaf = await Send(client, Fit, file, file.Length);
        Assert.Equal("idle-timeout", (string)JsonNode.Parse(await service.Logged(Fit))["Code"]);

        using var half = await Send(client, "regression/fit", file[..200_000], file.Length);
        half.Client.Shutdown(SocketShutdown.Send);
        Assert.Equal(499, (int)JsonNode.Parse(await service.Logged("regression/fit"))["Status"]);
    }

    [Fact]
    public async Task A_batch_may_pause_for_longer_than_Kestrels_own_grace_and_no_quote_waits_for_it()
    {
        using var service = new RunningService("Limits__HeavyRequests=1", "Limits__HeavyQueue=0");
        using var client = await service.Connect();
        using var batch = await Send(client, "batch", "\n", declared: 2);
        await Task.Delay(TimeSpan.FromSeconds(8));
        (await client.Post("batch", "\n", "application/x-ndjson")).Refusal(429);
        Assert.Equal(200, (await client.Post("experience-mod/rate", Service.Example("experience-mod/rate") + new string(' ', 80_000)))
            .Status);
        await batch.GetStream().WriteAsync("\n"u8.ToArray());
        Assert.Equal("HTTP/1.1 200 OK", await new StreamReader(batch.GetStream()).ReadLineAsync());
    }

    [UnixFact]
    public async Task A_batch_that_a_shutdown_cuts_off_is_not_put_down_to_its_client()
    {
        using var service = new RunningService("Limits__HeavySeconds=1", "Limits__HeavyRequests=1", "Limits__HeavyQueue=0");
        using var client = await service.Connect();
        using var batch = await Send(client, "batch", "\n", declared: 2);
        await Task.Delay(TimeSpan.FromSeconds(2));
        Assert.Equal(0, await service.Terminate());
        var logged = JsonNode.Parse(await service.Logged("/v1/batch"));
        Assert.Equal((503, "shutting-down"), ((int)logged["Status"], (string)logged["Code"]));
    }

    [Fact]
    public async Task A_pod_whose_image_lacks_the_manifests_folder_does_not_start()
    {
        var manifest = await File.ReadAllTextAsync($"{Service.Root}/deploy/deployment.yaml");
        var folder = System.Text.RegularExpressions.Regex.Match(manifest, @"name: RateBooks__Directory\s+value: (\S+)").Groups[1].Value;
        Assert.Contains($"COPY . {folder}\n", await File.ReadAllTextAsync($"{Service.Root}/deploy/rate-books.Dockerfile"));
        using var lacking = new RunningService($"RateBooks__Directory={AppContext.BaseDirectory}{folder}");
        Assert.Equal(1, await lacking.Exit());
        using var without = new RunningService("RateBooks__Directory=");
        using var client = await without.Connect();
        Assert.Equal(200, (await client.Get("/health/ready")).Status);
    }

    [Fact]
    public void The_memory_watch_stops_the_largest_request_and_no_other_until_that_has_ended()
    {
        using var watch = new MemoryWatch();
        using HeavyRequest small = new(new DefaultHttpContext(), () => 1), large = new(new DefaultHttpContext(), () => 2);
        watch.Add(small);
        watch.Add(large);
        Assert.Equal((large, large), (watch.StopTheLargest(), watch.StopTheLargest()));
        Assert.Equal((false, true), (small.Token.IsCancellationRequested, large.Cause is InsufficientMemoryException));
    }

    [Fact]
    public async Task A_query_can_hold_the_most_points_and_a_longer_one_gets_a_problem_document()
    {
        using var service = new RunningService();
        using var client = await service.Connect();
        var points = string.Concat(Enumerable.Range(0, 1000).Select(i => $"&predictAt={i}.12345678901234"));
        const string File = "group,time,value\nA,1,1\nA,2,3\nA,3,4\nB,1,5\nB,2,5\nB,3,9\nC,1,2\nC,2,9\nC,3,8\n";
        Assert.Equal(200, (await client.Post($"regression/fit?degree=1{points}", File, Calls.Csv)).Status);
        (await client.Post($"regression/fit?degree=1{points}{points}", File, Calls.Csv)).Refusal(414);
    }

    [UnixFact]
    public async Task Unread_output_holds_neither_the_probes_nor_the_exit()
    {
        var start = new ProcessStartInfo(
            "dotnet", [typeof(Program).Assembly.Location, "--urls", "http://127.0.0.1:0"])
        { RedirectStandardOutput = true };
        using var process = Process.Start(start);
        try
        {
            string line;
            while (!(line = await process.StandardOutput.ReadLineAsync()).Contains("Now listening"))
            {
            }

            using var client = new HttpClient(
                new SocketsHttpHandler { UseProxy = false })
            { BaseAddress = new((string)JsonNode.Parse(line)["address"]) };
            await Parallel.ForAsync(0, StandardOutputSink.MostWaiting + 5000, new ParallelOptions { MaxDegreeOfParallelism = 16 },
                async (_, _) => Assert.Equal(200, (await client.Get("/health/live")).Status));
            using var signal = Process.Start("sh", ["-c", $"kill -TERM {process.Id}"]);
            Assert.True(process.WaitForExit(60_000));
        }
        finally
        {
            process.Kill();
        }
    }

    private static async Task<TcpClient> Send(HttpClient service, string route, string body, int declared)
    {
        var socket = new TcpClient { ReceiveBufferSize = 4096 };
        await socket.ConnectAsync(service.BaseAddress.Host, service.BaseAddress.Port);
        await socket.GetStream()
            .WriteAsync(Encoding.UTF8.GetBytes($"POST /v1/{route} HTTP/1.1\r\nHost: a\r\nContent-Length: {declared}\r\n\r\n{body}"));
        return socket;
    }
}
