using System.Text.Json;

namespace Credibility.Formats.Json;

/// <summary>
/// Explains JSON that could not be read. It is read again from the start, since a long list's reader counts lines from its own
/// part.
/// </summary>
internal static class JsonFault
{
    public static RefusalException Of(ReadOnlySpan<byte> utf8)
    {
        if (utf8.Trim(" \t\r\n"u8).IsEmpty)
        {
            return RefusalException.Malformed($"The request is empty. Send a JSON object; /swagger has an example of each route.");
        }

        try
        {
            var json = new Utf8JsonReader(utf8);
            json.Read();
            json.Skip();
            json.Read();
            return RefusalException.Malformed(
                $"The JSON has text that is not valid Unicode. Send UTF-8, with any \\u escapes in whole pairs.");
        }
        catch (JsonException fault)
        {
            var reason = fault.Message.Split(" LineNumber:")[0].Replace(" Change the reader options.", "", StringComparison.Ordinal);
            return RefusalException.Malformed(
                $"The JSON is malformed at line {fault.LineNumber + 1}, byte {fault.BytePositionInLine + 1}: {Quote.Short(reason, 200)}");
        }
    }
}
