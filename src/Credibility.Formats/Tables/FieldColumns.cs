using Credibility.Formats.Uploads;

namespace Credibility.Formats.Tables;

/// <summary>Turns a file's columns into the fields' own. A wide file's periods go one under another.</summary>
internal sealed class FieldColumns(Upload upload, ColumnMap map, Body body)
{
    private readonly Arena _memory = upload.Context.Memory;

    public ColumnTable ToTable()
    {
        var table = ColumnTable.Of(upload.Table.Kind, _memory);
        foreach (var (field, columns) in map.Layouts[0].Bindings)
        {
            table.Set(field, Enumerable.Range(0, columns.Length).Select(item => Interleave(field, item)));
        }

        if (map.IsWide)
        {
            table.Set(upload.Period!, Periods(upload.Period!));
        }

        return table;
    }

    private Column Interleave(Field field, int item)
    {
        var sources = Array.ConvertAll(map.Layouts, layout => body.Columns[new(field, layout.Of(field)!.Columns[item])]);
        return sources is [var only] ? only : Build(field, (row, layout) => (sources[layout], row));
    }

    private Column Periods(Field period)
    {
        var each = Column.For(period, _memory);
        foreach (var layout in map.Layouts)
        {
            (each as LabelColumn)?.Add(layout.Period);
            (each as NumberColumn)?.Values.Add(double.Parse(layout.Period!, System.Globalization.CultureInfo.InvariantCulture));
        }

        return Build(period, (_, layout) => (each, layout));
    }

    private Column Build(Field field, Func<int, int, (Column Column, int Row)> cellOf)
    {
        var built = Column.For(field, _memory, body.Rows.Count * map.Layouts.Length);
        for (var row = 0; row < body.Rows.Count; row++)
        {
            for (var layout = 0; layout < map.Layouts.Length; layout++)
            {
                var (column, at) = cellOf(row, layout);
                built.Add(column, at);
            }
        }

        return built;
    }
}
