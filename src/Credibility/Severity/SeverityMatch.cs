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
        var curves = input.Family == MatchedFamily.Gamma
            ? GammaShapes(ratio, input.Probability).Select(shape => Gamma(input.Mean, shape))
            : Sigmas(ratio, input.Probability).Select(sigma => Lognormal(input.Mean, sigma));
        return curves.TakeWhile(curve => new Inspection(checksRanges: true).Of(curve).Count == 0).ToArray() is [var lighter, ..] fitting
            ? new() { Severity = lighter, Alternative = fitting.ElementAtOrDefault(1) }
            : throw new NoAnswerException(
                Code.NoSolution,
                $"No curve of this family, within its parameters' ranges, has that mean and quantile. Try the other family.");
    }

    private static SeverityCurve Lognormal(double mean, double sigma) =>
        new() { Family = SeverityFamily.Lognormal, Mu = Math.Log(mean) - sigma * sigma / 2, Sigma = sigma };

    private static SeverityCurve Gamma(double mean, double shape) =>
        new() { Family = SeverityFamily.Gamma, Shape = shape, Scale = mean / shape };

    // The positive roots of ln(quantile/mean) = zσ − σ²/2, the smaller first.
    private static IEnumerable<double> Sigmas(double ratio, double probability)
    {
        var z = Normal.InvCDF(0, 1, probability);
        var larger = z + Math.Sqrt(z * z - 2 * Math.Log(ratio));
        return new[] { 2 * Math.Log(ratio) / larger, larger }.Where(sigma => sigma > 0 && larger > 0).Distinct();
    }

    // The shapes that fit, found by scanning down from the greatest.
    private static double[] GammaShapes(double ratio, double probability)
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

        if (!(closest.Value <= 0 && Gap(closest.At + step) > 0))
        {
            return [];
        }

        var largest = Math.Exp(Search.Root(Gap, closest.At, closest.At + step));
        return closest.Value < 0 && Gap(bottom) > 0 ? [largest, Math.Exp(Search.Root(Gap, bottom, closest.At))] : [largest];
    }
}
