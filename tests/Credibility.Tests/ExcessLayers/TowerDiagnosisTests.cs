using Credibility.ExcessLayers;
using Credibility.LimitedFluctuation;
using Credibility.Severity;
using MathNet.Numerics.Distributions;

namespace Credibility.Tests.ExcessLayers;

public class TowerDiagnosisTests
{
    private static readonly ExcessTowerInput Tower = new()
    {
        Threshold = 500_000,
        Severity = new() { Family = SeverityFamily.Pareto, Minimum = 500_000, Alpha = 1.5 },
        SeverityParameterVariance = 0.05,
        ExpectedClaims = 8,
        ExpectedClaimsCv = 0.3,
        ProspectiveVolume = 1,
        History = [.. Enumerable.Range(2018, 8).Select(year => new HistoryPeriod { Period = $"{year}", Volume = 1 })],
        Claims = [],
        Layers = [new() { Retention = 1_000_000, Limit = 1_000_000 }],
    };

    [Fact]
    public void Accounts_drawn_from_the_prior_are_seldom_warned_of()
    {
        var random = new Random(1);
        var codes = Enumerable.Range(0, 2000).SelectMany(_ => ExcessTower.Price(Tower with { Claims = Draw(random) }).Warnings);
        Assert.All(codes.CountBy(warning => warning.Code), code => Assert.True(code.Value < 20, $"{code}"));
    }

    [Fact]
    public void Claims_in_thousands_disagree_with_the_prior()
    {
        var price = ExcessTower.Price(
            Tower with { Claims = [.. Draw(new(1)).Select(claim => claim with { Amount = claim.Amount / 1000 })] });
        Assert.Equal(0, price.HistoricalClaims);
        Warns("claims-disagree", price);
    }

    [Fact]
    public void Claims_that_all_fall_in_one_year_are_not_Poisson() =>
        Warns("overdispersed",
            ExcessTower.Price(Tower with { Claims = [.. Draw(new(1)).Select(claim => claim with { Period = "2020" })] }));

    // For a Pareto's narrow layer at x, m′/m is −ln(x/threshold), so the spread passes 0.4 at 2.99 million.
    [Theory]
    [InlineData(2_900_000, false)]
    [InlineData(3_100_000, true)]
    public void A_layer_far_above_the_threshold_has_wide_uncertainty(double retention, bool isWide) => Assert.Equal(
        isWide,
        ExcessTower.Price(Tower with { Layers = [new() { Retention = retention, Limit = 1000 }] })
            .Warnings.Any(warning => warning.Code == "wide-uncertainty"));

    [Fact]
    public void A_year_without_volume_changes_nothing_and_a_date_falls_in_its_year()
    {
        var tower = Tower with { Claims = Draw(new(1)) };
        var other = tower with
        {
            History = [.. Tower.History, new() { Period = "2017", Volume = 0 }],
            Claims = [.. tower.Claims.Select(
                (claim, i) => claim with { Period = i % 2 == 0 ? $"{claim.Period}-03-31" : $"4/7/{claim.Period}" })],
        };
        Assert.Equal(ExcessTower.Price(tower).Layers[0].TwoFactor, ExcessTower.Price(other).Layers[0].TwoFactor);
        Refused("claims[0].period", () => ExcessTower.Price(other with { Claims = [new() { Period = "2017", Amount = 1 }] }));
    }

    [Fact]
    public void Both_curves_that_fit_are_returned()
    {
        // The lognormal with mu 8 and sigma 2 has this mean and 95th percentile.
        var input = new SeverityMatchInput
        {
            Family = MatchedFamily.Lognormal,
            Mean = Math.Exp(10),
            Probability = 0.95,
            Quantile = Math.Exp(8 + 2 * 1.6448536269514722)
        };
        Close(2, SeverityMatch.Match(input).Alternative.Sigma, 1e-9);
        var gammas = SeverityMatch.Match(input with { Family = MatchedFamily.Gamma });
        Assert.True(gammas.Alternative.Shape < gammas.Severity.Shape / 2);
        Close(0.95, Gamma.CDF(gammas.Alternative.Shape.Value, 1 / gammas.Alternative.Scale.Value, input.Quantile), 1e-9);
    }

    [Fact]
    public void Volumes_that_stand_in_for_weights_are_warned_of_unless_they_are_exposures()
    {
        var input = new RelativitiesInput
        {
            Groups = [new() { Group = "City", Observed = 900, Volume = 1100 }, new() { Group = "Rural", Observed = 100, Volume = 1100 }],
            Standard = new() { Probability = 0.9, Tolerance = 0.05 },
        };
        Warns("weight-assumed", Relativities.Indicate(input));
        Assert.Empty(Relativities.Indicate(input with { Overall = 180 }).Warnings);
        Assert.Empty(Relativities.Indicate(input with { Standard = input.Standard with { ClaimFrequency = 0.1 } }).Warnings);
    }

    private static LargeClaim[] Draw(Random random)
    {
        var frequency = 8 * Gamma.Sample(random, 1 / 0.09, 1 / 0.09);
        var alpha = Gamma.Sample(random, 45, 30);
        return [.. Tower.History.SelectMany(year => Enumerable.Range(0, Poisson.Sample(random, frequency))
            .Select(_ => new LargeClaim { Period = year.Period, Amount = Pareto.Sample(random, 500_000, alpha) }))];
    }
}
