using System.Globalization;
using Credibility.GreatestAccuracy;
using Credibility.Observations;
using Credibility.Regression;

namespace Credibility.Tests.Regression;

public class HachemeisterTests
{
    private static readonly HachemeisterInput States = new() { Observations = Timed(Portfolios.Hachemeister), PredictAt = [13] };

    [Theory]
    [InlineData(Intercept.Barycenter, VarianceEstimator.Unbiased, "2456.519 1651.005 2071.252 1596.987 1697.871")]
    [InlineData(Intercept.Barycenter, VarianceEstimator.Iterative, "2446.44 1670.79 2062.01 1617.08 1715.50")]
    [InlineData(Intercept.Origin, VarianceEstimator.Iterative, "2436.8 1650.5 2073.3 1507.1 1759.4")]
    public void Hachemeisters_trends_as_actuar_predicts_them(Intercept intercept, VarianceEstimator estimator, string printed)
    {
        var fit = Hachemeister.Fit(States with { Intercept = intercept, Estimator = estimator });
        Printed("49,870,187", fit.WithinVariance);
        Printed(printed, [.. fit.Groups.Select(group => group.Predictions[0])]);
    }

    [Theory]
    [InlineData(Intercept.Barycenter, 1)]
    [InlineData(Intercept.Barycenter, 3)]
    [InlineData(Intercept.Origin, 1)]
    [InlineData(Intercept.Origin, 2)]
    public void Calendar_years_predict_the_same_and_coefficients_are_on_their_scale(Intercept intercept, int degree)
    {
        var input = States with { Intercept = intercept, Degree = degree };
        var years = Hachemeister.Fit(
            input with { Observations = [.. input.Observations.Select(row => row with { Time = row.Time + 2010 })], PredictAt = [2023] });
        AllClose(
            Hachemeister.Fit(input).Groups.Select(group => group.Predictions[0]), years.Groups.Select(group => group.Predictions[0]), 1e-8);
        Assert.All(
            years.Groups,
            group => Close(group.Predictions[0], group.Coefficients.Select((c, power) => c * Math.Pow(2023, power)).Sum(), 1e-7));
    }

    [Fact]
    public void At_the_origin_the_matrices_satisfy_Hachemeisters_equation()
    {
        var fit = Hachemeister.Fit(States with { Intercept = Intercept.Origin });
        Assert.All(
            fit.Groups, group => AllClose(
                group.Coefficients,
                group.Credibility.Select((row, i) =>
                    fit.Coefficients[i] + row.Select((z, j) => z * (group.OwnCoefficients[j] - fit.Coefficients[j])).Sum()),
                1e-9));
    }

    [Theory]
    [InlineData(Intercept.Barycenter)]
    [InlineData(Intercept.Origin)]
    public void A_group_with_one_point_gets_the_best_linear_prediction(Intercept intercept)
    {
        TimedObservation[] extra =
            [new() { Group = "Young", Time = 12, Value = 3000, Weight = 500 }, new() { Group = "New", Time = 12, Loss = 0, Weight = 0 }];
        var fit = Hachemeister.Fit(States with { Intercept = intercept, Observations = [.. States.Observations, .. extra] });
        var a = fit.BetweenCovariance;
        double Covariance(double s, double t) => a[0][0] + (s + t) * a[0][1] + s * t * a[1][1];
        var surprise = 3000 - fit.Coefficients[0] - 12 * fit.Coefficients[1];
        Close(
            fit.Predictions[0] + Covariance(13, 12) / (Covariance(12, 12) + fit.WithinVariance / 500) * surprise,
            fit.Groups[5].Predictions[0], 1e-8);
        Close(fit.Predictions[0], fit.Groups[6].Predictions[0]);
        Warns("short-groups", fit);
    }

    [Fact]
    public void Exact_lines_with_gaps_are_believed_in_full()
    {
        TimedObservation[] rows =
        [
            .. new[] { (1, 1), (1, 2), (1, 6), (2, 2), (2, 3), (2, 5), (3, 1), (3, 4), (3, 6) }
                .Select(point => new TimedObservation
                    { Group = $"{point.Item1}", Time = point.Item2, Value = point.Item1 * (10 + point.Item2) }),
        ];
        AllClose(
            [20, 40, 60], Hachemeister.Fit(new() { Observations = rows, PredictAt = [10] }).Groups.Select(group => group.Predictions[0]));
    }

    [Fact]
    public void An_iteration_that_stops_short_says_so()
    {
        // Two lines whose gap is exactly as large as chance alone would make it: the between matrix then creeps toward 0 like 1/n.
        double[] residuals = [1, -2, 1];
        TimedObservation[] rows = [.. new[] { 1, -1 }.SelectMany(sign =>
            residuals.Select((residual, time) => new TimedObservation { Group = $"{sign}", Time = time, Value = 10 + sign + residual }))];
        Warns("not-converged", Hachemeister.Fit(new() { Observations = rows, PredictAt = [], Intercept = Intercept.Origin }));
    }

    [Fact]
    public void Too_few_times_for_the_degree_have_no_answer() =>
        NoAnswer(
            "too-few-periods",
            () => Hachemeister.Fit(States with { Observations = [.. States.Observations.Where(row => row.Time <= 3)], Degree = 2 }));

    private static TimedObservation[] Timed(Observation[] rows) =>
    [
        .. rows.Select(row =>
            new TimedObservation
            {
                Group = row.Group, Time = double.Parse(row.Period, CultureInfo.InvariantCulture), Value = row.Value, Weight = row.Weight,
            }),
    ];
}
