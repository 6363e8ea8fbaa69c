using MathNet.Numerics;

namespace Credibility.LimitedFluctuation;

/// <summary>Standards for full credibility. Otterman, <i>Introduction to Credibility</i>.</summary>
public static class FullCredibility
{
    /// <summary>Finds the claims needed for losses to fall within a tolerance of their mean with a given probability.</summary>
    public static FullCredibilityResult Standard(FullCredibilityInput input) =>
        Calculation.Run(input, FullCredibilityValidator.Instance, Calculate);

    internal static double Volume(double? given, FullCredibilityInput? standard)
    {
        var derived = standard is null ? null : Calculate(standard);
        return Finite.Require(derived?.Exposures ?? derived?.Claims ?? given.GetValueOrDefault());
    }

    private static FullCredibilityResult Calculate(FullCredibilityInput input)
    {
        var quantile = Constants.Sqrt2 * SpecialFunctions.ErfInv(input.Probability);
        var secondMoment = input.FrequencyVarianceToMean + input.SeverityCv * input.SeverityCv;
        var claims = input.SeveritySkewness is { } skewness
            ? NormalPowerClaims(input, quantile, secondMoment, skewness)
            : Math.Pow(quantile / input.Tolerance, 2) * secondMoment;
        return new() { Quantile = quantile, Claims = claims, Exposures = claims / input.ClaimFrequency };
    }

    // k = z·√(m2/n) + (z²−1)·m3/(6·m2·n) is a quadratic in √n.
    private static double NormalPowerClaims(FullCredibilityInput input, double quantile, double secondMoment, double skewness)
    {
        var dispersion = input.FrequencyVarianceToMean;
        var cv = input.SeverityCv;
        var thirdMoment = skewness * cv * cv * cv + 3 * dispersion * cv * cv + dispersion * (2 * dispersion - 1);
        var spread = quantile * Math.Sqrt(secondMoment);
        var skew = (quantile * quantile - 1) * thirdMoment / (6 * secondMoment);
        var discriminant = spread * spread + 4 * skew * input.Tolerance;
        return discriminant < 0
            ? throw new NoAnswerException(
                Code.NoSolution,
                $"The normal power equation has no solution for this probability and skewness. Leave `severitySkewness` out.")
            : Math.Pow((spread + Math.Sqrt(discriminant)) / (2 * input.Tolerance), 2);
    }
}
