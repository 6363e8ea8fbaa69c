using System.Text.Json;
using System.Text.Json.Serialization;

namespace Credibility.Formats.Writing;

/// <summary>
/// Writes a long list of records in slices on all cores, since formatting numbers is most of a large fit's time. The bytes are
/// the same.
/// </summary>
internal sealed class LongListConverter : JsonConverterFactory
{
    private const int SliceLength = 2048;

    public override bool CanConvert(Type typeToConvert) =>
        typeToConvert is { IsInterface: true, GenericTypeArguments: [var item] } && item.Assembly == typeof(Result).Assembly
        && item != typeof(Warning);

    public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
        (JsonConverter)Activator.CreateInstance(typeof(Of<>).MakeGenericType(typeToConvert.GenericTypeArguments))!;

    private sealed class Of<T> : JsonConverter<IReadOnlyList<T>>
    {
        public override IReadOnlyList<T> Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException("Results are only written.");

        public override void Write(Utf8JsonWriter writer, IReadOnlyList<T> value, JsonSerializerOptions options)
        {
            if (value.Count <= 2 * SliceLength)
            {
                // As a plain sequence, which this converter does not claim. Lists inside it still come here.
                JsonSerializer.Serialize(writer, value.ToArray(), options);
                return;
            }

            writer.WriteStartArray();
            foreach (var slice in Workers.InOrder(Slices(value as T[] ?? [.. value]), Serialize))
            {
                using (slice)
                {
                    writer.WriteRawValue(slice.Written[1..^1], skipInputValidation: true);
                }
            }

            writer.WriteEndArray();
        }

        private static IEnumerable<ReadOnlyMemory<T>> Slices(T[] items)
        {
            for (var start = 0; start < items.Length; start += SliceLength)
            {
                yield return new(items, start, Math.Min(SliceLength, items.Length - start));
            }
        }

        private static OutputBuffer Serialize(ReadOnlyMemory<T> slice)
        {
            var buffer = new OutputBuffer(SliceLength * 256);
            using var json = ResultJson.Writer(buffer);
            JsonSerializer.Serialize(json, slice, ResultJson.Options);
            return buffer;
        }
    }
}
