using System.Collections;
using Credibility.Api.Exhibits;
using Credibility.Formats.Writing;

namespace Credibility.Api.Spreadsheets;

/// <summary>An item of a list, with the way back to the records that hold it.</summary>
internal sealed record Entry(Entry? Owner, object? Value, int Index);

/// <summary>A column of a listing. Its key is its JSON path in the row, by which a formula names it.</summary>
internal sealed record ListingColumn(string Key, string Heading, Unit Unit, Func<Entry, object?> Get);

/// <summary>
/// A list as a flat table. The lists inside its rows become listings of their own, which start with their owners' labels.
/// </summary>
internal sealed record Listing(Field[] Path, ListingColumn[] Columns, IEnumerable<Entry> Rows, int Count)
{
    public static IEnumerable<Listing> In(object record, Func<Field, IReadOnlyList<string>?> names) =>
        Lists(record.GetType(), []).SelectMany(path => Of(path, path, [new(null, record, 0)], [], names));

    private static IEnumerable<Field[]> Lists(Type record, Field[] path) => Field.Of(record).Where(Leaf.IsOutlined)
        .SelectMany(field => field.IsList ? [[.. path, field]] : Lists(field.Kind, [.. path, field]));

    private static IEnumerable<Listing> Of(
        Field[] path, Field[] inOwner, IEnumerable<Entry> owners, ListingColumn[] ownerLabels, Func<Field, IReadOnlyList<string>?> names)
    {
        var list = path[^1];
        var rows = owners.SelectMany(owner =>
            (inOwner.Aggregate(owner.Value, (value, field) => value is null ? null : field.GetBoxed(value)) as IEnumerable
                ?? Array.Empty<object>())
                .Cast<object?>().Select((item, index) => new Entry(owner, item, index)));
        if (rows.Count() is not (> 0 and var count))
        {
            return [];
        }

        ListingColumn[] labels = [.. ownerLabels.Select(label => label with { Get = row => label.Get(row.Owner!) })];
        if (list.Fields.Count == 0)
        {
            return [new(path, [.. labels, .. PlainColumns(list, rows, names(list))], rows, count)];
        }

        var flat = FlatColumn.Of(list.Kind, rows.Select(row => row.Value!), names);
        ListingColumn[] own = [.. flat.Select(column => new ListingColumn(
            column.Name, Table.Join(Figures.Title(column.Path), column.Item), column.Path[^1].Shown.Unit, row => column.Get(row.Value!)))];
        var inner = Lists(list.Kind, []).Where(field => !flat.Any(column => column.Path.SequenceEqual(field))).ToArray();
        var label = flat is [{ Path: [{ IsText: true, IsRequired: true, IsList: false }] }, ..] ? own[0] : null;
        var number = new ListingColumn("", $"{Figures.Title(list)}: number", Unit.Plain, row => row.Index + 1);
        return inner.SelectMany(field => Of([.. path, .. field], field, rows, [.. labels, label ?? number], names))
            .Prepend(new(
                path, [.. labels, .. label is null && inner.Length > 0 ? [number] : Array.Empty<ListingColumn>(), .. own], rows, count));
    }

    private static IEnumerable<ListingColumn> PlainColumns(Field list, IEnumerable<Entry> rows, IReadOnlyList<string>? names)
    {
        string Name(int index) => index < names?.Count ? names[index] : $"{index + 1}";

        yield return new("", "Item", Unit.Plain, row => Name(row.Index));
        if (!list.IsMatrix)
        {
            yield return new("", Figures.Title(list), list.Shown.Unit, row => row.Value);
            yield break;
        }

        foreach (var column in Enumerable.Range(0, rows.Max(row => (row.Value as IList)?.Count ?? 0)))
        {
            yield return new(
                "", Name(column), list.Shown.Unit, row => row.Value is IList cells && column < cells.Count ? cells[column] : null);
        }
    }
}
