namespace Credibility.Numerics;

internal static class Finite
{
    /// <summary>Stops an overflow that a later division, comparison or floor would hide.</summary>
    public static double Require(double value) => double.IsFinite(value) ? value : throw NoAnswerException.Overflow();

    /// <summary>A sum of squares this small has lost terms to underflow, and would pass for a variance of 0.</summary>
    public static double RequireSquares(double sum, bool anyDeviation) =>
        anyDeviation && sum < 1e-290 ? throw NoAnswerException.Overflow() : Require(sum);
}
