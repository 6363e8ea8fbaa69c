using Credibility.Severity;

namespace Credibility.ExcessLayers;

/// <summary>What the curve and the claims say of one layer. Moments are conditional on a claim above the threshold.</summary>
/// <param name="Limit">L.</param>
/// <param name="Severity">m, the expected severity.</param>
/// <param name="SecondMoment">E[Layer²].</param>
/// <param name="Sensitivity">m′/m, by the curve's uncertain parameter.</param>
/// <param name="BurnCost">Clark (3.9).</param>
/// <param name="BandSeverities">Each band's part of m.</param>
internal sealed record LayerBasis(
    double Limit, double Severity, double SecondMoment, double Sensitivity, double BurnCost, double[] BandSeverities)
{
    // A probability below this is near underflow, and its closed forms have lost their digits.
    private const double LeastReach = 1e-280;

    public static LayerBasis[] Of(
        ExcessTowerInput input, Curve curve, Band[] bands, TrendedClaim[] claims, double volumeRatio, CancellationToken cancellation)
    {
        var reach = Reach(curve, input.Threshold, "threshold");
        var reachSensitivity = curve.SurvivalSensitivity(input.Threshold) / reach;
        return [.. input.Layers.Select((layer, index) =>
        {
            cancellation.ThrowIfCancellationRequested();
            var path = $"layers[{index}]";
            Reach(curve, layer.Retention, path);

            // A policy's limit narrows the layer. All the bands that go right through it share one calculation.
            var means = new double[bands.Length];
            var (second, sensitivity) = (0.0, 0.0);
            var byWidth = Enumerable.Range(0, bands.Length).Where(band => bands[band].Share > 0 && bands[band].Limit > layer.Retention)
                .GroupBy(band => Math.Min(bands[band].Limit - layer.Retention, layer.Limit));
            foreach (var alike in byWidth)
            {
                var moments = Moments(curve, layer.Retention, alike.Key, path);
                var meanSensitivity = curve.MeanSensitivity(layer.Retention, alike.Key);
                foreach (var band in alike)
                {
                    means[band] = bands[band].Share * moments.Mean;
                    second += bands[band].Share * moments.SecondMoment;
                    sensitivity += bands[band].Share * meanSensitivity;
                }
            }

            return new LayerBasis(
                layer.Limit,
                means.Sum() / reach,
                second / reach,
                sensitivity / means.Sum() - reachSensitivity,
                volumeRatio * claims.Sum(claim => Math.Clamp(claim.Amount - layer.Retention, 0, layer.Limit)),
                Array.ConvertAll(means, mean => mean / reach));
        })];
    }

    private static LayerMoments Moments(Curve curve, double retention, double width, string path) =>
        width < LimitAttribute.Unlimited || curve.TailIndex > 2
            ? curve.Layer(retention, LimitAttribute.OrInfinity(width))
            : throw new NoAnswerException(
                Code.InfiniteMoment,
                $"With an alpha of 2 or less, {path} has no variance without a limit. Limit the layer, or every band of the `limitsProfile`.",
                path);

    private static double Reach(Curve curve, double amount, string path) => curve.Tails(amount).Above is >= LeastReach and var reach
        ? reach
        : throw new NoAnswerException(
            Code.UnreachableLayer, $"The severity curve gives no chance of a claim reaching {path}. Lower it, or use a heavier curve.",
            path);
}
