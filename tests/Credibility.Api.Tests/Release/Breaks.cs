using System.Text.Json;

namespace Credibility.Api.Tests.Release;

/// <summary>The places where today's service lacks or changes something that was released. Additions are no break, nor is a range that is
/// lifted.</summary>
internal static class Breaks
{
    private static readonly string[] Prose = ["description", "summary", "example", "examples", "tags", "info", "servers", "x-question"];

    public static IEnumerable<string> InDocument(JsonNode released, JsonNode today) => (released, today) switch
    {
        (JsonObject before, JsonObject now) => before
            .Where(field => released.GetPath().EndsWith(".properties", StringComparison.Ordinal) || !Prose.Contains(field.Key))
            .Where(field => !(field.Key == "minimum" && now[field.Key] is null))
            .Select(field => field.Key == "default" && now.ContainsKey("x-default") ? KeyValuePair.Create("x-default", field.Value) : field)
            .SelectMany(field => field is { Key: "required" or "x-required", Value: JsonArray } ? []
            : InDocument(field.Value, now[field.Key]))
            .Concat(NewlyRequired(before, now)),
        (JsonArray before, JsonArray now) =>
            before.Where(item => now.All(other => InDocument(item, other).Any())).Select(item => item.GetPath()),
        _ => JsonNode.DeepEquals(released, today) ? [] : [released?.GetPath()],
    };

    public static IEnumerable<string> InAnswer(JsonNode saved, JsonNode today) => (saved, today) switch
    {
        (JsonObject before, JsonObject now) => before.SelectMany(field => (field.Key, now.ContainsKey(field.Key)) switch
        {
            (_, false) => [$"{saved.GetPath()}.{field.Key}"],
            ("warnings", _) => Codes(field.Value).Except(Codes(now[field.Key]))
                .Except((bool?)now["parameterRepaired"] == true ? ["covariance-repaired"] : []),
            _ => InAnswer(field.Value, now[field.Key]),
        }),
        (JsonArray before, JsonArray now) when before.Count == now.Count => before.Zip(now, InAnswer).SelectMany(breaks => breaks),

        // The last digits follow the platform's mathematics library.
        _ when saved?.GetValueKind() == JsonValueKind.Number && today?.GetValueKind() == JsonValueKind.Number =>
            Math.Abs((double)saved - (double)today) <= 1e-9 * Math.Abs((double)saved) + 1e-14 ? [] : [saved.GetPath()],
        _ => JsonNode.DeepEquals(saved, today) ? [] : [(saved ?? today).GetPath()],
    };

    private static IEnumerable<string> Codes(JsonNode warnings) => warnings.AsArray().Select(warning => (string)warning["code"]);

    // A field that was optional and is now required breaks callers. A new required field of a request fails its saved call.
    // Only results have warnings, and always had.
    private static IEnumerable<string> NewlyRequired(JsonObject before, JsonObject now)
    {
        static IEnumerable<string> Required(JsonObject schema) =>
            ((schema["required"] ?? schema["x-required"]) as JsonArray ?? []).Select(name => (string)name);

        return Required(now).Except(Required(before)).Where(name => before["properties"]?[name] is not null && name != "warnings");
    }
}
