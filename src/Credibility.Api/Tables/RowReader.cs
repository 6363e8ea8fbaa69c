using System.Globalization;
using Credibility.Api.Reading;
using Credibility.Observations;

namespace Credibility.Api.Tables;

/// <summary>Some rows of the input, with the file's row number for each.</summary>
internal sealed record Rows(object Items, RowNumbers Numbers, Findings Findings);

/// <summary>Fills a table's rows from a file's cells.</summary>
internal abstract class RowReader
{
    public static RowReader For(TableRequest request, ColumnMap map) =>
        (RowReader)Activator.CreateInstance(typeof(RowReader<>).MakeGenericType(request.Row.Type), request, map)!;

    /// <summary>Numbers that could be read both ways are read with the given mark, or else with a point.</summary>
    public abstract Rows Read(char? decimalMark);
}

internal sealed class RowReader<TRow>(TableRequest request, ColumnMap map) : RowReader
{
    private readonly RecordShape<TRow> _shape = (RecordShape<TRow>)request.Row;
    private readonly Field? _periodField = request.Row.Find("period") ?? request.Row.Find("time");

    public override Rows Read(char? decimalMark)
    {
        var parts = map.Header.Source.Parts;
        var (rows, numbers, findings) = (default(RowList<TRow>.Builder), new RowNumbers(), new Findings());
        Rows ReadOne(Func<Grid> open) => ReadPart(open, decimalMark);
        foreach (var part in parts.Count == 1 ? parts.Select(ReadOne) : Hosting.Workers.InOrder(parts, ReadOne))
        {
            findings.Add(part.Findings, rows.Count);
            rows.Append((IReadOnlyList<TRow>)part.Items);
            numbers.Append(part.Numbers);
            request.RequireRoom(rows.Count);
            if (findings.IsFull)
            {
                break;
            }
        }

        return new(rows.ToList(), numbers, findings);
    }

    private static void Store(ref TRow row, Field field, double number)
    {
        switch (field)
        {
            case Field<TRow, double> plain:
                plain.Set(ref row, number);
                break;
            case Field<TRow, double?> optional:
                optional.Set(ref row, number);
                break;
            case Field<TRow, decimal> money:
                // The conversion keeps 15 digits, which gives back the figure as it was typed.
                money.Set(ref row, (decimal)number);
                break;
            case Field<TRow, int> whole:
                whole.Set(ref row, (int)number);
                break;
        }
    }

    // A missing observation becomes a row of weight 0, so that its group still gets an estimate.
    private static void Empty(ref TRow row, Layout layout, Field weight)
    {
        Store(ref row, weight, 0);
        foreach (var (field, columns, _) in layout.Bindings.Where(binding => binding.IsMeasure))
        {
            (field as Field<TRow, IReadOnlyList<double>>)?.Set(ref row, new double[columns.Length]);
            Store(ref row, field, 0);
        }
    }

    // False if a cell is missing or at fault.
    private static bool TryFill(ref TRow row, Binding binding, CellReader cells, Findings findings)
    {
        var (field, column) = (binding.Field, binding.Columns[0]);
        switch (field)
        {
            case Field<TRow, string> label:
                return TrySet(ref row, label, cells.Label(binding, column));
            case Field<TRow, IReadOnlyList<string>> path:
                return TrySet(ref row, path, Labels(binding, cells));
            case Field<TRow, IReadOnlyList<double>> list:
                return TrySet(ref row, list, Numbers(binding, cells, findings));
            case Field<TRow, bool> flag:
                var isSet = cells.Flag(field, column);
                flag.Set(ref row, isSet == true);
                return isSet is not null;
        }

        if (cells.Number(field, column) is not { } number)
        {
            return false;
        }

        if ((field is Field<TRow, decimal> && Math.Abs(number) > 7.9e28) || (field is Field<TRow, int> && number != (int)number))
        {
            cells.Fail(field, column, field is Field<TRow, int> ? "must be a whole number" : "is too large for decimal arithmetic");
            return false;
        }

        if (binding.IsAmount)
        {
            findings.Amounts = (findings.Amounts.Sum + number, number);
        }

        Store(ref row, field, number);
        return true;
    }

