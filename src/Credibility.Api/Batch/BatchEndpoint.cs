using System.Text.Json;
using Credibility.Api.Hosting;
using Credibility.Api.RateBooks;
using Credibility.Api.Requests;
using Credibility.Api.Settings;
using Credibility.Formats;
using Credibility.Formats.Writing;

namespace Credibility.Api.Batch;

/// <summary>
/// Answers a line for each line. The whole body goes to a scratch file first: most HTTP/1.1 clients send everything before they
/// read, and would deadlock with a route that answered as it went.
/// </summary>
internal sealed class BatchEndpoint(Limits limits, RateBookStore store, HeavyWork heavyWork, Metrics metrics, ILogger<BatchEndpoint> log)
{
    public const string Path = "/v1/batch";
    public const string MediaType = "application/x-ndjson";

    public async Task HandleAsync(HttpContext context)
    {
        var request = context.Request;
        var type = BodyType.MediaTypeOf(request.ContentType);
        if (type is not (MediaType or "application/ndjson" or "application/jsonl") && !BodyType.IsGeneric(type))
        {
            throw RefusalException.UnsupportedMediaType($"Set Content-Type to {MediaType}, and send one JSON object to a line.");
        }

        if (request.Query.Count > 0)
        {
            throw InvalidInputException.At(
                Quote.Short(request.Query.Keys.First()), $"a batch takes no query options; put them in each line's request");
        }

        using var body = new RequestBody(request, limits, takesTables: true);

        // Only a few blocks of lines are in memory at a time.
        var largestBlock = 0;
        await heavyWork.RunBatchAsync(context, () => largestBlock, async cancellation =>
        {
            await using var scratch = await TemporaryFolder.CopyAsync(body, cancellation);
            var blocks = LineBlock.Split(scratch, BodyType.CharsetOf(request.ContentType)).Select(block =>
            {
                largestBlock = Math.Max(largestBlock, block.Bytes.Count);
                return block;
            });
            await Workers.Run(() => Answer(blocks, context, cancellation));
        });
    }

    private void Answer(IEnumerable<LineBlock> blocks, HttpContext context, CancellationToken cancellation)
    {
        var (succeeded, failed) = (0L, 0L);
        SortedSet<string> editions = new(StringComparer.Ordinal);
        context.Response.ContentType = MediaType;
        foreach (var answers in Workers.InOrder(blocks, block => new BlockAnswers(block, limits, store, metrics, log, cancellation)))
        {
            using (answers)
            {
                cancellation.ThrowIfCancellationRequested();
                editions.UnionWith(answers.Editions);
                context.Features.Set(editions.Count == 0 ? null : new LoggedEdition(string.Join(", ", editions)));
                context.Response.Body.Write(answers.Written);
                succeeded += answers.Succeeded;
                failed += answers.Failed;
                metrics.CountBatchLines("succeeded", answers.Succeeded);
                metrics.CountBatchLines("failed", answers.Failed);
            }
        }

        var end = new BatchEnd { Summary = new() { Succeeded = succeeded, Failed = failed }, EngineVersion = Engine.Version };
        context.Response.Body.Write([.. JsonSerializer.SerializeToUtf8Bytes(end, ResultJson.Options), (byte)'\n']);
    }
}

internal static class BatchRoute
{
    public static WebApplication MapBatch(this WebApplication app)
    {
        app.MapPost(BatchEndpoint.Path, ActivatorUtilities.CreateInstance<BatchEndpoint>(app.Services).HandleAsync);
        return app;
    }
}
