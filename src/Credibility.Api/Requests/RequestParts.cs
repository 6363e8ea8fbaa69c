using Credibility.Formats;
using Credibility.Formats.Inputs;
using Credibility.Formats.Tables;
using Credibility.Formats.Text;
using Credibility.Formats.Workbooks;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;

namespace Credibility.Api.Requests;

/// <summary>Divides a body into its JSON and its files.</summary>
internal static class RequestParts
{
    public const string WorkbookPart = "workbook";
    public const string BookPart = "book";

    /// <summary><c>lone</c> is the table that a file by itself goes to, if there is one.</summary>
    public static Payload Of(BodyType type, ArraySegment<byte> body, IReadOnlyList<Field> tables, Field? lone) => type.Kind switch
    {
        BodyKind.Unknown when FileKinds.IsJson(body) => Of(type with { Kind = BodyKind.Json }, body, tables, lone),
        BodyKind.Json => new(TextDecoding.JsonToUtf8(new(body, type.Charset)), []),
        BodyKind.Parts => OfParts(type.Boundary, body, tables),
        _ when lone is not null => new(null, [(lone, new Content(body, type.Charset))]),
        _ when tables.Count > 1 && Workbook.Is(body) => new(null, []) { Workbook = new(body) },
        _ => throw BodyType.Unsupported(tables.Count),
    };

    private static Payload OfParts(string? boundary, ArraySegment<byte> body, IReadOnlyList<Field> tables)
    {
        List<(string Name, Content Content)> parts;
        try
        {
            // The body is in memory, so this never waits.
            parts = PartsAsync(boundary ?? "", body, tables.Count + 3).GetAwaiter().GetResult();
        }
        catch (Exception fault) when (fault is IOException or InvalidDataException or ArgumentException)
        {
            throw RefusalException.Malformed(
                $"The multipart body is damaged, or its Content-Type lacks its boundary. Send it again as a form.");
        }

        string[] names =
            ["request", BookPart, .. tables.Select(table => table.Name), .. tables.Count > 1 ? [WorkbookPart] : Array.Empty<string>()];
        var found = new Dictionary<string, Content>(StringComparer.OrdinalIgnoreCase);
        foreach (var (name, content) in parts)
        {
            if (!names.Contains(name, found.Comparer))
            {
                throw InvalidInputException.At(name, $"'{name}' is not a part of this route; {Quote.Suggest(name, names)}");
            }

            if (!found.TryAdd(name, content))
            {
                throw InvalidInputException.At(name, $"`{name}` is given twice; send it once");
            }
        }

        return new(
            found.TryGetValue(names[0], out var json) ? TextDecoding.JsonToUtf8(json) : default(ArraySegment<byte>?),
            [.. tables.Where(table => found.ContainsKey(table.Name)).Select(table => (table, found[table.Name]))])
        {
            Workbook = found.TryGetValue(WorkbookPart, out var workbook) ? workbook : null,
            Book = found.TryGetValue(BookPart, out var book) ? book : null,
        };
    }

    // One part too many is enough to refuse the request.
    private static async Task<List<(string Name, Content Content)>> PartsAsync(string boundary, ArraySegment<byte> body, int most)
    {
        List<(string, Content)> parts = [];
        var reader = new MultipartReader(boundary, body.AsStream(), 1 << 16) { BodyLengthLimit = null };
        while (parts.Count <= most && await reader.ReadNextSectionAsync() is { } section)
        {
            await section.Body.DrainAsync(CancellationToken.None);
            var disposition = section.GetContentDispositionHeader() ?? throw new InvalidDataException();

            // A browser sends an empty part for a field that was left blank.
            if (section.Body.Length > 0 || disposition.IsFileDisposition())
            {
                var bytes = body.Slice((int)section.BaseStreamOffset!.Value, (int)section.Body.Length);
                parts.Add(
                    (Quote.Short(HeaderUtilities.RemoveQuotes(disposition.Name)), new(bytes, BodyType.CharsetOf(section.ContentType))));
            }
        }

        return parts;
    }
}
