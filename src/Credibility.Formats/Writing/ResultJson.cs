using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Credibility.Formats.Writing;

/// <summary>
/// The form of all JSON output. A required property that is null is undefined and is written; an optional one does not apply and is
/// left out.
/// </summary>
internal static class ResultJson
{
    public static JsonSerializerOptions Options { get; } = Configure(new());

    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        options.PropertyNamingPolicy = JsonNamingPolicy.CamelCase;
        options.NumberHandling = JsonNumberHandling.Strict;
        options.Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping;
        options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.CamelCase));
        options.TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { LeaveOutOptionalNulls } };
        return options;
    }

    private static void LeaveOutOptionalNulls(JsonTypeInfo type)
    {
        foreach (var property in type.Properties.Where(property => !property.IsRequired && property.IsGetNullable))
        {
            property.ShouldSerialize = (_, value) => value is not null;
        }
    }
}
