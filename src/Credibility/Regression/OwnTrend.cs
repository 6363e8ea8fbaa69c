using Credibility.Observations;

namespace Credibility.Regression;

/// <summary>One group's weighted least-squares fit on the orthonormal basis.</summary>
/// <param name="Information">XᵀWX.</param>
/// <param name="Moments">XᵀWy.</param>
/// <param name="Line">The fitted trend; null if the group has too few points for one.</param>
internal sealed record OwnTrend(Matrix Information, double[] Moments, OwnLine? Line)
{
    public double Weight => Information[0, 0];

    public static OwnTrend Fit(CellTable table, int group, double[][] basisAtTimes)
    {
        var size = basisAtTimes[0].Length;
        var (information, moments) = (new Matrix(size), new double[size]);
        var (first, end) = table.Cells(group);

        // Values are measured from the group's first, so that a constant group has residuals of exactly 0.
        var level = first < end ? table.Values(first)[0] : 0;
        for (var cell = first; cell < end; cell++)
        {
            var design = basisAtTimes[table.Period(cell)];
            information.AddOuter(design, design, table.Weight(cell));
            for (var k = 0; k < size; k++)
            {
                moments[k] += table.Weight(cell) * design[k] * (table.Values(cell)[0] - level);
            }
        }

        OwnLine? line = null;
        if (end - first >= size && Covariance.TryInvert(information) is { } inverse)
        {
            var coefficients = inverse * moments;
            var squares = 0.0;
            for (var cell = first; cell < end && end - first > size; cell++)
            {
                var residual = table.Values(cell)[0] - level - Vectors.Dot(basisAtTimes[table.Period(cell)], coefficients);
                squares += table.Weight(cell) * residual * residual;
            }

            coefficients[0] += level;
            line = new(coefficients, information, inverse, squares, end - first - size);
        }

        return new(information, Vectors.Sum(moments, information.Row(0), level), line);
    }
}

/// <summary>A group's own coefficients. Their covariance is the within variance times <c>Inverse</c>.</summary>
internal sealed record OwnLine(double[] Coefficients, Matrix Information, Matrix Inverse, double ResidualSquares, int DegreesOfFreedom);
