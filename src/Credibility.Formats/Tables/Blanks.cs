using System.Globalization;
using Credibility.Formats.Headers;
using Credibility.Formats.Rows;
using Credibility.Formats.Uploads;

namespace Credibility.Formats.Tables;

/// <summary>Settles every empty cell: as a missing observation, as its field's default, or as a fault.</summary>
internal sealed class Blanks(Upload upload, ColumnMap map, Body body, ColumnTable table)
{
    private readonly HashSet<int> _missingObservations = [];

    private readonly Findings _found = new();

    public (ColumnTable Table, Findings Found) Settle()
    {
        // Half of a triangle is blank, and its method knows what that means.
        var unsettled = upload.Age is null ? null : upload.SoleFigure;
        var figures = upload.Row.Where(field => upload.IsFigure(field) || (map.IsWide && field == upload.SoleFigure && field != unsettled))
            .ToArray();
        _missingObservations.UnionWith(figures.SelectMany(table.ColumnsOf).SelectMany(column => column.MissingRows()).Order());
        _found[Incident.MissingObservation].AddRange(_missingObservations.Select(row => body.Rows[row / map.Layouts.Length]));

        var settled = ColumnTable.Of(upload.Table, table.Memory);
        foreach (var field in upload.Row)
        {
            var columns = table.ColumnsOf(field);
            if (field == unsettled)
            {
                settled.Set(field, columns);
            }
            else if (columns.Count > 0)
            {
                // A missing observation becomes a row of weight 0, so that its group still gets an estimate.
                settled.Set(
                    field, columns.Select(
                        (column, item) => figures.Contains(field) ? Filled(column, _missingObservations, 0) : Settle(field, column, item)));
            }
            else if (field is { IsNullable: false, IsRequired: false })
            {
                var defaults = new NumberColumn(table.Memory);
                defaults.Values.Extend(table.Count).Fill(DefaultOf(field));
                settled.Set(field, defaults);
            }
        }

        return (settled, _found);
    }

    private static Column Filled(Column column, IReadOnlyCollection<int> rows, double figure)
    {
        if (rows.Count == 0 || double.IsNaN(figure))
        {
            return column;
        }

        var filled = ((NumberColumn)column).Copy();
        foreach (var row in rows)
        {
            filled.Values[row] = figure;
        }

        return filled;
    }

    private static double DefaultOf(Field field) => Convert.ToDouble(field.Default, CultureInfo.InvariantCulture);

    private Column Settle(Field field, Column column, int item)
    {
        var blanks = column.MissingRows();
        foreach (var row in blanks)
        {
            var (index, layout) = Math.DivRem(row, map.Layouts.Length);
            var isObserved = !_missingObservations.Contains(row);
            if (upload.IsObservations && field.Role is PeriodAttribute ? isObserved
                : field.IsRequired || (field.Role is LabelAttribute && upload.Age is not null))
            {
                Refuse(index, new(field, map.Layouts[layout].Of(field)!.Columns[item]));
            }
            else if (isObserved && !field.IsText && (!field.IsNullable || field.Role is WeightAttribute))
            {
                _found[Incident.BlankCell].Add(body.Rows[index]);
                _found.Defaulted.Add(field);
            }
        }

        return Filled(column, blanks, field.IsText || field.IsNullable || field.IsList ? double.NaN : DefaultOf(field));
    }

    private void Refuse(int index, Slot slot)
    {
        if (!_found.IsFull)
        {
            MarkedText orFill = slot.Field.Role is LabelAttribute or PeriodAttribute
                ? $", or repeat each label down its blanks with `?fillDown={map.Header.Names[slot.Column]}`"
                : (MarkedText)$"";
            _found.Faults.Add(body.Fault(index, slot, map.Header, $"has no value; fill it in, or delete the row{orFill}"));
        }
    }
}
