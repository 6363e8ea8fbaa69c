using Credibility.Api.Hosting;
using Credibility.Api.Methods;
using Credibility.Api.RateBooks;
using Credibility.Api.Requests;

namespace Credibility.Api.Endpoints;

/// <summary>The way of every request: read, validate and calculate, write.</summary>
internal sealed class MethodEndpoint(Method method, RateBookStore store, Admission admission, Metrics metrics)
{
    private static readonly string[] OwnOptions = [.. ResultForm.Options, .. RateBookChoice.Options];

    private readonly bool _needsTables = method.NeedsTables;

    public Task HandleAsync(HttpContext context)
    {
        var request = context.Request;
        var format = new ResultForm(request, method);
        var book = RateBookChoice.Of(request.Query);
        var type = BodyType.Of(request.ContentType, method.MainTables.Count);
        var isPlain = (type.Kind == BodyKind.Json || (type.Kind == BodyKind.Unknown && !_needsTables)) && !format.IsDocument;
        return admission.AnswerAsync(context, _needsTables, isPlain, (body, reading) =>
        {
            var payload = RequestParts.Of(type, body, method.Tables, method.MainTables is [var only] ? only : null)
                with
            { Query = request.Query.Except(OwnOptions), OtherOptions = OwnOptions };
            var edition = book.Find(store, method, payload);
            if (edition is not null)
            {
                context.Features.Set(new LoggedEdition(edition.Label));
            }

            return format.Answering(method.Read(payload, reading, edition), context.Response, metrics, reading.Cancellation);
        });
    }
}
