using Credibility.Severity;
using Credibility.Split;

namespace Credibility.Tests.Split;

public class CollectiveRiskTests
{
    private static readonly SeverityCurve Exponential = new() { Family = SeverityFamily.Exponential, Mean = 10 };

    [Theory]
    [InlineData(10, 10, 0.25, 0.2, 10, "20.000 125.000 25.000 5.981 12.086 1.200 88.025 16.388 12.445 3.706",
        "59.812 491 860 1,206 2,290 402 925 1,327 1,971,464 1,971,464 2,957,196 66.7% 66.7% 66.7% 1,667 1,667 35.7% 35.7%")]
    [InlineData(10, 10, 0.025, 0.2, 10, "20.000 102.500 2.500 6.277 12.783 0.167 62.935 1.390 13.391 0.471",
        "62.768 523 808 782 444 372 524 896 765,277 95,099 828,993 52.9% 92.3% 11.5% 1,084 959 43.7% 57.9%")]
    [InlineData(10, 10, 0.25, 0.02, 10, "2.000 125.000 25.000 5.981 12.086 1.200 88.025 16.388 12.445 3.706",
        "59.812 491 194 1,206 1,704 402 426 828 40,533 944,757 1,306,291 52.4% 3.1% 72.3% 1,310 1,190 35.7% 22.5%")]
    [InlineData(4, 25, 0.25, 0.1, 5, "1.600 781.250 156.250 4.452 1.526 0.042 761.389 152.014 9.167 2.097",
        "17.807 86 32 5,343 3,351 411 183 594 -224,869 288,835 672,661 37.5% -33.4% 42.9% 2,344 2,305 7.9% 5.8%")]
    public void Robbins_Exhibit_2(double n, double s, double b, double c, double k, string perClaim, string loss)
    {
        var plan = Plan(Exponential with { Mean = s }, b, k, claims: n, contagion: c);
        var claim = plan.PerClaim[0];
        Printed(
            perClaim, claim.ClaimCount.ParameterVariance, claim.Combined.ProcessVariance, claim.Combined.ParameterVariance,
            claim.Expected.Primary,
            claim.Process.Primary, claim.Parameter.Primary, claim.Process.Excess, claim.Parameter.Excess, claim.Process.Covariance,
            claim.Parameter.Covariance);
        Printed(
            loss, plan.Expected.Primary, plan.Process.Primary, plan.Parameter.Primary, plan.Process.Excess, plan.Parameter.Excess,
            plan.Process.Covariance, plan.Parameter.Covariance, plan.Total.Covariance, plan.Numerators.Primary, plan.Numerators.Excess,
            plan.Determinant,
            plan.Unsplit.Credibility, plan.Optimal.Primary, plan.Optimal.Excess, plan.Unsplit.MeanSquareError, plan.Optimal.MeanSquareError,
            plan.Allocation.Primary.ProcessShare, plan.Allocation.Primary.ParameterShare);
    }

    [Fact]
    public void Robbins_slides_with_their_inversion()
    {
        var plan = Plan(Exponential, 0.04, 10, claims: 40, contagion: 0.01);
        var cv = plan.ParameterCv;
        Printed(
            "49.2% 14.8% 70.2% 4,095 3,855", plan.Unsplit.Credibility, plan.Optimal.Primary, plan.Optimal.Excess,
            plan.Unsplit.MeanSquareError, plan.Optimal.MeanSquareError);
        Printed(
            "0.129 0.415 0.224 0.160 0.155 28.7% 2.98%", cv.Primary, cv.Excess, cv.Initial, cv.Unsplit, cv.Optimal, cv.UnsplitImprovement,
            cv.SplitImprovement);
        Warns("inverted-credibility", plan);
    }

    // A gamma of shape 1 goes by quadrature. Robbin's (6.19), (6.21) and (6.23) are written out here.
    [Theory]
    [InlineData(0.001, 300)]
    [InlineData(0.25, 0.1)]
    [InlineData(0.25, 1e5)]
    [InlineData(5, 10)]
    [InlineData(5, 1e9)]
    public void Quadrature_agrees_with_Robbins_closed_forms(double b, double k)
    {
        double Power(double x, double exponent) => Math.Pow(1 + x * b / (10 * (b + 1)), -exponent);
        var (mean, square) = (10 * Power(k, 1 + 1 / b), 100 * (1 + b) * Power(2 * k, 1 / b));
        var claim = Plan(new() { Family = SeverityFamily.Gamma, Shape = 1, Scale = 10 }, b, k).PerClaim[0];
        AllClose(
            [mean, 200 * (1 + b) * Power(k, 1 / b) - square, square - mean * mean],
            [claim.Expected.Excess, claim.Process.Excess, claim.Parameter.Excess], 1e-8);
    }

