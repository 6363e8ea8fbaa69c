using System.Text;
using Credibility.Api.Batch;
using Credibility.Api.Catalog;
using Credibility.Api.Catalog.Impact;
using Credibility.Api.Hosting;
using Credibility.Api.Methods;
using Credibility.Api.Rerating;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using static Credibility.Api.Documentation.Parts;

namespace Credibility.Api.Documentation;

/// <summary>
/// The parts of the document that belong to no one method: its introduction, its groups, the batch route and the ways to sign in.
/// </summary>
internal sealed class Overview(Access access) : IOpenApiDocumentTransformer
{
    private const string Introduction = """
        How far to believe a risk's own losses, and what to blend them with. Open a route and press **Execute** to run its example.

        - Ratios are decimals (0.75). Each field's meaning, unit and range is under **Schema**.
        - Read `warnings` in every result: whatever was floored, capped, repaired or merged is there.
        - A route with a table also takes your own CSV or xlsx file. [The workbench](../workbench) is the easy way to send one.
        - `format=html` gives a page to print and file, and `format=xlsx` a workbook. [See every method's exhibit](../exhibits).
        """;

    public async Task TransformAsync(
        OpenApiDocument document, OpenApiDocumentTransformerContext context, CancellationToken cancellationToken)
    {
        document.Info = new() { Title = "CredibilityService", Version = "1", Description = Introduction };

        // Relative to the document, so that it holds under a gateway's path prefix.
        document.Servers = [new() { Url = ".." }];
        document.Tags = AllMethods.Families.Select(family => new OpenApiTag { Name = family.Name, Description = family.Summary })
            .ToHashSet();
        document.AddPost(BatchEndpoint.Path, Batch());
        document.Paths[BatchEndpoint.Path].Operations![HttpMethod.Post].Responses!.Remove("422");

        await document.AddSchemasAsync(context, typeof(BookPreview));
        await FileDocumentation.AddAsync(document, context);
        await RateBookDocumentation.AddAsync(document, context);
        foreach (var property in document.Components!.Schemas!.Values.SelectMany(schema => schema.Properties?.Values ?? [])
            .OfType<OpenApiSchema>())
        {
            // An optional record's description is generated one level down, where Swagger UI hides it. XML comments also wrap their lines.
            property.Description = (property.Description ?? property.OneOf?[^1].Description)?.ReplaceLineEndings(" ");
        }

        foreach (var method in AllMethods.List)
        {
            document.Paths[$"/v1/{method.Route}"].Operations![HttpMethod.Post].Parameters = [.. QueryParameters.Of(method, document)];
        }

        RerateDocumentation.Add(document);
        if (access.Keys.AreSet)
        {
            Require(document, "ApiKey", new() { Type = SecuritySchemeType.ApiKey, In = ParameterLocation.Header, Name = ApiKeys.Header });
        }

        if (access.TakesTokens)
        {
            Require(document, BearerTokens.Scheme, new() { Type = SecuritySchemeType.Http, Scheme = "bearer", BearerFormat = "JWT" });
        }
    }

    private static void Require(OpenApiDocument document, string name, OpenApiSecurityScheme scheme)
    {
        document.AddComponent(name, scheme);
        (document.Security ??= []).Add(new() { [new(name, document)] = [] });
    }

    private static OpenApiOperation Batch() => new()
    {
        OperationId = "Batch",
        Summary = "Batch of calls",
        Description =
                "Use it for many calls of any routes at once, with a line `{id?, route, request, rateBook?, asOf?, edition?}` for each.\n\n"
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
                        "A line `{line, id, status, response | problem}` for each, in order, then `{summary: {succeeded, failed}}`.",
                Content = Content(BatchEndpoint.MediaType, Text),
            },
        },
    };
}
