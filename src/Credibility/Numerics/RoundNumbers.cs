using System.Globalization;

namespace Credibility.Numerics;

internal static class RoundNumbers
{
    /// <summary>Each 1, 2 or 5 times a power of ten that is strictly between two numbers above 0.</summary>
    public static IEnumerable<double> Between(double low, double high) =>
        from power in Enumerable.Range((int)Math.Floor(Math.Log10(low)), (int)Math.Max(Math.Log10(high) - Math.Log10(low), 0) + 2)
        from multiple in (int[])[1, 2, 5]
        let number = double.Parse($"{multiple}e{power}", CultureInfo.InvariantCulture)
        where number > low && number < high
        select number;
}
