using Credibility.Severity;
using Credibility.Split;
using MathNet.Numerics.Distributions;

namespace Credibility.Tests.Split;

/// <summary>
/// Draws risks, and two independent years of claims for each. What the years share is parameter risk and how they differ is
/// process risk, so no formula of the product is needed.
/// </summary>
public class LossProcessSimulationTests
{
    private const double SplitPoint = 8;
    private const double Limit = 60;

    private readonly Random _random = new(2024);

    [Fact]
    public void Moments_and_errors_hold_with_overdispersion_two_claim_types_and_a_limit()
    {
        var plan = CollectiveRisk.Plan(
            new()
            {
                ClaimTypes =
                [
                    new()
                    {
                        ExpectedClaims = 12, Contagion = 0.1, Mixing = 0.15, FrequencyVarianceToMean = 3,
                        Severity = new() { Family = SeverityFamily.Exponential, Mean = 6 },
                    },
                    new()
                    {
                        ExpectedClaims = 2, Contagion = 0.2, Mixing = 0.1,
                        Severity = new() { Family = SeverityFamily.Lognormal, Mu = 3, Sigma = 0.9 },
                    },
                ],
                CommonContagion = 0.08,
                SplitPoint = SplitPoint,
                LossLimit = Limit,
                Selected = new() { Primary = 0.9, Excess = 0.05 },
            });
        Risk[] risks = [.. Enumerable.Range(0, 400_000).Select(_ => DrawRisk())];
        var (primary, excess, unlimited) =
            (risks.Average(r => r.One.Primary), risks.Average(r => r.One.Excess), risks.Average(r => r.TrueMean));

        Simulated(plan.Expected.Primary, risks.Select(r => r.One.Primary));
        Simulated(plan.Expected.Excess, risks.Select(r => r.One.Excess));
        Simulated(plan.Expected.Unlimited.Value, risks.Select(r => r.TrueMean));
        Simulated(plan.Process.Primary, risks.Select(r => Math.Pow(r.One.Primary - r.Two.Primary, 2) / 2));
        Simulated(plan.Process.Excess, risks.Select(r => Math.Pow(r.One.Excess - r.Two.Excess, 2) / 2));
        Simulated(plan.Process.Covariance, risks.Select(r => (r.One.Primary - r.Two.Primary) * (r.One.Excess - r.Two.Excess) / 2));
        Simulated(plan.Parameter.Primary, risks.Select(r => (r.One.Primary - primary) * (r.Two.Primary - primary)));
        Simulated(plan.Parameter.Excess, risks.Select(r => (r.One.Excess - excess) * (r.Two.Excess - excess)));
        Simulated(plan.Parameter.Covariance, risks.Select(r => (r.One.Primary - primary) * (r.Two.Excess - excess)));

        IEnumerable<double> Errors(double zp, double ze) => risks.Select(r =>
            Math.Pow(
                (zp * r.One.Primary + (1 - zp) * primary + ze * r.One.Excess + (1 - ze) * excess) / (primary + excess) * unlimited
                - r.TrueMean, 2));

        Simulated(plan.InitialMeanSquareError, Errors(0, 0));
        Simulated(plan.Unsplit.MeanSquareError, Errors(plan.Unsplit.Credibility, plan.Unsplit.Credibility));
        Assert.All([plan.Optimal, plan.WellBehaved, plan.Selected], z => Simulated(z.MeanSquareError, Errors(z.Primary, z.Excess)));

        var least = Errors(plan.Optimal.Primary, plan.Optimal.Excess).Average();
        Assert.All([(0.05, 0), (-0.05, 0), (0, 0.05), (0.0, -0.05)], step =>
            Assert.True(least < Errors(plan.Optimal.Primary + step.Item1, plan.Optimal.Excess + step.Item2).Average()));
    }

    private double Factor(double variance) => Gamma.Sample(_random, 1 / variance, 1 / variance);

    private double Scale(double variance) => 1 / Gamma.Sample(_random, 2 + 1 / variance, 1 + 1 / variance);

    private Risk DrawRisk()
    {
        var common = Factor(0.08);
        var (smallCount, smallScale, largeCount, largeScale) =
            (12 * common * Factor(0.1), Scale(0.15), 2 * common * Factor(0.2), Scale(0.1));

        (double, double) Year()
        {
            // A gamma-mixed Poisson whose variance is three times its mean.
            var small = Enumerable.Range(0, Poisson.Sample(_random, Gamma.Sample(_random, smallCount / 2, 0.5) + 1e-300));
            var large = Enumerable.Range(0, Poisson.Sample(_random, largeCount));
            double[] claims =
            [
                .. small.Select(_ => smallScale * Exponential.Sample(_random, 1 / 6.0)),
                .. large.Select(_ => largeScale * LogNormal.Sample(_random, 3, 0.9)),
            ];
            return (claims.Sum(x => Math.Min(x, SplitPoint)), claims.Sum(x => Math.Clamp(x, SplitPoint, Limit) - SplitPoint));
        }

        return new(Year(), Year(), smallCount * smallScale * 6 + largeCount * largeScale * new LogNormal(3, 0.9).Mean);
    }

    private sealed record Risk((double Primary, double Excess) One, (double Primary, double Excess) Two, double TrueMean);
}
