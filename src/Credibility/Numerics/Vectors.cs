namespace Credibility.Numerics;

internal static class Vectors
{
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        var sum = 0.0;
        for (var i = 0; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }

    /// <summary>left + factor·right.</summary>
    public static double[] Sum(ReadOnlySpan<double> left, ReadOnlySpan<double> right, double factor = 1)
    {
        var sum = new double[left.Length];
        for (var i = 0; i < sum.Length; i++)
        {
            sum[i] = left[i] + factor * right[i];
        }

        return sum;
    }

    public static double[] Difference(ReadOnlySpan<double> left, ReadOnlySpan<double> right) => Sum(left, right, -1);
}
