using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Credibility.Api.Methods;
using Credibility.Formats.Writing;

namespace Credibility.Api.Documentation;

/// <summary>The answer to a method's example. It is cut to a readable length, and to the digits on which all platforms agree.</summary>
internal static class ResponseExamples
{
    public const string Note = "The example shows six digits, and three rows of a table.";

    private const int MostRows = 3;

    public static JsonNode? Of(Method method) =>
        Shortened(JsonSerializer.SerializeToNode(method.ExampleAnswer.Result, method.ResultType, ResultJson.Options));

    private static JsonNode? Shortened(JsonNode? node) => node switch
    {
        JsonObject fields => new JsonObject(fields.Select(field => KeyValuePair.Create(field.Key, Shortened(field.Value)))),
        JsonArray items => new JsonArray([.. items.Take(items is [JsonObject, ..] ? MostRows : items.Count).Select(Shortened)]),
        _ when node?.GetValueKind() == JsonValueKind.Number && (double)node is var number && !double.IsInteger(number) =>
            Math.Abs(number) < 1e-14 ? 0 : double.Parse(number.ToString("G6", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture),
        _ => node?.DeepClone(),
    };
}
