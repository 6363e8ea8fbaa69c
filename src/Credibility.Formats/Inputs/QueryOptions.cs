using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Credibility.Dates;
using Credibility.Formats.Text;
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

            // A request and one of its tables may both have a field of this name, and a date names no column.
            var isOwn = input.Named(key) is { IsDate: true } own && IsValue(own, values);
            if (isOwn || !TryAddFileOption(key, values))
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

    private static InvalidInputException Fault(string key, MarkedText complaint) =>
        InvalidInputException.At(key == "" ? "$" : Quote.Short(key), $"the query option '{Quote.Short(key)}' {complaint}");

    private static string Single(string key, string[] values) =>
        values is [var only] ? only : throw Fault(key, $"is given twice; send it once");

    // An option applies to every file that can use it, or to the one whose table's name and a dot come before it.
    private bool TryAddFileOption(string key, string[] values)
    {
        var named = Files.Keys.FirstOrDefault(table => key.StartsWith($"{table.Name}.", StringComparison.OrdinalIgnoreCase));
        var name = named is null ? key : key[(named.Name.Length + 1)..];
        Field[] tables = named is null ? [.. Files.Keys] : [named];
        var owners = tables.Where(table => table.Fields.Named(name) is not null)
            .ToLookup(table => named is null && table.Fields.Named(name)!.Role is SingleAttribute);

        // A request's single field gives way to a table's own, and to a value that is meant for every request.
        Field[] mapped =
            [.. owners[false].Any() ? owners[false] : owners[true].Where(table => !IsValue(table.Fields.Named(name)!, values))];
        foreach (var table in mapped)
        {
            var field = table.Fields.Named(name)!;
            var columns = !field.IsList && Single(key, values) is { Length: > 0 } column ? [column] : Items(values);
            Files[table].Map(field, columns, isShared: mapped.Length > 1);
        }

        var option = TableOptions.Names.FirstOrDefault(known => known.Equals(name, StringComparison.OrdinalIgnoreCase));
        foreach (var table in option is null ? [] : tables)
        {
            Files[table].Set(option!, Single(key, values), isShared: tables.Length > 1);
        }

        return mapped.Length > 0 || (option is not null && tables.Length > 0);
    }

    private static bool IsValue(Field field, string[] values) => Items(values) is [_, ..] items && items.All(item =>
        field.IsDate ? TimeLabel.OnlyDay(item) is not null : field.IsText || CellText.IsNumber(item) || bool.TryParse(item, out _));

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
                throw Fault(key, $"is not a plain value; name a field inside it (standard.probability), or send it in the JSON");
            }
            else
            {
                target[field.Name] = !field.IsList
                    ? Single(key, values)
                    : new JsonArray([.. Items(values).Select(item => (JsonNode)item)]);
                Warnings.AddRange(values.Where(value => field is { IsList: true, IsText: false } && Thousands().IsMatch(value)).Take(1)
                    .Select(value => new Warning(
                        Code.ListLikeNumber,
                        $"`{key}={Quote.Short(value)}` was read as a list of {Items([value]).Length} numbers. If a comma separates "
                            + $"thousands, leave it out. If not, repeat {key}= for each number.",
                        key)));
            }
        }
    }

    [GeneratedRegex(@"(?:^|,)\s*-?[1-9]\d{0,2},\d{3}(?![\d])")]
    private static partial Regex Thousands();
}
