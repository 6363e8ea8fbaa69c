using System.Globalization;
using Credibility.Formats.Rows;

namespace Credibility.Formats.Totals;

/// <summary>How strongly some agreements between totals and their rows speak against chance.</summary>
internal sealed class Evidence
{
    private const int EnoughToDecide = 20;

    // A sum that comes again, as 1 + 1 = 2 does in every group, proves no more.
    private readonly HashSet<double> _sums = [];

    public int Agreements { get; private set; }

    /// <summary>The digits that agreed, without trailing zeros: 1 for 3,000 and 4 for 50,450.</summary>
    public int Digits { get; private set; }

    /// <summary>Whether it is enough for rows that look like any other. A first digit agrees too easily to count.</summary>
    public bool IsBeyondChance => Agreements >= 2 && Digits - Agreements >= 4;

    public static int DigitsOf(double sum) =>
        Math.Abs(sum).ToString("0.########E0", CultureInfo.InvariantCulture).IndexOf('E') is > 1 and var end ? end - 1 : 1;

    public void Add(double sum) => Add(sum, DigitsOf(sum));

    public void Add(double figure, int digits)
    {
        if (figure != 0 && _sums.Count < EnoughToDecide && _sums.Add(figure))
        {
            Agreements++;
            Digits += digits;
        }
    }
}

/// <summary>A body's columns as the search for totals sees them, and the rows that it has found so far.</summary>
internal sealed class Ledger
{
    /// <summary>What a mean that agrees to the places shown is worth.</summary>
    public const int DigitsOfAMean = 3;

    public Ledger(Body body, CancellationToken cancellation)
    {
        Body = body;
        Cancellation = cancellation;
        Labels = [.. body.Columns.Where(column => column.Key.Field is { IsText: true, Role: not LinkAttribute })
            .DistinctBy(column => column.Key.Column)
            .Select(column => (column.Key.Field.Role, (LabelColumn)column.Value))];
        var numbers = body.Columns.Where(column => column.Value is NumberColumn && column.Key.Field.Role is not FlagAttribute)
            .ToLookup(column => column.Key.Field.IsAdditive || column.Key.Field.IsList, column =>
                (column.Key.Field, ((NumberColumn)column.Value).Values));
        Time = numbers[false].FirstOrDefault(column => column.Field.Role is PeriodAttribute).Values;
        Rates = [.. numbers[false].Select(column => column.Values).Where(values => values != Time)];
        MayHoldMeans = !numbers[true].Any();
        Sums = MayHoldMeans ? Rates : [.. numbers[true].Select(column => column.Values)];
        IsTotal = new bool[Count];
    }

    public Body Body { get; }

    public CancellationToken Cancellation { get; }

    public int Count => Body.Rows.Count;

    public (RoleAttribute? Role, LabelColumn Column)[] Labels { get; }

    public Buffer<double>? Time { get; }

    /// <summary>The columns that a total adds up.</summary>
    public Buffer<double>[] Sums { get; }

    /// <summary>The columns that a total averages.</summary>
    public Buffer<double>[] Rates { get; }

    /// <summary>Whether no column is declared to add up, so that a total's figures may be sums or means.</summary>
    public bool MayHoldMeans { get; }

    public bool[] IsTotal { get; }

    /// <summary>The rows that add up, but may do so by chance.</summary>
    public HashSet<int> Doubtful { get; } = [];

    /// <summary>Whether a total is the sum of some rows, allowing for their being shown rounded.</summary>
    public static bool AddsUp(double total, double sum, int rows) =>
        Math.Abs(total - sum) <= 1e-9 * Math.Abs(total) + Math.Min(0.5 * (rows + 1), 1e-4 * Math.Abs(total));

    public static bool IsNear(double shown, double mean) => Math.Abs(shown - mean) <= 2e-3 * Math.Abs(mean);

    public static double OrZero(double figure) => double.IsNaN(figure) ? 0 : figure;
}
