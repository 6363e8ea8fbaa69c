using System.Globalization;
using Credibility.Api.Reading;

namespace Credibility.Api.Tables;

/// <summary>Makes one row of the input from the cells of the grid's current row.</summary>
internal sealed class RowFiller<TRow>(TableRequest request, Grid grid, CellReader cells, Findings findings)
{
    private readonly RecordShape<TRow> _shape = (RecordShape<TRow>)request.Row;
    private readonly Field? _periodField = request.Row.Find("period") ?? request.Row.Find("time");

    public TRow Fill(Layout layout)
    {
        var (row, isMissing) = (_shape.Blank, false);
        foreach (var binding in layout.Bindings)
        {
            var (field, faults) = (binding.Field, findings.Faults.Count);
            if (TryFill(ref row, binding) || findings.Faults.Count > faults)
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
    private bool TryFill(ref TRow row, Binding binding)
    {
        var (field, column) = (binding.Field, binding.Columns[0]);
        switch (field)
        {
            case Field<TRow, string> label:
                return TrySet(ref row, label, cells.Label(binding, column));
            case Field<TRow, IReadOnlyList<string>> path:
                return TrySet(ref row, path, Labels(binding));
            case Field<TRow, IReadOnlyList<double>> list:
                return TrySet(ref row, list, Numbers(binding));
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

    private string[]? Labels(Binding binding)
    {
        var labels = Array.ConvertAll(binding.Columns, column => cells.Label(binding, column) ?? "");
        return labels.Contains("") ? null : labels;
    }

    private double[]? Numbers(Binding binding)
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
}
