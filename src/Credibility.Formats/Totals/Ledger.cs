using Credibility.Formats.Rows;

namespace Credibility.Formats.Totals;

/// <summary>A body's columns as the search for totals sees them, and the totals that it has found so far.</summary>
internal sealed class Ledger
{
    public Ledger(Body body, CancellationToken cancellation)
    {
        Cancellation = cancellation;
        Rows = body.Rows;
        Labels = [.. body.Columns.Where(column => column.Key.Field is { IsText: true, Role: null or { NamesItsRow: true } })
            .DistinctBy(column => column.Key.Column).Select(column => (column.Key.Field, (LabelColumn)column.Value))];

        (Field Field, Buffer<double> Values)[] numbers = [.. body.Columns
            .Where(column => column.Value is NumberColumn && column.Key.Field.Role is not (FlagAttribute or KeyAttribute))
            .Select(column => (column.Key.Field, ((NumberColumn)column.Value).Values))];
        Time = Array.Find(numbers, column => column.Field.Role is PeriodAttribute).Values;
        Buffer<double>[] additive = [.. numbers.Where(column => column.Field.IsAdditive || column.Field.IsList)
            .OrderBy(column => column.Field.Role is not WeightAttribute).Select(column => column.Values)];
        Rates = [.. numbers.Select(column => column.Values).Where(values => values != Time).Except(additive)];

        // Factors by age have no mean that anyone would write under them.
        HasOnlyRates = additive.Length == 0 && !body.Columns.Keys.Any(slot => slot.Field.Role is KeyAttribute);
        Sums = HasOnlyRates ? Rates : additive;
        IsTotal = new bool[Count];
        Appearances = new(this, body.Findings);
    }

    public CancellationToken Cancellation { get; }

    /// <summary>Each row's number in the file.</summary>
    public Buffer<int> Rows { get; }

    public int Count => Rows.Count;

    public (Field Field, LabelColumn Column)[] Labels { get; }

    public Buffer<double>? Time { get; }

    /// <summary>The columns that a total adds up, with any weights first.</summary>
    public Buffer<double>[] Sums { get; }

    /// <summary>The columns that a total averages.</summary>
    public Buffer<double>[] Rates { get; }

    /// <summary>Whether no column is declared to add up, so that a total's figures may be sums or means.</summary>
    public bool HasOnlyRates { get; }

    /// <summary>Whether it has a rate for each period or date. A row that has one is then data, even if it is the others' mean.</summary>
    public bool IsSeries => HasOnlyRates && Labels is [{ Field: { Role: PeriodAttribute } or { IsDate: true } }];

    public Appearances Appearances { get; }

    public bool[] IsTotal { get; }

    /// <summary>The rows that have not been found to be totals.</summary>
    public IEnumerable<int> Data => Enumerable.Range(0, Count).Where(row => !IsTotal[row]);

    public static double OrZero(double figure) => double.IsNaN(figure) ? 0 : figure;
}
