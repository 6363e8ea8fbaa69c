using System.Text.Json;
using Credibility.Api.Catalog;
using Credibility.Api.Requests;
using Credibility.Formats.Previews;
using Credibility.Formats.Text;
using Credibility.Formats.Writing;

namespace Credibility.Api.Endpoints;

/// <summary>Describes a file, so that a person can choose its columns before anything is calculated.</summary>
internal sealed class DescribeEndpoint(Admission admission)
{
    public const string Path = "/v1/files/describe";

    private static readonly string[] OwnOptions = ["route", "table", "around"];

    public Task HandleAsync(HttpContext context)
    {
        var query = context.Request.Query;
        var table = TableOf(query.Single("route"), query.Single("table"));
        int? around = query.Single("around") is not { } text ? null
            : int.TryParse(text, out var row) && row > 0 ? row
            : throw new InvalidInputException("around", "around must be a row's number");
        return admission.AnswerAsync(context, takesTables: true, isPlain: false, (body, reading) =>
        {
            var file = new Content(body, BodyType.CharsetOf(context.Request.ContentType));
            var preview = Previewer.Of(new(null, [(table, file)]) { Query = query.Except(OwnOptions) }, around, reading);
            context.Response.ContentType = $"{BodyType.Json}; charset=utf-8";
            return output => JsonSerializer.Serialize(output, preview, ResultJson.Options);
        });
    }

    private static Field TableOf(string? route, string? name)
    {
        var tables = AllMethods.TryFind(route ?? "")?.Tables is { Count: > 0 } known
            ? known
            : throw new InvalidInputException("route", "route must name a method that has a table, such as buhlmann-straub/fit");
        return (name is null && tables.Where(table => !table.IsAside).ToArray() is [var only] ? only : tables.Named(name ?? ""))
            ?? throw new InvalidInputException("table", $"table must be one of {string.Join(", ", tables.Select(table => table.Name))}");
    }
}
