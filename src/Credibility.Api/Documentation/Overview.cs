using Credibility.Api.Catalog;
using Credibility.Api.Hosting;
using Credibility.Api.Rerating;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace Credibility.Api.Documentation;

/// <summary>The document's introduction and groups, and the order in which its other parts are added.</summary>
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
        await BatchDocumentation.AddAsync(document, context);

        await document.AddSchemasAsync(context, typeof(BookPreview));
        await FileDocumentation.AddAsync(document, context);
        await RateBookDocumentation.AddAsync(document, context);
        foreach (var property in document.Components!.Schemas!.Values.SelectMany(schema => schema.Properties?.Values ?? [])
            .OfType<OpenApiSchema>())
        {
            // An optional record's description is generated one level down, where Swagger UI hides it. XML comments also wrap their lines.
            property.Description = (property.Description ?? property.OneOf?[^1].Description)?.ReplaceLineEndings(" ");
            if (property.Extensions?.TryGetValue("x-default", out var value) == true)
            {
                property.Description += $" Default: {((JsonNodeExtension)value).Node.ToJsonString()}.";
            }
        }

        foreach (var method in AllMethods.List)
        {
            document.Paths[$"/v1/{method.Route}"].Operations![HttpMethod.Post].Parameters = [.. QueryParameters.Of(method, document)];
        }

        RerateDocumentation.Add(document);
        WorkbenchDocumentation.Add(document);
        Envelope.Add(document, access);
    }
}
