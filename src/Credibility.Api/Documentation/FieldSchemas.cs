using System.Globalization;
using System.Reflection;
using System.Text.Json;
using Credibility.Api.Rerating;
using Credibility.Api.Settings;
using Credibility.Formats.Writing;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace Credibility.Api.Documentation;

/// <summary>Adds what the generated schemas lack: the type of an option, and each field's declared default, range and cap.</summary>
internal sealed class FieldSchemas(Limits limits) : IOpenApiSchemaTransformer
{
    public static OpenApiSchema WithRange(OpenApiSchema schema, BetweenAttribute? range)
    {
        static string? Written(double? end) =>
            end is { } number && double.IsFinite(number) ? number.ToString(CultureInfo.InvariantCulture) : null;

        if (range is { IsOpen: true })
        {
            (schema.ExclusiveMinimum, schema.ExclusiveMaximum) = (Written(range.Lowest), Written(range.Highest));
        }
        else
        {
            (schema.Minimum, schema.Maximum) = (Written(range?.Lowest), Written(range?.Highest));
        }

        return schema;
    }

    public Task TransformAsync(OpenApiSchema schema, OpenApiSchemaTransformerContext context, CancellationToken cancellationToken)
    {
        if (schema.Enum is { Count: > 0 })
        {
            schema.Type = JsonSchemaType.String;
            schema.Enum = [.. schema.Enum.Where(option => option is not null)];
        }

        if (context.JsonPropertyInfo?.AttributeProvider is PropertyInfo { DeclaringType: { } owner } property
            && (owner.Assembly == typeof(Result).Assembly || owner.Namespace == typeof(RerateInput).Namespace))
        {
            owner = owner.IsAbstract ? owner.Assembly.GetTypes().First(type => !type.IsAbstract && type.IsSubclassOf(owner)) : owner;
            Describe(schema, Field.Of(owner).Named(property.Name)!);
        }

        if (context.JsonTypeInfo.Type.IsSubclassOf(typeof(Result)))
        {
            (schema.Required ??= new HashSet<string>()).Add(JsonNamingPolicy.CamelCase.ConvertName(nameof(Result.Warnings)));
        }

        return Task.CompletedTask;
    }

    private void Describe(OpenApiSchema schema, Field field)
    {
        if (field is { IsRequired: false, Type: { IsValueType: true, IsEnum: false }, Default: { } value })
        {
            // Not the keyword "default", which a generated client sends as if its caller had set the field.
            schema.Extend("x-default", JsonSerializer.SerializeToNode(value, ResultJson.Options)!);
        }

        if (field.Range is not null)
        {
            WithRange(schema.Items as OpenApiSchema ?? schema, field.Range);
        }

        if (field.IsAdditive && !field.IsList)
        {
            schema.Extend("x-adds-up", true);
        }
        else if (field.Role is TableAttribute { MayBeEmpty: true })
        {
            schema.Extend("x-may-be-empty", true);
        }
        else if (field.Shown.Unit == Unit.PerHundred)
        {
            schema.Extend("x-per-hundred", true);
        }

        if (field.Shown.Unit is Unit.Percent or Unit.Change)
        {
            schema.Extend("x-percent", true);
        }

        if (field.IsTable || (field.IsList && field.Cap != Cap.Rows))
        {
            schema.MaxItems = limits.Of(field.Cap);
        }
    }
}
