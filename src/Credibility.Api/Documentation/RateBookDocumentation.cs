using System.Text.Json.Nodes;
using Credibility.Api.Catalog;
using Credibility.Api.Methods;
using Credibility.Api.RateBooks;
using Credibility.Api.Requests;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace Credibility.Api.Documentation;

/// <summary>What rate books change in the document.</summary>
internal static class RateBookDocumentation
{
    private const string Tag = "Rate books";

    public static async Task AddAsync(OpenApiDocument document, OpenApiDocumentTransformerContext context, CancellationToken cancellation)
    {
        foreach (var type in new[] { typeof(EditionStamp), typeof(RateBookList) })
        {
            document.AddComponent(type.Name, await context.GetOrCreateSchemaAsync(type, cancellationToken: cancellation));
        }

        foreach (var method in AllMethods.List)
        {
            document.Components!.Schemas![method.ResultType.Name]
                .Properties!["rateBook"] = new OpenApiSchemaReference(nameof(EditionStamp), document)
                {
                    Description = "The edition that completed the request; present when it named a rate book.",
                };
            MakeOptional((OpenApiSchema)document.Components.Schemas[method.InputType.Name]);
        }

        var list = new OpenApiMediaType { Schema = new OpenApiSchemaReference(nameof(RateBookList), document) };
        var operation = new OpenApiOperation
        {
            OperationId = "RateBooks",
            Summary = "List the editions",
            Description = "Use it to see which books this instance has, and from which dates.",
            Tags = new HashSet<OpenApiTagReference> { new(Tag) },
            Responses = new()
            {
                ["200"] = new OpenApiResponse
                {
                    Description = "The editions.",
                    Content = new Dictionary<string,
                    OpenApiMediaType>
                    { [BodyType.Json] = list }
                },
            },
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
            input.Extensions = FileDocumentation.Extensions(("x-required", new JsonArray([.. required.Select(name => (JsonNode)name)])));
            input.Required = null;
        }
    }
}
