using Credibility.Api.Problems;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;

namespace Credibility.Api.Reading;

/// <summary>A body, or one part of it, with the charset that was declared for it.</summary>
internal readonly record struct Content(ArraySegment<byte> Bytes, string? Charset = null);

/// <summary>What a body holds: JSON, a file for each of some tables, or both.</summary>
internal sealed record Payload(Content? Json, IReadOnlyList<(Field Table, Content File)> Files)
{
    public static Payload Of(BodyType type, ArraySegment<byte> body, IReadOnlyList<Field> tables) => type.Kind switch
    {
        BodyKind.Json => new(new Content(body, type.Charset), []),
        BodyKind.Table => new(null, [(tables[0], new Content(body, type.Charset))]),
        _ => OfParts(type.Boundary, body, tables),
    };

    private static Payload OfParts(string? boundary, ArraySegment<byte> body, IReadOnlyList<Field> tables)
    {
        List<(string Name, Content Content)> parts;
        try
        {
            // The body is in memory, so this never waits.
            parts = PartsAsync(boundary ?? "", body, tables.Count + 1).GetAwaiter().GetResult();
        }
        catch (Exception fault) when (fault is IOException or InvalidDataException or ArgumentException)
        {
            throw RefusalException.Malformed("The multipart body is damaged, or its Content-Type lacks its boundary. Send it again as a form.");
        }

        string[] names = ["request", .. tables.Select(table => table.Name)];
        var found = new Content?[names.Length];
        foreach (var (name, content) in parts)
        {
            var (index, shown) = (Array.FindIndex(names, known => known.Equals(name, StringComparison.OrdinalIgnoreCase)), Quote.Short(name));
            if (index < 0 || found[index] is not null)
            {
                throw new InvalidInputException(
                    shown, index < 0 ? $"'{shown}' is not a part of this route; {Quote.Suggest(name, names)}" : $"{shown} is given twice; send it once");
            }

            found[index] = content;
        }

        return new(found[0], [.. tables.Index().Where(table => found[table.Index + 1] is not null).Select(table => (table.Item, found[table.Index + 1]!.Value))]);
    }

    // One part too many is enough to refuse the request.
    private static async Task<List<(string Name, Content Content)>> PartsAsync(string boundary, ArraySegment<byte> body, int most)
    {
        List<(string, Content)> parts = [];
        var reader = new MultipartReader(boundary, new MemoryStream(body.Array!, body.Offset, body.Count), 1 << 16) { BodyLengthLimit = null };
        while (parts.Count <= most && await reader.ReadNextSectionAsync() is { } section)
        {
            await section.Body.DrainAsync(CancellationToken.None);
            var disposition = section.GetContentDispositionHeader() ?? throw new InvalidDataException();

            // A browser sends an empty part for a field that was left blank.
            if (section.Body.Length > 0 || disposition.IsFileDisposition())
            {
                var bytes = body.Slice((int)section.BaseStreamOffset!.Value, (int)section.Body.Length);
                parts.Add((HeaderUtilities.RemoveQuotes(disposition.Name).ToString(), new(bytes, BodyType.CharsetOf(section.ContentType))));
            }
        }

        return parts;
    }
}
