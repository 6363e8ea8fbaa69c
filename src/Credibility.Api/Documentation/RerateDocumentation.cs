using System.Text.Json.Nodes;
using Credibility.Api.Endpoints;
using Credibility.Api.Methods;
using Credibility.Api.RateBooks;
using Credibility.Api.Requests;
using Credibility.Api.Rerating;
using Microsoft.OpenApi;
using static Credibility.Api.Documentation.Parts;

namespace Credibility.Api.Documentation;

/// <summary>The routes for a whole book. Their tables depend on the edition, so the document has only what all have in common.</summary>
internal static class RerateDocumentation
{
    private static readonly Method Method = RerateMethod.Declared;

    public static void Add(OpenApiDocument document)
    {
        var book = File("An edition of a rate book to try, in place of rateBook and asOf.");
        var rerate = new OpenApiOperation
        {
            OperationId = "RateBooksRerate",
            Summary = Method.Title,
            Description = $"{Method.Use}\n\nEach of the route's own tables is a part too, with a column for the risk. "
                + "The example needs the sample rate books.\n\nSource: that of the book's route.",
            Tags = new HashSet<OpenApiTagReference> { new(Method.Family.Name) },
            Parameters = WithSampleBook(QueryParameters.Of(Method, document)),
            RequestBody = MethodOperation.Body(Method, Schema<RerateInput>(document)),
            Responses = Answers<RerateResult>("The result: as JSON, its risks as CSV, an exhibit as HTML, or a workbook.", document),
            Extensions = Extensions(
                ("x-question", Method.Question!),
                ("x-named-by", new JsonObject()),
                ("x-sample-book", JsonNode.Parse(Resources.Read("rerate-book.json"))!)),
        };
        MethodOperation.AddOtherForms(rerate);
        document.AddPost(RerateEndpoint.Path, rerate);

        var form = new OpenApiSchema
        {
            Type = JsonSchemaType.Object,
            Properties = new Dictionary<string, IOpenApiSchema> { [RequestParts.BookPart] = book },
        };
        document.AddPost(RerateEndpoint.DescribePath, new()
        {
            OperationId = "DescribeRateBook",
            Summary = "Describe what a book of risks must hold",
            Description = "Use it to see the tables and columns that an edition needs to rate a whole book.",
            Tags = rerate.Tags,
            Parameters = [.. rerate.Parameters.Where(option => BookChoice.Options.Contains(option.Name))],
            RequestBody = new OpenApiRequestBody { Content = Content(BodyType.Form, form) },
            Responses = Answers<BookPreview>("The edition's needs.", document),
        });
    }

    private static List<IOpenApiParameter> WithSampleBook(IEnumerable<OpenApiParameter> options) =>
    [
        .. options.Select(option =>
        {
            option.Example = option.Name switch { BookChoice.NameOption => "fleet", BookChoice.DateOption => "2027-01-01", _ => null };
            return option;
        }),
    ];
}
