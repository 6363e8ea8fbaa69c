using System.Runtime.CompilerServices;
using Credibility.Columns;

namespace Credibility.Observations;

/// <summary>How one fitted period ran against the estimates.</summary>
public sealed record PeriodOutcome
{
    /// <summary>Its label.</summary>
    public required string Period { get; init; }

    /// <summary>Its total weight, after any factors.</summary>
    public required double Weight { get; init; }

    /// <summary>Its losses over the sum of weight × estimate; null if that is 0.</summary>
    public required double? ActualOverExpected { get; init; }
}

/// <summary>Whether a book's periods are at one level. docs/methods/checks.md has the two statistics, and why both must agree.</summary>
internal sealed class PeriodTest
{
    // A smaller spread of the periods' ratios is not worth a warning, however sure it is.
    private const double LeastSpread = 0.03;

    private readonly CellTable _table;
    private readonly Numbering _labels;
    private readonly double[] _estimates;
    private readonly bool _hasPriors;
    private readonly (double Weight, double Actual, double Expected)[] _sums;
    private readonly int[] _periods;

    /// <summary><c>estimates</c> has each group's. With priors, a cell's is that times its second component.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PeriodTest(CellTable table, Numbering labels, double[] estimates, bool hasPriors = false)
    {
        (_table, _labels, _estimates, _hasPriors) = (table, labels, estimates, hasPriors);
        _sums = new (double, double, double)[labels.Count];
        for (var group = 0; group < table.Groups && labels.Count > 0; group++)
        {
            for (var (cell, end) = table.Cells(group); cell < end; cell++)
            {
                if (table.Period(cell) is var period and not LabelColumn.None)
                {
                    var weight = table.Weight(cell);
                    ref var sums = ref _sums[period];
                    sums.Weight += weight;
                    sums.Actual += weight * table.Value(cell);
                    sums.Expected += weight * Estimate(group, cell);
                }
            }
        }

        _periods = [.. Enumerable.Range(0, labels.Count).Where(period => _sums[period].Weight > 0)];
    }

    /// <summary>The advice that ends its warning.</summary>
    public MarkedText Remedy { get; init; }

    /// <summary>Null if the rows have no periods.</summary>
    public PeriodOutcome[]? Outcomes => _periods is [] ? null : Array.ConvertAll(_periods, period => new PeriodOutcome
    {
        Period = _labels[period],
        Weight = _sums[period].Weight,
        ActualOverExpected = Blend.Ratio(_sums[period].Actual, _sums[period].Expected),
    });

    private double Expected => _periods.Sum(period => _sums[period].Expected);

    private double Overall => _periods.Sum(period => _sums[period].Actual) / Expected;

    /// <summary>
    /// For a fit that gives each group a mean. A cell's distance from its group's own mean has a variance of s²(1/w − 1/wᵢ).
    /// </summary>
    public Warning? AroundOwnMeans(GroupMeans groups, string losses = "losses") =>
        Differ((group, cell) => (groups.Means[group], 1, 1 - _table.Weight(cell) / groups.Weights[group]), losses);

    /// <summary>For a tariff, whose groups may have a single cell each, and whose variance goes with a power of the mean.</summary>
    public Warning? AroundEstimates(double power)
    {
        var overall = Overall;
        return Differ((group, cell) => (overall * Estimate(group, cell), Math.Pow(Estimate(group, cell), power), 1), "losses");
    }

    private double Estimate(int group, int cell) => _hasPriors ? _estimates[group] * _table.Value(cell, component: 1) : _estimates[group];

    private double Ratio(int period) => _sums[period].Actual / _sums[period].Expected;

    private Warning? Differ(Func<int, int, (double Centre, double Variance, double Freedom)> model, string losses)
    {
        var (count, overall) = (_periods.Length, Overall);
        var spread = _periods.Sum(period => _sums[period].Expected * Math.Pow(Ratio(period) - overall, 2));
        if (count < 2 || _periods.Any(period => _sums[period].Expected <= 0) || !(spread / Expected > LeastSpread * LeastSpread))
        {
            return null;
        }

        var byPeriod = new (double Deviation, double Variance)[_labels.Count];
        var (squares, freedom, errors) = (0.0, 0.0, 0.0);
        for (var group = 0; group < _table.Groups; group++)
        {
            for (var (cell, end) = _table.Cells(group); cell < end; cell++)
            {
                var (weight, value, own) = (_table.Weight(cell), _table.Value(cell), model(group, cell));
                squares += own.Variance > 0 ? weight * (value - own.Centre) * (value - own.Centre) / own.Variance : 0;
                freedom += own.Freedom;
                if (_table.Period(cell) is var period and not LabelColumn.None)
                {
                    byPeriod[period].Deviation += weight * (value - own.Centre);
                    byPeriod[period].Variance += weight * own.Variance * own.Freedom;
                    var error = weight * (value - Ratio(period) * Estimate(group, cell));
                    errors += error * error;
                }
            }
        }

        var byModel = byPeriod.Where(period => period.Variance > 0).Sum(period => period.Deviation * period.Deviation / period.Variance)
            / (squares / freedom);
        var byErrors = Expected * spread / errors;
        var statistic = (count - 1.0) / count * Math.Min(byModel, byErrors);
        string Named(int period) => $"{Wording.Percent(Ratio(period))} of those expected in {_labels[period]}";
        return !(statistic > 0 && Special.GammaTails((count - 1) / 2.0, statistic / 2).Above < Diagnosis.Significance) ? null : new(
            Code.PeriodsDiffer,
            $"The periods are not at one level: {losses} are {Named(_periods.MaxBy(Ratio))}, and {Named(_periods.MinBy(Ratio))}. "
                + $"{Remedy}");
    }
}
