using Credibility.Formats;
using Microsoft.Net.Http.Headers;

namespace Credibility.Api.Requests;

internal enum BodyKind
{
    Json,
    Table,
    Parts,
}

/// <summary>What a request's Content-Type says of its body.</summary>
internal sealed record BodyType(BodyKind Kind, string? Charset = null, string? Boundary = null)
{
    public const string Json = "application/json";
    public const string Csv = "text/csv";
    public const string Workbook = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
    public const string Form = "multipart/form-data";

    private static readonly BodyType PlainJson = new(BodyKind.Json);

    public static BodyType Of(string? contentType, int tables)
    {
        if (contentType == Json)
        {
            return PlainJson;
        }

        // Windows labels a CSV file application/vnd.ms-excel. A table's bytes, not its label, tell text from a workbook.
        return MediaTypeOf(contentType) switch
        {
            Json or "text/json" => new(BodyKind.Json, CharsetOf(contentType)),
            Form => new(BodyKind.Parts, Boundary: HeaderUtilities.RemoveQuotes(MediaTypeHeaderValue.Parse(contentType).Boundary).Value),
            Csv or Workbook or "text/tab-separated-values" or "application/csv" or "application/vnd.ms-excel" when tables == 1 =>
                new(BodyKind.Table, CharsetOf(contentType)),
            _ => throw RefusalException.UnsupportedMediaType(
                $"Set Content-Type to {Json}{(tables == 1 ? $", {Csv}, {Workbook}" : "")} or {Form}"
                + (tables > 1 ? ", with a file part named for each table." : ".")),
        };
    }

    public static string? MediaTypeOf(string? contentType) =>
        MediaTypeHeaderValue.TryParse(contentType, out var type) ? type.MediaType.Value?.ToLowerInvariant() : null;

    public static string? CharsetOf(string? contentType) =>
        MediaTypeHeaderValue.TryParse(contentType, out var type) && HeaderUtilities.RemoveQuotes(type.Charset) is { Length: > 0 } charset
            ? charset.Value
            : null;
}