    [Theory]
    [InlineData(1e-9)]
    [InlineData(1e-15)]
    public void A_minute_mixing_gives_the_delta_method_variance(double b) =>
        // The excess mean sβ·exp(−k/sβ) has the slope 2s/e at β = 1 and k = s.
        Close(b * Math.Pow(20 / Math.E, 2), Plan(Exponential, b, 10).PerClaim[0].Parameter.Excess, 1e-7);

    [Fact]
    public void A_split_point_far_below_the_mean_keeps_the_primary_variance() =>
        // To first order it is k³/3s times E[1/β], which is (1 + 2b)/(1 + b).
        Close(1e-24 / 30 * 1.5 / 1.25, Plan(Exponential, 0.25, 1e-8).PerClaim[0].Process.Primary, 1e-7);

    [Theory]
    [InlineData(0)]
    [InlineData(0.3)]
    [InlineData(5)]
    public void The_parts_of_every_curve_add_up_to_its_own_moments(double b)
    {
        (SeverityCurve Curve, double Mean, double Variance)[] curves =
        [
            (new() { Family = SeverityFamily.Pareto, Minimum = 4, Alpha = 3 }, 6, 12),
            (new() { Family = SeverityFamily.Lomax, Scale = 20, Alpha = 3 }, 10, 300),
            (new() { Family = SeverityFamily.Lognormal, Mu = 2, Sigma = 1 }, Math.Exp(2.5), Math.Exp(6) - Math.Exp(5)),
            (new() { Family = SeverityFamily.Gamma, Shape = 0.5, Scale = 20 }, 10, 200),
            (new() { Family = SeverityFamily.MixedExponential, Means = [2, 18], Weights = [0.5, 0.5] }, 10, 228),
        ];
        Assert.All(curves.SelectMany(curve => new[] { 4.5, 30, 2000 }.Select(k => (curve, k))), test =>
        {
            var ((curve, mean, variance), claim) = (test.curve, Plan(test.curve.Curve, b, test.k).PerClaim[0]);
            AllClose(
                [mean, variance * (1 + b), mean * mean * b],
                [claim.Expected.Primary + claim.Expected.Excess, claim.Combined.ProcessVariance, claim.Combined.ParameterVariance],
                1e-8);
        });
    }

    [Fact]
    public void An_infinite_variance_suggests_a_loss_limit()
    {
        var heavy = new SeverityCurve { Family = SeverityFamily.Lomax, Scale = 10, Alpha = 1.5 };
        Assert.Contains("lossLimit", NoAnswer("infinite-moment", () => Plan(heavy, 0.1, 10)).Message);
        Close(200, Plan(heavy, 0.1, 10, limit: 100).Expected.Unlimited);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void No_split_point_on_a_fine_grid_beats_the_best(bool wellBehaved)
    {
        ClaimType[] types = [new() { ExpectedClaims = 10, Severity = Exponential, Mixing = 0.025, Contagion = 0.2 }];
        var input = new BestSplitPointInput { ClaimTypes = types, Lowest = 0.5, Highest = 60, WellBehaved = wellBehaved };
        var best = BestSplitPoint.Find(input);
        var grid = Enumerable.Range(5, 596).Select(tenths => Plan(Exponential, 0.025, tenths / 10.0))
            .Min(plan => (wellBehaved ? plan.WellBehaved : plan.Optimal).MeanSquareError);
        Assert.InRange(best.MeanSquareError, grid * (1 - 1e-4), grid * (1 + 1e-12));

        var cramped = BestSplitPoint.Find(input with { Lowest = 30 });
        Warns("optimum-at-bound", cramped);
        Assert.Equal(30, cramped.SplitPoint);
    }

    private static CollectiveRiskResult Plan(
        SeverityCurve severity, double mixing, double splitPoint, double claims = 10, double contagion = 0.2, double? limit = null) =>
        CollectiveRisk.Plan(
            new()
            {
                ClaimTypes = [new() { ExpectedClaims = claims, Severity = severity, Mixing = mixing, Contagion = contagion }],
                SplitPoint = splitPoint,
                LossLimit = limit,
            });
}
