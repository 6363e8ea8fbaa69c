using Credibility.GreatestAccuracy;
using Credibility.Multidimensional;
using Credibility.Observations;

namespace Credibility.Tests.Multidimensional;

public class VectorFitTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(1e12)]
    public void Two_injury_types_worked_by_hand_in_any_units(double unit)
    {
        // T + S/600 is [[15, 30], [30, 500]] millionths, whose determinant is 6,600.
        var result = VectorEstimate.Estimate(new()
        {
            Components = ["permanentTotal", "major"],
            Observed = [0.01, 0.11 * unit],
            Complement = [0.006, 0.085 * unit],
            Weight = 600,
            WithinCovariance = [[0.006, 0], [0, 0.078 * unit * unit]],
            BetweenCovariance = [[5e-6, 3e-5 * unit], [3e-5 * unit, 3.7e-4 * unit * unit]],
        });
        AllClose([1600 / 6600.0, 300 / 6600.0 / unit, 3900 / 6600.0 * unit, 4650 / 6600.0], result.Credibility.SelectMany(row => row));
        Close(0.006 + (1600 * 0.004 + 300 * 0.025) / 6600, result.Estimates[0]);
        Close(5e-6 - (1600 * 5e-6 + 300 * 3e-5) / 6600, result.MeanSquareErrors[0]);
    }

    [Fact]
    public void One_component_equals_Buhlmann_Straub_with_its_holdout() => ForSeeds(random =>
    {
        var rows = Portfolios.Draw(random);
        var flat = BuhlmannStraub.Fit(
            new() { Observations = rows, ComplementMethod = ComplementMethod.ExposureWeighted, HoldoutPeriods = ["2"] });
        var pool = VectorFit.Fit(
                Input(rows, row => [row.Value.Value]) with { Estimator = (CovarianceEstimator)random.Next(2), HoldoutPeriods = ["2"] })
            .Pools[0];
        AllClose(flat.Groups.Select(group => group.Estimate), pool.Groups.Select(group => group.Estimates[0]));
        Close(flat.Holdout.MeanSquareError.Credibility, pool.Holdout[0].MeanSquareError.Credibility);
        Close(flat.Holdout.MeanSquareError.Credibility, pool.Holdout[0].MeanSquareError.OneDimensional);
    });

    [Fact]
    public void A_repair_does_not_depend_on_units_and_gives_a_matrix_that_an_estimate_takes()
    {
        var repairs = 0;
        ForSeeds(random =>
        {
            var rows = Portfolios.Draw(random);
            var estimator = (CovarianceEstimator)random.Next(2);
            VectorFitResult Fit(double unit) =>
                VectorFit.Fit(
                    Input(rows, row => [row.Value.Value, unit * Math.Sin(99 * row.Weight), Math.Cos(7 * row.Value.Value), 0.1]) with
                    {
                        Estimator = estimator,
                    });

            var (fit, scaled) = (Fit(1), Fit(1e9).Pools[0]);
            var (pool, group) = (fit.Pools[0], fit.Pools[0].Groups[0]);
            repairs += fit.Warnings.Count(warning => warning.Code == "covariance-repaired");
            AllClose(group.Estimates, scaled.Groups[0].Estimates.Select((estimate, i) => i == 1 ? estimate / 1e9 : estimate), 1e-8);
            Assert.Equal(0.1, group.Estimates[3]);
            AllClose(group.Estimates, VectorEstimate.Estimate(new()
            {
                Components = fit.Components,
                Observed = group.Observed,
                Weight = group.Weight,
                Complement = pool.Complement,
                WithinCovariance = pool.WithinCovariance,
                BetweenCovariance = pool.BetweenCovariance,
            }).Estimates);
        });
        Assert.InRange(repairs, 50, 100);
    }

    [Fact]
    public void Each_pool_is_fitted_alone()
    {
        var (first, second) = (Input(Portfolios.Hachemeister, row => [row.Value.Value]),
            Input(Portfolios.Draw(new Random(1)), row => [row.Value.Value]));
        var both = VectorFit.Fit(
            first with
            {
                Observations =
                [
                    .. first.Observations.Select(row => row with { Pool = "I" }),
                    .. second.Observations.Select(row => row with { Pool = "II" }),
                ],
            });
        Printed("89638.7", both.Pools[0].BetweenCovariance[0][0]);
        Close(VectorFit.Fit(second).Pools[0].Groups[1].Estimates[0], both.Pools[1].Groups[1].Estimates[0]);
    }

    [Fact]
    public void A_small_pool_merges_its_rows_whatever_periods_other_pools_have()
    {
        static VectorObservation Row(string pool, string group, string period, double value) =>
            new() { Pool = pool, Group = group, Period = period, Weight = 1, Values = [value] };
        VectorObservation[] rows =
        [
            .. Enumerable.Range(0, 40).Select(i => Row("large", $"{i % 2}", $"{i}", i)),
            Row("small", "A", "x", 0), Row("small", "A", "y", 4), Row("small", "A", "x", 2), Row("small", "B", "x", 9),
        ];

        // A has cells of 1 (weight 2) and 4 (weight 1) around a mean of 2, on one degree of freedom.
        Close(6, VectorFit.Fit(new() { Components = ["c"], Observations = rows }).Pools[1].WithinCovariance[0][0]);
    }

    [Fact]
    public void A_component_that_repeats_another_has_no_answer() => NoAnswer("singular-covariance", () => VectorFit.Fit(
        Input(Portfolios.Hachemeister, row => [row.Value.Value, 2 * row.Value.Value]) with { Estimator = CovarianceEstimator.Unbiased }));

    private static VectorFitInput Input(Observation[] rows, Func<Observation, double[]> values) => new()
    {
        Components = [.. values(rows[0]).Select((_, i) => $"c{i}")],
        Observations =
        [
            .. rows.Select(row => new VectorObservation
                { Group = row.Group, Period = row.Period, Weight = row.Weight, Values = values(row) }),
        ],
    };
}
