using Credibility.ExcessLayers;
using Credibility.Severity;
using MathNet.Numerics.Distributions;

namespace Credibility.Tests.ExcessLayers;

public class ExcessTowerTests
{
    private static readonly ExcessTowerInput Clark = new()
    {
        Threshold = 5e5,
        Severity = new() { Family = SeverityFamily.Pareto, Minimum = 5e5, Alpha = 1.5 },
        SeverityParameterVariance = 0.05,
        ExpectedClaims = 5,
        ExpectedClaimsCv = 0.3,
        ProspectiveVolume = 2e6,
        History = [new() { Period = "all", Volume = 1e7 }],
        Claims = Claims(6e5, 9e5, 1.4e6, 3.2e6),
        Layers = [Layer(5e5, 5e5), Layer(1e6, 1e6)],
    };

    private static readonly Layer[] FourLayers = [.. Clark.Layers, Layer(2e6, 3e6), Layer(1e7, 1e7)];

    [Fact]
    public void Clarks_Tables_1_to_4_and_his_covariance_matrix()
    {
        var tower = ExcessTower.Price(Clark);
        var (top, blend) = (tower.Layers[1], tower.Layers[1].MultiFactor);
        Printed(
            "292,893 207,107 2.230E+09 1,035,534 1.573E+11", tower.Layers[0].ExpectedSeverity, top.ExpectedSeverity, top.SeverityVariance,
            top.ExposureRate.Estimate, top.ExposureRate.Variance);
        Printed("1.716E+11 25.0 1.716E+11", top.SeveritySecondMoment, tower.ExpectedHistoricalClaims, top.BurnCost.Variance);
        Printed("27.3 47.8% 8.206E+10", top.TwoFactor.K, top.TwoFactor.Credibility, top.TwoFactor.Variance);
        Printed("0.7071 0.0120 8.788E+10 3.790E+10 7.322E+10", blend.Relativities[0], blend.RelativityVariances[0],
            blend.Covariance[1][1], blend.Covariance[0][1], blend.Covariance[1][2]);

        // Clark lists the layer's own burn cost before the one from below.
        Printed(
            "7.580E-12 -5.073E-12 2.165E-12 2.105E-11 -8.986E-12 9.663E-12",
            [.. blend.InverseCovariance.SelectMany((row, i) => row.Skip(i))]);
        Printed("4.672E-12 6.996E-12 2.843E-12 32.2% 48.2% 19.6% 6.891E+10", [.. blend.InverseTotals, .. blend.Weights, blend.Variance]);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e-12)]
    [InlineData(-1e-9)]
    public void Clarks_3_2_and_3_3_hold_at_and_around_alphas_of_1_and_2(double offset)
    {
        PricedLayer Top(double alpha) =>
            ExcessTower.Price(Clark with { Severity = Clark.Severity with { Alpha = alpha + offset } }).Layers[1];

        var log2 = Math.Log(2);
        AllClose(
            [5e5 * log2, 1e12 * (1 - log2), 5e11 * (log2 - 0.5)],
            [Top(1).ExpectedSeverity, Top(1).SeveritySecondMoment, Top(2).SeveritySecondMoment], 1e-8);
        Close(0.05 * Math.Pow(5e5 * 1.5 * log2 * log2, 2), Top(1).SeverityVariance, 1e-8);
    }

    [Fact]
    public void Every_curves_severity_variance_is_the_delta_method_on_its_uncertain_parameter()
    {
        Func<double, SeverityCurve>[] curves =
        [
            h => new() { Family = SeverityFamily.Pareto, Minimum = 7e5, Alpha = 1.3 + h },
            h => new() { Family = SeverityFamily.Lomax, Scale = 3e5, Alpha = 1.8 + h },
            h => new() { Family = SeverityFamily.Lognormal, Mu = 10.5, Sigma = 1.9 + h },
            h => new() { Family = SeverityFamily.Exponential, Mean = 9e5 * (1 + h) },
            h => new() { Family = SeverityFamily.Gamma, Shape = 0.4, Scale = 2e6 * (1 + h) },
            h => new() { Family = SeverityFamily.MixedExponential, Means = [1e5 * (1 + h), 3e6 * (1 + h)], Weights = [0.9, 0.1] },
        ];
        Assert.All(curves, curve =>
        {
            IReadOnlyList<PricedLayer> At(double h) => ExcessTower.Price(Clark with { Severity = curve(h), Layers = FourLayers }).Layers;
            AllClose(
                At(1e-5).Zip(At(-1e-5), (up, down) => 0.05 * Math.Pow((up.ExpectedSeverity - down.ExpectedSeverity) / 2e-5, 2)),
                At(0).Select(layer => layer.SeverityVariance),
                1e-7);
        });
    }

    [Fact]
    public void Climbing_with_the_recursive_credibilities_gives_the_weighted_blend_which_beats_every_estimator() => ForSeeds(random =>
    {
        var claims = Claims([.. Pareto.Samples(random, 5e5, 1.2).Take(random.Next(40))]);
        var input = Clark with
        {
            Severity = Clark.Severity with { Alpha = 0.8 + 2 * random.NextDouble() },
            Claims = claims,
            Layers = FourLayers,
        };
        var layers = ExcessTower.Price(input).Layers;
        var blend = layers[^1].MultiFactor;
        var climbed = layers.Zip(blend.RecursiveCredibilities).Aggregate(
            input.ExpectedClaims,
            (count, step) => step.Second.Value * step.First.BurnCost.Estimate / step.First.ExpectedSeverity
                + (1 - step.Second.Value) * count);
        Close(blend.Estimate, climbed * layers[^1].ExpectedSeverity, 1e-9);
        Assert.All(blend.Covariance.Index(), row => Assert.True(blend.Variance <= row.Item[row.Index]));
        Assert.True(blend.Variance <= layers[^1].TwoFactor.Variance);
    });

    [Fact]
    public void Selected_credibilities_climb_by_Clarks_3_27()
    {
        var layers = ExcessTower.Price(
            Clark with
            {
                Layers = [Clark.Layers[0] with { SelectedCredibility = 0.6 }, Clark.Layers[1] with { SelectedCredibility = 0.3 }],
            }).Layers;
        var lower = 0.6 * 0.2 * 1.5e6 + 0.4 * 5 * 1e6 * (1 - Math.Sqrt(0.5));
        AllClose([lower, 0.3 * 0.2 * 1.4e6 + 0.7 * lower * Math.Sqrt(0.5)], layers.Select(layer => layer.SelectedEstimate.Value));
    }

    [Fact]
    public void Claims_are_trended_then_layered_and_volumes_developed()
    {
        HistoryPeriod[] history =
            [new() { Period = "all", Volume = 1e7, DevelopmentFactor = 2, TrendFactor = 1.5, ReportingThreshold = 4e5 }];
        var tower = ExcessTower.Price(Clark with { History = history, Claims = Claims(4e5, 9e5) });
        AllClose([0.4 * 6e5, 0.4 * 3.5e5], tower.Layers.Select(layer => layer.BurnCost.Estimate));
        Warns("incomplete-lowest-layer", tower);
    }

    [Fact]
    public void Simulated_burn_costs_have_the_reported_process_covariances()
    {
        Layer[] layers = [.. Clark.Layers, Layer(3e6, 2e6)];
        var blend = ExcessTower.Price(Clark with { SeverityParameterVariance = 0, Layers = layers }).Layers[2].MultiFactor;
        var random = new Random(7);
        double[][] burns =
        [
            .. Enumerable.Range(0, 100_000).Select(_ => Pareto.Samples(random, 5e5, 1.5).Take(Poisson.Sample(random, 25)).ToArray())
                .Select(claims => layers.Select(layer => 0.2 * claims.Sum(x => Math.Clamp(x - layer.Retention, 0, layer.Limit))).ToArray()),
        ];
        double[] means = [.. layers.Select((_, i) => burns.Average(burn => burn[i]))];
        foreach (var (i, j) in new[] { (0, 0), (0, 1), (0, 2), (1, 1), (1, 2), (2, 2) })
        {
            Simulated(
                blend.Covariance[i + 1][j + 1] / blend.Relativities[i] / blend.Relativities[j],
                burns.Select(burn => (burn[i] - means[i]) * (burn[j] - means[j])));
        }
    }

    [Fact]
    public void Without_uncertainty_the_answer_is_the_exposure_rate() => Assert.All(
        ExcessTower.Price(Clark with { SeverityParameterVariance = 0, ExpectedClaimsCv = 0 }).Layers,
        layer => AllClose(
            [layer.ExposureRate.Estimate, layer.ExposureRate.Estimate, 0],
            [layer.TwoFactor.Estimate, layer.MultiFactor.Estimate, layer.MultiFactor.Variance]));

    [Fact]
    public void A_remote_or_narrow_layer_keeps_its_digits_and_an_unreachable_one_is_named()
    {
        var light = Clark with { Severity = new() { Family = SeverityFamily.Exponential, Mean = 1e5 } };
        var layers = ExcessTower.Price(light with { Layers = [Layer(1e6, 0.01), Layer(5.05e7, 1e12)] }).Layers;
        AllClose(
            [Math.Exp(-5) * 0.01 * (1 - 5e-8), Math.Exp(-5) * 1e-4 * (1 - 2e-7 / 3)],
            [layers[0].ExpectedSeverity, layers[0].SeveritySecondMoment], 1e-9);
        AllClose([1e5 * Math.Exp(-500), 2e10 * Math.Exp(-500)], [layers[1].ExpectedSeverity, layers[1].SeveritySecondMoment], 1e-9);
        Assert.Equal(
            "layers[1]",
            NoAnswer("unreachable-layer", () => ExcessTower.Price(light with { Layers = [Layer(1e6, 1e6), Layer(1e9, 1e6)] })).Path);
    }

    [Fact]
    public void A_tower_that_does_not_stack_is_refused()
    {
        Refused("layers[1].retention", () => ExcessTower.Price(Clark with { Layers = [Layer(5e5, 1e6), Layer(1e6, 1e6)] }));
        Refused("layers[0].retention", () => ExcessTower.Price(Clark with { Layers = [Layer(1e5, 1e5)] }));
        Refused("claims[0].period", () => ExcessTower.Price(Clark with { Claims = [new() { Period = "1999", Amount = 1 }] }));
        Refused("severity.mu", () => ExcessTower.Price(Clark with { Severity = Clark.Severity with { Mu = 1 } }));
    }

    private static Layer Layer(double retention, double limit) => new() { Retention = retention, Limit = limit };

    private static LargeClaim[] Claims(params double[] amounts) =>
        [.. amounts.Select(amount => new LargeClaim { Period = "all", Amount = amount })];
}
