using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text.Json;
using Credibility.Api.Catalog;
using Credibility.Api.Methods;
using Credibility.Api.Settings;
using Credibility.Columns;
using Credibility.Dates;
using Credibility.Formats;
using Credibility.Formats.Json;
using Credibility.Formats.Text;
using Credibility.Formats.Writing;

namespace Credibility.Api.RateBooks;

/// <summary>The stored form of an edition. docs/rate-books.md defines it.</summary>
internal static class EditionFile
{
    // Version 2 adds cautions. A book without any is written as 1, which earlier releases read.
    private const int LatestVersion = 2;
    private const int LongestName = 128;

    private static readonly string[] Fields = ["formatVersion", "name", "effective", "route", "request", "note", "cautions"];

    private static readonly Warning HoldoutLeftOut = new(
        Code.HoldoutLeftOut, $"The fit left its holdout out, so the book lacks that experience. Fit again with `refit=true`.");

    private static readonly JsonSerializerOptions Readable = new(ResultJson.Configure(new())) { WriteIndented = true, NewLine = "\n" };

    public static Edition Read(ArraySegment<byte> bytes, ReadLimits limits, bool isUploaded = false)
    {
        var fields = Parse(TextDecoding.JsonToUtf8(new(bytes)));
        string? Text(string field) => fields.GetValueOrDefault(field) is { ValueKind: JsonValueKind.String } text ? text.GetString() : null;

        var stamp = new EditionStamp
        {
            Name = RequireName(Text("name"), "name"),
            Effective = RequireDate(Text("effective"), "effective"),
            Sha256 = Convert.ToHexStringLower(SHA256.HashData(bytes)),
            Uploaded = isUploaded ? true : null,
        };
        var method = AllMethods.TryFind(Text("route") ?? "")
            ?? throw InvalidInputException.At("route", AllMethods.NoSuchRoute(Text("route") ?? "").Text);
        if (fields.GetValueOrDefault("request") is not { ValueKind: JsonValueKind.Object } request)
        {
            throw InvalidInputException.At("request", $"`request` must be an object, with the fields that the book gives");
        }

        var cautions = fields.TryGetValue("cautions", out var listed) ? Cautions(listed) : [];
        try
        {
            using var memory = new Arena();
            var part = method.ReadPart(JsonMarshal.GetRawUtf8Value(request).ToArray(), new(limits, memory, default));
            return new(stamp, method, part, cautions);
        }
        catch (InvalidInputException invalid)
        {
            throw invalid.With(error => error with { Path = $"request.{error.Path}" });
        }
    }

    public static void Write(Answer answer, string name, DateOnly effective, Stream output)
    {
        var warnings = answer.Result.Warnings;
        if (warnings.Any(warning => warning.Is(Code.NotConverged)))
        {
            throw new NoAnswerException(
                Code.NotConverged, $"The fit did not converge, so it cannot be filed. Its warnings say what to change.");
        }

        var filing = answer.Method.Filing!;
        Warning[] cautions = [.. warnings.Where(warning => Code.All.GetValueOrDefault(warning.Code)?.IsCaution == true),
            .. filing.LacksHoldout(answer.Input, answer.Result) ? [HoldoutLeftOut] : Array.Empty<Warning>()];
        var edition = new
        {
            FormatVersion = cautions is [] ? 1 : 2,
            Name = name,
            Effective = effective,
            filing.Route,
            Cautions = cautions is [] ? null : cautions.Select(caution => new { caution.Code, caution.Message }),
            Request = filing.Request(answer.Input, answer.Result),
            Note = new { Fit = answer.Method.Route, EngineVersion = Engine.Version, Warnings = warnings },
        };
        JsonSerializer.Serialize(output, edition, Readable);
        output.Write("\n"u8);
    }

    public static string RequireName(string? name, string field) =>
        name is { Length: > 0 and <= LongestName } && name == name.Trim() && !name.Any(char.IsControl)
            ? name
            : throw InvalidInputException.At(field, $"`{field}` must be text of 1 to {LongestName} characters, without spaces at its ends");

    public static DateOnly RequireDate(string? text, string field) =>
        TimeLabel.IsoDay(text) ?? throw InvalidInputException.At(
            field, $"`{field}` {(text is null ? "is missing; send a date" : "must be a date")}, written like 2027-01-31");

    private static Warning[] Cautions(JsonElement list)
    {
        static string? Text(JsonElement caution, string field) =>
            caution.TryGetProperty(field, out var text) && text.ValueKind == JsonValueKind.String ? text.GetString() : null;
        return list.ValueKind != JsonValueKind.Array
            ? throw InvalidInputException.At("cautions", $"`cautions` must be a list in square brackets")
            : [.. list.EnumerateArray().Select((caution, i) =>
                caution.ValueKind == JsonValueKind.Object && caution.GetPropertyCount() == 2
                    && (Text(caution, "code"), Text(caution, "message")) is ({ Length: > 0 } code, { Length: > 0 } message)
                    ? new Warning(code, message)
                    : throw InvalidInputException.At(
                        $"cautions[{i}]", $"a caution must have a code and a message, as text, and nothing else"))];
    }

    // The version is looked at first, since a later one may have other fields.
    private static Dictionary<string, JsonElement> Parse(ArraySegment<byte> json)
    {
        var fields = JsonMember.AllOf(json).ToDictionary(field => field.Name, field => JsonElement.Parse(field.Value));
        var version = fields.GetValueOrDefault(Fields[0]);
        if (version.ValueKind != JsonValueKind.Number || !version.TryGetInt32(out var number) || number is < 1 or > LatestVersion)
        {
            throw InvalidInputException.At(Fields[0], version.ValueKind == JsonValueKind.Number
                ? $"`formatVersion` {version} is unknown to this release, which reads 1 to {LatestVersion}"
                : (MarkedText)$"`formatVersion` is missing or not a number; write 1");
        }

        return fields.Keys.Except(Fields).FirstOrDefault() is { } stray
            ? throw InvalidInputException.At(Quote.Short(stray), $"it is not a field of an edition; {Quote.Suggest(stray, Fields)}")
            : number == 1 && fields.ContainsKey("cautions")
                ? throw InvalidInputException.At("cautions", $"`cautions` need a formatVersion of 2")
            : fields;
    }
}
