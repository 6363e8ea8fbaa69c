using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text.Json;
using Credibility.Api.Catalog;
using Credibility.Api.Methods;
using Credibility.Api.Settings;
using Credibility.Columns;
using Credibility.Formats;
using Credibility.Formats.Json;
using Credibility.Formats.Text;
using Credibility.Formats.Writing;

namespace Credibility.Api.RateBooks;

/// <summary>The stored form of an edition. docs/rate-books.md defines it.</summary>
internal static class EditionFile
{
    private const int Version = 1;
    private const int LongestName = 128;

    private static readonly string[] Fields = ["formatVersion", "name", "effective", "route", "request", "note"];
    private static readonly JsonSerializerOptions Readable = new(ResultJson.Configure(new())) { WriteIndented = true, NewLine = "\n" };

    public static Edition Read(byte[] bytes, ReadLimits limits)
    {
        var fields = Parse(TextDecoding.JsonToUtf8(new(bytes)));
        string? Text(string field) => fields.GetValueOrDefault(field) is { ValueKind: JsonValueKind.String } text ? text.GetString() : null;

        var stamp = new EditionStamp
        {
            Name = RequireName(Text("name"), "name"),
            Effective = RequireDate(Text("effective"), "effective"),
            Sha256 = Convert.ToHexStringLower(SHA256.HashData(bytes)),
        };
        var method = AllMethods.TryFind(Text("route") ?? "")
            ?? throw new InvalidInputException("route", AllMethods.NoSuchRoute(Text("route") ?? "").Message);
        if (fields.GetValueOrDefault("request") is not { ValueKind: JsonValueKind.Object } request)
        {
            throw new InvalidInputException("request", "request must be an object, with the fields that the book gives");
        }

        try
        {
            using var memory = new Arena();
            return new(stamp, method, method.ReadPart(JsonMarshal.GetRawUtf8Value(request).ToArray(), new(limits, memory, default)));
        }
        catch (InvalidInputException invalid)
        {
            throw new InvalidInputException([.. invalid.Errors.Select(error => error with { Path = $"request.{error.Path}" })]);
        }
    }

    public static void Write(Answer answer, string name, DateOnly effective, Stream output)
    {
        var filing = answer.Method.FilingOf(answer.Input, answer.Result);
        var note = new { Fit = answer.Method.Route, EngineVersion = Engine.Version, answer.Result.Warnings };
        JsonSerializer.Serialize(output,
            new { FormatVersion = Version, Name = name, Effective = effective, filing.Route, filing.Request, Note = note }, Readable);
        output.Write("\n"u8);
    }

    public static string RequireName(string? name, string field) =>
        name is { Length: > 0 and <= LongestName } && name == name.Trim() && !name.Any(char.IsControl)
            ? name
            : throw new InvalidInputException(field, $"{field} must be text of 1 to {LongestName} characters, without spaces at its ends");

    public static DateOnly RequireDate(string? text, string field) =>
        IsoDate.Read(text) ?? throw new InvalidInputException(
            field, $"{field} {(text is null ? "is missing; send a date" : "must be a date")}, written like 2027-01-31");

    // The version is looked at first, since a later one may have other fields.
    private static Dictionary<string, JsonElement> Parse(ArraySegment<byte> json)
    {
        List<(string Name, JsonElement Value)> fields;
        try
        {
            var root = JsonElement.Parse(json);
            fields = root.ValueKind == JsonValueKind.Object ? [.. root.EnumerateObject().Select(field => (field.Name, field.Value))] : [];
            fields.ForEach(field => _ = field.Value.ValueKind == JsonValueKind.String ? field.Value.GetString() : null);
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            throw JsonFault.Of(json);
        }

        var version = fields.Find(field => field.Name == Fields[0]).Value;
        if (version.ValueKind != JsonValueKind.Number || !version.TryGetInt32(out var number) || number != Version)
        {
            throw new InvalidInputException(Fields[0], version.ValueKind == JsonValueKind.Number
                ? $"formatVersion {version} is not one that this release reads, which is {Version}. A later version needs a later release"
                : $"formatVersion is missing or not a number; write {Version}");
        }

        return fields.GroupBy(field => field.Name).ToDictionary(field => field.Key, field => field.Count() > 1
            ? throw new InvalidInputException(field.Key, $"{field.Key} is given twice")
            : Fields.Contains(field.Key) ? field.First().Value
            : throw new InvalidInputException(
                Quote.Short(field.Key), $"it is not a field of an edition; {Quote.Suggest(field.Key, Fields)}"));
    }
}
