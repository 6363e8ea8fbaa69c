using Credibility.Split;

namespace Credibility.Tests.Split;

public class OptimalSplitTests
{
    [Theory]
    [InlineData(100, 70, 160, 100, 25, 50, "32,975 58.0% 9.5% 170 125 295 230 75 305 120 80 39.8% 13 6.5% 9.7%")]
    [InlineData(120, 80, 120, 90, 10, 90, "36,000 33.3% 33.3% 200 100 300 200 100 300 133 67 33.3% 0 0.0% 0.0%")]
    [InlineData(0, 0, 400, 200, 0, 0, "80,000 100.0% 0.0% 0 200 200 400 0 400 0 200 100.0% 133 66.7% 100.0%")]
    [InlineData(100, 80, 140, 80, 10, 100, "35,100 33.3% 33.3% 180 90 270 220 110 330 133 67 33.3% 0 0.0% 0.0%")]
    [InlineData(90, 75, 160, 100, 25, 50, "29,900 62.7% 5.9% 165 125 290 235 75 310 117 83 41.4% 16 8.1% 12.1%")]
    [InlineData(110, 75, 140, 100, 25, 50, "29,900 54.3% 10.9% 185 125 310 215 75 290 124 76 38.0% 9 4.7% 7.1%")]
    [InlineData(110, 75, 140, 125, 25, 25, "28,775 68.6% -11.3% 185 150 335 215 50 265 103 97 48.7% 31 15.3% 23.0%")]
    public void Robbins_Exhibit_1(double s1, double rho, double s2, double t1, double pi, double t2, string printed)
    {
        var plan = OptimalSplit.Plan(new() { Process = Of(s1, s2, rho), Parameter = Of(t1, t2, pi) });
        var (best, primary, excess) = (plan.Optimal, plan.Allocation.Primary, plan.Allocation.Excess);
        Printed("400 200 600 33.3% 133 67", plan.Combined.ProcessVariance, plan.InitialMeanSquareError, plan.Combined.TotalVariance,
            plan.Unsplit.Credibility, plan.Unsplit.MeanSquareError, plan.Unsplit.ErrorReduction);
        Printed(
            printed, plan.Determinant, best.Primary, best.Excess, primary.ProcessVariance, primary.ParameterVariance, primary.TotalVariance,
            excess.ProcessVariance, excess.ParameterVariance, excess.TotalVariance, best.MeanSquareError, best.ErrorReduction,
            best.ErrorReductionRatio,
            plan.Gain, plan.GainToInitialRatio, plan.GainRatio);
        Assert.Equal(best.Excess < 0, plan.Warnings.Any(warning => warning.Code == "negative-credibility"));
        Assert.Equal(s1 is 120 || t1 is 80, plan.Warnings.Any(warning => warning.Code == "ineffective-split"));
    }

    [Fact]
    public void Robbins_slides_plan_B()
    {
        var plan = OptimalSplit.Plan(
            new() { Process = Of(150, 130, 10), Parameter = Of(80, 10, 5), Selected = new() { Primary = 0.25, Excess = 0.25 } });
        Printed(
            "31,975 37% 7% 67.94 75.00", plan.Determinant, plan.Optimal.Primary, plan.Optimal.Excess, plan.Optimal.MeanSquareError,
            plan.Selected.MeanSquareError);
    }

    [Fact]
    public void Robbins_slides_rate_six_claims_and_a_limit_extends_the_mod()
    {
        var input = new SplitEstimateInput
        {
            Claims = [.. new[] { 1000, 1500, 2500, 4000, 15000, 80000 }.Select(amount => new SplitClaim { Amount = amount })],
            SplitPoint = 5000,
            Expected = new() { Primary = 30000, Excess = 70000 },
            Credibility = new() { Primary = 0.7, Excess = 0.2 },
            UnsplitCredibility = 0.5,
        };
        var result = SplitEstimate.Estimate(input);
        Printed("19,000 85,000 22,300 73,000 95,300 102,000", result.Primary.Actual, result.Excess.Actual, result.Primary.Estimate,
            result.Excess.Estimate, result.Estimate, result.UnsplitEstimate);

        var capped = SplitEstimate.Estimate(
            input with { LossLimit = 50000, Expected = new() { Primary = 30000, Excess = 50000, Unlimited = 100000 } });
        Close((22300 + 0.2 * 55000 + 0.8 * 50000) / 80000 * 100000, capped.UnlimitedEstimate);
        Warns("claims-limited", capped);
    }

    [Fact]
    public void Robbins_identities_3_10_and_4_1_and_4_4_and_4_5() => ForSeeds(random =>
    {
        var (process, parameter) = (Draw(random), Draw(random));
        var plan = OptimalSplit.Plan(new() { Process = process, Parameter = parameter });
        var (z, z1, z2) = (plan.Unsplit.Credibility, plan.Optimal.Primary, plan.Optimal.Excess);
        var (t1, t2) = (parameter.Primary + parameter.Covariance, parameter.Excess + parameter.Covariance);
        var (s1, s2) = (process.Primary + process.Covariance, process.Excess + process.Covariance);
        var (total, gain) = (t1 + t2 + s1 + s2, plan.Unsplit.MeanSquareError - plan.Optimal.MeanSquareError);
        Close(t1 * (1 - z1) + t2 * (1 - z2), plan.Optimal.MeanSquareError);
        Close(t1 * (z1 - z) + t2 * (z2 - z), gain, absolute: 1e-10);
        Close(Math.Pow(t1 * s2 - s1 * t2, 2) / (plan.Determinant * total), gain, absolute: 1e-10);
        Close(plan.Determinant / total * Math.Pow(z1 - z2, 2), gain, absolute: 1e-10);
        Close(gain, plan.Gain, absolute: 1e-10);
    });

    [Fact]
    public void No_point_of_the_triangle_beats_the_well_behaved_plan() => ForSeeds(random =>
    {
        var (s, t) = (Draw(random), Draw(random));
        double Error(double p, double e) => p * p * s.Primary + e * e * s.Excess + 2 * p * e * s.Covariance
            + (1 - p) * (1 - p) * t.Primary + (1 - e) * (1 - e) * t.Excess + 2 * (1 - p) * (1 - e) * t.Covariance;
        var best = OptimalSplit.Plan(new() { Process = s, Parameter = t }).WellBehaved;
        Assert.True(best.Excess >= 0 && best.Excess <= best.Primary && best.Primary <= 1);
        Close(Error(best.Primary, best.Excess), best.MeanSquareError);
        Assert.True(
            best.MeanSquareError <= Enumerable.Range(0, 101).Min(p => Enumerable.Range(0, p + 1).Min(e => Error(p / 100.0, e / 100.0)))
            + 1e-10);
    });

    [Fact]
    public void Impossible_and_singular_moments_are_refused()
    {
        Refused("process.covariance", () => OptimalSplit.Plan(new() { Process = Of(110, 140, 500), Parameter = Of(1, 1, 0) }));
        NoAnswer("singular-covariance", () => OptimalSplit.Plan(new() { Process = Of(1, 4, 2), Parameter = Of(3, 12, 6) }));
    }

    private static Moments Of(double primary, double excess, double covariance) =>
        new() { Primary = primary, Excess = excess, Covariance = covariance };

    private static Moments Draw(Random random)
    {
        var (primary, excess) = (1 + 9 * random.NextDouble(), 1 + 9 * random.NextDouble());
        return Of(primary * primary, excess * excess, primary * excess * (1.8 * random.NextDouble() - 0.9));
    }
}
