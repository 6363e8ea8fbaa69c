using System.Text.Json;
using System.Text.Json.Nodes;
using Credibility.Api.Tables;
using Credibility.Api.Writing;
using Microsoft.Extensions.Primitives;

namespace Credibility.Api.Reading;

/// <summary>
/// Sorts a query into options for files and fields of the input. The fields become JSON, so that one reader checks them all.
/// </summary>
internal sealed class QueryOptions
{
    private readonly JsonObject _fields = [];

    public QueryOptions(IQueryCollection query, Shape input, IReadOnlyList<Field> uploaded)
    {
        Files = uploaded.ToDictionary(table => table, _ => new TableOptions());
        foreach (var (key, values) in query.Where(pair => !pair.Key.Equals(ResultFormats.Option, StringComparison.OrdinalIgnoreCase)))
        {
            if (!TryAddFileOption(key, values))
            {
                AddField(key, values, input);
            }
        }
    }

    public IReadOnlyDictionary<Field, TableOptions> Files { get; }

    public byte[] FieldsAsJson() => JsonSerializer.SerializeToUtf8Bytes(_fields);

    private static string[] Items(StringValues values) =>
        [.. values.SelectMany(value => string.IsNullOrWhiteSpace(value) ? [] : value.Split(',', StringSplitOptions.TrimEntries))];

    private static InvalidInputException Fault(string key, string complaint) =>
        new(key == "" ? "$" : Quote.Short(key), $"the query option '{Quote.Short(key)}' {complaint}");

    private static string Single(string key, StringValues values) =>
        values.Count == 1 ? values.ToString() : throw Fault(key, "is given twice; send it once");

    // "amount" applies to every file that can use it, and "claims.amount" to one.
    private bool TryAddFileOption(string key, StringValues values)
    {
        var steps = key.Split('.');
        var applies = false;
        foreach (var (table, options) in Files.Where(file => steps.Length == 1 || (steps.Length == 2 && Same(steps[0], file.Key.Name))))
        {
            if (table.Shape.Item!.Find(steps[^1]) is { } field)
            {
                var isShared = steps.Length == 1 && Files.Keys.Count(other => other.Shape.Item!.Find(key) is not null) > 1;
                var columns = field.Shape.Item is null && Single(key, values) is { Length: > 0 } column ? [column] : Items(values);
                options.Map(field, columns, isShared);
                applies = true;
            }
            else if (TableOptions.Names.FirstOrDefault(name => Same(name, steps[^1])) is { } name)
            {
                options.Set(name, Single(key, values), overrides: steps.Length == 2);
                applies = true;
            }
        }

        return applies;
    }

    private static bool Same(string left, string right) => left.Equals(right, StringComparison.OrdinalIgnoreCase);

    private IEnumerable<string> Known(Shape shape, int depth)
    {
        var fields = shape.Fields.Select(field => field.Name);
        var forFiles = Files.Keys.SelectMany(table => table.Shape.Item!.Fields.Select(field => field.Name).Concat(TableOptions.Names));
        return depth > 0 ? fields : fields.Union(forFiles).Append(ResultFormats.Option);
    }

    private void AddField(string key, StringValues values, Shape shape)
    {
        var (target, steps) = (_fields, key.Split('.'));
        foreach (var (depth, step) in steps.Index())
        {
            var field = shape.Find(step) ?? throw Fault(key, $"is not known here; {Quote.Suggest(step, Known(shape, depth))}");
            shape = field.Shape;
            if (depth < steps.Length - 1 && shape.Fields.Count > 0)
            {
                target = (JsonObject)(target[field.Name] ??= new JsonObject());
            }
            else if (depth < steps.Length - 1 || (shape.Item ?? shape) is { Fields.Count: > 0 } or { Item: not null })
            {
                throw Fault(key, "is not a plain value; name a field inside it (standard.probability), or send it in the JSON");
            }
            else
            {
                target[field.Name] = shape.Item is null
                    ? Single(key, values)
                    : new JsonArray([.. Items(values).Select(item => (JsonNode)item)]);
            }
        }
    }
}
