namespace Credibility.Impact;

internal static class BilledPremium
{
    // A double this large has no cents.
    private const double Whole = 1e14;

    /// <summary>A premium as it is billed. As a decimal 1.005 is a half, which as a double it is not quite.</summary>
    public static double Rounded(double premium, double? unit) => unit is not { } step || !(Math.Abs(premium) < Whole) ? premium
        : (double)(Math.Round((decimal)premium / (decimal)step, MidpointRounding.AwayFromZero) * (decimal)step);
}
