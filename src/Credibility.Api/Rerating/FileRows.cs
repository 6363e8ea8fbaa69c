using Credibility.Columns;
using Credibility.Dates;
using Credibility.Formats.Tables;
using Credibility.Formats.Writing;

namespace Credibility.Api.Rerating;

/// <summary>Rows that came as a file. <c>periods</c> are those that the request's files name.</summary>
internal sealed class FileRows(BookForm form, TableRead read, ColumnTable columns, IReadOnlySet<string> periods) : RiskRows(read.Field)
{
    public override LabelColumn? Labels => columns.ColumnOf<LabelColumn>(BookForm.Label.Name);

    public override ColumnTable<BookRisk> Terms
    {
        get
        {
            var terms = new ColumnTable<BookRisk>(columns.Memory);
            foreach (var own in terms.Fields.Where(own => columns.ColumnsOf(own).Count > 0))
            {
                terms.Set(own, columns.ColumnsOf(own));
            }

            return terms;
        }
    }

    public ColumnTable Columns => columns;

    /// <summary>The same file, read in another way.</summary>
    public FileRows With(ColumnTable other) => new(form, read, other, periods);

    public override RowWriter Writer(IReadOnlyList<string> factors) => Members(
        from column in Table.Fields
        let path = form.PathOf(Table, column)
        where path is not null && columns.ColumnsOf(column).Count > 0 && (path[0] != form.Map?.Name || factors.Contains(path[1]))
        select (path, column));

    public override InputError Locate(InputError error) => read.Locate(error);

    // Columns whose paths begin alike make one nested object.
    private RowWriter Members(IEnumerable<(string[] Path, Field Column)> given)
    {
        RowWriter[] members = [.. given.GroupBy(each => each.Path[0]).Select(member => member.First() is ([_], var column)
            ? Member(member.Key, column)
            : JsonPieces.Nested(member.Key, Members(member.Select(each => (each.Path[1..], each.Column)))))];
        return (row, json) =>
        {
            foreach (var member in members)
            {
                member(row, json);
            }
        };
    }

    // An empty cell gives nothing, and a list has the cells that are not empty.
    private RowWriter Member(string name, Field field)
    {
        byte[] opening = [.. JsonPieces.Name(name), .. field.IsList ? "["u8 : []];
        (Column Cells, RowWriter Write)[] items = [.. columns.ColumnsOf(field).Select(column => (column, Value(field, column)))];
        return (row, json) =>
        {
            var hasAny = false;
            foreach (var (cells, write) in items)
            {
                if (!cells.IsMissing(row))
                {
                    json.Write(hasAny ? [] : opening);
                    write(row, json);
                    json.Write(","u8);
                    hasAny = true;
                }
            }

            if (hasAny && field.IsList)
            {
                json.Close("],"u8);
            }
        };
    }

    private RowWriter Value(Field field, Column column)
    {
        if (column is LabelColumn text)
        {
            var labels = field.Role is DatedAttribute ? Settled(text.Labels) : text.Labels;
            return (row, json) => json.WriteText(labels[text.Numbers[row]]);
        }

        var numbers = ((NumberColumn)column).Values;
        return Type.GetTypeCode(field.Kind) switch
        {
            TypeCode.Boolean => (row, json) => json.WriteFlag(numbers[row] != 0),
            TypeCode.Decimal => (row, json) => json.WriteNumber((decimal)numbers[row]),
            _ => (row, json) => json.WriteDouble(numbers[row]),
        };
    }

    // The whole column may show that 03/04/2024 is in April, where one risk's few dates would not. A period's own label must stay as it is.
    private IReadOnlyList<string> Settled(IReadOnlyList<string> labels)
    {
        string[] distinct = [.. labels.Distinct().Where(label => !periods.Contains(label))];
        var days = TimeLabel.Readings(distinct) is [var only]
            ? distinct.Zip(only).Where(label => label.Second?.Kind == TimeKind.Day)
                .ToDictionary(label => label.First, label => $"{label.Second!.Value.Start:O}")
            : [];
        return [.. labels.Select(label => days.GetValueOrDefault(label, label))];
    }
}
