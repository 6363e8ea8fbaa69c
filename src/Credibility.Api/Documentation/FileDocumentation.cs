using System.Text.Json.Nodes;
using Credibility.Api.Catalog;
using Credibility.Api.Endpoints;
using Credibility.Api.Methods;
using Credibility.Api.Rerating;
using Credibility.Formats.Previews;
using Credibility.Formats.Tables;
using Credibility.Formats.Uploads;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using static Credibility.Api.Documentation.Parts;

namespace Credibility.Api.Documentation;

/// <summary>
/// What files add to the document: their reports, the route that describes one, and the extensions that the workbench reads.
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

        foreach (var method in AllMethods.List.Where(method => method.Tables.Count > 0))
        {
            document.Paths[$"/v1/{method.Route}"].Operations![HttpMethod.Post].Extensions =
                Extensions(("x-question", method.Question ?? method.Title), ("x-named-by", NamedBy(method)));
        }

        document.Tags!.Add(new() { Name = Tag, Description = "A look at a file before it is used." });
        document.AddPost(DescribeEndpoint.Path, Describe(document));
    }

    // For each list in a row, the request's field that names its items, as the example shows.
    private static JsonObject NamedBy(Method method)
    {
        var input = method.ExampleAnswer.Input;
        return new(
            from list in method.Tables.SelectMany(table => table.Fields).Where(field => field.IsList)
            from names in method.Fields
            where names.GetBoxed(input) is IEnumerable<string> given && method.NamesOf(input, list)?.SequenceEqual(given) == true
            select KeyValuePair.Create(list.Name, (JsonNode?)names.Name));
    }

    private static OpenApiOperation Describe(OpenApiDocument document)
    {
        var settings = TableOptions.Descriptions.Select(option => Option(option.Key, option.Value)).ToList();
        settings.ForEach(setting => setting.Extensions = Extensions(("x-file-option", true)));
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
                .. settings,
            ],
            RequestBody = new OpenApiRequestBody { Required = true, Content = content },
            Responses = Answers<FilePreview>("The file.", document),
        };
    }
}
