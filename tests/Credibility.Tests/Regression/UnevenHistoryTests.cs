using Credibility.Observations;
using Credibility.Regression;

namespace Credibility.Tests.Regression;

public class UnevenHistoryTests
{
    [Fact]
    public void A_late_entrants_error_is_near_that_of_the_full_matrix()
    {
        var random = new Random(1);
        var (barycenter, origin) = (0.0, 0.0);
        for (var draw = 0; draw < 300; draw++)
        {
            var trends = Enumerable.Range(0, 16)
                .Select(_ => (Level: Books.Gauss(random, 0.7, 0.1), Slope: Books.Gauss(random, 0.02, 0.015))).ToArray();
            TimedObservation Row(int group, int time, double weight) => new()
            {
                Group = $"{group}",
                Time = time,
                Weight = weight,
                Value = Books.Gauss(random, trends[group].Level + trends[group].Slope * (time - 3), 0.5 / Math.Sqrt(weight)),
            };

            var input = new HachemeisterInput
            {
                Observations = [Row(0, 4, 0.5), Row(0, 5, 100), .. Enumerable.Range(0, 75).Select(i => Row(1 + i / 5, 1 + i % 5, 100))],
                PredictAt = [6],
            };
            double Error(HachemeisterInput request) =>
                Math.Pow(Hachemeister.Fit(request).Groups[0].Predictions[0] - trends[0].Level - 3 * trends[0].Slope, 2);

            barycenter += Error(input);
            origin += Error(input with { Intercept = Intercept.Origin });
        }

        Assert.InRange(barycenter / origin, 0.5, 1.3);
    }

    [Fact]
    public void With_too_few_even_groups_the_full_matrix_is_used()
    {
        var random = new Random(1);
        var input = new HachemeisterInput
        {
            Observations = [.. Enumerable.Range(0, 16).Select(
                i => new TimedObservation { Group = $"{i / 4}", Time = i % 4 + i / 8 * 9, Value = 5 + i / 4 + random.NextDouble() })],
            PredictAt = [14],
        };
        var fit = Hachemeister.Fit(input);
        Warns("uneven-groups", fit);
        AllClose(Hachemeister.Fit(input with { Intercept = Intercept.Origin }).Groups.Select(group => group.Predictions[0]),
            fit.Groups.Select(group => group.Predictions[0]));
    }

    [Fact]
    public void A_holdout_scores_the_predictions_of_the_fit_without_it()
    {
        var rows = Books.Normal(new(1), 8, 0.5, periods: 6).Rows.Timed();
        var before = Hachemeister.Fit(new() { Observations = [.. rows.Where(row => row.Time < 6)], PredictAt = [6] });
        var last = rows.Where(row => row.Time == 6).ToArray();
        Close(
            last.Zip(before.Groups, (row, group) => row.Weight * Math.Pow(row.Value.Value - group.Predictions[0], 2))
                .Sum() / last.Sum(row => row.Weight),
            Hachemeister.Fit(new() { Observations = rows, PredictAt = [], HoldoutTimes = [6] }).Holdout.MeanSquareError.Credibility);
        Refused("holdoutTimes[0]", () => Hachemeister.Fit(new() { Observations = rows, PredictAt = [], HoldoutTimes = [9] }));
    }

    [Fact]
    public void A_trend_that_runs_below_0_is_warned_of() => Warns("negative-estimate", Hachemeister.Fit(new()
    {
        Observations = [.. new[] { 9, 4, 1, 8, 5, 1.5 }.Select(
            (value, i) => new TimedObservation { Group = $"{i / 3}", Time = i % 3, Value = value })],
        PredictAt = [4],
    }));
}
