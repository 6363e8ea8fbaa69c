using MathNet.Numerics.Distributions;

namespace Credibility.Severity;

/// <summary>
/// A curve from a mean and a percentile, as in the severity table of Venter, <i>Workers Comp Excess Model Credibility</i>.
/// </summary>
public static class SeverityMatch
{
    private const int ScanSteps = 280;

    /// <summary>Finds the curve of a family that has the given mean and quantile.</summary>
    public static SeverityMatchResult Match(SeverityMatchInput input) =>
        Calculation.Run(input, InputValidator<SeverityMatchInput>.NoRules, Calculate);

    private static SeverityMatchResult Calculate(SeverityMatchInput input)
    {
        var ratio = Finite.Require(input.Quantile / input.Mean);
        var curve = input.Family == MatchedFamily.Gamma
            ? Gamma(input.Mean, ratio, input.Probability)
            : Lognormal(input.Mean, ratio, input.Probability);
        return curve is not null && new Inspection(checksRanges: true).Of(curve).Count == 0
            ? new() { Severity = curve }
            : throw new NoAnswerException(
                "no-solution", "No curve of this family, within its parameters' ranges, has that mean and quantile. Try the other family.");
    }

    // ln(quantile/mean) = zσ − σ²/2, of which the smallest positive root is taken.
    private static SeverityCurve? Lognormal(double mean, double ratio, double probability)
    {
        var z = Normal.InvCDF(0, 1, probability);
        var root = Math.Sqrt(z * z - 2 * Math.Log(ratio));
        var sigma = ratio > 1 ? 2 * Math.Log(ratio) / (z + root) : z + root;
        return sigma > 0 ? new() { Family = SeverityFamily.Lognormal, Mu = Math.Log(mean) - sigma * sigma / 2, Sigma = sigma } : null;
    }

    private static SeverityCurve? Gamma(double mean, double ratio, double probability) =>
        GammaShape(ratio, probability) is { } shape ? new() { Family = SeverityFamily.Gamma, Shape = shape, Scale = mean / shape } : null;

    // The largest shape that fits, found by scanning down from the greatest.
    private static double? GammaShape(double ratio, double probability)
    {
        // Signed so that the gap is positive as the shape tends to infinity.
        var sign = Math.Sign(ratio == 1 ? 0.5 - probability : ratio - 1);
        double Gap(double logShape)
        {
            var (below, above) = Special.GammaTails(Math.Exp(logShape), ratio * Math.Exp(logShape));
            return sign * (probability < 0.5 ? below / probability - 1 : 1 - above / (1 - probability));
        }

        var (top, bottom) = (Math.Log(SeverityCurve.GreatestShape), Math.Log(SeverityCurve.LeastShape));
        var step = (top - bottom) / ScanSteps;
        var closest = (At: top, Value: Gap(top));
        for (var at = top - step; closest.Value > 0 && at >= bottom; at -= step)
        {
            closest = Gap(at) is var gap && gap < closest.Value ? (at, gap) : closest;
        }

        if (closest.Value > 0)
        {
            // Two roots may lie within one step.
            closest = Search.Minimum(Gap, closest.At - step, closest.At + step, 1e-9);
        }

        return closest.Value <= 0 && Gap(closest.At + step) > 0 ? Math.Exp(Search.Root(Gap, closest.At, closest.At + step)) : null;
    }
}
