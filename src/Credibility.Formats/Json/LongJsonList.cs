using System.Diagnostics.CodeAnalysis;
using System.Text.Json;

namespace Credibility.Formats.Json;

/// <summary>
/// Reads a long list of records on all cores, by cutting it where one record seems to end. A wrong cut leaves its part
/// unfinished; on that or any fault it gives up, and the list is read in one piece.
/// </summary>
internal static class LongJsonList
{
    private const int PartBytes = 2 << 20;

    /// <summary>The reader is on the list's opening bracket, and is moved to its closing one only on success.</summary>
    public static bool TryRead<T>(
        Field field, Shape<T> item, ref Utf8JsonReader json, JsonReading reading, [MaybeNullWhen(false)] out IReadOnlyList<T> list)
    {
        list = null;
        if (reading.Json.Count - json.BytesConsumed < 2 * PartBytes || json.CurrentDepth != 1 || field.Fields.Count == 0)
        {
            return false;
        }

        var text = reading.Json[(int)json.BytesConsumed..];
        var inList = json.CurrentState;
        var context = reading.Context;
        var rows = new Items<T>(field, context.Memory, text.Count);
        foreach (var part in Workers.InOrder(
            Cut(text), range => ReadPart(field, item, text, range, inList, context with { Memory = new() })))
        {
            if (part is not var (items, own, closingBracket) || rows.List.Count + items.List.Count > context.Limits.Of(field.Cap))
            {
                return false;
            }

            rows.Append(items);
            reading.Defaults.Add(own.Defaults);
            own.Context.Memory.Dispose();
            if (closingBracket is { } end)
            {
                reading.Json = text[end..];
                json = new(reading.Json, isFinalBlock: true, inList);
                list = rows.List;
                return json.Read();
            }
        }

        return false;
    }

    // Each part starts at a brace that follows "}," and ends at the brace before the next such comma.
    private static IEnumerable<Range> Cut(ArraySegment<byte> text)
    {
        var start = 0;
        for (var at = PartBytes; at < text.Count && text.AsSpan(at).IndexOf("},"u8) is >= 0 and var found;)
        {
            at += found + 2;
            var next = text.Count - text.AsSpan(at).TrimStart(" \t\r\n"u8).Length;
            if (next < text.Count && text[next] == '{')
            {
                yield return start..(at - 1);
                (start, at) = (next, next + PartBytes);
            }
        }

        yield return start..text.Count;
    }

    private static (Items<T> Items, JsonReading Reading, int? ClosingBracket)? ReadPart<T>(
        Field field, Shape<T> item, ArraySegment<byte> text, Range range, JsonReaderState inList, ReadContext context)
    {
        var json = new Utf8JsonReader(text[range], isFinalBlock: false, inList);
        var reading = new JsonReading(context);
        var items = new Items<T>(field, context.Memory, PartBytes);
        var end = 0L;
        try
        {
            while (json.Read())
            {
                reading.Context.Cancellation.ThrowIfCancellationRequested();
                if (json.TokenType == JsonTokenType.EndArray)
                {
                    return (items, reading, range.Start.Value + (int)json.TokenStartIndex);
                }

                if (!item.TryRead(ref json, reading, out var row) || json.TokenType != JsonTokenType.EndObject || json.CurrentDepth != 2)
                {
                    return null;
                }

                items.Add(row);
                end = json.BytesConsumed;
            }
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            return null;
        }

        return end == text[range].Count ? (items, reading, null) : null;
    }
}
