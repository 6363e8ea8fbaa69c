using System.Text.Json;
using Credibility.Api.Catalog;
using Credibility.Api.RateBooks;
using Credibility.Api.Requests;
using Credibility.Api.Rerating;
using Credibility.Formats.Inputs;
using Credibility.Formats.Previews;
using Credibility.Formats.Text;
using Credibility.Formats.Writing;

namespace Credibility.Api.Endpoints;

/// <summary>Describes a file, so that a person can choose its columns before anything is calculated.</summary>
internal sealed class DescribeEndpoint(Admission admission, RateBookStore store)
{
    public const string Path = "/v1/files/describe";

    private static readonly string[] OwnOptions = ["route", "table", "around", "leftOut"];

    public Task HandleAsync(HttpContext context)
    {
        var query = context.Request.Query;
        var (route, name) = (query.Single("route"), query.Single("table"));
        var table = AllMethods.Bare(route ?? "") == RerateMethod.Declared.Route ? null : TableOf(route, name);
        int? around = query.Single("around") is not { } text ? null
            : int.TryParse(text, out var row) && row > 0 ? row
            : throw InvalidInputException.At("around", $"`around` must be a row's number");
        var onlyLeftOut = query.Single("leftOut") is { } flag
            && (bool.TryParse(flag, out var isSet) ? isSet : throw InvalidInputException.At("leftOut", $"`leftOut` must be true or false"));
        return admission.AnswerAsync(context, takesTables: true, isPlain: false, (body, reading) =>
        {
            var payload = table is null
                ? OfAPortfolio(new(context.Request, body, OwnOptions, store, reading), name)
                : new(null, [(table, FileOf(table, context.Request.ContentType, body))]) { Query = query.Except(OwnOptions) };
            var preview = Previewer.Of(payload, new(around, onlyLeftOut), reading);
            context.Response.ContentType = $"{BodyType.Json}; charset=utf-8";
            return output => JsonSerializer.Serialize(output, preview, ResultJson.Options);
        });
    }

    private static Content FileOf(Field table, string? contentType, ArraySegment<byte> body) =>
        BodyType.MediaTypeOf(contentType) != BodyType.Form ? new(body, BodyType.CharsetOf(contentType))
        : RequestParts.Of(BodyType.Of(contentType, tables: 1), body, [table], table).Files is [var only] ? only.File
        : throw NotOneFile();

    private static InvalidInputException NotOneFile() =>
        InvalidInputException.At("table", $"send one file, as the body or as a part named for its table");

    // The tables of a whole book depend on its edition, which may be a part beside the file.
    private static Payload OfAPortfolio(PortfolioRequest request, string? name) => request.Payload.Files is [var only]
        ? request.Payload with { Files = [(request.TableNamed(name ?? only.Table.Name), only.File)] }
        : throw NotOneFile();

    private static Field TableOf(string? route, string? name)
    {
        var tables = AllMethods.TryFind(route ?? "")?.Tables is { Count: > 0 } known
            ? known
            : throw InvalidInputException.At("route", $"`route` must name a method that has a table, such as buhlmann-straub/fit");
        return (name is null && tables.Where(table => !table.IsAside).ToArray() is [var only] ? only : tables.Named(name ?? ""))
            ?? throw InvalidInputException.At("table", $"`table` must be one of {string.Join(", ", tables.Select(table => table.Name))}");
    }
}
