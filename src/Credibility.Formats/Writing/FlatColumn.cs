using System.Collections;

namespace Credibility.Formats.Writing;

/// <summary>One figure of a row, with nested records flattened. CSV and the exhibits' tables are made of these.</summary>
/// <param name="Path">The fields that lead to it.</param>
/// <param name="Item">The name of its place in a list, if it is in one.</param>
/// <param name="IsOptional">Whether it is left out when no row has it.</param>
/// <param name="Get">Its value in a row.</param>
internal sealed record FlatColumn(Field[] Path, string? Item, bool IsOptional, Func<object, object?> Get)
{
    public string Name => string.Join('.', Path.Select(step => step.Name).Concat(Item is null ? [] : [Item]));

    /// <summary>A list of plain values gets a column for each item that <c>names</c> can name; other lists get none.</summary>
    public static FlatColumn[] Of(Type rowType, IEnumerable<object> rows, Func<Field, IReadOnlyList<string>?> names) =>
    [
        .. Field.Of(rowType).SelectMany(field => Flatten(new([], null, false, row => row), field, names))
            .Where(column => !column.IsOptional || rows.Any(row => column.Get(row) is not null)),
    ];

    private static IEnumerable<FlatColumn> Flatten(FlatColumn owner, Field field, Func<Field, IReadOnlyList<string>?> names)
    {
        // A table can join a record to its parent's label in an anonymous one, which adds nothing to the columns' names.
        var isJoin = !field.Property.CanWrite;
        var column = new FlatColumn(
            isJoin && field.Fields.Count > 0 ? owner.Path : [.. owner.Path, field],
            null,
            owner.IsOptional || (field is { IsRequired: false, IsNullable: true } && !isJoin),
            row => owner.Get(row) is { } record ? field.GetBoxed(record) : null);
        return field switch
        {
            { Shown.By: { } name } => [column with { Get = row => InOneCell(column.Get(row), field.Fields.Named(name)!) }],
            { IsList: false, Fields.Count: 0 } => [column],
            { IsList: false } => field.Fields.SelectMany(inner => Flatten(column, inner, names)),
            { IsMatrix: false, Fields.Count: 0 } => (names(field) ?? []).Select((name, i) =>
                new FlatColumn(
                    column.Path, name, IsOptional: true, row => column.Get(row) is IList list && i < list.Count ? list[i] : null)),
            _ => [],
        };
    }

    private static string? InOneCell(object? records, Field shown) =>
        records is not null && string.Join("; ", (records as IEnumerable<object> ?? [records]).Select(shown.GetBoxed)) is [_, ..] text
            ? text
            : null;
}
