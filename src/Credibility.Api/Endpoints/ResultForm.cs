using Credibility.Api.Exhibits;
using Credibility.Api.Hosting;
using Credibility.Api.Methods;
using Credibility.Api.RateBooks;
using Credibility.Api.Requests;
using Credibility.Api.Spreadsheets;
using Credibility.Formats.Writing;

namespace Credibility.Api.Endpoints;

/// <summary>The form in which a result was asked for, which is settled before any work is done.</summary>
internal sealed class ResultForm
{
    public const string Option = "format";
    public const string BookName = "bookName";
    public const string BookEffective = "bookEffective";

    public const string Title = "title";
    public const string Rows = "rows";

    private const int LongestTitle = 200;
    private const string RateBook = "rate-book";

    private static readonly (string Name, string MediaType)[] Formats =
        [("json", BodyType.Json), ("csv", BodyType.Csv), ("html", ExhibitPages.MediaType), ("xlsx", BodyType.Workbook)];

    private static readonly (string Option, string[] Formats)[] Owners =
        [(BookName, [RateBook]), (BookEffective, [RateBook]), (Title, ["html", "xlsx"]), (Rows, ["html"])];

    private readonly string _format;
    private readonly ExhibitOptions? _exhibit;
    private readonly (string Name, DateOnly Effective) _book;

    public ResultForm(HttpRequest request, Method method)
    {
        var query = request.Query;
        _format = query.Single(Option)?.ToLowerInvariant() ?? Accepted(request);
        if (_format != Formats[0].Name && !Choices(method).Contains(_format))
        {
            throw InvalidInputException.At(Option, $"`{Option}` must be one of {string.Join(", ", Choices(method))}");
        }

        foreach (var (option, formats) in query.Count > 0 ? Owners : [])
        {
            if (query.ContainsKey(option) && !formats.Contains(_format))
            {
                throw InvalidInputException.At(option, $"`{option}` applies only to {Option}={string.Join(" or ", formats)}");
            }
        }

        if (_format == RateBook)
        {
            _book = (EditionFile.RequireName(query.Single(BookName), BookName),
                EditionFile.RequireDate(query.Single(BookEffective), BookEffective));
        }
        else if (_format is "html" or "xlsx")
        {
            _exhibit = ExhibitOptionsOf(query);
        }
    }

    public static string[] Options { get; } = [Option, .. Owners.Select(owner => owner.Option)];

    /// <summary>Whether it is laid out for people, which takes longer than a request thread can spare.</summary>
    public bool IsDocument => _exhibit is not null;

    public static IEnumerable<string> Choices(Method method) =>
        Formats.Select(format => format.Name).Concat(method.CanFile ? [RateBook] : []);

    /// <summary>The work of calculating and writing, which no longer needs the request's body.</summary>
    public Action<Stream> Answering(Call call, HttpResponse response, Metrics metrics, CancellationToken cancellation) => output =>
    {
        var answer = call.Answer(cancellation);
        Write(answer, response, output, cancellation);
        metrics.Count(call.Method.Route, answer.Result, call.Edition?.MetricLabel);
    };

    private void Write(Answer answer, HttpResponse response, Stream output, CancellationToken cancellation)
    {
        switch (_format)
        {
            case "csv":
                Attach(response, answer, $"{BodyType.Csv}; charset=utf-8", $"{answer.Method.Slug}.csv");
                var (rows, columns) = answer.MainTable();
                ResultCsv.Write(rows, columns, output, cancellation);
                break;
            case "html":
                cancellation.ThrowIfCancellationRequested();
                ExhibitPages.SetHeaders(response);
                output.Write(ExhibitPages.Render(answer, _exhibit!));
                break;
            case "xlsx":
                var workbook = new ResultWorkbook(answer, _exhibit!.Title);
                Attach(response, answer, BodyType.Workbook, $"{answer.Method.Slug}.xlsx");
                XlsxWriter.Write(workbook.Sheets, output, cancellation);
                break;
            case RateBook:
                var stem = string.Concat(_book.Name.Select(c => char.IsAsciiLetterOrDigit(c) ? c : '-'));
                Attach(response, answer, $"{BodyType.Json}; charset=utf-8", $"{stem}-{_book.Effective:O}.json");
                EditionFile.Write(answer, _book.Name, _book.Effective, output);
                break;
            default:
                response.ContentType = $"{BodyType.Json}; charset=utf-8";
                using (var buffer = new OutputBuffer(output, cancellation))
                {
                    answer.WriteJson(buffer);
                    buffer.Drain();
                }

                break;
        }
    }

    private static ExhibitOptions ExhibitOptionsOf(IQueryCollection query) => new(
        query.Single(Title)?.Trim() switch
        {
            null or "" => null,
            { Length: <= LongestTitle } title => title,
            _ => throw InvalidInputException.At(Title, $"`{Title}` has over {LongestTitle} characters"),
        },
        query.Single(Rows)?.ToLowerInvariant() switch
        {
            null => ExhibitOptions.FirstRows,
            "all" => ExhibitOptions.AllRows,
            _ => throw InvalidInputException.At(Rows, $"`{Rows}` must be all, or left out"),
        });

    private static string Accepted(HttpRequest request) => request.Headers.Accept.ToString() is "" or "*/*" or BodyType.Json
        ? Formats[0].Name
        : request.GetTypedHeaders().Accept
            .Where(range => range.Quality != 0)
            .OrderByDescending(range => range.Quality ?? 1).ThenBy(range => range.MatchesAllTypes)
            .Select(range => range.MatchesAllTypes
                ? Formats[0]
                : Array.Find(Formats, format => range.MediaType.Equals(format.MediaType, StringComparison.OrdinalIgnoreCase)))
            .FirstOrDefault(format => format.Name is not null, Formats[0]).Name;

    // A download may have no place for warnings or for its rate book, so headers carry them.
    private static void Attach(HttpResponse response, Answer answer, string mediaType, string fileName)
    {
        response.ContentType = mediaType;
        response.Headers.ContentDisposition = $"attachment; filename=\"{fileName}\"";
        response.Headers["Credibility-Rate-Book"] = answer.Call.Edition?.Label;
        if (answer.Result.Warnings.Count > 0)
        {
            response.Headers["Credibility-Warnings"] = string.Join(", ", answer.Result.Warnings.Select(warning => warning.Code).Distinct());
        }
    }
}
