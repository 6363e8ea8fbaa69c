using System.Collections;
using Credibility.Columns;

namespace Credibility.Api.Exhibits;

/// <summary>A value under a record that is not itself a record: a figure, a label or a list.</summary>
internal sealed record Leaf(Field[] Path, object? Value)
{
    public Field Field => Path[^1];

    /// <summary>Its JSON path.</summary>
    public string Key => string.Join('.', Path.Select(step => step.Name));

    public IEnumerable<object>? List => Value is IEnumerable list and not string ? list.Cast<object>() : null;

    public int Count => (Value as ColumnTable)?.Count ?? (Value as ICollection)?.Count ?? List?.Count() ?? 0;

    public bool IsTable => Field is { IsList: true, Fields.Count: > 0 };

    /// <summary>The leaves that apply. Warnings have their own place on the page, and a record that is one cell has none.</summary>
    public static IEnumerable<Leaf> Of(object record, params Field[] path) =>
        Field.Of(record.GetType()).Where(IsOutlined).SelectMany(field => field.GetBoxed(record) switch
        {
            null when !field.IsRequired => [],
            IReadOnlyDictionary<string, string> map =>
                [new Leaf([.. path, field], string.Join("; ", map.Select(pair => $"{pair.Key}: {pair.Value}")))],
            { } inner when field is { IsList: false, Fields.Count: > 0 } => Of(inner, [.. path, field]),
            var value => [new Leaf([.. path, field], value)],
        });

    public static bool IsOutlined(Field field) => field.Kind != typeof(Warning) && field.Shown.By is null;

    /// <summary>A record's label, or else its number in its list.</summary>
    public static string NameOf(object record, int index) => Of(record).FirstOrDefault()?.Value as string ?? $"{index + 1}";

    public string[] Format(IReadOnlyList<object?> values, bool isInput) => Figures.Format(Field.Shown.Unit, values, isInput);
}
