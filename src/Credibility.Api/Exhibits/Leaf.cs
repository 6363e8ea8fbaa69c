using System.Collections;
using Credibility.Api.Writing;

namespace Credibility.Api.Exhibits;

/// <summary>A value under a record that is not itself a record: a figure, a label or a list.</summary>
internal sealed record Leaf(string[] Path, Type Type, object? Value)
{
    public IEnumerable<object>? List => Value is IEnumerable list and not string ? list.Cast<object>() : null;

    public int Count { get; } = Value is IEnumerable list and not string ? list.Cast<object>().Count() : 0;

    public Type? ItemType => Column.ItemType(Type);

    public bool IsMatrix => ItemType is { } item && Column.ItemType(item) is not null;

    public bool IsTable => ItemType is { } item && IsRecord(item);

    /// <summary>The leaves that apply. Warnings have their own place on the page.</summary>
    public static IEnumerable<Leaf> Of(object record, params string[] path) =>
        Column.PropertiesOf(record.GetType()).Where(property => property.Name != "warnings").SelectMany(property =>
            property.Get!(record) switch
            {
                null when !property.IsRequired => [],
                { } inner when IsRecord(property.PropertyType) => Of(inner, [.. path, property.Name]),
                var value => [new Leaf([.. path, property.Name], property.PropertyType, value)],
            });

    /// <summary>A record's label, or else its number in its list.</summary>
    public static string NameOf(object record, int index) => Of(record).FirstOrDefault()?.Value as string ?? $"{index + 1}";

    private static bool IsRecord(Type type) => !Column.IsPlain(type) && Column.ItemType(type) is null;
}
