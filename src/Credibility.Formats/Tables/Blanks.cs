using System.Globalization;
using Credibility.Formats.Headers;
using Credibility.Formats.Rows;
using Credibility.Formats.Uploads;

namespace Credibility.Formats.Tables;

/// <summary>Settles every empty cell: as a missing observation, as its field's default, or as a fault.</summary>
internal sealed class Blanks(Upload upload, ColumnMap map, Body body, ColumnTable table)
{
    private readonly HashSet<int> _missingObservations = [];

    public void Settle()
    {
        var figures = upload.Row.Where(upload.IsFigure).ToArray();
        _missingObservations.UnionWith(figures.SelectMany(table.ColumnsOf).SelectMany(column => column.MissingRows()).Order());
        foreach (var field in upload.Row)
        {
            if (table.ColumnsOf(field).Count == 0 && field is { IsNullable: false, IsRequired: false })
            {
                var defaults = new NumberColumn(table.Memory);
                defaults.Values.Extend(table.Count).Fill(DefaultOf(field));
                table.Set(field, defaults);
            }
            else if (!upload.IsFigure(field))
            {
                Settle(field);
            }
        }

        // A missing observation becomes a row of weight 0, so that its group still gets an estimate.
        NumberColumn[] emptied = [.. figures.SelectMany(table.ColumnsOf).Cast<NumberColumn>()];
        foreach (var row in _missingObservations)
        {
            body.Findings[Incident.MissingObservation].Add(body.Rows[row / map.Layouts.Length]);
            Array.ForEach(emptied, column => column.Values[row] = 0);
        }
    }

    private static double DefaultOf(Field field) => Convert.ToDouble(field.Default, CultureInfo.InvariantCulture);

    private void Settle(Field field)
    {
        foreach (var (item, column) in table.ColumnsOf(field).Index())
        {
            var standIn = field.IsText || field.IsNullable || field.IsList ? double.NaN : DefaultOf(field);
            foreach (var row in column.MissingRows())
            {
                var (index, layout) = Math.DivRem(row, map.Layouts.Length);
                var isObserved = !_missingObservations.Contains(row);
                if (upload.IsObservations && field.Role is PeriodAttribute ? isObserved : field.IsRequired)
                {
                    Refuse(index, new(field, map.Layouts[layout].Of(field)!.Columns[item]));
                }
                else if (isObserved && !field.IsText && (!field.IsNullable || field.Role is WeightAttribute))
                {
                    body.Findings[Incident.BlankCell].Add(body.Rows[index]);
                }

                if (column is NumberColumn numbers)
                {
                    numbers.Values[row] = standIn;
                }
            }
        }
    }

    private void Refuse(int index, Slot slot)
    {
        if (!body.Findings.IsFull)
        {
            var orFill = slot.Field.Role is LabelAttribute or PeriodAttribute
                ? $", or repeat each label down its blanks with ?fillDown={map.Header.Names[slot.Column]}"
                : "";
            body.Findings.Faults.Add(body.Fault(index, slot, map.Header, $"has no value; fill it in, or delete the row{orFill}"));
        }
    }
}
