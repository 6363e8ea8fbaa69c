namespace Credibility.Columns;

/// <summary>
/// Rows held as columns: the form in which every reader delivers a table, and every fit takes it. A list field has a column for
/// each item, and a field that no row gives has none.
/// </summary>
internal class ColumnTable(IReadOnlyList<Field> fields, Arena memory)
{
    // Far more than any result has room for.
    private const int MostItems = 4096;

    private readonly Column[][] _columns = [.. fields.Select(_ => Array.Empty<Column>())];
    private readonly Dictionary<(Field List, int Row), int> _oddLengths = [];

    public IReadOnlyList<Field> Fields { get; } = fields;

    public Arena Memory { get; } = memory;

    public int Count { get; protected set; }

    /// <summary>How many rows to make room for at once.</summary>
    public int Capacity { get; init; }

    public static ColumnTable Of(Field table, Arena memory) => table.IsGathered
        ? new(table.Fields, memory)
        : (ColumnTable)Activator.CreateInstance(typeof(ColumnTable<>).MakeGenericType(table.Kind), memory)!;

    public IReadOnlyList<Column> ColumnsOf(Field field) => _columns[field.Index];

    /// <summary>The column of the field with this name; null if no row gives it.</summary>
    public TColumn? ColumnOf<TColumn>(string name) where TColumn : Column => ColumnsOf(Fields.Named(name)!) is [TColumn only] ? only : null;

    /// <summary>Gives a field its columns, which hold every row.</summary>
    public void Set(Field field, params IEnumerable<Column> columns)
    {
        _columns[field.Index] = [.. columns];
        Count = _columns[field.Index][0].Count;
    }

    /// <summary>The rows whose list has another length than this. A list that does not fit the columns is cut, so refuse these.</summary>
    public IEnumerable<int> RowsOfOtherLength(Field list, int length) =>
        _oddLengths.Count == 0 && (ColumnsOf(list).Count == length || ColumnsOf(list).Count == 0)
            ? []
            : Enumerable.Range(0, Count).Where(row => LengthOf(list, row) is { } own && own != length);

    public bool Has(Field field, int row) => LengthOf(field, row) is not null;

    /// <summary>Adds the rows of another table of the same type.</summary>
    public void Append(ColumnTable later)
    {
        foreach (var field in Fields)
        {
            var theirs = later.ColumnsOf(field);
            var ours = Open(field, theirs.Count);
            foreach (var (item, column) in ours.Take(theirs.Count).Index())
            {
                column.Append(theirs[item]);
            }

            Array.ForEach(ours, column => column.PadTo(Count + later.Count));
            for (var row = 0; field.IsList && (ours.Length != theirs.Count || later._oddLengths.Count > 0) && row < later.Count; row++)
            {
                NoteLength(field, Count + row, later.LengthOf(field, row));
            }
        }

        Count += later.Count;
    }

    /// <summary>A field's columns. The first row that gives the field decides how many it has.</summary>
    protected Column[] Open(Field field, int items) =>
        _columns[field.Index] is { Length: > 0 } open ? open : items == 0 ? [] : Create(field, items);

    protected void NoteLength(Field list, int row, int? length)
    {
        if (length is { } given && (given == 0 || given != ColumnsOf(list).Count))
        {
            _oddLengths[(list, row)] = given;
        }
    }

    private Column[] Create(Field field, int items)
    {
        Column[] columns =
            [.. Enumerable.Range(0, Math.Min(items, MostItems)).Select(_ => Column.For(field, Memory, items < 8 ? Capacity : 0))];
        Array.ForEach(columns, column => column.PadTo(Count));
        return _columns[field.Index] = columns;
    }

    private int? LengthOf(Field field, int row) =>
        _oddLengths.Count > 0 && _oddLengths.TryGetValue((field, row), out var length) ? length
        : _columns[field.Index] is [var first, ..] columns && !first.IsMissing(row) ? columns.Length
        : null;
}
