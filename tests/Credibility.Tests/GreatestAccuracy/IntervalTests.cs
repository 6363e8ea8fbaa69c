using Credibility.GreatestAccuracy;

namespace Credibility.Tests.GreatestAccuracy;

public class IntervalTests
{
    public static TheoryData<int, double> Sizes =>
        new() { { 5, 0.2 }, { 5, 0.5 }, { 5, 0.8 }, { 10, 0.2 }, { 10, 0.5 }, { 10, 0.8 }, { 30, 0.2 }, { 30, 0.5 }, { 30, 0.8 } };

    [Theory]
    [MemberData(nameof(Sizes))]
    public void Intervals_of_95_percent_cover_the_true_means(int groups, double credibility) =>
        Assert.InRange(Coverage(groups, credibility, input => input), 0.92, 0.985);

    [Fact]
    public void They_do_so_too_with_what_is_known_sent()
    {
        Assert.InRange(Coverage(10, 0.5, input => input with { WithinVariance = 1 }), 0.92, 0.985);
        Assert.InRange(Coverage(10, 0.5, input => input with { BetweenVariance = 0.2 }), 0.92, 0.985);
        Assert.InRange(Coverage(10, 0.5, input => input with { Complement = 20 }), 0.92, 0.985);
        Assert.InRange(Coverage(10, 0.5, input => input with { ComplementMethod = ComplementMethod.ExposureWeighted }), 0.92, 0.985);
    }

    [Fact]
    public void With_the_structure_known_or_very_many_groups_it_is_the_plain_interval()
    {
        var input = new BuhlmannStraubInput { Observations = Books.Normal(new(1), 5000, 0.5).Rows, IntervalProbability = 0.95 };
        double Ratio(GroupEstimate group) => (group.Interval.Upper - group.Estimate) / Math.Sqrt(group.MeanSquareError);
        Close(1.959964, Ratio(BuhlmannStraub.Fit(input with { WithinVariance = 1, BetweenVariance = 0.2 }).Groups[7]), 1e-6);
        Close(1.959964, Ratio(BuhlmannStraub.Fit(input).Groups[7]), 3e-3);
    }

    [Fact]
    public void A_mean_that_cannot_be_bounded_gets_no_interval()
    {
        var fit = BuhlmannStraub.Fit(
            new() { Observations = [.. Books.Normal(new(1), 3, 0.5).Rows, Portfolios.Row("New", 1, 0, 0)], IntervalProbability = 0.9 });
        Assert.Equal([false, false, false, true], fit.Groups.Select(group => group.Interval is null));
        Warns("no-interval", fit);
    }

    [Fact]
    public void An_exposure_weighted_complements_error_is_the_simulated_one()
    {
        // A group without weight takes the complement, so its error is the complement's and its own spread.
        var random = new Random(1);
        double[] weights = [9, 1, 1, 1];
        var fits = Enumerable.Range(0, 20_000).Select(_ => BuhlmannStraub.Fit(new()
        {
            Observations = [Portfolios.Row("New", 1, 0, 0),
                .. weights.Select((weight, i) => Portfolios.Row($"{i}", 1, Books.Gauss(random, 0, Math.Sqrt(2 + 6 / weight)), weight))],
            WithinVariance = 6,
            BetweenVariance = 2,
            ComplementMethod = ComplementMethod.ExposureWeighted,
        }).Groups[0]).ToArray();
        Simulated(fits[0].MeanSquareError, fits.Select(group => Math.Pow(group.Estimate - Books.Gauss(random, 0, Math.Sqrt(2)), 2)));
    }

    private static double Coverage(int groups, double credibility, Func<BuhlmannStraubInput, BuhlmannStraubInput> change)
    {
        var random = new Random(groups);
        return Enumerable.Range(0, 2000).SelectMany(_ =>
        {
            var (rows, means) = Books.Normal(random, groups, credibility);
            var fit = BuhlmannStraub.Fit(change(new() { Observations = rows, IntervalProbability = 0.95 }));
            return fit.Groups.Zip(means, (group, mean) => group.Interval.Lower <= mean && mean <= group.Interval.Upper ? 1.0 : 0);
        }).Average();
    }
}
