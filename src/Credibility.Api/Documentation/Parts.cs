using System.Text.Json.Nodes;
using Credibility.Api.Problems;
using Credibility.Api.Requests;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace Credibility.Api.Documentation;

/// <summary>The small parts that the document's operations are made of.</summary>
internal static class Parts
{
    public static OpenApiSchema Text => new() { Type = JsonSchemaType.String };

    public static OpenApiSchema Date => new() { Type = JsonSchemaType.String, Format = "date" };

    public static OpenApiSchema Typed(JsonSchemaType type, string description) => new() { Type = type, Description = description };

    public static OpenApiSchema Record(string description, string[] required, params (string Name, IOpenApiSchema Schema)[] fields) => new()
    {
        Type = JsonSchemaType.Object,
        Description = description,
        Required = required.Length == 0 ? null : required.ToHashSet(),
        Properties = fields.ToDictionary(field => field.Name, field => field.Schema),
    };

    public static void Extend(this IOpenApiExtensible part, string name, JsonNode value) =>
        (part.Extensions ??= new Dictionary<string, IOpenApiExtension>())[name] = new JsonNodeExtension(value);

    public static OpenApiSchema File(string? description = null) =>
        new() { Type = JsonSchemaType.String, Format = "binary", Description = description };

    public static OpenApiParameter Option(string name, string? description, OpenApiSchema? schema = null) =>
        new() { Name = name, In = ParameterLocation.Query, Description = description, Schema = schema ?? Text };

    public static Dictionary<string, OpenApiMediaType> Content(string mediaType, IOpenApiSchema schema, JsonNode? example = null) =>
        new() { [mediaType] = new() { Schema = schema, Example = example } };

    public static OpenApiResponses Answers<TResult>(string description, OpenApiDocument document) => new()
    {
        ["200"] = new OpenApiResponse { Description = description, Content = Content(BodyType.Json, Schema<TResult>(document)) },
    };

    public static OpenApiSchemaReference Schema<T>(OpenApiDocument document) => new(typeof(T).Name, document);

    public static Dictionary<string, IOpenApiExtension> Extensions(params (string Name, JsonNode Value)[] extensions) =>
        extensions.ToDictionary(extension => extension.Name, IOpenApiExtension (extension) => new JsonNodeExtension(extension.Value));

    public static async Task AddSchemasAsync(this OpenApiDocument document, OpenApiDocumentTransformerContext context, params Type[] types)
    {
        foreach (var type in types)
        {
            document.AddComponent(type.Name, await context.GetOrCreateSchemaAsync(type));
        }
    }

    public static void AddPost(this OpenApiDocument document, string path, OpenApiOperation operation)
    {
        MethodOperation.AddRefusals(operation, Schema<Problem>(document));
        document.Paths[path] = new OpenApiPathItem { Operations = new() { [HttpMethod.Post] = operation } };
    }
}
