using System.Diagnostics.Metrics;
using ClosedXML.Excel;
using Credibility.Api.Requests;
using Credibility.Api.Tests.Batch;
using Microsoft.Extensions.DependencyInjection;
using static Credibility.Api.Tests.Service;

namespace Credibility.Api.Tests.Hosting;

public class OperatorTests
{
    private const string ByBook = "buhlmann/estimate?rateBook=fleet&asOf=2027-03-15&observed=1&weight=4";
    private static readonly string Books = $"RateBooks__Directory={Root}/samples/rate-books";

    [Fact]
    public async Task Cheap_calls_are_answered_while_batches_hold_every_place_and_costly_requests_flood_in()
    {
        using var service = new RunningService(Books, "Limits__HeavyRequests=1", "Limits__HeavyQueue=0", "Limits__HeavySeconds=5");
        using var client = await service.Connect();
        var workbook = File.ReadAllBytes($"{Root}/samples/fleets.xlsx");
        Func<Task<Reply>>[] cheap =
        [
            () => client.Post(ByBook, "{}"),
            () => client.Post("experience-mod/employer", Example("experience-mod/employer")),
            () => client.Post("files/describe?route=buhlmann-straub/fit", workbook, BodyType.Workbook),
        ];
        await Task.WhenAll(cheap.Select(call => call()));
        using var batch = new HttpRequestMessage(HttpMethod.Post,
            "/v1/batch")
        { Content = new StringContent(BatchTests.HoursOfWork(), null, BatchTests.Lines) };
        using var running = await client.SendAsync(batch, HttpCompletionOption.ResponseHeadersRead);
        Assert.Equal(200, (await cheap[2]()).Status);

        var types = Enumerable.Repeat("""{"expectedClaims": 5, "mixing": 10, "severity": {"family": "gamma", "shape": 1e6, "scale": 0.01}}""", 8);
        var search = $$"""{"claimTypes": [{{string.Join(',', types)}}], "lowest": 9000, "highest": 10000, "lossLimit": 10005}""";
        var costly = Task.WhenAll(Enumerable.Range(0, 24).Select(_ => client.Post("split/best-split-point", search)));
        do
        {
            Assert.All(await Task.WhenAll(cheap[..2].Select(call => call())), reply => Assert.Equal(200, reply.Status));
        }
        while (!costly.IsCompleted);
        Assert.All(await costly, reply => Assert.True(reply.Status is 429 or 413, reply.Text));
    }

    [Fact]
    public async Task The_log_lists_the_editions_and_names_the_callers_setting()
    {
        using var service = new RunningService(Books, "Auth__ApiKeys__0=first", "Auth__ApiKeys__billing=open-sesame");
        await (await service.Connect()).Post(ByBook, "{}", headers: "X-Api-Key: open-sesame");
        Assert.Equal("Auth:ApiKeys:billing", (string)JsonNode.Parse(await service.Logged("buhlmann/estimate"))["Caller"]);
        Assert.Equal(4, service.Output.Count(line => line.Contains("is installed")));
        Assert.DoesNotContain(service.Output, line => line.Contains("sesame"));
    }

    [Fact]
    public async Task Calls_are_counted_by_edition()
    {
        await using var service = new Service(Books.Replace("__", ":"));
        List<object> counted = [];
        using var listener = new MeterListener();
        var own = service.Services.GetRequiredService<IMeterFactory>();
        listener.InstrumentPublished = (counter, _) =>
        {
            if (counter.Name == "credibility.edition.calls" && counter.Meter.Scope == own)
            {
                listener.EnableMeasurementEvents(counter);
            }
        };
        listener.SetMeasurementEventCallback<long>((_, _, tags, _) => counted.Add(tags[0].Value));
        listener.Start();
        await service.CreateClient().Post(ByBook, "{}");
        await service.CreateClient().Post(ByBook.Replace("2027", "2026"), "{}");
        Assert.Equal(["fleet 2027-01-01", "fleet 2026-01-01"], counted);
    }

    [UnixFact]
    public async Task Without_a_temporary_folder_it_is_alive_but_not_ready()
    {
        var folder = Directory.CreateTempSubdirectory();
        using var service = new RunningService($"TMPDIR={folder}");
        using var client = await service.Connect();
        Assert.Equal(200, (await client.Get("/health/ready")).Status);
        folder.Delete(recursive: true);
        Assert.Equal((503, 200), ((await client.Get("/health/ready")).Status, (await client.Get("/health/live")).Status));
        Assert.Contains("no temporary space", (await client.Post("batch", "\n", "application/x-ndjson")).Refusal(503));
    }

    [Fact]
    public async Task A_name_with_many_dots_is_refused_and_its_batch_goes_on()
    {
        var request = $$"""{"{{new string('.', 35)}}a": 1}""";
        (await Client.Post("buhlmann/estimate", request)).Refusal(400);
        var lines = new[] { request, Example("buhlmann/estimate").ReplaceLineEndings("") }.Select(each => $$"""{"route": "buhlmann/estimate", "request": {{each}}}""");
        Assert.Contains("{\"succeeded\":1,\"failed\":1}", (await Client.Post("batch", string.Join('\n', lines), BatchTests.Lines)).Text);
    }

    [Fact]
    public async Task No_cell_of_a_workbook_is_longer_than_Excel_holds()
    {
        string[] years = [.. Enumerable.Range(1, 1990).Select(year => $"value{new string('_', 20)}{year}")];
        var file = $"group,{string.Join(',', years)}\n"
            + string.Concat("AB".Select(group => $"{group},{string.Join(',', years.Select((_, i) => i % 7 + group))}\n"));
        using var book = new XLWorkbook(new MemoryStream((await Client.Post("buhlmann-straub/fit?format=xlsx", file, Calls.Csv)).Bytes));
        Assert.EndsWith("has it all)", book.Worksheet("Provenance").CellsUsed().MaxBy(cell => cell.GetString().Length).GetString());
    }
}
