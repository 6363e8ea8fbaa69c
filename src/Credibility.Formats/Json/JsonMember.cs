using System.Buffers;
using System.Text.Json;

namespace Credibility.Formats.Json;

/// <summary>A member of a JSON object, whose value has not been read yet.</summary>
internal readonly record struct JsonMember(string Name, ArraySegment<byte> Value)
{
    public bool IsNull => Value.AsSpan().SequenceEqual("null"u8);

    /// <summary>The members of an object, none of which may be given twice.</summary>
    public static JsonMember[] AllOf(ArraySegment<byte> utf8)
    {
        List<JsonMember> members = [];
        var json = new Utf8JsonReader(utf8);
        bool isObject;
        try
        {
            isObject = json.Read() && json.TokenType == JsonTokenType.StartObject;
            while (isObject && json.Read() && json.TokenType == JsonTokenType.PropertyName)
            {
                var name = json.GetString()!;
                json.Read();
                members.Add(new(name, Pass(utf8, ref json)));
            }

            // Refuses anything after the object.
            json.Skip();
            json.Read();
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            throw JsonFault.Of(utf8);
        }

        var twice = members.CountBy(member => member.Name, StringComparer.OrdinalIgnoreCase).FirstOrDefault(name => name.Value > 1).Key;
        return !isObject ? throw InvalidInputException.At("$", $"the JSON must be an object in braces")
            : twice is not null ? throw InvalidInputException.At(Quote.Short(twice), $"`{Quote.Short(twice)}` is given twice; send it once")
            : [.. members];
    }

    /// <summary>The object that has these members.</summary>
    public static byte[] Join(IEnumerable<JsonMember> members)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(bytes);
        json.WriteStartObject();
        foreach (var (name, value) in members)
        {
            json.WritePropertyName(name);
            json.WriteRawValue(value);
        }

        json.WriteEndObject();
        json.Flush();
        return bytes.WrittenSpan.ToArray();
    }

    /// <summary>Moves to the last token of the current value, and gives its text.</summary>
    public static ArraySegment<byte> Pass(ArraySegment<byte> utf8, ref Utf8JsonReader json)
    {
        var (start, depth) = ((int)json.TokenStartIndex, json.CurrentDepth);
        do
        {
            // Text that is not Unicode fails only when it is read.
            _ = json.ValueIsEscaped ? json.GetString() : null;
        }
        while ((json.CurrentDepth > depth || json.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray) && json.Read());

        return utf8[start..(int)json.BytesConsumed];
    }
}
