using System.Globalization;
using Credibility.Formats.Headers;
using Credibility.Formats.Rows;
using Credibility.Formats.Uploads;

namespace Credibility.Formats.Tables;

/// <summary>Turns a file's columns into the fields' own. A wide file's periods go one under another.</summary>
internal sealed class FieldColumns(Upload upload, ColumnMap map, Body body)
{
    private readonly Arena _memory = upload.Context.Memory;

    private readonly Findings _found = new();

    public (ColumnTable Table, Findings Found) ToTable()
    {
        var table = ColumnTable.Of(upload.Table, _memory);
        foreach (var (field, columns) in map.Layouts[0].Bindings)
        {
            table.Set(field, Enumerable.Range(0, field.IsList ? columns.Length : 1).Select(item => Interleave(field, item)));
        }

        if (map.Layouts[0].Across is { } across)
        {
            table.Set(across, Headings(across));
        }

        return (table, _found);
    }

    private Column Interleave(Field field, int item)
    {
        var sources = Array.ConvertAll(
            map.Layouts, layout => field.IsList ? body.Columns[new(field, layout.Of(field)!.Columns[item])] : Sum(layout.Of(field)!));
        return sources is [var only] ? only : Build(field, (row, layout) => (sources[layout], row));
    }

    // A term that is empty counts as 0, unless they all are.
    private Column Sum(Binding binding)
    {
        Column[] terms = [.. binding.Slots.Select(slot => body.Columns[slot])];
        double[] signs = [.. binding.Slots.Select(slot => map.Subtracted.Contains(slot) ? -1 : 1)];
        if (terms is [var only] && signs is [1])
        {
            return only;
        }

        var sums = new NumberColumn(_memory, body.Rows.Count);
        for (var row = 0; row < body.Rows.Count; row++)
        {
            var (sum, size, given) = (0.0, 0.0, 0);
            for (var term = 0; term < terms.Length; term++)
            {
                if (!terms[term].IsMissing(row))
                {
                    var figure = signs[term] * ((NumberColumn)terms[term]).Values[row];
                    (sum, size, given) = (sum + figure, size + Math.Abs(figure), given + 1);
                }
            }

            sums.Values.Add(given == 0 ? double.NaN : Math.Abs(sum) < Conventions.Residue * size ? 0
                : Conventions.Bounded(sum, binding.Field));
            if (given > 0 && given < terms.Length)
            {
                _found[Incident.BlankCell].Add(body.Rows[row]);
            }
        }

        return sums;
    }

    private double TimeOf(string heading, Field time) => double.TryParse(heading, CultureInfo.InvariantCulture, out var number)
        ? number
        : throw upload.Invalid($"the period '{heading}' in row {map.Header.Row} is not a number; head the columns with years", time);

    private Column Headings(Field period)
    {
        var each = Column.For(period, _memory);
        foreach (var layout in map.Layouts)
        {
            (each as LabelColumn)?.Add(layout.Heading);
            (each as NumberColumn)?.Values.Add(TimeOf(layout.Heading!, period));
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
