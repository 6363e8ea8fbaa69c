using System.Collections;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace Credibility.Api.Writing;

/// <summary>One figure of a row, with nested records flattened. CSV and the exhibits' tables are made of these.</summary>
/// <param name="Path">The JSON names that lead to it.</param>
/// <param name="Item">The name of its place in a list, if it is in one.</param>
/// <param name="IsOptional">Whether it is left out when no row has it.</param>
/// <param name="Get">Its value in a row.</param>
internal sealed record Column(string[] Path, string? Item, bool IsOptional, Func<object, object?> Get)
{
    public string Name => string.Join('.', Item is null ? Path : [.. Path, Item]);

    /// <summary>
    /// The columns of a table. A list of plain values gets a column for each item that <c>names</c> can name; other lists get
    /// none.
    /// </summary>
    public static Column[] Of(Type rowType, IEnumerable<object> rows, Func<string, IReadOnlyList<string>?> names) =>
        [.. Flatten(rowType, new([], null, false, row => row), names)
            .Where(column => !column.IsOptional || rows.Any(row => column.Get(row) is not null))];

    public static IList<JsonPropertyInfo> PropertiesOf(Type type) => ResultJson.Options.GetTypeInfo(type).Properties;

    /// <summary>Null unless the type is a list.</summary>
    public static Type? ItemType(Type type) => type == typeof(string) ? null : type.GetInterfaces().Append(type)
        .FirstOrDefault(face => face.IsGenericType && face.GetGenericTypeDefinition() == typeof(IEnumerable<>))?.GenericTypeArguments[0];

    public static bool IsPlain(Type type) =>
        ResultJson.Options.GetTypeInfo(Nullable.GetUnderlyingType(type) ?? type).Kind == JsonTypeInfoKind.None;

    public static string OptionName(Enum option) => JsonNamingPolicy.CamelCase.ConvertName(option.ToString());

    private static IEnumerable<Column> Flatten(Type type, Column column, Func<string, IReadOnlyList<string>?> names)
    {
        if (IsPlain(type))
        {
            return [column];
        }

        if (ItemType(type) is { } item)
        {
            return (IsPlain(item) ? names(column.Path[^1]) ?? [] : []).Select((name, i) => new Column(
                column.Path, name, IsOptional: true, row => column.Get(row) is IList list && i < list.Count ? list[i] : null));
        }

        // A table that joins a record to its parent's label calls the record "row", which adds nothing to its columns' names.
        return PropertiesOf(type).SelectMany(property => Flatten(
            property.PropertyType,
            new(
                property.Name == "row" ? column.Path : [.. column.Path, property.Name],
                null,
                column.IsOptional || (!property.IsRequired && property.IsGetNullable && property.Set is not null),
                row => column.Get(row) is { } owner ? property.Get!(owner) : null),
            names));
    }
}
