using System.Text.Json;
using Credibility.Api.Hosting;
using Credibility.Api.RateBooks;
using Credibility.Api.Requests;
using Credibility.Api.Rerating;
using Credibility.Formats.Writing;

namespace Credibility.Api.Endpoints;

/// <summary>Rates a whole book, and says beforehand what an edition needs for that.</summary>
internal sealed class RerateEndpoint(RateBookStore store, Admission admission, Metrics metrics)
{
    public const string DescribePath = "/v1/rate-books/describe";

    public static string Path => $"/v1/{RerateMethod.Declared.Route}";

    public Task RerateAsync(HttpContext context)
    {
        var format = new ResultForm(context.Request, RerateMethod.Declared);
        return admission.AnswerAsync(context, takesTables: true, isPlain: false, (body, reading) =>
        {
            var request = new PortfolioRequest(context.Request, body, ResultForm.Options, store, reading);
            context.Features.Set(new LoggedEdition(request.Edition.Label));
            var call = PortfolioReader.Read(request, RerateMethod.Declared, reading);
            return format.Answering(call, context.Response, metrics, reading.Cancellation);
        });
    }

    public Task DescribeAsync(HttpContext context) => admission.AnswerAsync(context, takesTables: true, isPlain: false, (body, reading) =>
    {
        var preview = BookPreview.Of(new(context.Request, body, [], store, reading));
        context.Response.ContentType = $"{BodyType.Json}; charset=utf-8";
        return output => JsonSerializer.Serialize(output, preview, ResultJson.Options);
    });
}
