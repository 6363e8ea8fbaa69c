using Credibility.GreatestAccuracy;
using Credibility.Observations;
using static Credibility.Tests.Portfolios;

namespace Credibility.Tests.GreatestAccuracy;

public class BuhlmannStraubTests
{
    private static readonly Observation[] Contractors =
    [
        Row("A", 1, 0, 1), Row("A", 2, 1, 2), Row("A", 3, 1, 2), Row("A", 4, 1.5, 2),
        Row("B", 1, 0, 0), Row("B", 2, 0, 2), Row("B", 3, 1 / 3.0, 3), Row("B", 4, 0.5, 4),
    ];

    [Theory]
    [InlineData(0.3813, 0.6741, "0.57 97%")]
    [InlineData(0.0418, 0.1292, "0.32 98%")]
    [InlineData(0.1888, 0.0490, "3.85 81%")]
    [InlineData(0.0233, 0.0145, "1.61 91%")]
    public void Ottermans_state_and_limit_groups(double within, double between, string printed)
    {
        var result = Buhlmann.Estimate(
            new() { Observed = 2.2, Complement = 2.4, Weight = 16, WithinVariance = within, BetweenVariance = between });
        Printed(printed, result.K, result.Credibility);
    }

    [Fact]
    public void Robbins_error_reduction()
    {
        var result = Buhlmann.Estimate(new() { Observed = 120, Complement = 100, Weight = 1, WithinVariance = 300, BetweenVariance = 100 });
        Printed("25% 75 105", result.Credibility, result.MeanSquareError, result.Estimate);
    }

    [Fact]
    public void Loss_Data_Analytics_9_6_3_where_a_year_without_exposure_is_no_observation()
    {
        var fit = BuhlmannStraub.Fit(new() { Observations = Contractors, ComplementMethod = ComplementMethod.ExposureWeighted });
        Printed(
            "0.3667 0.1757 0.7703 0.9139 0.3882", fit.WithinVariance, fit.BetweenVariance, fit.Groups[0].Credibility,
            fit.Groups[0].Estimate, fit.Groups[1].Estimate);
    }

    [Fact]
    public void Loss_Data_Analytics_9_6_6_balanced()
    {
        var fit = Fit(Contractors);
        Printed("0.6579 0.9214 0.3944", fit.Complement, fit.Groups[0].Estimate, fit.Groups[1].Estimate);
    }

    [Theory]
    [InlineData(VarianceEstimator.Unbiased, "1683.71 89638.7 2055.17 1523.71 1793.44")]
    [InlineData(VarianceEstimator.Iterative, "1688.89 64366.5 2053.06 1528.63 1789.94")]
    public void Hachemeisters_data_as_actuar_fits_it(VarianceEstimator estimator, string printed)
    {
        var fit = BuhlmannStraub.Fit(new() { Observations = Hachemeister, Estimator = estimator });
        Printed(printed, [fit.Complement, fit.BetweenVariance, .. fit.Groups.Take(3).Select(group => group.Estimate)]);
    }

    [Fact]
    public void The_Poisson_model_takes_the_mean_as_its_within_variance()
    {
        // Means 1/3 and 5/3 on weights of 3: a = (8/3 − 1)/3.
        var fit = BuhlmannStraub.Fit(
            new() { Observations = [Row("A", 1, 1 / 3.0, 3), Row("B", 1, 5 / 3.0, 3)], ProcessModel = ProcessModel.Poisson });
        AllClose([1, 5 / 9.0, 0.625], [fit.WithinVariance, fit.BetweenVariance, fit.Groups[0].Credibility]);
    }

    [Fact]
    public void Credibilities_lie_in_0_to_1_and_the_estimates_reproduce_total_losses() => ForSeeds(random =>
    {
        var rows = Draw(random);
        var fit = BuhlmannStraub.Fit(new() { Observations = rows, Estimator = (VarianceEstimator)random.Next(2) });
        Assert.All(fit.Groups, group => Assert.InRange(group.Credibility, 0, 1));
        Close(rows.Sum(row => row.Value * row.Weight), fit.Groups.Sum(group => group.Estimate * group.Weight));
    });

