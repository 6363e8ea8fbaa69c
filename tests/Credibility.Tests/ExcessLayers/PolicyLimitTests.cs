using Credibility.ExcessLayers;
using Credibility.Severity;
using MathNet.Numerics.Distributions;

namespace Credibility.Tests.ExcessLayers;

public class PolicyLimitTests
{
    private const double Unlimited = 1e300;

    private static readonly ExcessTowerInput Plain = new()
    {
        Threshold = 100,
        Severity = new() { Family = SeverityFamily.Lognormal, Mu = 4, Sigma = 1.3 },
        SeverityParameterVariance = 0,
        ExpectedClaimsCv = 0.3,
        ProspectiveVolume = 1,
        History = [new() { Period = "1", Volume = 1, TrendFactor = 1.5 }],
        Claims = [],
        Layers = [new() { Retention = 150, Limit = 150 }, new() { Retention = 400, Limit = 600 }],
    };

    private static readonly ExcessTowerInput Limited = Plain with
    {
        ExpectedLossRatio = 0.6,
        LimitsProfile = [Band(100, 500), Band(250, 900), Band(700, 1500), Band(Unlimited, 800)],
    };

    [Fact]
    public void Counts_moments_and_covariances_are_those_of_claims_simulated_from_each_band()
    {
        // Each band has the Poisson count that gives it a loss ratio of 60%, with its mean claim found by simulation too.
        var random = new Random(1);
        double Claim(double limit) => Math.Min(LogNormal.Sample(random, 4, 1.3), limit);
        var bands = Limited.LimitsProfile
            .Select(band => (band.Limit, Count: 0.6 * band.Premium.Value / Enumerable.Range(0, 4_000_000).Average(_ => Claim(band.Limit))))
            .ToArray();
        var years = Enumerable.Range(0, 60_000)
            .Select(_ => bands.SelectMany(band => Enumerable.Range(0, Poisson.Sample(random, band.Count)).Select(_ => Claim(band.Limit)))
                .ToArray())
            .Select(claims => (
                Count: claims.Count(claim => claim > 100),
                Low: claims.Sum(claim => Math.Clamp(claim - 150, 0, 150)),
                High: claims.Sum(claim => Math.Clamp(claim - 400, 0, 600))))
            .ToArray();
        var (low, high) = (years.Average(year => year.Low), years.Average(year => year.High));

        var tower = ExcessTower.Price(Limited);
        var top = tower.Layers[1].MultiFactor;
        Simulated(tower.ExpectedClaims.Value, years.Select(year => (double)year.Count));
        Simulated(tower.Layers[0].ExposureRate.Estimate, years.Select(year => year.Low));
        Simulated(tower.Layers[1].ExposureRate.Estimate, years.Select(year => year.High));
        Simulated(tower.Layers[0].BurnCost.Variance, years.Select(year => Math.Pow(year.Low - low, 2)));
        Simulated(tower.Layers[1].BurnCost.Variance, years.Select(year => Math.Pow(year.High - high, 2)));
        Simulated(top.Covariance[1][2] / top.Relativities[0], years.Select(year => (year.Low - low) * (year.High - high)));
        AllClose(tower.Layers.Select(layer => layer.ExposureRate.Estimate),
            [.. Enumerable.Range(0, 2).Select(i => tower.Bands.Sum(band => band.ExposureRates[i]))]);
    }

    [Fact]
    public void The_curves_uncertainty_is_the_slope_of_the_mixture_with_its_shares_fixed()
    {
        var input = Plain with
        {
            ExpectedClaims = 5,
            LimitsProfile = [new() { Limit = 250, Share = 0.4 }, new() { Limit = 700, Share = 0.6 }]
        };
        double[] At(double sigma) =>
            [.. ExcessTower.Price(input with { Severity = input.Severity with { Sigma = sigma } }).Layers.Select(layer =>
                layer.ExpectedSeverity)];
        AllClose(
            At(1.3001).Zip(At(1.2999), (up, down) => 0.01 * Math.Pow((up - down) / 0.0002, 2)),
            ExcessTower.Price(input with { SeverityParameterVariance = 0.01 }).Layers.Select(layer => layer.SeverityVariance),
            1e-6);
    }

    [Fact]
    public void Limits_above_the_tower_change_nothing() => ForSeeds(random =>
    {
        var input = Plain with
        {
            ExpectedClaims = 5,
            SeverityParameterVariance = 0.01,
            Claims = [.. Enumerable.Range(0, 5).Select(_ => Claim(100 + 500 * random.NextDouble()))],
        };
        var limited = ExcessTower.Price(input with
        {
            LimitsProfile = [Band(1000 + random.Next(9000), random.Next(1, 99)), Band(Unlimited, random.Next(99))],
            Claims = [.. input.Claims.Select(claim => claim with { PolicyLimit = 1000 })],
        });
        var free = ExcessTower.Price(input);
        AllClose(free.Layers.SelectMany(layer => layer.MultiFactor.Estimators),
            limited.Layers.SelectMany(layer => layer.MultiFactor.Estimators));
        AllClose(free.Layers.SelectMany(layer => layer.MultiFactor.Weights), limited.Layers.SelectMany(layer => layer.MultiFactor.Weights),
            1e-9);
        Assert.Equal(free.Warnings.Select(warning => warning.Code), limited.Warnings.Select(warning => warning.Code));
    });

