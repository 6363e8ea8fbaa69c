using MathNet.Numerics;

namespace Credibility.Numerics;

/// <summary>Special functions that keep their relative accuracy in both tails.</summary>
internal static class Special
{
    public static (double Below, double Above) NormalTails(double z)
    {
        var smaller = SpecialFunctions.Erfc(Math.Abs(z) / Constants.Sqrt2) / 2;
        return z < 0 ? (smaller, 1 - smaller) : (1 - smaller, smaller);
    }

    public static double NormalDensity(double z) => Math.Exp(-z * z / 2) * Constants.InvSqrt2Pi;

    /// <summary>eˣ − 1. The framework's ExpM1 is the plain difference, which cancels near 0. This is Kahan's correction.</summary>
    public static double ExpM1(double x)
    {
        var power = Math.Exp(x);
        return Math.Abs(x) > 0.5 ? power - 1 : power == 1 ? x : (power - 1) * x / Math.Log(power);
    }

    /// <summary>∫exp(rate·t)dt from 0 to span.</summary>
    public static double Growth(double rate, double span) => rate == 0 ? span : ExpM1(rate * span) / rate;

    /// <summary>ln(1 + x), corrected in the same way.</summary>
    public static double LogP1(double x)
    {
        var sum = 1 + x;
        return Math.Abs(x) > 0.5 ? Math.Log(sum) : sum == 1 ? x : Math.Log(sum) * x / (sum - 1);
    }

    /// <summary>The probabilities below and above x of a gamma variable with scale 1.</summary>
    public static (double Below, double Above) GammaTails(double shape, double x)
    {
        if (x is <= 0 or > 1e15)
        {
            return x <= 0 ? (0, 1) : (1, 0);
        }

        if (x > 1 && x > shape)
        {
            var above = SpecialFunctions.GammaUpperRegularized(shape, x);
            return (1 - above, above);
        }

        // MathNet takes any x below 1e-15 for 0, where a small shape still has much of its mass.
        var below = x < 1e-12
            ? Math.Exp(shape * Math.Log(x) - SpecialFunctions.GammaLn(shape + 1))
            : SpecialFunctions.GammaLowerRegularized(shape, Finite.Require(x));
        return (below, 1 - below);
    }
}
