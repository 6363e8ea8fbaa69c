using System.Text.Json.Nodes;
using Credibility.Api.Methods;
using Credibility.Api.Reading;
using Credibility.Api.Tables;
using Credibility.Api.Writing;
using Microsoft.OpenApi;

namespace Credibility.Api.Documentation;

/// <summary>The query options that Swagger UI offers for a method. None has a default, so that a blank one is not sent.</summary>
internal static class QueryParameters
{
    public static IEnumerable<OpenApiParameter> Of(Method method)
    {
        yield return Parameter(ResultFormats.Option, "The form of the result, in place of Accept.", Choice(typeof(ResultFormat)));
        if (method.Tables.Count == 0)
        {
            yield break;
        }

        // A route that also needs a curve or a list of records takes its options in the form's request part.
        var takesBareFile = method.Tables.Count == 1
            && method.Input.Fields.All(field => field.IsTable || field.Shape.Item is not { Fields.Count: > 0 });
        foreach (var (name, shape) in takesBareFile ? Plain(method.Input, "") : [])
        {
            yield return Parameter(
                name, $"With a file: the request's {name}{(shape.Item is null ? "" : ", separated by commas")}.", SchemaOf(shape));
        }

        foreach (var field in method.Tables.SelectMany(table => table.Shape.Item!.Fields).DistinctBy(field => field.Name))
        {
            var what = field.Shape.Item is null
                ? $"the column that holds {field.Name}"
                : $"the columns that hold {field.Name}, separated by commas";

            // The mod's payroll is a table and a column. Generated clients need two names.
            var name = method.Input.Find(field.Name) is null ? field.Name : $"{field.Name}.{field.Name}";
            yield return Parameter(name, $"With a file: {what}.", MethodOperation.Text);
        }

        foreach (var (name, description) in TableOptions.Descriptions)
        {
            yield return Parameter(name, $"With a file: {char.ToLowerInvariant(description[0])}{description[1..]}", MethodOperation.Text);
        }
    }

    private static IEnumerable<(string Name, Shape Shape)> Plain(Shape record, string prefix) => record.Fields
        .Where(field => !field.IsTable)
        .SelectMany(field =>
            field.Shape.Fields.Count > 0 ? Plain(field.Shape, $"{prefix}{field.Name}.") : [(prefix + field.Name, field.Shape)]);

    private static OpenApiSchema SchemaOf(Shape shape) => (Nullable.GetUnderlyingType(shape.Type) ?? shape.Type) switch
    {
        { IsEnum: true } option => Choice(option),
        var type when type == typeof(bool) => new() { Type = JsonSchemaType.Boolean },
        var type when type == typeof(int) => new() { Type = JsonSchemaType.Integer },
        { IsValueType: true } => new() { Type = JsonSchemaType.Number },
        _ => MethodOperation.Text,
    };

    private static OpenApiSchema Choice(Type options) =>
        new()
        {
            Type = JsonSchemaType.String,
            Enum = [.. Enum.GetValues(options).Cast<Enum>().Select(option => (JsonNode)Column.OptionName(option))],
        };

    private static OpenApiParameter Parameter(string name, string description, OpenApiSchema schema) =>
        new() { Name = name, In = ParameterLocation.Query, Description = description, Schema = schema };
}