    [Fact]
    public void A_claim_is_trended_and_then_cut()
    {
        var tower = ExcessTower.Price(Limited with { Claims = [Claim(200, 250), Claim(400, 700), Claim(90, 100)] });
        Assert.Equal([100 + 150, 200], tower.Layers.Select(layer => layer.BurnCost.Estimate));
        Assert.Equal((2, 50 + 35, 2), (tower.ClaimsHeld, tower.AmountHeld, tower.HistoricalClaims));
        Assert.DoesNotContain(tower.Warnings, warning => warning.Code.Contains("limit"));
    }

    [Theory]
    [InlineData(SeverityFamily.Exponential)]
    [InlineData(SeverityFamily.Lomax)]
    public void An_unlimited_layer_has_the_curves_mean_excess(SeverityFamily family)
    {
        var isLomax = family == SeverityFamily.Lomax;
        var layer = ExcessTower.Price(Plain with
        {
            ExpectedClaims = 1,
            SeverityParameterVariance = 0.01,
            Severity = isLomax ? new() { Family = family, Scale = 300, Alpha = 3 } : new() { Family = family, Mean = 200 },
            Layers = [new() { Retention = 100, Limit = Unlimited }],
        }).Layers[0];

        // Above 100 the Lomax is one of scale 400, whose mean 400/(α − 1) has a slope of −100.
        AllClose(isLomax ? [200, 160_000, 100]
            : [200, 80_000, 400], [layer.ExpectedSeverity, layer.SeveritySecondMoment, layer.SeverityVariance]);
    }

    [Fact]
    public void Limits_that_disagree_with_the_claims_are_warned_of()
    {
        Warns("claims-above-limit", ExcessTower.Price(Limited with { Claims = [Claim(300, 250)] }));
        Warns("claims-above-profile", ExcessTower.Price(Limited with { LimitsProfile = [Band(700, 900)], Claims = [Claim(600, 2000)] }));
        Warns("claims-without-limits", ExcessTower.Price(Limited with { Claims = [Claim(200)] }));
        Warns("no-limits-profile", ExcessTower.Price(Plain with { ExpectedClaims = 1, Claims = [Claim(200, 500)] }));
        Warns("shares-rescaled",
            ExcessTower.Price(Plain with { ExpectedClaims = 1, LimitsProfile = [new() { Limit = 700, Share = 0.5 }] }));
    }

    [Fact]
    public void Books_that_agree_with_their_profile_get_no_warning_of_limits()
    {
        var random = new Random(2);
        var towers = Enumerable.Range(0, 2000).Select(_ => ExcessTower.Price(Limited with
        {
            Claims = [.. random.GetItems([.. Limited.LimitsProfile], 9).Select(band =>
                Claim(Math.Min(LogNormal.Sample(random, 4, 1.3), band.Limit), band.Limit))],
        }));
        Assert.DoesNotContain(towers.SelectMany(tower => tower.Warnings), warning =>
            warning.Code.Contains("limit") || warning.Code.Contains("profile"));
    }

    [Fact]
    public void What_cannot_be_priced_is_refused_at_its_place()
    {
        SeverityCurve heavy = new() { Family = SeverityFamily.Lomax, Scale = 90, Alpha = 0.9 };
        Refused("expectedClaims", () => ExcessTower.Price(Plain));
        Refused("expectedClaims", () => ExcessTower.Price(Limited with { ExpectedClaims = 1 }));
        Refused("expectedLossRatio", () => ExcessTower.Price(Limited with { LimitsProfile = null }));
        Refused("layers[1]", () => ExcessTower.Price(Limited with { LimitsProfile = [Band(400, 9), Band(900, 0)] }));
        Refused("limitsProfile[1].premium", () =>
            ExcessTower.Price(Limited with { LimitsProfile = [Band(900, 9), new() { Limit = 500 }] }));
        NoAnswer("infinite-moment", () => ExcessTower.Price(Limited with { Severity = heavy }));
        NoAnswer("infinite-moment", () => ExcessTower.Price(
            Limited with { Severity = heavy with { Alpha = 2 }, Layers = [new() { Retention = 100, Limit = Unlimited }] }));
    }

    private static LimitBand Band(double limit, double premium) => new() { Limit = limit, Premium = premium };

    private static LargeClaim Claim(double amount, double? limit = null) => new() { Period = "1", Amount = amount, PolicyLimit = limit };
}
