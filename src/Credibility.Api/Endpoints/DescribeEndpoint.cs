using Credibility.Api.Catalog;
using Credibility.Api.Hosting;
using Credibility.Api.Requests;
using Credibility.Api.Settings;
using Credibility.Columns;
using Credibility.Formats;
using Credibility.Formats.Inputs;
using Credibility.Formats.Previews;
using Credibility.Formats.Writing;

namespace Credibility.Api.Endpoints;

/// <summary>Describes a file, so that a person can choose its columns before anything is calculated.</summary>
internal sealed class DescribeEndpoint(Limits limits, HeavyWork heavyWork)
{
    public const string Path = "/v1/files/describe";

    private static readonly string[] OwnOptions = ["route", "table", "around"];

    public async Task HandleAsync(HttpContext context)
    {
        var query = context.Request.Query;
        var table = TableOf(query.Single("route"), query.Single("table"));
        int? around = query.Single("around") is not { } text ? null
            : int.TryParse(text, out var row) && row > 0 ? row
            : throw new InvalidInputException("around", "around must be a row's number");
        using var body = new RequestBody(context.Request, limits, takesTables: true);
        using var memory = new Arena();
        await heavyWork.RunAsync(context, () => body.Total + memory.Bytes, async cancellation =>
        {
            await body.TryReadAllAsync(int.MaxValue, cancellation);
            await Workers.Run(() =>
            {
                var payload = new Payload(
                    null, [(table, new(body.Bytes, BodyType.CharsetOf(context.Request.ContentType)))])
                { Query = query.Except(OwnOptions) };
                var preview = Previewer.Of(payload, around, new(limits, memory, cancellation));
                context.Response.WriteAsJsonAsync(preview, ResultJson.Options, cancellation).GetAwaiter().GetResult();
            });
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
