namespace Credibility.Fields;

/// <summary>A policy's or a layer's term, which people write as $1,000,000, 1M, 500k or Unlimited.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class LimitAttribute : Attribute
{
    /// <summary>What the word is held as, since JSON and spreadsheets have no infinity.</summary>
    public const double Unlimited = 1e300;

    public static double OrInfinity(double limit) => limit >= Unlimited ? double.PositiveInfinity : limit;
}
