using System.Collections;

namespace Credibility.Columns;

/// <summary>A table of one record's fields, for code that does not know which.</summary>
internal abstract class RecordTable(IReadOnlyList<Field> fields, Arena memory) : ColumnTable(fields, memory)
{
    /// <summary>Adds a list of records.</summary>
    public abstract void AddAll(object rows);

    public abstract Array ToRecords();
}

/// <summary>A table of columns that is also the list of records which an input declares.</summary>
internal sealed class ColumnTable<TRow>(Arena memory) : RecordTable(RowFields, memory), IReadOnlyList<TRow>
{
    private static readonly Field[] RowFields = [.. Field.Of(typeof(TRow))];

    private readonly Field[] _fields = RowFields;

    public TRow this[int index]
    {
        get
        {
            var row = Records.Blank<TRow>();
            foreach (var field in _fields)
            {
                if (Open(field, 0) is [var first, ..] columns && !first.IsMissing(index))
                {
                    Fill(ref row, field, columns, index);
                }
            }

            return row;
        }
    }

    public void Add(TRow row)
    {
        foreach (var field in _fields)
        {
            switch (field)
            {
                case Field<TRow, string?> label:
                    Put(field, label.Get(ref row));
                    break;
                case Field<TRow, DateOnly?> date:
                    Put(field, date.Get(ref row)?.ToString("O"));
                    break;
                case Field<TRow, DateOnly> date:
                    Put(field, date.Get(ref row).ToString("O"));
                    break;
                case Field<TRow, double?> optional:
                    Put(field, optional.Get(ref row));
                    break;
                case Field<TRow, double> number:
                    Put(field, number.Get(ref row));
                    break;
                case Field<TRow, IReadOnlyList<string>?> labels:
                    Put(field, labels.Get(ref row), static (column, label) => ((LabelColumn)column).Add(label));
                    break;
                default:
                    var numbers = ((Field<TRow, IReadOnlyList<double>?>)field).Get(ref row);
                    Put(field, numbers, static (column, number) => ((NumberColumn)column).Values.Add(number));
                    break;
            }
        }

        Count++;
    }

    public override void AddAll(object rows)
    {
        foreach (var row in (IEnumerable<TRow>)rows)
        {
            Add(row);
        }
    }

    public override Array ToRecords() => Enumerable.Range(0, Count).Select(index => this[index]).ToArray();

    public IEnumerator<TRow> GetEnumerator() => Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static void Fill(ref TRow row, Field field, Column[] columns, int index)
    {
        var number = columns[0] is NumberColumn first ? first.Values[index] : 0;
        _ = field switch
        {
            Field<TRow, string?> label => Fill(ref row, label, ((LabelColumn)columns[0])[index]),
            Field<TRow, double> plain => Fill(ref row, plain, number),
            Field<TRow, double?> optional => Fill(ref row, optional, number),
            Field<TRow, int> whole => Fill(ref row, whole, (int)number),
            Field<TRow, int?> whole => Fill(ref row, whole, (int)number),
            Field<TRow, bool> flag => Fill(ref row, flag, number != 0),
            Field<TRow, bool?> flag => Fill(ref row, flag, number != 0),
            Field<TRow, DateOnly> date => Fill(ref row, date, DateIn(columns[0], index)),
            Field<TRow, DateOnly?> date => Fill(ref row, date, DateIn(columns[0], index)),

            // The conversion keeps 15 digits, which gives back the figure as it was typed.
            Field<TRow, decimal> money => Fill(ref row, money, (decimal)number),
            Field<TRow, IReadOnlyList<string?>> labels => Fill(ref row, labels, Across(columns, index, (LabelColumn c, int i) => c[i])),
            Field<TRow, IReadOnlyList<double>> list => Fill(ref row, list, Across(columns, index, (NumberColumn c, int i) => c.Values[i])),
            _ => throw new NotSupportedException($"No column holds a {field.Type}."),
        };
    }

    private static bool Fill<TValue>(ref TRow row, Field<TRow, TValue> field, TValue value)
    {
        field.Set(ref row, value);
        return true;
    }

    private static DateOnly DateIn(Column column, int index) => DateOnly.ParseExact(((LabelColumn)column)[index]!, "O");

    private static TItem[] Across<TColumn, TItem>(Column[] columns, int index, Func<TColumn, int, TItem> item) =>
        [.. columns.Cast<TColumn>().Select(column => item(column, index))];

    private void Put(Field field, string? label) =>
        (Open(field, label is null ? 0 : 1) is [LabelColumn column] ? column : null)?.Add(label);

    private void Put(Field field, double? number) =>
        (Open(field, number is null ? 0 : 1) is [NumberColumn column] ? column : null)?.Values.Add(number ?? double.NaN);

    private void Put<TItem>(Field field, IReadOnlyList<TItem>? items, Action<Column, TItem> add)
    {
        var columns = Open(field, items?.Count ?? 0);
        NoteLength(field, Count, items?.Count);
        for (var item = 0; item < columns.Length; item++)
        {
            if (item < items?.Count)
            {
                add(columns[item], items[item]);
            }

            columns[item].PadTo(Count + 1);
        }
    }
}
