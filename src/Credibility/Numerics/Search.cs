using MathNet.Numerics.RootFinding;

namespace Credibility.Numerics;

/// <summary>Roots and minima of a function of one variable.</summary>
internal static class Search
{
    private static readonly double GoldenShare = (3 - Math.Sqrt(5)) / 2;

    /// <summary>The root between two points where the signs differ. Give the variable and the function a scale near 1.</summary>
    public static double Root(Func<double, double> function, double low, double high)
    {
        double Checked(double x) => Finite.Require(function(x));

        // Brent's method also wants a small function value, which rounding in a long sum can deny it.
        foreach (var accuracy in (ReadOnlySpan<double>)[1e-14, 1e-12, 1e-10])
        {
            if (Brent.TryFindRoot(Checked, low, high, accuracy, 200, out var root))
            {
                return root;
            }
        }

        throw new NoAnswerException(
            Code.NotConverged, $"The equation for this input could not be solved accurately. Check the inputs' sizes.");
    }

    /// <summary>On the way from one number of 0 or more to another, the first at which a test holds. It must hold from there on.</summary>
    public static double First(Func<double, bool> holds, double from, double to)
    {
        // Such numbers are in the order of their bits, so halving those ends within 63 steps, whatever the sizes.
        var (failing, holding) = (BitConverter.DoubleToInt64Bits(from), BitConverter.DoubleToInt64Bits(to));
        while (Math.Abs(holding - failing) > 1)
        {
            var middle = failing + (holding - failing) / 2;
            (failing, holding) = holds(BitConverter.Int64BitsToDouble(middle)) ? (failing, middle) : (middle, holding);
        }

        return BitConverter.Int64BitsToDouble(holding);
    }

    /// <summary>Golden-section search. MathNet's leaves the interval when the minimum is at an end.</summary>
    public static (double At, double Value) Minimum(Func<double, double> function, double low, double high, double tolerance)
    {
        var at = low + GoldenShare * (high - low);
        var value = function(at);
        while (high - low > tolerance)
        {
            var probe = at - low > high - at ? at - GoldenShare * (at - low) : at + GoldenShare * (high - at);
            var probed = function(probe);
            if (probed < value)
            {
                (at, probe, value) = (probe, at, probed);
            }

            (low, high) = probe < at ? (probe, high) : (low, probe);
        }

        return (at, value);
    }
}
