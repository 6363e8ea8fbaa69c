using Credibility.Dates;
using Credibility.Formats.Headers;
using Credibility.Formats.Rows;
using Credibility.Formats.Uploads;

namespace Credibility.Formats.Tables;

/// <summary>Settles what only a whole column shows: its currency, its percent signs, its codes, its dates and its scale.</summary>
internal sealed class Conventions(Upload upload, ColumnMap map, Body body)
{
    /// <summary>A figure this small beside those that it came from is what binary arithmetic leaves of 0.</summary>
    public const double Residue = 1e-12;

    private const double FarLarger = 10;

    private readonly Findings _found = new();

    public Body Settle()
    {
        var currencies = body.Findings.Currencies;
        _found.Faults.AddRange(currencies.Values.Skip(1).Select(fault => fault with
        {
            Complaint = $"{fault.Complaint} than the {currencies.GetAt(0).Key} before it; convert all amounts to one",
        }));

        var columns = body.Columns.ToDictionary(column => column.Key, column => column.Value switch
        {
            NumberColumn numbers => Settle(column.Key, numbers),
            var labels => (Column)SettleDates(column.Key, (LabelColumn)labels),
        });
        return body.With(_found) with { Columns = columns };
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

    // A spreadsheet's paid + reserve − recovery can leave −2E-13, which would be refused as below 0.
    private static List<int> Residues(ReadOnlySpan<double> values)
    {
        List<int> rows = [];
        var largest = 0.0;
        for (var row = 0; row < values.Length; row++)
        {
            largest = values[row] > largest ? values[row] : largest;
            if (values[row] is < 0 and > -1e-6)
            {
                rows.Add(row);
            }
        }

        var figures = rows is [] ? [] : values.ToArray();
        return rows.FindAll(row => -figures[row] < Residue * largest);
    }

    private NumberColumn Settle(Slot slot, NumberColumn read)
    {
        var flag = slot.Field.Role as FlagAttribute;
        var isScaled = map.Scales.TryGetValue(slot.Column, out var scale);
        var residues = slot.Field.IsAdditive ? Residues(read.Values.Span) : [];
        var column = flag is null && !isScaled && residues is [] ? read : read.Copy();
        residues.ForEach(row => column.Values[row] = 0);
        if (flag is not null)
        {
            Decode(slot, flag, column.Values);
        }

        if (body.Findings.Percents.Where(cell => cell.Slot == slot).Select(cell => cell.Row).ToHashSet() is { Count: > 0 } signed)
        {
            RequireSigns(slot, column.Values, signed);
        }

        if (isScaled)
        {
            Scale(column.Values, scale, slot.Field);
        }

        RequireWholeCounts(slot, column.Values);
        return column;
    }

    // Dates become ISO. Periods stay as they are written, unless the request says how to read their dates.
    private LabelColumn SettleDates(Slot slot, LabelColumn read)
    {
        if (!slot.Field.IsDate
            && (slot.Field.Role is not (PeriodAttribute or DatedAttribute or ValuationAttribute) || upload.DateOrder is null))
        {
            return read;
        }

        var readings = upload.DateOrder is { } order ? [TimeLabel.ReadAll(read.Labels, order, slot.Field.IsDate)]
            : TimeLabel.Readings(read.Labels, slot.Field.IsDate);
        var days = Array.ConvertAll(readings[0], time => time is { Kind: TimeKind.Day, Start: var day } ? $"{day:O}" : null);
        var settled = new LabelColumn(body.Memory, new(), read.Count);
        for (var row = 0; row < read.Count; row++)
        {
            var label = read.Numbers[row];
            settled.Add(read.IsMissing(row) ? null : days[label] ?? read[row]);
            if (slot.Field.IsDate && !read.IsMissing(row) && days[label] is null && !_found.IsFull)
            {
                Refuse([row], slot,
                    $"'{Quote.Short(read[row])}' is not a date, or not in the order of its column's others; write it like 2027-01-31");
            }
            else if (!read.IsMissing(row) && readings is [var one, var other] && one[label] != other[label])
            {
                _found.DateDoubt ??= body.Fault(row, slot, map.Header, $"'{read[row]}' could be {days[label]} or {other[label]?.Start:O}");
            }
        }

        return settled;
    }

    private IEnumerable<int> Rows(Func<int, bool> holds) => Enumerable.Range(0, body.Rows.Count).Where(holds);

    private void Refuse(IEnumerable<int> rows, Slot slot, MarkedText complaint) =>
        _found.Faults.AddRange(rows.Take(InvalidInputException.MostErrors).Select(row => body.Fault(row, slot, map.Header, complaint)));

    private void Decode(Slot slot, FlagAttribute flag, Buffer<double> values)
    {
        var isNamedForCodes = flag.CodedIn.SelectMany(map.Header.Columns).Contains(slot.Column);
        var hasWords = body.Findings.WordedFlags.Contains(slot);
        var hasCodes = Rows(row => values[row] > 1).Any() || (isNamedForCodes && !hasWords);
        if (hasCodes && (hasWords || !(isNamedForCodes || values.Span.Contains(flag.Code))))
        {
            Refuse(Rows(row => values[row] > 1), slot, $"is not a flag; write yes, no, 1 or 0, or {flag.Codes} in the whole column");
        }
        else if (hasCodes)
        {
            _found.CodedFlags.Add(slot);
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
            $"has no percent sign, and is far larger than the cells that have one; write all of the column in one way");
        if (rows[true].Count() > rows[false].Count())
        {
            _found[Incident.BareAmongPercents].AddRange(rows[false].Select(row => body.Rows[row]));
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
                $"is not a whole number; send `?{ratios.Name}={columns}` if they are per unit of weight, or else `?{counts.Name}={columns}`");
        }
    }
}
