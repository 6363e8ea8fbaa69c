namespace Credibility.Numerics;

/// <summary>The arithmetic that every credibility method shares.</summary>
internal static class Blend
{
    /// <summary>Z·observed + (1−Z)·complement. Exact at Z = 0 and at Z = 1.</summary>
    public static double Of(double credibility, double observed, double complement) =>
        credibility * observed + (1 - credibility) * complement;

    /// <summary>Z = n/(n+k). A k of null stands for risks that do not differ.</summary>
    public static double Credibility(double weight, double? k) => k is { } finite && weight > 0 ? 1 / (1 + finite / weight) : 0;

    /// <summary>1−Z, with all its digits when Z is near 1.</summary>
    public static double Remainder(double weight, double? k) => k is { } finite && weight > 0 ? 1 / (1 + weight / finite) : 1;

    /// <summary>A quotient, which is undefined against 0.</summary>
    public static double? Ratio(double numerator, double denominator) =>
        denominator == 0 ? null : numerator / Finite.Require(denominator);
}
