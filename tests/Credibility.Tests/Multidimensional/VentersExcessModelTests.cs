using Credibility.GreatestAccuracy;
using Credibility.Multidimensional;
using Credibility.Observations;
using Credibility.Severity;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace Credibility.Tests.Multidimensional;

public class VentersExcessModelTests
{
    // Venter's Massachusetts means and 95th percentiles, and his hazard group III. The minor frequency and the spreads are made up.
    private static readonly (string Name, double Mean, double Percentile)[] Massachusetts =
    [
        ("fatal", 411287, 1285878), ("permanentTotal", 896725, 2566482), ("major", 137163, 307876), ("minor", 15826, 42187),
        ("temporaryTotal", 12367, 49050),
    ];

    private static readonly double[] Frequencies = [0.0069, 0.0074, 0.1161, 0.4];
    private static readonly double[] Spreads = [0.5, 0.5, 0.35, 0.2];

    private static readonly Matrix<double> Root =
        CreateMatrix.DenseOfRowArrays<double>([1, 0.39, 0.45, 0.20], [0.39, 1, 0.52, 0.31], [0.45, 0.52, 1, 0.28], [0.20, 0.31, 0.28, 1])
            .Cholesky().Factor;

    [Fact]
    public void With_Venters_correlations_rare_injuries_are_estimated_better_than_one_at_a_time()
    {
        var random = new Random(2006);
        var (together, alone) = (new double[2], new double[2]);
        for (var trial = 0; trial < 40; trial++)
        {
            var (truths, rows) = DrawClasses(random, 300);
            var groups = Fit(rows).Pools[0].Groups;
            foreach (var i in new[] { 0, 1 })
            {
                Observation[] own =
                [
                    .. rows.Select(row => new Observation
                        { Group = row.Group, Period = row.Period, Weight = row.Weight, Loss = row.Counts[i] }),
                ];
                alone[i] += BuhlmannStraub.Fit(new() { Observations = own }).Groups.Zip(
                    truths, (group, truth) => Math.Pow(group.Estimate - truth[i], 2)).Sum();
                together[i] += groups.Zip(truths, (group, truth) => Math.Pow(group.Estimates[i] - truth[i], 2)).Sum();
            }
        }

        Assert.All(together.Zip(alone), errors => Assert.InRange(1 - errors.First / errors.Second, 0.05, 0.25));
    }

    [Fact]
    public void Claim_counts_become_each_classs_excess_ratios_with_Venters_Massachusetts_severities()
    {
        InjuryType[] types =
        [
            .. Massachusetts.Select(type => new InjuryType
                { Name = type.Name, Severity = Match(MatchedFamily.Gamma, type.Mean, 0.95, type.Percentile) }),
        ];
        InjuryMix[] mixes =
        [
            .. Fit(DrawClasses(new Random(1), 30).Rows).Pools[0].Groups
                .Select(group => new InjuryMix { Group = group.Group, Frequencies = [.. group.Estimates, 1] }),
        ];
        var classes = ExcessRatios.Derive(new() { InjuryTypes = types, Limits = [0, 250_000], Groups = mixes }).Groups;

        double[] excess =
        [
            .. types.Select(type => Integrate.OnClosedInterval(
                x => (x - 250_000) * Gamma.PDF(type.Severity.Shape.Value, 1 / type.Severity.Scale.Value, x), 250_000,
                250_000 + 50 * type.Severity.Scale.Value, 1e-6)),
        ];
        foreach (var (mix, rated) in mixes.Zip(classes))
        {
            var loss = mix.Frequencies.Zip(Massachusetts, (frequency, type) => frequency * type.Mean).Sum();
            AllClose([1, mix.Frequencies.Zip(excess, (frequency, mean) => frequency * mean).Sum() / loss], rated.ExcessRatios, 1e-8);
            AllClose([loss / mix.Frequencies.Sum(), 12367 / loss], [rated.MeanSeverity, rated.LossShares[4]]);
        }
    }

    [Fact]
    public void Frequency_estimates_are_floored_at_zero()
    {
        var fits = Enumerable.Range(0, 200).Select(seed => Fit(DrawClasses(new Random(seed), 8).Rows)).ToArray();
        Assert.Contains(fits, fit => fit.Warnings.Any(warning => warning.Code == "estimate-floored"));
        Assert.All(fits.SelectMany(fit => fit.Pools[0].Groups), group => Assert.True(group.Estimates.Min() >= 0));
    }

    [Fact]
    public void A_matched_curve_has_the_mean_and_the_quantile_and_is_no_heavier_than_the_one_they_came_from() => ForSeeds(random =>
    {
        var (shape, sigma, probability) = (Math.Exp(8 * random.NextDouble() - 2.5), 0.05 + 3 * random.NextDouble(),
            0.05 + 0.94 * random.NextDouble());
        var quantile = Gamma.InvCDF(shape, 1, probability);
        var gamma = Match(MatchedFamily.Gamma, shape, probability, quantile);
        AllClose(
            [shape, probability], [gamma.Shape.Value * gamma.Scale.Value, Gamma.CDF(gamma.Shape.Value, 1 / gamma.Scale.Value, quantile)],
            1e-8);
        Assert.True(gamma.Shape >= shape * (1 - 1e-4));

        var source = new LogNormal(3, sigma);
        var lognormal = Match(MatchedFamily.Lognormal, source.Mean, probability, source.InverseCumulativeDistribution(probability));
        var matched = new LogNormal(lognormal.Mu.Value, lognormal.Sigma.Value);
        AllClose(
            [source.Mean, probability], [matched.Mean, matched.CumulativeDistribution(source.InverseCumulativeDistribution(probability))],
            1e-8);
        Assert.True(lognormal.Sigma <= sigma * (1 + 1e-8));
    });

    [Fact]
    public void No_lognormal_has_Venters_temporary_total_figures() =>
        NoAnswer("no-solution", () => Match(MatchedFamily.Lognormal, 12367, 0.95, 49050));

    private static SeverityCurve Match(MatchedFamily family, double mean, double probability, double quantile) =>
        SeverityMatch.Match(new() { Family = family, Mean = mean, Probability = probability, Quantile = quantile }).Severity;

    private static VectorFitResult Fit(VectorObservation[] rows) =>
        VectorFit.Fit(new() { Components = [.. Massachusetts[..4].Select(type => type.Name)], Observations = rows });

    private static (double[][] Truths, VectorObservation[] Rows) DrawClasses(Random random, int classes)
    {
        double[][] truths = [.. Enumerable.Range(0, classes).Select(_ => (Root * CreateVector.Dense(4, _ => Normal.Sample(random, 0, 1)))
            .Select((z, i) => Frequencies[i] * Math.Exp(Spreads[i] * (z - Spreads[i] / 2))).ToArray())];
        return (truths, [.. truths.SelectMany((truth, group) =>
        {
            var claims = random.Next(20, 150);
            return Enumerable.Range(0, 5).Select(year => new VectorObservation
            {
                Group = $"{group}",
                Period = $"{year}",
                Weight = claims,
                Counts = [.. truth.Select(frequency => (double)Poisson.Sample(random, claims * frequency))],
            });
        })]);
    }
}
