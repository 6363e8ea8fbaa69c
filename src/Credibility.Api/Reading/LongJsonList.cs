using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using Credibility.Api.Hosting;

namespace Credibility.Api.Reading;

/// <summary>
/// Reads a long list of records on all cores, by cutting it where one record seems to end. A wrong cut leaves its part
/// unfinished; on that or any fault it gives up, and the list is read in one piece.
/// </summary>
internal static class LongJsonList
{
    private const int PartBytes = 2 << 20;

    /// <summary>The reader is on the list's opening bracket, and is moved to its closing one only on success.</summary>
    public static bool TryRead<T>(
        Shape<T> item, ref Utf8JsonReader json, ReadContext context, [MaybeNullWhen(false)] out IReadOnlyList<T> list)
    {
        list = null;
        if (context.Json.Count - json.BytesConsumed < 2 * PartBytes || json.CurrentDepth != 1 || item.Fields.Count == 0)
        {
            return false;
        }

        var (text, inList, most) = (context.Json[(int)json.BytesConsumed..], json.CurrentState, context.Cap.Value(context.Limits));
        var rows = default(RowList<T>.Builder);
        foreach (var part in Workers.InOrder(
            Cut(text), range => ReadPart(item, text, range, inList, new(context.Limits, context.Cancellation))))
        {
            if (part is not var (items, closingBracket) || rows.Count + items.Count > most)
            {
                return false;
            }

            rows.Append(items);
            if (closingBracket is { } end)
            {
                context.Json = text[end..];
                json = new(context.Json, isFinalBlock: true, inList);
                list = rows.ToList();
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

    private static (IReadOnlyList<T> Items, int? ClosingBracket)? ReadPart<T>(
        Shape<T> item, ArraySegment<byte> text, Range range, JsonReaderState inList, ReadContext context)
    {
        var json = new Utf8JsonReader(text[range], isFinalBlock: false, inList);
        var (items, end) = (default(RowList<T>.Builder), 0L);
        try
        {
            while (json.Read())
            {
                context.Cancellation.ThrowIfCancellationRequested();
                if (json.TokenType == JsonTokenType.EndArray)
                {
                    return (items.ToList(), range.Start.Value + (int)json.TokenStartIndex);
                }

                if (!item.TryRead(ref json, context, out var row) || json.TokenType != JsonTokenType.EndObject || json.CurrentDepth != 2)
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

        return end == text[range].Count ? (items.ToList(), null) : null;
    }
}
