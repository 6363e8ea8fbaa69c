using Credibility.Observations;

namespace Credibility.Regression;

/// <summary>One group's weighted least-squares fit on the orthonormal basis.</summary>
/// <param name="Information">XᵀWX.</param>
/// <param name="Moments">XᵀWy.</param>
/// <param name="Line">The fitted trend; null if the group has too few points for one.</param>
internal sealed record OwnTrend(Matrix Information, double[] Moments, OwnLine? Line)
{
    public double Weight => Information[0, 0];

    /// <summary>
    /// The largest correlation in XᵀWX, with its sign. It is 0 for a group whose weight is spread over time as the book's is.
    /// </summary>
    public double Correlation { get; } = LargestCorrelation(Information);

    /// <summary>Whether it has a trend whose coefficients cannot be weighted one by one.</summary>
    public bool IsUneven => Line is not null && Math.Abs(Correlation) > 0.5;

    /// <summary>Of some groups' cells around their own trends.</summary>
    public static Residuals Residuals(CellTable table, OwnTrend[] trends, Func<OwnTrend, bool> counts, double[][] basisAtTimes)
    {
        var residuals = new Residuals();
        foreach (var (group, trend) in trends.Index().Where(trend => counts(trend.Item)))
        {
            for (var (cell, end) = table.Cells(group); cell < end; cell++)
            {
                var fitted = Vectors.Dot(basisAtTimes[table.Period(cell)], trend.Line!.Coefficients);
                residuals.Add(table.Value(cell), fitted, table.Weight(cell), group, table.Period(cell));
            }
        }

        return residuals;
    }

    public static OwnTrend Fit(CellTable table, int group, double[][] basisAtTimes)
    {
        var size = basisAtTimes[0].Length;
        var (information, moments) = (new Matrix(size), new double[size]);
        var (first, end) = table.Cells(group);

        // Values are measured from the group's first, so that a constant group has residuals of exactly 0.
        var level = first < end ? table.Value(first) : 0;
        for (var cell = first; cell < end; cell++)
        {
            var design = basisAtTimes[table.Period(cell)];
            information.AddOuter(design, design, table.Weight(cell));
            for (var k = 0; k < size; k++)
            {
                moments[k] += table.Weight(cell) * design[k] * (table.Value(cell) - level);
            }
        }

        OwnLine? line = null;
        if (end - first >= size && Covariance.TryInvert(information) is { } inverse)
        {
            var coefficients = inverse * moments;
            var squares = 0.0;
            for (var cell = first; cell < end && end - first > size; cell++)
            {
                var residual = table.Value(cell) - level - Vectors.Dot(basisAtTimes[table.Period(cell)], coefficients);
                squares += table.Weight(cell) * residual * residual;
            }

            coefficients[0] += level;
            line = new(coefficients, information, inverse, squares, end - first - size);
        }

        return new(information, Vectors.Sum(moments, information.Row(0), level), line);
    }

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

/// <summary>A group's own coefficients. Their covariance is the within variance times <c>Inverse</c>.</summary>
internal sealed record OwnLine(double[] Coefficients, Matrix Information, Matrix Inverse, double ResidualSquares, int DegreesOfFreedom);
