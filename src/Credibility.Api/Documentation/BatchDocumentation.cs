using System.Text;
using Credibility.Api.Batch;
using Credibility.Api.Catalog.Impact;
using Credibility.Api.Methods;
using Credibility.Api.Problems;
using Credibility.Api.RateBooks;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using static Credibility.Api.Documentation.Parts;

namespace Credibility.Api.Documentation;

/// <summary>The batch route. OpenAPI 3.1 cannot give a body a schema for each of its lines, so those stand among the components.</summary>
internal static class BatchDocumentation
{
    public static async Task AddAsync(OpenApiDocument document, OpenApiDocumentTransformerContext context)
    {
        document.AddPost(BatchEndpoint.Path, Operation());
        document.Paths[BatchEndpoint.Path].Operations![HttpMethod.Post].Responses!.Remove("422");
        await document.AddSchemasAsync(context, typeof(BatchEnd));
        document.AddComponent("BatchLine", Record(
            "One call of a batch.",
            ["route", "request"],
            ("id", Typed(JsonSchemaType.String, "Yours, which its answer repeats. A number will also do.")),
            ("route", Typed(JsonSchemaType.String, "Such as buhlmann/estimate.")),
            ("request", Typed(JsonSchemaType.Object, "That route's JSON request.")),
            (RateBookChoice.NameOption, Typed(JsonSchemaType.String, "The rate book that gives the rest of the request.")),
            (RateBookChoice.DateOption,
                new OpenApiSchema { Type = JsonSchemaType.String, Format = "date", Description = "The date whose edition to use." }),
            (RateBookChoice.RequiredOption, Typed(JsonSchemaType.String, "The effective date or the sha256 that the edition must have."))));
        document.AddComponent("BatchAnswer", Record(
            "The answer to one line of a batch.",
            ["line", "id", "status"],
            ("line", Typed(JsonSchemaType.Integer, "Its number, from 1, counting blank lines.")),
            ("id", new OpenApiSchema { Description = "As it was sent, or null." }),
            ("status", Typed(JsonSchemaType.Integer, "The status that a single call would have.")),
            ("response", Typed(JsonSchemaType.Object, "The route's result; present with 200.")),
            ("problem", new OpenApiSchemaReference(nameof(Problem), document) { Description = "Why it was refused; present otherwise." })));
    }

    private static OpenApiOperation Operation() => new()
    {
        OperationId = "Batch",
        Summary = "Batch of calls",
        Description =
                "Use it for many calls of any routes at once, with a line for each: see the schema BatchLine.\n\n"
                + "Source: that of each line's route.",
        Tags = new HashSet<OpenApiTagReference> { new(ImpactFamily.Subject.Name) },
        RequestBody = new OpenApiRequestBody
        {
            Required = true,
            Content = Content(BatchEndpoint.MediaType, Text, Encoding.UTF8.GetString(Resources.Read("batch.ndjson"))),
        },
        Responses = new()
        {
            ["200"] = new OpenApiResponse
            {
                Description =
                        "A BatchAnswer for each line, in order, and then a BatchEnd.",
                Content = Content(BatchEndpoint.MediaType, Text),
            },
        },
    };
}
