using System.Diagnostics.CodeAnalysis;
using System.Text.Json;

namespace Credibility.Formats.Json;

internal sealed class ListShape<T>(Field field) : Shape<IReadOnlyList<T>>
{
    private readonly Shape<T> _item = Shape.Of<T>(field);

    public override bool TryRead(ref Utf8JsonReader json, JsonReading reading, [MaybeNullWhen(false)] out IReadOnlyList<T> value)
    {
        value = null;
        if (json.TokenType != JsonTokenType.StartArray)
        {
            return reading.Refuse(ref json, $"must be a list in square brackets");
        }

        if (LongJsonList.TryRead(field, _item, ref json, reading, out value))
        {
            return true;
        }

        var faultsBefore = reading.Count;
        var most = reading.Context.Limits.Of(field.Cap);
        var items = new Items<T>(field, reading.Context.Memory);
        for (var index = 0; !reading.IsStopped && json.Read() && json.TokenType != JsonTokenType.EndArray; index++)
        {
            reading.Context.Cancellation.ThrowIfCancellationRequested();
            if (index == most)
            {
                return reading.Stop(reading.TooMany(field));
            }

            var faults = reading.Count;
            if (_item.TryRead(ref json, reading, out var item))
            {
                items.Add(item);
            }
            else
            {
                reading.Locate(faults, $"[{index}]");
            }
        }

        value = items.List;
        return reading.Count == faultsBefore;
    }
}
