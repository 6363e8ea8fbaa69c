using Credibility.Observations;

namespace Credibility.Regression;

/// <summary>One group's weighted least-squares fit on the orthonormal basis. It is a struct, since a fit may hold a million.</summary>
/// <param name="Information">XᵀWX.</param>
/// <param name="Coefficients">b; null if the group has too few points for a trend.</param>
/// <param name="ResidualSquares">The weighted squares around that trend.</param>
/// <param name="DegreesOfFreedom">Its points, less the coefficients.</param>
internal readonly record struct OwnTrend(Matrix Information, double[]? Coefficients, double ResidualSquares, int DegreesOfFreedom)
{
    public double Weight => Information[0, 0];

    public bool HasLine => Coefficients is not null;

    /// <summary>
    /// The largest correlation in XᵀWX, with its sign. It is 0 for a group whose weight is spread over time as the book's is.
    /// </summary>
    public double Correlation { get; } = LargestCorrelation(Information);

    /// <summary>Whether it has a trend whose coefficients cannot be weighted one by one.</summary>
    public bool IsUneven => HasLine && Math.Abs(Correlation) > 0.5;

    /// <summary>Of some groups' cells around their own trends.</summary>
    public static Residuals Residuals(CellTable table, OwnTrend[] trends, Func<OwnTrend, bool> counts, double[][] basisAtTimes)
    {
        var residuals = new Residuals();
        for (var group = 0; group < trends.Length; group++)
        {
            if (counts(trends[group]))
            {
                for (var (cell, end) = table.Cells(group); cell < end; cell++)
                {
                    var fitted = Vectors.Dot(basisAtTimes[table.Period(cell)], trends[group].Coefficients);
                    residuals.Add(table.Value(cell), fitted, table.Weight(cell), group, table.Period(cell));
                }
            }
        }

        return residuals;
    }

    public static OwnTrend Fit(CellTable table, int group, double[][] basisAtTimes)
    {
        var size = basisAtTimes[0].Length;
        var (first, end) = table.Cells(group);
        var information = new Matrix(size);
        for (var cell = first; cell < end; cell++)
        {
            var design = basisAtTimes[table.Period(cell)];
            information.AddOuter(design, design, table.Weight(cell));
        }

        if (end - first < size || Covariance.TryInvert(information) is not { } inverse)
        {
            return new(information, null, 0, 0);
        }

        // Values are measured from the group's first, so that a constant group has residuals of exactly 0.
        var level = table.Value(first);
        var coefficients = inverse * Moments(table, group, basisAtTimes, level);
        var squares = 0.0;
        for (var cell = first; cell < end && end - first > size; cell++)
        {
            var residual = table.Value(cell) - level - Vectors.Dot(basisAtTimes[table.Period(cell)], coefficients);
            squares += table.Weight(cell) * residual * residual;
        }

        coefficients[0] += level;
        return new(information, coefficients, squares, end - first - size);
    }

    /// <summary>XᵀW(y − level).</summary>
    public static double[] Moments(CellTable table, int group, double[][] basisAtTimes, double level = 0)
    {
        var moments = new double[basisAtTimes[0].Length];
        for (var (cell, end) = table.Cells(group); cell < end; cell++)
        {
            var design = basisAtTimes[table.Period(cell)];
            for (var k = 0; k < moments.Length; k++)
            {
                moments[k] += table.Weight(cell) * design[k] * (table.Value(cell) - level);
            }
        }

        return moments;
    }

    /// <summary>The covariance of its coefficients is the within variance times this. Only a group with a trend has one.</summary>
    public Matrix Inverse() => Covariance.TryInvert(Information)!.Value;

    private static double LargestCorrelation(Matrix information)
    {
        var largest = 0.0;
        for (var i = 1; i < information.Size; i++)
        {
            for (var j = 0; j < i; j++)
            {
                largest = double.MaxMagnitudeNumber(
                    largest, information[i, j] / Math.Sqrt(information[i, i]) / Math.Sqrt(information[j, j]));
            }
        }

        return largest;
    }
}
