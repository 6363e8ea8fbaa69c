using System.Diagnostics.CodeAnalysis;
using System.Text.Json;

namespace Credibility.Formats.Json;

/// <summary>Labels by name. The names are the caller's, and are kept exactly.</summary>
internal sealed class MapShape(Field field) : Shape<IReadOnlyDictionary<string, string>>
{
    private readonly LabelShape _label = new();

    public override bool TryRead(
        ref Utf8JsonReader json, JsonReading reading, [MaybeNullWhen(false)] out IReadOnlyDictionary<string, string> value)
    {
        Dictionary<string, string> labels = [];
        value = labels;
        if (json.TokenType != JsonTokenType.StartObject)
        {
            return reading.Refuse(ref json, $"must be an object in braces, with a label for each name");
        }

        var (before, most) = (reading.Count, reading.Context.Limits.Of(field.Cap));
        while (!reading.IsStopped && json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            var name = json.GetString()!;
            json.Read();
            _ = _label.TryRead(ref json, reading, out var label)
                && (labels.TryAdd(name, label) || reading.Fail($"has '{Quote.Short(name)}' twice; send it once"))
                && (labels.Count <= most || reading.Stop(reading.TooMany(field)));
        }

        return reading.Count == before;
    }
}
