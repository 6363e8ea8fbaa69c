using Credibility.Dates;
using Credibility.Observations;

namespace Credibility.Trend;

/// <summary>A yearly trend by least squares on logarithms. Werner and Modlin, <i>Basic Ratemaking</i>, chapter 6.</summary>
public static class ExponentialTrend
{
    internal const int FewestPoints = 3;

    // Fewer residuals than this cannot show that they follow each other.
    private const int FewestForCorrelation = 8;
    private const double MostCorrelation = 0.2;

    // Residuals below this are only the rounding of the logarithms.
    private const double Rounding = 1e-12;

    /// <summary>Fits a trend to each span of the latest points, and blends it with any outside trend.</summary>
    public static TrendResult Fit(TrendInput input, CancellationToken cancellation = default) =>
        Calculation.Run(input, TrendValidator.Instance, valid => Calculate(valid, cancellation));

    private static TrendResult Calculate(TrendInput input, CancellationToken cancellation)
    {
        var points = InOrderOfTime(input.Series);
        var fits = (input.Latest ?? [points.Length]).Select(count =>
        {
            cancellation.ThrowIfCancellationRequested();
            return FitSpan(points[^count..], input);
        }).ToArray();
        string[] correlated = [.. fits.Where(fit => fit.IsCorrelated).Select(fit => $"{fit.Trend.Points}")];
        return new()
        {
            Trends = [.. fits.Select(fit => fit.Trend)],
            Points = points,
            Warnings = correlated is [] ? [] :
            [
                new(
                    Code.SerialCorrelation,
                    $"In the fits of {Wording.FirstFew(correlated)} points, each residual follows the one before, as in twelve-month rolling "
                        + $"figures. The standard error is then too small, and any credibility too large. Fit points that do not overlap.",
                    "series"),
            ],
        };
    }

    private static (FittedTrend Trend, bool IsCorrelated) FitSpan(TimedPoint[] span, TrendInput input)
    {
        var times = Centred([.. span.Select(point => point.Time)]);
        var logs = Centred([.. span.Select(point => Math.Log(point.Value))]);
        var slope = Vectors.Dot(times, logs) / Vectors.Dot(times, times);
        double[] residuals = [.. logs.Zip(times, (log, time) => log - slope * time)];
        var unexplained = Vectors.Dot(residuals, residuals);
        var slopeVariance = unexplained / (span.Length - 2) / Vectors.Dot(times, times);

        var between = input.ComplementStandardDeviation * input.ComplementStandardDeviation;
        var credibility = between > 0 ? between / (between + slopeVariance) : between;
        var trend = new FittedTrend
        {
            Points = span.Length,
            Trend = double.ExpM1(slope),
            StandardError = Math.Sqrt(slopeVariance),
            RSquared = 1 - (Blend.Ratio(unexplained, Vectors.Dot(logs, logs)) ?? 0),
            Credibility = credibility,
            Estimate = credibility is { } z ? double.ExpM1(Blend.Of(z, slope, Math.Log(1 + input.Complement!.Value))) : null,
            FittedLatest = span[^1].Value * Math.Exp(-residuals[^1]),
        };

        var yearsApart = (span[^1].Time - span[0].Time) / (span.Length - 1);
        var mayOverlap = span.Length >= FewestForCorrelation && yearsApart < 0.99 && Math.Sqrt(unexplained / span.Length) > Rounding;
        return (trend, mayOverlap && Vectors.Dot(residuals.AsSpan(1), residuals) > MostCorrelation * unexplained);
    }

    private static double[] Centred(double[] figures)
    {
        var mean = WeightedMean.Of(figures, figure => figure, _ => 1).Value;
        return Array.ConvertAll(figures, figure => figure - mean);
    }

    private static TimedPoint[] InOrderOfTime(IReadOnlyList<TrendPoint> series)
    {
        var readings = TimeLabel.Readings([.. series.Select(point => point.Period)]);

        // Of the two readings of 1/4/2024, 1/7/2024 and so on, a series means the one whose dates begin their months.
        var times = Array.Find(readings, reading => Array.TrueForAll(reading, time => time?.Start.Day == 1));
        readings = times is null ? readings : [times];
        HashSet<DateOnly> seen = [];
        TimedPoint Timed(TrendPoint point, int i)
        {
            InvalidInputException Fault(MarkedText complaint) =>
                InvalidInputException.At($"series[{i}].period", $"`period` '{point.Period}' {complaint}");
            return readings[0][i] is not { } time ? throw Fault($"is no year, quarter, month or date; write one like 2024 or 2024-Q1")
                : readings[^1][i] != time ? throw Fault($"could be two dates; write it like 2024-03-31")
                : LengthOf(time) != LengthOf(readings[0][0]!.Value)
                    ? throw Fault($"is another kind of period than '{series[0].Period}'; use one kind")
                : !seen.Add(time.Start) ? throw Fault($"repeats an earlier period; list each one once")
                : new(point.Period, Years.TimeOf(time.Start), point.Value);
        }

        return [.. series.Select(Timed).OrderBy(point => point.Time)];
    }

    private static TimeKind LengthOf(TimeLabel time) => time.Kind == TimeKind.OtherYear ? TimeKind.CalendarYear : time.Kind;
}
