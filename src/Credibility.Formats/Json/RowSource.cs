namespace Credibility.Formats.Json;

/// <summary>The columns of one field of a record, or of a field inside it. A list has a column for each item.</summary>
internal readonly record struct FieldCells(string[] Path, IReadOnlyList<Column> Columns);

/// <summary>Gives records their fields from the rows of some columns, by the rules of the same fields in JSON.</summary>
internal abstract class RowSource
{
    /// <summary><c>rest</c> has, by row, the members of JSON rows that no column holds.</summary>
    public static RowSource For(Type record, IEnumerable<FieldCells> cells, ILookup<int, JsonMember>? rest = null) =>
        (RowSource)Activator.CreateInstance(typeof(RowSource<>).MakeGenericType(record), cells, rest)!;

    /// <summary>A row's record, or null if the row gives none of its fields.</summary>
    public abstract object? Record(int row, JsonReading reading);

    /// <summary>Some rows, as the value of a table.</summary>
    public abstract object Table(Field table, ReadOnlySpan<int> rows, JsonReading reading);
}

internal sealed class RowSource<T>(IEnumerable<FieldCells> cells, ILookup<int, JsonMember>? rest) : RowSource
{
    private readonly (Member<T> Member, Func<int, JsonReading, object?> Value)[] _fields =
    [
        .. from parts in cells.GroupBy(each => each.Path[0])
           let member = Member<T>.Of(Field.Of(typeof(T)).Named(parts.Key)!)
           select (member, ValueOf(member.Field, [.. parts])),
    ];

    public override object? Record(int row, JsonReading reading)
    {
        var (record, given) = (Records.Blank<T>(), default(FieldSet));
        Fill(ref record, ref given, row, reading);
        if (given.IsEmpty)
        {
            return null;
        }

        RecordShape<T>.Instance.Finish(given, reading);
        return record;
    }

    public override object Table(Field table, ReadOnlySpan<int> rows, JsonReading reading)
    {
        var items = new Items<T>(table, reading.Context.Memory);
        if (rows.Length > reading.Context.Limits.Of(table.Cap))
        {
            reading.Stop(reading.TooMany(table));
        }

        for (var index = 0; index < rows.Length && !reading.IsStopped; index++)
        {
            var (record, given, faults) = (Records.Blank<T>(), default(FieldSet), reading.Count);
            Fill(ref record, ref given, rows[index], reading);
            RecordShape<T>.Instance.Finish(given, reading);
            items.Add(record);
            if (reading.Count > faults)
            {
                reading.Locate(faults, $"[{index}]");
            }
        }

        return items.List;
    }

    /// <summary><c>given</c> has the fields that the record has been given so far.</summary>
    public void Fill(ref T record, ref FieldSet given, int row, JsonReading reading)
    {
        foreach (var (member, valueOf) in _fields)
        {
            var faults = reading.Count;
            if (valueOf(row, reading) is { } value && (!given.Has(member.Field) || reading.FailTwice()))
            {
                member.Set(ref record, value);
                given = given.With(member.Field);
            }

            if (reading.Count > faults)
            {
                reading.Locate(faults, "." + member.Field.Name);
            }
        }

        if (rest?.Contains(row) == true)
        {
            RecordShape<T>.Instance.ReadInto(ref record, ref given, JsonMember.Join(rest[row]), reading);
        }
    }

    // An empty cell gives nothing, and a list has the cells that are not empty.
    private static Func<int, JsonReading, object?> ValueOf(Field field, FieldCells[] parts)
    {
        if (field.IsMap)
        {
            return (row, _) => Labels(parts, row);
        }

        if (field.Fields.Count > 0)
        {
            return For(field.Kind, parts.Select(part => part with { Path = part.Path[1..] })).Record;
        }

        Column[] columns = [.. parts[0].Columns];
        var first = columns[0];
        return field switch
        {
            { IsList: true, IsText: true } => (row, _) => Items(columns, row, (LabelColumn column) => column[row]),
            { IsList: true } => (row, _) => Items(columns, row, (NumberColumn column) => column.Values[row]),
            _ => (row, _) => first.IsMissing(row) ? null : Cell(field.Kind, first, row),
        };
    }

    private static Dictionary<string, string>? Labels(FieldCells[] parts, int row)
    {
        var labels = parts.Where(part => !part.Columns[0].IsMissing(row))
            .ToDictionary(part => part.Path[1], part => ((LabelColumn)part.Columns[0])[row]!);
        return labels.Count == 0 ? null : labels;
    }

    private static TItem[]? Items<TColumn, TItem>(Column[] columns, int row, Func<TColumn, TItem> item) =>
        columns.Where(column => !column.IsMissing(row)).Cast<TColumn>().Select(item).ToArray() is [_, ..] items ? items : null;

    private static object Cell(Type kind, Column column, int row)
    {
        if (column is LabelColumn labels)
        {
            return kind == typeof(DateOnly) ? DateOnly.ParseExact(labels[row]!, "O") : labels[row]!;
        }

        // A decimal keeps 15 digits, which gives back the figure as it was typed.
        object number = ((NumberColumn)column).Values[row];
        return kind == typeof(double) ? number : Convert.ChangeType(number, kind, provider: null);
    }
}
