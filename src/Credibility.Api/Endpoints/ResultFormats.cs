using Credibility.Api.Exhibits;
using Credibility.Api.Methods;
using Credibility.Api.Requests;
using Credibility.Formats.Writing;

namespace Credibility.Api.Endpoints;

internal enum ResultFormat
{
    Json,
    Csv,
    Html,
}

/// <summary>Chooses the form of a result, and writes it.</summary>
internal static class ResultFormats
{
    public const string Option = "format";

    public static readonly string[] Options = [Option];

    private static readonly string[] MediaTypes = [BodyType.Json, BodyType.Csv, ExhibitPages.MediaType];

    public static ResultFormat Choose(HttpRequest request)
    {
        if (request.Query.TryGetValue(Option, out var asked))
        {
            return asked.ToString().ToUpperInvariant() switch
            {
                "JSON" => ResultFormat.Json,
                "CSV" => ResultFormat.Csv,
                "HTML" => ResultFormat.Html,
                _ => throw new InvalidInputException(Option, $"{Option} must be one of json, csv, html"),
            };
        }

        if (!request.Headers.Accept.ToString().Contains("text/", StringComparison.OrdinalIgnoreCase))
        {
            return ResultFormat.Json;
        }

        return request.GetTypedHeaders().Accept
            .Where(range => range.Quality != 0)
            .OrderByDescending(range => range.Quality ?? 1).ThenBy(range => range.MatchesAllTypes)
            .Select(range => range.MatchesAllTypes ? 0 : Array.IndexOf(MediaTypes, range.MediaType.Value?.ToLowerInvariant()))
            .Where(index => index >= 0).Select(index => (ResultFormat)index).FirstOrDefault();
    }

    public static void Write(this ResultFormat format, Answer answer, HttpResponse response, Stream output, CancellationToken cancellation)
    {
        switch (format)
        {
            case ResultFormat.Json:
                response.ContentType = $"{BodyType.Json}; charset=utf-8";
                using (var buffer = new OutputBuffer(output, cancellation))
                {
                    ResultJson.Write(answer.Result, answer.Additions, buffer);
                    buffer.Drain();
                }

                break;
            case ResultFormat.Csv:
                response.ContentType = $"{BodyType.Csv}; charset=utf-8";
                response.Headers.ContentDisposition = $"attachment; filename=\"{answer.Method.Slug}.csv\"";
                if (answer.Result.Warnings.Count > 0)
                {
                    // A table has no place for them.
                    response.Headers["Credibility-Warnings"] = string.Join(
                        ", ", answer.Result.Warnings.Select(warning => warning.Code).Distinct());
                }

                var (rows, columns) = answer.MainTable();
                ResultCsv.Write(rows, columns, output, cancellation);
                break;
            default:
                ExhibitPages.SetHeaders(response);
                output.Write(ExhibitPages.Render(answer));
                break;
        }
    }
}
