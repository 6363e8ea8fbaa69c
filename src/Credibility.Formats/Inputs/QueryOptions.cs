using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Credibility.Formats.Uploads;

namespace Credibility.Formats.Inputs;

/// <summary>
/// Sorts a query into options for files and fields of the input. The fields become JSON, so that one reader checks them all.
/// </summary>
internal sealed partial class QueryOptions
{
    private readonly JsonObject _fields = [];
    private readonly IReadOnlyList<string> _others;

    public QueryOptions(Payload payload, IReadOnlyList<Field> input)
    {
        _others = payload.OtherOptions;
        Files = payload.Files.ToDictionary(file => file.Table, _ => new TableOptions());
        foreach (var (key, values) in payload.Query)
        {
            if (!TryAddFileOption(key, values))
            {
                AddField(key, values, input);
            }
        }
    }

    public IReadOnlyDictionary<Field, TableOptions> Files { get; }

    public List<Warning> Warnings { get; } = [];

    public byte[] FieldsAsJson() => JsonSerializer.SerializeToUtf8Bytes(_fields);

    private static string[] Items(string[] values) =>
        [.. values.SelectMany(value => string.IsNullOrWhiteSpace(value) ? [] : value.Split(',', StringSplitOptions.TrimEntries))];

    private static InvalidInputException Fault(string key, string complaint) =>
        new(key == "" ? "$" : Quote.Short(key), $"the query option '{Quote.Short(key)}' {complaint}");

    private static string Single(string key, string[] values) =>
        values is [var only] ? only : throw Fault(key, "is given twice; send it once");

    // An option applies to every file that can use it, or to the one whose table's name and a dot come before it.
    private bool TryAddFileOption(string key, string[] values)
    {
        var steps = key.Split('.');
        var applies = false;
        foreach (var (table, options) in Files.Where(file => steps.Length == 1 || (steps.Length == 2 && Same(steps[0], file.Key.Name))))
        {
            if (table.Fields.Named(steps[^1]) is { } field)
            {
                var isShared = steps.Length == 1 && Files.Keys.Count(other => other.Fields.Named(key) is not null) > 1;
                var columns = !field.IsList && Single(key, values) is { Length: > 0 } column ? [column] : Items(values);
                options.Map(field, columns, isShared);
                applies = true;
            }
            else if (TableOptions.Names.FirstOrDefault(name => Same(name, steps[^1])) is { } name)
            {
                options.Set(name, Single(key, values), isShared: steps.Length == 1 && Files.Count > 1);
                applies = true;
            }
        }

        return applies;
    }

    private static bool Same(string left, string right) => left.Equals(right, StringComparison.OrdinalIgnoreCase);

    private IEnumerable<string> Known(IReadOnlyList<Field> fields, int depth)
    {
        var names = fields.Select(field => field.Name);
        var forFiles = Files.Keys.SelectMany(table => table.Fields.Select(field => field.Name).Concat(TableOptions.Names));
        return depth > 0 ? names : names.Union(forFiles).Concat(_others);
    }

    private void AddField(string key, string[] values, IReadOnlyList<Field> fields)
    {
        var target = _fields;
        var steps = key.Split('.');
        foreach (var (depth, step) in steps.Index())
        {
            var field = fields.Named(step) ?? throw Fault(key, $"is not known here; {Quote.Suggest(step, Known(fields, depth))}");
            fields = field.Fields;
            if (depth < steps.Length - 1 && field.IsMap)
            {
                (target[field.Name] ??= new JsonObject())[string.Join('.', steps[(depth + 1)..])] = Single(key, values);
                return;
            }

            if (depth < steps.Length - 1 && field is { IsList: false, Fields.Count: > 0 })
            {
                target = (JsonObject)(target[field.Name] ??= new JsonObject());
            }
            else if (depth < steps.Length - 1 || field is { Fields.Count: > 0 } or { IsMatrix: true } or { IsMap: true })
            {
                throw Fault(key, "is not a plain value; name a field inside it (standard.probability), or send it in the JSON");
            }
            else
            {
                target[field.Name] = !field.IsList
                    ? Single(key, values)
                    : new JsonArray([.. Items(values).Select(item => (JsonNode)item)]);
                Warnings.AddRange(values.Where(value => field is { IsList: true, IsText: false } && Thousands().IsMatch(value)).Take(1)
                    .Select(value => new Warning(
                        "list-like-number",
                        $"{key}={Quote.Short(value)} was read as a list of {Items([value]).Length} numbers. If a comma separates "
                            + $"thousands, leave it out. If not, repeat {key}= for each number.")));
            }
        }
    }

    [GeneratedRegex(@"(?:^|,)\s*-?[1-9]\d{0,2},\d{3}(?![\d])")]
    private static partial Regex Thousands();
}
