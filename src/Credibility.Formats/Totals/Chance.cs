namespace Credibility.Formats.Totals;

/// <summary>One figure that agrees: how many values it could have had, and the chance that a row of data has this one.</summary>
internal readonly record struct AgreeingFigure(double Steps, double Chance);

/// <summary>A row whose figures are those of some others together.</summary>
internal sealed record Agreement(int Row, Stretch Parts, List<AgreeingFigure> Figures);

/// <summary>The measure of chance for one row. docs/files.md states it, under Totals.</summary>
internal sealed class Chance(Ledger ledger)
{
    /// <summary>The most by which rounding may part a total from its rows, as a share of it.</summary>
    public const double Slack = 1e-4;

    private const int SampleSize = 1000;

    // Figures are compared in millionths, which makes them whole numbers.
    private const double Scale = 1e6;

    private static readonly Comparer<double> SmallerOrNot = Comparer<double>.Create((figure, size) => figure >= size ? 1 : -1);

    private readonly Dictionary<Buffer<double>, double[]> _samples = [];

    /// <summary>Whether a total is the sum of some rows, allowing for their being shown rounded.</summary>
    public static bool AddsUp(double total, double sum, int rows) =>
        Math.Abs(total - sum) <= Slack * Math.Abs(total) && Math.Abs(total - sum) <= 1e-9 * Math.Abs(total) + 0.5 * (rows + 1);

    /// <summary>Whether a figure is a mean, to the last place that it shows.</summary>
    public static bool IsMean(double shown, double mean) => Math.Abs(shown - mean) <= LastPlace(shown);

    /// <summary>Null unless every sum agrees, or for a row that looks like a total, half of them.</summary>
    public Agreement? Compare(int row, Run run)
    {
        ledger.Cancellation.ThrowIfCancellationRequested();
        var isOrdinary = ledger.Appearances[row] == Appearance.Ordinary;
        int[] given = [.. Enumerable.Range(0, ledger.Sums.Length).Where(column => !double.IsNaN(ledger.Sums[column][row]))];
        List<AgreeingFigure> sums = [.. given.Select(column => OfSum(ledger.Sums[column], row, run.Sums[column], run.Length))
            .OfType<AgreeingFigure>()];
        List<AgreeingFigure> means = [.. ledger.Rates.Select((values, column) => OfMean(values[row], run.Rates[column]))
            .OfType<AgreeingFigure>()];
        var agreeing = sums.Count + (ledger.HasOnlyRates && !isOrdinary ? means.Count : 0);
        return agreeing > 0 && (isOrdinary ? agreeing : 2 * agreeing) >= given.Length ? new(row, run.Parts, [.. sums, .. means]) : null;
    }

    public static double Whole(double figure) => Math.Round(Math.Abs(Ledger.OrZero(figure)) * Scale);

    // The largest of 1, 5, 10, 50 and so on that divides it.
    private static double Roundness(double whole)
    {
        var unit = 1.0;
        while (whole > 0 && whole % (10 * unit) == 0)
        {
            unit *= 10;
        }

        return whole % (5 * unit) == 0 ? 5 * unit : unit;
    }

    private static double LastPlace(double figure) =>
        figure == 0 ? 0 : Math.Min(1, Math.Pow(10, Math.Floor(Math.Log10(Roundness(Whole(figure))))) / Scale);

    // 7,500 from 2,500 and 5,000 is three steps of 2,500, and a copy of one row is one step, which shows nothing.
    private AgreeingFigure? OfSum(Buffer<double> values, int row, (double Sum, double CommonFactor) run, int rows)
    {
        var (sum, commonFactor) = run;
        if (!AddsUp(values[row], sum, rows))
        {
            return null;
        }
        var step = Math.Max(Math.Max(commonFactor, Roundness(Whole(values[row]))), 3 * Whole(values[row] - sum));
        var steps = Math.Round(Whole(sum) / step);
        return steps > 1 ? new(steps, ShareAsLarge(values, Math.Abs(sum)) / steps) : new(1, 1);
    }

    // A mean, plain or by any column that adds up, could have been any figure within its rows' range.
    private static AgreeingFigure? OfMean(double shown, Run.Rate rate)
    {
        var means = rate.Means;
        if (rate.Count < 2 || !means.Any(mean => IsMean(shown, mean)))
        {
            return null;
        }

        var steps = (rate.Highest - rate.Lowest) / (2 * means.Length * LastPlace(shown));
        return steps > 1 && double.IsFinite(steps) ? new(steps, 1 / steps) : new(1, 1);
    }

    // The share of a column's figures that are at least half this size, from an even sample.
    private double ShareAsLarge(Buffer<double> values, double size)
    {
        var stride = 1 + values.Count / SampleSize;
        var sample =
            _samples.GetValueOrDefault(values)
            ?? (_samples[values] = [.. Enumerable.Range(0, values.Count / stride).Select(i => Math.Abs(values[i * stride])).Order()]);

        // The search finds no equal, and so gives the number that are smaller. NaN sorts first.
        var smaller = ~Array.BinarySearch(sample, size / 2, SmallerOrNot);
        return Math.Max(sample.Length - smaller, 1.0) / sample.Length;
    }
}
