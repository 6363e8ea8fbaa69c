using Credibility.Api.Catalog;
using Credibility.Api.Endpoints;
using Credibility.Api.Rerating;
using Credibility.Formats.Previews;
using Credibility.Formats.Tables;
using Credibility.Formats.Uploads;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using static Credibility.Api.Documentation.Parts;

namespace Credibility.Api.Documentation;

/// <summary>
/// What files add to the document: their reports, and the route that describes one.
/// </summary>
internal static class FileDocumentation
{
    private const string Tag = "Files";

    public static async Task AddAsync(OpenApiDocument document, OpenApiDocumentTransformerContext context)
    {
        await document.AddSchemasAsync(context, typeof(FileReport), typeof(FilePreview));
        foreach (var method in AllMethods.List.Append(RerateMethod.Declared).Where(method => method.Tables.Count > 0))
        {
            document.Components!.Schemas![method.ResultType.Name].Properties!["files"] = new OpenApiSchema
            {
                Type = JsonSchemaType.Array,
                Description = "How each file was read; present when a table came as a file.",
                Items = new OpenApiSchemaReference(nameof(FileReport), document),
            };
        }

        document.Tags!.Add(new() { Name = Tag, Description = "A look at a file before it is used." });
        document.AddPost(DescribeEndpoint.Path, Describe(document));
    }

    private static OpenApiOperation Describe(OpenApiDocument document)
    {
        var settings = TableOptions.Descriptions.Select(option => Option(option.Key, option.Value)).ToList();
        foreach (var setting in settings)
        {
            setting.Extensions = WorkbenchDocumentation.Controls.GetValueOrDefault(setting.Name!) is { } control
                ? Extensions(("x-file-option", true), ("x-control", control))
                : null;
        }
        var route = Option("route", "The method that the file is for. For rate-books/rerate, also name or send its book.");
        route.Example = "buhlmann-straub/fit";
        var content = Content("text/plain", Text, "Fleet,Year,Premium,Incurred\nVans,2025,41100,21793\n");
        content["application/octet-stream"] = new() { Schema = File() };
        return new OpenApiOperation
        {
            OperationId = "DescribeFile",
            Summary = "Describe a file",
            Description =
                "Use it to see a file's columns and first rows as the service reads them. It takes the table's column mappings too.",
            Tags = new HashSet<OpenApiTagReference> { new(Tag) },
            Parameters =
            [
                route,
                Option("table", "Which of its tables, if it has several."),
                Option("around", "The number of a row to show, in place of the first."),
                Option("leftOut", "true shows only the rows that are left out, from that row on.", new() { Type = JsonSchemaType.Boolean }),
                .. settings,
            ],
            RequestBody = new OpenApiRequestBody { Required = true, Content = content },
            Responses = Answers<FilePreview>("The file.", document),
        };
    }
}
