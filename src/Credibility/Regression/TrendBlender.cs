namespace Credibility.Regression;

/// <summary>Blends a group's own trend with the collective one.</summary>
internal sealed class TrendBlender(CollectiveTrend collective, double within, bool termByTerm)
{
    private readonly Matrix _root = SquareRoot(collective.Between);

    /// <summary>
    /// The best linear prediction from whatever points a group has: Z(b − β) = G·XᵀW(y − Xβ), and the right side needs no b.
    /// </summary>
    public (Matrix Credibility, double[] Coefficients) Predict(OwnTrend trend, double[] moments)
    {
        var mean = collective.Coefficients;
        var gain = Gain(trend.Information);
        return (gain * trend.Information, Vectors.Sum(mean, gain * Vectors.Difference(moments, trend.Information * mean)));
    }

    public (Matrix Credibility, double[] Coefficients) Weigh(OwnTrend line)
    {
        var mean = collective.Coefficients;
        var credibility = termByTerm ? TermByTerm(line) : within == 0 ? Matrix.Identity(mean.Length) : Full(line);
        return (credibility, Vectors.Sum(mean, credibility * Vectors.Difference(line.Coefficients, mean)));
    }

    private static Matrix SquareRoot(Matrix between)
    {
        var (values, vectors) = Covariance.Eigen(between);
        return vectors * Matrix.Diagonal(Array.ConvertAll(values, value => Math.Sqrt(Math.Max(value, 0))));
    }

    private Matrix TermByTerm(OwnTrend line)
    {
        var credibility = new Matrix(_root.Size);
        for (var k = 0; k < credibility.Size; k++)
        {
            credibility[k, k] = Blend.Credibility(line.Information[k, k], Blend.Ratio(within, collective.Between[k, k]));
        }

        return credibility;
    }

    // Z = A(A + s²(XᵀWX)⁻¹)⁻¹.
    private Matrix Full(OwnTrend line) =>
        collective.Between * (Covariance.TryInvert(collective.Between + within * line.Inverse()) ?? throw Hachemeister.Collinear());

    // G = L(LᵀXᵀWXL + s²I)⁻¹Lᵀ with A = LLᵀ, over the directions on which the group's points bear.
    private Matrix Gain(Matrix information)
    {
        var (values, vectors) = Covariance.Eigen(_root.Transposed() * information * _root);
        var directions = (_root * vectors).Transposed();
        var gain = new Matrix(_root.Size);
        foreach (var (i, value) in values.Index().Where(eigen => eigen.Item > 1e-13 * values.Max()))
        {
            gain.AddOuter(directions.Row(i), directions.Row(i), 1 / (value + within));
        }

        return gain;
    }
}