    [Fact]
    public void Units_and_row_order_do_not_matter() => ForSeeds(random =>
    {
        var rows = Draw(random);
        Observation[] other =
            [.. rows.Select(row => row with { Value = null, Loss = row.Value * 1e7 * row.Weight * 1e-5, Weight = row.Weight * 1e-5 })];
        random.Shuffle(other);
        AllClose(
            Fit(rows).Groups.OrderBy(group => group.Group).Select(group => group.Estimate * 1e7),
            Fit(other).Groups.OrderBy(group => group.Group).Select(group => group.Estimate));
    });

    [Fact]
    public void The_iterative_estimate_is_a_fixed_point() => ForSeeds(random =>
    {
        var fit = BuhlmannStraub.Fit(new() { Observations = Draw(random), Estimator = VarianceEstimator.Iterative });
        Close(
            fit.BetweenVariance,
            fit.Groups.Sum(group => group.Credibility * Math.Pow(group.Observed.Value - fit.Complement, 2)) / (fit.Groups.Count - 1));
    });

    [Fact]
    public void A_fit_supplies_the_fields_of_a_single_estimate()
    {
        var fit = Fit([.. Contractors, Row("New", 1, 0, 0)]);
        Assert.All(
            fit.Groups, group => Close(
                group.Estimate,
                Buhlmann.Estimate(new() { Observed = group.Observed, Weight = group.Weight, Complement = fit.Complement, K = fit.K })
                    .Estimate));
    }

    [Fact]
    public void A_negative_between_variance_becomes_zero()
    {
        var fit = Fit([Row("A", 1, 3), Row("A", 2, 0), Row("A", 3, 0), Row("B", 1, 3), Row("B", 2, 0), Row("B", 3, 3)]);
        Warns("negative-between-variance", fit);
        Assert.Null(fit.K);
        Assert.All(fit.Groups, group => AllClose([0, 1.5, 0.5], [group.Credibility, group.Estimate, group.MeanSquareError]));
    }

    [Fact]
    public void Rows_of_one_group_and_period_are_added_up()
    {
        var fit = Fit([.. Contractors[..3], Row("A", 4, 1, 1), .. Contractors[4..], Row("A", 4, 2, 1)]);
        Warns("rows-merged", fit);
        Printed("0.3667 0.1757", fit.WithinVariance, fit.BetweenVariance);
    }

    [Fact]
    public void Large_values_with_small_differences_keep_their_variances()
    {
        var (near, far) = (Fit(Contractors), Fit([.. Contractors.Select(row => row with { Value = row.Value + 1e8 })]));
        AllClose([near.WithinVariance, near.BetweenVariance], [far.WithinVariance, far.BetweenVariance], 1e-7);
    }

    [Theory]
    [InlineData("north")]
    [InlineData("North ")]
    [InlineData("Ｎorth")]
    public void Labels_that_look_alike_stay_apart_with_a_warning(string twin)
    {
        var fit = Fit([Row("North", 1, 1), Row("North", 2, 2), Row(twin, 1, 9), Row(twin, 2, 8)]);
        Warns("similar-labels", fit);
        Assert.Equal(["North", twin], fit.Groups.Select(group => group.Group));
    }

    [Fact]
    public void What_cannot_be_fitted_is_refused()
    {
        Refused("observations[1].weight", () => Fit([Row("A", 1, 1), Row("A", 2, 1, -1)]));
        Refused("observations[0].loss", () => Fit([new() { Group = "A", Loss = 2, Weight = 0 }]));
        NoAnswer("too-few-groups", () => Fit(Contractors[..4]));
        NoAnswer("too-few-periods", () => Fit([Row("A", 1, 1), Row("B", 1, 2)]));
        NoAnswer("overflow", () => Fit([.. Contractors.Select(row => row with { Value = row.Value * 1e200 })]));
        NoAnswer("overflow", () => Fit([.. Contractors.Select(row => row with { Value = row.Value * 1e-200 })]));
    }

    [Fact]
    public void A_cancelled_fit_stops() =>
        Assert.Throws<OperationCanceledException>(() => BuhlmannStraub.Fit(
            new() { Observations = Contractors }, new CancellationToken(true)));

    private static BuhlmannStraubResult Fit(Observation[] rows) => BuhlmannStraub.Fit(new() { Observations = rows });
}
