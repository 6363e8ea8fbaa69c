using Credibility.Formats;
using Microsoft.Net.Http.Headers;

namespace Credibility.Api.Requests;

internal enum BodyKind
{
    Json,
    Table,
    Parts,

    /// <summary>The media type is missing or generic, so the bytes decide.</summary>
    Unknown,
}

/// <summary>What a request's Content-Type says of its body.</summary>
internal sealed record BodyType(BodyKind Kind, string? Charset = null, string? Boundary = null)
{
    public const string Json = "application/json";
    public const string Csv = "text/csv";
    public const string Workbook = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
    public const string Form = "multipart/form-data";

    private static readonly BodyType PlainJson = new(BodyKind.Json);

    // What clients send when they were not told: curl's default is the form's.
    private static readonly string?[] Generic =
    [
        null, "*/*", "text/plain", "application/octet-stream", "binary/octet-stream", "application/x-www-form-urlencoded",
        "application/binary",
        "application/unknown", "application/download", "application/force-download",
    ];

    // Whatever may be a table goes to the reader, which reads it or says what it is.
    private static readonly string[] SignsOfTables =
        ["csv", "separated-values", "tsv", "excel", "xls", "spreadsheet", "zip", "html", "xml", "pdf"];

    public static BodyType Of(string? contentType, int tables)
    {
        if (contentType == Json)
        {
            return PlainJson;
        }

        return MediaTypeOf(contentType) switch
        {
            Json or "text/json" => new(BodyKind.Json, CharsetOf(contentType)),
            Form => new(BodyKind.Parts, Boundary: HeaderUtilities.RemoveQuotes(MediaTypeHeaderValue.Parse(contentType).Boundary).Value),
            var type when IsGeneric(type) => new(BodyKind.Unknown, CharsetOf(contentType)),
            { } type when tables > 0 && SignsOfTables.Any(type.Contains) => new(BodyKind.Table, CharsetOf(contentType)),
            _ => throw Unsupported(tables),
        };
    }

    public static bool IsGeneric(string? mediaType) => Generic.Contains(mediaType);

    public static RefusalException Unsupported(int tables) => RefusalException.UnsupportedMediaType(
        $"Set Content-Type to {Json}{(tables == 1 ? $", {Csv}, {Workbook}" : "")} or {Form}"
        + $"{(tables > 1 ? ", with a file part named for each table, or send one workbook with a sheet for each" : "")}.");

    public static string? MediaTypeOf(string? contentType) =>
        MediaTypeHeaderValue.TryParse(contentType, out var type) ? type.MediaType.Value?.ToLowerInvariant() : null;

    public static string? CharsetOf(string? contentType) =>
        MediaTypeHeaderValue.TryParse(contentType, out var type) && HeaderUtilities.RemoveQuotes(type.Charset) is { Length: > 0 } charset
            ? charset.Value
            : null;
}
