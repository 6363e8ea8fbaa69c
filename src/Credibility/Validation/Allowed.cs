using static System.FormattableString;

namespace Credibility.Validation;

/// <summary>The range of a number, with the complaint for a value outside it.</summary>
internal sealed class Allowed(double lowest, double highest, string requirement)
{
    public static readonly Allowed Positive = new(double.Epsilon, double.MaxValue, "above 0");
    public static readonly Allowed NonNegative = new(0, double.MaxValue, "0 or more");
    public static readonly Allowed Share = Between(0, 1);
    public static readonly Allowed Probability = new(double.Epsilon, Math.BitDecrement(1), "between 0 and 1");

    public static Allowed Between(double lowest, double highest) => new(lowest, highest, Invariant($"from {lowest} to {highest}"));

    public bool Includes(double value) => value >= lowest && value <= highest;

    public string Complaint(double value) => highest <= 1 && value > highest && Includes(value / 100)
        ? Invariant($"must be {requirement}; for {value}% send {value / 100:G15}")
        : Invariant($"must be {requirement}, not {value}");
}
