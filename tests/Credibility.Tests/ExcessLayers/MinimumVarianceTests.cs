using Credibility.ExcessLayers;
using MathNet.Numerics.Distributions;

namespace Credibility.Tests.ExcessLayers;

public class MinimumVarianceTests
{
    [Fact]
    public void Clarks_three_estimators() => Printed(
        "32.2% 19.6% 48.2%", [.. Combine([[1.573e11, 0, 3.790e10], [0, 1.716e11, 7.322e10], [3.790e10, 7.322e10, 8.788e10]]).Weights]);

    [Fact]
    public void Independent_estimates_are_weighted_by_inverse_variance()
    {
        var blend = MinimumVariance.Combine(new() { Estimates = [new() { Value = 10, Variance = 1 }, new() { Value = 20, Variance = 4 }] });
        AllClose([12, 0.8], [blend.Estimate, blend.Variance]);
    }

    [Fact]
    public void The_recursive_form_equals_the_weighted_one_and_beats_every_estimate() => ForSeeds(random =>
    {
        var covariance = Draw(random);
        var blend = Combine(covariance);
        var last = covariance.Length - 1;
        Close(
            blend.Estimate, Enumerable.Range(0, last).Reverse()
                .Aggregate(
                    (double)last,
                    (rest, i) => blend.RecursiveCredibilities[i].Value * i + (1 - blend.RecursiveCredibilities[i].Value) * rest),
            absolute: 1e-9);
        Assert.All(covariance.Index(), row => Assert.True(blend.Variance <= row.Item[row.Index]));
    });

    [Fact]
    public void Non_negative_weights_meet_the_conditions_for_a_constrained_minimum() => ForSeeds(random =>
    {
        var covariance = Draw(random);
        var blend = Combine(covariance, nonNegative: true);
        Close(1, blend.Weights.Sum());
        foreach (var (row, weight) in covariance.Zip(blend.Weights))
        {
            // Each estimate's covariance with the blend equals the blend's variance, or exceeds it where its weight is 0.
            var pull = row.Zip(blend.Weights, (c, w) => c * w).Sum() / blend.Variance;
            Assert.True(weight > 0 ? Math.Abs(pull - 1) < 1e-8 : weight == 0 && pull >= 1 - 1e-8);
        }
    });

    [Theory]
    [InlineData(1e-30)]
    [InlineData(1)]
    [InlineData(1e30)]
    public void Bad_matrices_are_refused_in_any_units(double unit)
    {
        Func<object> Call(params double[][] rows) => () => Combine([.. rows.Select(row => row.Select(c => c * unit).ToArray())]);
        Refused("covariance", Call([1, 0.5], [0.4, 1]));
        Refused("covariance", Call([1, 0.9, -0.9], [0.9, 1, 0.9], [-0.9, 0.9, 1]));
        Refused("covariance", Call([1, 0], [0]));
        NoAnswer("singular-covariance", Call([2, 2], [2, 2]));
        NoAnswer("singular-covariance", Call([0.1, 0, 0.1], [0, 0.7, 0.7], [0.1, 0.7, 0.8]));
    }

    private static double[][] Draw(Random random)
    {
        var size = random.Next(2, 9);
        double[][] loadings =
            [.. Enumerable.Range(0, size).Select(_ => Normal.Samples(random, 2 * random.NextDouble(), 1).Take(size + 2).ToArray())];
        return [.. loadings.Select(left => loadings.Select(right => left.Zip(right, (a, b) => a * b).Sum()).ToArray())];
    }

    private static MinimumVarianceResult Combine(double[][] covariance, bool nonNegative = false) => MinimumVariance.Combine(
        new()
        {
            Estimates = [.. covariance.Select((_, i) => new UnbiasedEstimate { Value = i })],
            Covariance = covariance,
            NonNegative = nonNegative,
        });
}
