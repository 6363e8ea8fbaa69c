using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Credibility.Api.Methods;

namespace Credibility.Api.Writing;

/// <summary>
/// Results as JSON. A required property that is null is undefined and is written; an optional one does not apply and is left out.
/// </summary>
internal static class ResultJson
{
    public static JsonSerializerOptions Options { get; } = Configure(new());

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

    public static void Write(Answer answer, Stream output, CancellationToken cancellation)
    {
        using var buffer = new OutputBuffer(output, cancellation);
        using (var json = Writer(buffer))
        {
            JsonSerializer.Serialize(json, answer.Result, answer.Method.ResultType, Parallel);
        }

        if (answer.Files.Count > 0)
        {
            // The library knows nothing of files, so their report takes the place of its result's closing brace.
            buffer.Retract(1);
            buffer.Write(",\"files\":"u8);
            buffer.Write(JsonSerializer.SerializeToUtf8Bytes(answer.Files, Options));
            buffer.Write("}"u8);
        }

        buffer.Drain();
    }

    private static void LeaveOutOptionalNulls(JsonTypeInfo type)
    {
        foreach (var property in type.Properties.Where(property => !property.IsRequired && property.IsGetNullable))
        {
            property.ShouldSerialize = (_, value) => value is not null;
        }
    }
}
