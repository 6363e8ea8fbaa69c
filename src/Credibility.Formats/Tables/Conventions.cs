using Credibility.Formats.Headers;
using Credibility.Formats.Rows;
using Credibility.Formats.Uploads;

namespace Credibility.Formats.Tables;

/// <summary>Settles what only a whole column shows: its currency, its percent signs, its codes and its scale.</summary>
internal sealed class Conventions(Upload upload, ColumnMap map, Body body)
{
    private const double FarLarger = 10;

    private readonly Findings _findings = body.Findings;

    /// <summary>The columns of flags that were read as codes.</summary>
    public List<Slot> Coded { get; } = [];

    public void Settle()
    {
        _findings.Faults.AddRange(_findings.Currencies.Values.Skip(1).Select(fault =>
            fault with
            {
                Message =
                $"{fault.Message} than the {_findings.Currencies.GetAt(0).Key} before it; convert all amounts to one"
            }));
        var percents = _findings.Percents.ToLookup(cell => cell.Slot, cell => cell.Row);
        foreach (var (slot, column) in body.Columns.Where(column => column.Value is NumberColumn))
        {
            var values = ((NumberColumn)column).Values;
            if (slot.Field.Role is FlagAttribute flag)
            {
                Decode(slot, flag, values);
            }

            if (percents.Contains(slot))
            {
                RequireSigns(slot, values, [.. percents[slot]]);
            }

            if (map.Scales.TryGetValue(slot.Column, out var scale))
            {
                Scale(values, scale, slot.Field);
            }

            RequireWholeCounts(slot, values);
        }
    }

    /// <summary>Stops a figure that a sum or a scale has taken past what its field can hold.</summary>
    public static double Bounded(double figure, Field field) =>
        Math.Abs(figure) > (field.Kind == typeof(double) ? double.MaxValue : field.Kind == typeof(int) ? int.MaxValue : 7.9e28)
            ? throw NoAnswerException.Overflow()
            : figure;

    // In decimal, so that 3.05 thousands is exactly 3,050.
    private static void Scale(Buffer<double> values, decimal scale, Field field)
    {
        foreach (ref var value in values.Span)
        {
            value = Bounded(Math.Abs(value) < 1e20 ? (double)((decimal)value * scale) : value * (double)scale, field);
        }
    }

    private IEnumerable<int> Rows(Func<int, bool> holds) => Enumerable.Range(0, body.Rows.Count).Where(holds);

    private void Refuse(IEnumerable<int> rows, Slot slot, string complaint) =>
        _findings.Faults.AddRange(rows.Take(InvalidInputException.MostErrors).Select(row => body.Fault(row, slot, map.Header, complaint)));

    private void Decode(Slot slot, FlagAttribute flag, Buffer<double> values)
    {
        var isNamedForCodes = flag.CodedIn.SelectMany(map.Header.Columns).Contains(slot.Column);
        var hasWords = _findings.WordedFlags.Contains(slot);
        var hasCodes = Rows(row => values[row] > 1).Any() || (isNamedForCodes && !hasWords);
        if (hasCodes && (hasWords || !(isNamedForCodes || values.Span.Contains(flag.Code))))
        {
            Refuse(Rows(row => values[row] > 1), slot, $"is not a flag; write yes, no, 1 or 0, or {flag.Codes} in the whole column");
        }
        else if (hasCodes)
        {
            Coded.Add(slot);
            Rows(row => values[row] > 0).ToList().ForEach(row => values[row] = values[row] == flag.Code ? 1 : 0);
        }
        else if (!values.Span.Contains(0))
        {
            // A column that only marks its yeses says no by a blank.
            values.Span.Replace(double.NaN, values.Span.Contains(1) ? 0 : double.NaN);
        }
    }

    private void RequireSigns(Slot slot, Buffer<double> values, HashSet<int> signed)
    {
        var rows = Rows(row => Math.Abs(values[row]) > 0).ToLookup(row => signed.Contains(body.Rows[row]));
        var largest = rows[true].Select(row => Math.Abs(values[row])).DefaultIfEmpty(double.PositiveInfinity).Max();
        Refuse(
            rows[false].Where(row => Math.Abs(values[row]) > FarLarger * largest),
            slot,
            "has no percent sign, and is far larger than the cells that have one; write all of the column in one way");
        if (rows[true].Count() > rows[false].Count())
        {
            _findings[Incident.BareAmongPercents].AddRange(rows[false].Select(row => body.Rows[row]));
        }
    }

    // Columns named for components are taken as totals. Fractions suggest ratios, which would be divided by the weight a second time.
    private void RequireWholeCounts(Slot slot, Buffer<double> values)
    {
        if (upload.Measures is [{ IsList: true } counts, var ratios] && slot.Field == counts && upload.Options.Mapping(counts) is null)
        {
            var columns = string.Join(',', upload.Names(counts)!);
            Refuse(
                Rows(row => values[row] - Math.Floor(values[row]) > 0).Take(1),
                slot,
                $"is not a whole number; send ?{ratios.Name}={columns} if they are per unit of weight, or else ?{counts.Name}={columns}");
        }
    }
}
