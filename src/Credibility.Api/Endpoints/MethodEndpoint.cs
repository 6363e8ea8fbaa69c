using Credibility.Api.Catalog;
using Credibility.Api.Hosting;
using Credibility.Api.Methods;
using Credibility.Api.Problems;
using Credibility.Api.RateBooks;
using Credibility.Api.Requests;
using Microsoft.AspNetCore.Http.Metadata;

namespace Credibility.Api.Endpoints;

/// <summary>The way of every request: read, validate and calculate, write.</summary>
internal sealed class MethodEndpoint(Method method, Shelf shelf, Admission admission, Metrics metrics)
{
    private static readonly string[] OwnOptions = [.. ResultForm.Options, .. BookChoice.Options];

    private readonly bool _needsTables = method.NeedsTables;

    public Task HandleAsync(HttpContext context)
    {
        var request = context.Request;
        var format = new ResultForm(request, method);
        var book = BookChoice.Of(request.Query);
        var type = BodyType.Of(request.ContentType, method.MainTables.Count);
        var isPlain = (type.Kind == BodyKind.Json || (type.Kind == BodyKind.Unknown && !_needsTables)) && !format.IsDocument;
        return admission.AnswerAsync(context, _needsTables, isPlain, (body, reading) =>
        {
            var payload =
                RequestParts.Of(type, body, method.Tables) with { Query = request.Query.Except(OwnOptions), OtherOptions = OwnOptions };
            var edition = book.Find(shelf, method, payload);
            if (edition is not null)
            {
                context.Features.Set(new LoggedEdition(edition.Label));
            }

            return Answering(method.Read(payload, reading, edition), format, context.Response, reading.Cancellation);
        });
    }

    private Action<Stream> Answering(Call call, ResultForm format, HttpResponse response, CancellationToken cancellation) => output =>
    {
        var answer = call.Answer(cancellation);
        format.Write(answer, response, output, cancellation);
        metrics.Count(method.Route, answer.Result, call.Edition?.MetricLabel);
    };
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