    private static bool TrySet<TValue>(ref TRow row, Field<TRow, TValue> field, TValue? value)
    {
        if (value is not null)
        {
            field.Set(ref row, value);
        }

        return value is not null;
    }

    private static string[]? Labels(Binding binding, CellReader cells)
    {
        var labels = Array.ConvertAll(binding.Columns, column => cells.Label(binding, column) ?? "");
        return labels.Contains("") ? null : labels;
    }

    private static double[]? Numbers(Binding binding, CellReader cells, Findings findings)
    {
        var (numbers, isWhole) = (new double[binding.Columns.Length], true);
        for (var i = 0; i < numbers.Length; i++)
        {
            var number = cells.Number(binding.Field, binding.Columns[i]);
            (numbers[i], isWhole) = (number ?? 0, isWhole && number is not null);
            if (!double.IsInteger(numbers[i]) && binding.Field.Name == "counts")
            {
                findings.FractionalCount ??= cells.Describe(binding.Field, binding.Columns[i], "is not a whole number");
            }
        }

        return isWhole ? numbers : null;
    }

    private Rows ReadPart(Func<Grid> open, char? decimalMark)
    {
        using var grid = open();
        var findings = new Findings();
        var (cells, screen) = (new CellReader(request, map.Header, grid, decimalMark, findings),
            new RowScreen(request, map, grid, findings));
        var (rows, numbers) = (default(RowList<TRow>.Builder), new RowNumbers());
        var repeats = RepeatRows.For(request, map, grid, cells);
        while (grid.MoveNext())
        {
            if (repeats is not null && repeats.TryRead(out var repeat) && repeat is TRow typed)
            {
                rows.Add(typed);
                numbers.Add(grid.Row);
                continue;
            }

            request.Context.Cancellation.ThrowIfCancellationRequested();
            request.RequireRoom(rows.Count);
            if (findings.IsFull)
            {
                break;
            }

            if (grid.Row > map.Header.Row && screen.IsData(rows.Count))
            {
                foreach (var layout in map.Layouts)
                {
                    cells.Index = rows.Count;
                    var row = ReadRow(layout, grid, cells, findings);
                    rows.Add(row);
                    if (row is Observation observation && findings[Incident.PossibleTotal].Count == 0)
                    {
                        repeats?.Learn(observation);
                    }
                }

                numbers.Add(grid.Row);
            }
        }

        return new(rows.ToList(), numbers, findings);
    }

    private TRow ReadRow(Layout layout, Grid grid, CellReader cells, Findings findings)
    {
        var (row, isMissing) = (_shape.Blank, false);
        foreach (var binding in layout.Bindings)
        {
            var (field, faults) = (binding.Field, findings.Faults.Count);
            if (TryFill(ref row, binding, cells, findings) || findings.Faults.Count > faults)
            {
                continue;
            }

            if (binding.IsMeasure)
            {
                isMissing = true;
            }
            else if (field == _periodField && request.IsObservations ? !isMissing : field.IsRequired)
            {
                cells.FailAsMissing(binding);
            }
            else if (!field.IsLabel && (!field.IsNullable || field.Name == "weight") && !isMissing)
            {
                findings[Incident.BlankCell].Add(grid.Row);
            }
        }

        if (isMissing)
        {
            findings[Incident.MissingObservation].Add(grid.Row);
            Empty(ref row, layout, _shape.Find("weight")!);
        }

        if (layout.Period is { } period)
        {
            (_periodField as Field<TRow, string>)?.Set(ref row, period);
            Store(ref row, _periodField!, double.Parse(period, CultureInfo.InvariantCulture));
        }

        return row;
    }
}
