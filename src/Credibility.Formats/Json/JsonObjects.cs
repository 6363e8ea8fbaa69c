using System.Text.Json;

namespace Credibility.Formats.Json;

/// <summary>JSON whose fields cannot be known before some of them are read.</summary>
internal static class JsonObjects
{
    /// <summary>The members of an object, none of which may be given twice.</summary>
    public static JsonProperty[] Members(ArraySegment<byte> utf8)
    {
        JsonElement root;
        try
        {
            root = JsonElement.Parse(utf8);

            // Text that is not Unicode fails only when it is read.
            for (var reader = new Utf8JsonReader(utf8); reader.Read();)
            {
                _ = reader.ValueIsEscaped ? reader.GetString() : null;
            }
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            throw JsonFault.Of(utf8);
        }

        JsonProperty[] members = root.ValueKind == JsonValueKind.Object
            ? [.. root.EnumerateObject()]
            : throw InvalidInputException.At("$", $"the JSON must be an object in braces");
        var counts = members.CountBy(member => member.Name, StringComparer.OrdinalIgnoreCase);
        return counts.FirstOrDefault(name => name.Value > 1).Key is { } twice
            ? throw InvalidInputException.At(Quote.Short(twice), $"`{Quote.Short(twice)}` is given twice; send it once")
            : members;
    }
}
