using System.Text.Json.Nodes;
using Credibility.Api.Catalog;
using Credibility.Api.Methods;
using Credibility.Api.RateBooks;
using Credibility.Api.Rerating;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using static Credibility.Api.Documentation.Parts;

namespace Credibility.Api.Documentation;

/// <summary>What rate books change in the document.</summary>
internal static class RateBookDocumentation
{
    private const string Tag = "Rate books";

    public static async Task AddAsync(OpenApiDocument document, OpenApiDocumentTransformerContext context)
    {
        await document.AddSchemasAsync(context, typeof(EditionStamp), typeof(RateBookList));
        foreach (var method in AllMethods.List.Append(RerateMethod.Declared))
        {
            var stamp = Schema<EditionStamp>(document);
            stamp.Description = "The edition that completed the request; present when it named a rate book.";
            document.Components!.Schemas![method.ResultType.Name].Properties!["rateBook"] = stamp;
            MakeOptional((OpenApiSchema)document.Components.Schemas[method.InputType.Name]);
        }

        var operation = new OpenApiOperation
        {
            OperationId = "RateBooks",
            Summary = "List the editions",
            Description = "Use it to see which books this instance has, and from which dates.",
            Tags = new HashSet<OpenApiTagReference> { new(Tag) },
            Responses = Answers<RateBookList>("The editions.", document),
        };
        document.Tags!.Add(new() { Name = Tag, Description = "Filed values that any route can be called with by name." });
        document.Paths[RateBookRoutes.Path] = new OpenApiPathItem { Operations = new() { [HttpMethod.Get] = operation } };
    }

    // A book may give any field of a request.
    private static void MakeOptional(OpenApiSchema input)
    {
        if (input.Required is { Count: > 0 } required)
        {
            input.Description += $" Required, unless a rate book gives them: {string.Join(", ", required)}.";
            input.Extensions = Extensions(("x-required", new JsonArray([.. required.Select(name => (JsonNode)name)])));
            input.Required = null;
        }
    }
}
