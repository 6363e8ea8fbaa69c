using System.Globalization;
using Credibility.RateReview;
using Credibility.Trend;
using MathNet.Numerics.Distributions;

namespace Credibility.Tests.RateReview;

public class OnLevelAndTrendTests
{
    // Werner and Modlin, Basic Ratemaking, chapter 5 and table 6.14.
    private static readonly RateChange[] Changes = [Change("2010-07-01", 0.05), Change("2011-01-01", 0.1), Change("2012-04-01", -0.01)];

    private static readonly double[] Severities =
    [
        1061.45, 1076.56, 1085.56, 1098.02, 1102.46, 1107.52, 1117.71, 1123.7, 1127.63, 1124.01,
        1116.42, 1109.48, 1105.38, 1102.61, 1096.67, 1093.77, 1100.67, 1108.79, 1122.13, 1126.46,
    ];

    [Theory]
    [InlineData("2011", 12, YearBasis.AccidentYear, 1.0431)]
    [InlineData("2011", 6, YearBasis.AccidentYear, 1.0130)]
    [InlineData("2012", 12, YearBasis.PolicyYear, 0.9975)]
    public void Werner_and_Modlins_factors_are_reproduced(string year, double months, YearBasis basis, double printed) =>
        Assert.Equal(printed, OnLevel.Factors(new() { RateChanges = Changes, Periods = [year], PolicyMonths = months, Basis = basis })
            .Periods[0].OnLevelFactor, 0.00005);

    [Theory]
    [InlineData(1, YearBasis.AccidentYear)]
    [InlineData(12, YearBasis.AccidentYear)]
    [InlineData(30, YearBasis.AccidentYear)]
    [InlineData(12, YearBasis.PolicyYear)]
    public void The_parallelogram_is_the_mean_of_policies_written_one_by_one(double months, YearBasis basis)
    {
        var (random, term) = (new Random(5), months / 12);
        List<double> levels = [];
        while (levels.Count < 100_000)
        {
            // A moment of a policy's term, which counts if it falls in the year from 1 April 2011.
            var written = 2008 + 5 * random.NextDouble();
            if ((basis == YearBasis.PolicyYear ? written : written + term * random.NextDouble()) is >= 2011.25 and < 2012.25)
            {
                levels.Add((written >= 2010.5 ? 1.05 : 1) * (written >= 2011 ? 1.1 : 1) * (written >= 2011.75 ? 0.8 : 1));
            }
        }

        var result = OnLevel.Factors(new()
        {
            RateChanges = [Change("2011-10-01", -0.2), .. Changes[..2]],
            Periods = ["2011-12"],
            YearStart = "04-01",
            PolicyMonths = months,
            Basis = basis,
        });
        Expect.Simulated(result.Periods[0].AverageLevel, levels);
    }

    [Theory]
    [InlineData("2011-12")]
    [InlineData("2011-Q1")]
    [InlineData("12/31/2011")]
    [InlineData("AY 2010")]
    [InlineData("last year")]
    public void A_period_that_is_no_new_year_is_refused(string label) =>
        Expect.Refused("periods[1]", () => OnLevel.Factors(new() { RateChanges = Changes, Periods = ["2010", label] }));

    [Fact]
    public void A_change_listed_twice_and_policy_years_taken_for_accident_years_are_doubted()
    {
        Expect.Warns("rows-merged", OnLevel.Factors(new() { RateChanges = [.. Changes, Changes[0]], Periods = ["2011"] }));
        Expect.Warns("default-in-doubt", OnLevel.Factors(new() { RateChanges = Changes, Periods = ["PY 2011"] }));
        Assert.All(
            ["2011", "AY 2011", "CY11", "Accident year 2011", "2011-01-01"],
            (string label) => Assert.Empty(OnLevel.Factors(new() { RateChanges = Changes, Periods = [label] }).Warnings));
    }

    [Fact]
    public void Werner_and_Modlins_trends_are_reproduced_and_their_rolling_figures_doubted()
    {
        var result = ExponentialTrend.Fit(new() { Series = Quarters(Severities), Latest = [20, 16, 12, 8, 6, 4] });
        Assert.Equal([0.5, -0.1, -0.2, 1.2, 2.5, 3.3], result.Trends.Select(fit => Math.Round(100 * fit.Trend, 1)));
        Expect.Warns("serial-correlation", result);
    }

    [Fact]
    public void The_standard_error_is_the_actual_one_and_the_blend_beats_both_parts()
    {
        var random = new Random(1);
        var fits = Enumerable.Range(0, 8000).Select(_ =>
        {
            var slope = Normal.Sample(random, Math.Log(1.04), 0.01);
            var series = Quarters(Enumerable.Range(0, 16).Select(i => Math.Exp(slope * i / 4 + Normal.Sample(random, 0, 0.05))));
            var result = ExponentialTrend.Fit(new() { Series = series, Complement = 0.04, ComplementStandardDeviation = 0.01 });
            double Error(double trend) => Math.Pow(Math.Log(1 + trend) - slope, 2);
            var fit = result.Trends[0];
            return (Stated: Math.Pow(fit.StandardError, 2), Own: Error(fit.Trend), Blend: Error(fit.Estimate.Value), Outside: Error(0.04),
                result.Warnings);
        }).ToArray();

        Expect.Simulated(fits.Average(fit => fit.Stated), fits.Select(fit => fit.Own));
        Assert.True(fits.Sum(fit => fit.Blend) < 0.7 * Math.Min(fits.Sum(fit => fit.Own), fits.Sum(fit => fit.Outside)));
        Assert.InRange(fits.Count(fit => fit.Warnings.Count > 0), 0, fits.Length / 10);
    }

    [Fact]
    public void An_exact_series_gives_its_rate_in_any_order_and_form()
    {
        string[] dates = ["1/10/2024", "1/1/2024", "1/4/2024", "1/7/2024"];
        double[] times = [0.75, 0, 0.25, 0.5];
        var fit = ExponentialTrend.Fit(
            new() { Series = [.. dates.Zip(times, (date, time) => new TrendPoint { Period = date, Value = Math.Pow(1.07, time) })] });
        Expect.Close(0.07, fit.Trends[0].Trend);
        Expect.Close(Math.Pow(1.07, 0.75), fit.Trends[0].FittedLatest);
    }

    [Theory]
    [InlineData("2009")]
    [InlineData("Q1 2009")]
    [InlineData("soon")]
    public void A_point_of_another_kind_or_of_the_same_time_is_refused(string label) =>
        Expect.Refused("series[20].period", () =>
            ExponentialTrend.Fit(new() { Series = [.. Quarters(Severities), new() { Period = label, Value = 1 }] }));

    internal static RateChange Change(string day, double change) =>
        new() { Effective = DateOnly.Parse(day, CultureInfo.InvariantCulture), Change = change };

    private static TrendPoint[] Quarters(IEnumerable<double> values) =>
        [.. values.Select((value, i) => new TrendPoint { Period = $"{2009 + i / 4}-Q{i % 4 + 1}", Value = value })];
}
