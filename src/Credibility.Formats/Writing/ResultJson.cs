using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Credibility.Formats.Writing;

/// <summary>
/// Results as JSON. A required property that is null is undefined and is written; an optional one does not apply and is left out.
/// </summary>
internal static class ResultJson
{
    public static JsonSerializerOptions Options { get; } = Configure(new() { Converters = { new ShortestDouble() } });

    private static readonly JsonWriterOptions WriterOptions = new() { Encoder = Options.Encoder, SkipValidation = true };

    private static readonly JsonSerializerOptions Parallel = new(Options) { Converters = { new LongListConverter() } };

    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        options.PropertyNamingPolicy = JsonNamingPolicy.CamelCase;
        options.NumberHandling = JsonNumberHandling.Strict;
        options.Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping;
        options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.CamelCase));
        options.TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { LeaveOutOptionalNulls } };
        return options;
    }

    public static Utf8JsonWriter Writer(OutputBuffer buffer) => new(buffer, WriterOptions);

    /// <summary>Writes a result, with the fields that the library knows nothing of before its closing brace.</summary>
    public static void Write(Result result, IEnumerable<(string Name, byte[] Json)> additions, OutputBuffer buffer)
    {
        using (var json = Writer(buffer))
        {
            JsonSerializer.Serialize(json, result, result.GetType(), Parallel);
        }

        Add(additions, buffer);
    }

    /// <summary>Adds fields to the object that was written last.</summary>
    public static void Add(IEnumerable<(string Name, byte[] Json)> additions, OutputBuffer buffer)
    {
        foreach (var (name, json) in additions)
        {
            buffer.Retract(1);
            buffer.Write(Encoding.UTF8.GetBytes($",\"{name}\":"));
            buffer.Write(json);
            buffer.Write("}"u8);
        }
    }

    private static void LeaveOutOptionalNulls(JsonTypeInfo type)
    {
        foreach (var property in type.Properties.Where(property => !property.IsRequired && property.IsGetNullable))
        {
            property.ShouldSerialize = (_, value) => value is not null;
        }
    }
}
