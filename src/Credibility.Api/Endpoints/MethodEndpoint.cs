using Credibility.Api.Catalog;
using Credibility.Api.Hosting;
using Credibility.Api.Methods;
using Credibility.Api.Problems;
using Credibility.Api.RateBooks;
using Credibility.Api.Requests;
using Credibility.Api.Settings;
using Credibility.Columns;
using Credibility.Formats;
using Credibility.Formats.Tables;
using Credibility.Formats.Workbooks;
using Microsoft.AspNetCore.Http.Metadata;

namespace Credibility.Api.Endpoints;

/// <summary>The way of every request: read, validate and calculate, write.</summary>
internal sealed class MethodEndpoint(Method method, Limits limits, Shelf shelf, BriefWork briefWork, HeavyWork heavyWork, Metrics metrics)
{
    private const int LightBytes = 64 << 10;

    private static readonly string[] OwnOptions = [.. ResultForm.Options, Shelf.BookOption, Shelf.DateOption];

    private readonly bool _needsTables = method.NeedsTables;

    public async Task HandleAsync(HttpContext context)
    {
        var request = context.Request;
        var format = new ResultForm(request, method);
        var edition = shelf.Find(request.Query.Single(Shelf.BookOption), request.Query.Single(Shelf.DateOption), method);
        if (edition is not null)
        {
            context.Features.Set(new LoggedEdition(edition.Label));
        }

        var type = BodyType.Of(request.ContentType, method.MainTables.Count);
        using var body = new RequestBody(request, limits, takesTables: _needsTables);

        using var memory = new Arena();
        Call Read(CancellationToken cancellation) => method.Read(
            RequestParts.Of(type, body.Bytes, method.Tables) with { Query = request.Query.Except(OwnOptions), OtherOptions = OwnOptions },
            new(limits, memory, cancellation),
            edition);

        // A small workbook can unpack to a large one, so every zip file counts as heavy.
        var isSmall = await body.TryReadAllAsync(LightBytes, context.RequestAborted)
            && (type.Kind == BodyKind.Json || body.Bytes.AsSpan().IndexOf(Workbook.ZipSignature) < 0);
        var buffer = new MemoryStream();
        void AnswerBriefly(CancellationToken cancellation)
        {
            buffer.SetLength(0);
            Answer(Read(cancellation), format, context.Response, buffer, cancellation);
        }

        // Files and documents take much code, and compiling it at a first call cannot be cancelled.
        var isPlain = (type.Kind == BodyKind.Json || (!_needsTables && FileKinds.IsJson(body.Bytes))) && !format.IsDocument;
        if (isSmall && await briefWork.TryAsync(AnswerBriefly, onThisThread: isPlain, context.RequestAborted))
        {
            context.Response.ContentLength = buffer.Length;
            await context.Response.BodyWriter.WriteAsync(buffer.GetBuffer().AsMemory(0, (int)buffer.Length));
            return;
        }

        await heavyWork.RunAsync(context, () => body.Total + memory.Bytes, async cancellation =>
        {
            await body.TryReadAllAsync(int.MaxValue, cancellation);
            await Workers.Run(() =>
            {
                var call = Read(cancellation);
                body.Dispose();
                Answer(call, format, context.Response, context.Response.Body, cancellation);
            });
        });
    }

    private void Answer(Call call, ResultForm format, HttpResponse response, Stream output, CancellationToken cancellation)
    {
        var answer = call.Answer(cancellation);
        format.Write(answer, response, output, cancellation);
        metrics.CountWarnings(method.Route, answer.Result);
    }
}

internal static class MethodRoutes
{
    public static WebApplication MapMethods(this WebApplication app)
    {
        foreach (var method in AllMethods.List)
        {
            RequestDelegate handle = ActivatorUtilities.CreateInstance<MethodEndpoint>(app.Services, method).HandleAsync;

            // Any media type is accepted, so that the refusal of a wrong one is the route's own.
            app.MapPost($"/v1/{method.Route}", handle).WithMetadata(
                method,
                handle.Method,
                new AcceptsMetadata(["*/*"], method.InputType),
                new ProducesResponseTypeMetadata(StatusCodes.Status200OK, method.ResultType, [BodyType.Json]),
                new ProducesResponseTypeMetadata(StatusCodes.Status400BadRequest, typeof(Problem), [Problem.MediaType]));
        }

        app.MapPost(DescribeEndpoint.Path, ActivatorUtilities.CreateInstance<DescribeEndpoint>(app.Services).HandleAsync);
        return app;
    }
}
