using System.Reflection;
using System.Text.Json;
using Credibility.Api.Writing;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace Credibility.Api.Documentation;

/// <summary>
/// Adds what the generated schemas lack: the type of an option, and the default of an optional field, read from its record.
/// </summary>
internal sealed class SchemaDefaults : IOpenApiSchemaTransformer
{
    public Task TransformAsync(OpenApiSchema schema, OpenApiSchemaTransformerContext context, CancellationToken cancellationToken)
    {
        if (schema.Enum is { Count: > 0 })
        {
            schema.Type = JsonSchemaType.String;
            schema.Enum = [.. schema.Enum.Where(option => option is not null)];
        }

        if (context.JsonPropertyInfo is
            { IsRequired: false, PropertyType: { IsValueType: true, IsEnum: false }, AttributeProvider: PropertyInfo property }
            && property.Module.Assembly == typeof(Result).Assembly
            && property.GetValue(
                Activator.CreateInstance(property.ReflectedType is { IsAbstract: false } owner ? owner : Concrete(property))) is { } value)
        {
            schema.Default = JsonSerializer.SerializeToNode(value, ResultJson.Options);
        }

        return Task.CompletedTask;
    }

    private static Type Concrete(PropertyInfo property) =>
        property.DeclaringType!.Assembly.GetTypes().First(type => !type.IsAbstract && type.IsSubclassOf(property.DeclaringType));
}
