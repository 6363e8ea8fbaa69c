namespace Credibility.Numerics;

internal static class Tweedie
{
    /// <summary>
    /// The unit deviance of a value of 0 or more from its mean, where the variance goes with a power from 1 to 2 of the mean.
    /// </summary>
    public static double Deviance(double value, double mean, double power)
    {
        if (power == 1.5)
        {
            var gap = Math.Sqrt(value) - Math.Sqrt(mean);
            return 4 * gap * gap / Math.Sqrt(mean);
        }

        // One form serves at and near the Poisson and the gamma, where the usual one divides by 0.
        var ratio = value / mean;
        var logRatio = Math.Log(ratio);
        var scaled = ratio == 0 ? 1 / (2 - power) : ratio * Special.Growth(1 - power, logRatio) - Special.Growth(2 - power, logRatio);
        return 2 * Math.Pow(mean, 2 - power) * Math.Max(scaled, 0);
    }
}
