using Credibility.Severity;

namespace Credibility.ExcessLayers;

/// <summary>What the curve and the claims say of one layer. Moments are conditional on a claim above the threshold.</summary>
/// <param name="Limit">L.</param>
/// <param name="Severity">m, the expected severity.</param>
/// <param name="SecondMoment">E[Layer²].</param>
/// <param name="Sensitivity">m′/m, by the curve's uncertain parameter.</param>
/// <param name="BurnCost">Clark (3.9).</param>
internal sealed record LayerBasis(double Limit, double Severity, double SecondMoment, double Sensitivity, double BurnCost)
{
    // A probability below this is near underflow, and its closed forms have lost their digits.
    private const double LeastReach = 1e-280;

    public static LayerBasis[] Of(
        ExcessTowerInput input, (int Period, double Amount)[] trended, double volumeRatio, CancellationToken cancellation)
    {
        var curve = Curve.Of(input.Severity);
        var reach = Reach(curve, input.Threshold, "threshold");
        var reachSensitivity = curve.SurvivalSensitivity(input.Threshold) / reach;

        return [.. input.Layers.Select((layer, index) =>
        {
            cancellation.ThrowIfCancellationRequested();
            Reach(curve, layer.Retention, $"layers[{index}]");
            var moments = curve.Layer(layer.Retention, layer.Limit);
            return new LayerBasis(
                layer.Limit,
                moments.Mean / reach,
                moments.SecondMoment / reach,
                curve.MeanSensitivity(layer.Retention, layer.Limit) / moments.Mean - reachSensitivity,
                volumeRatio * trended.Sum(claim => Math.Clamp(claim.Amount - layer.Retention, 0, layer.Limit)));
        })];
    }

    private static double Reach(Curve curve, double amount, string path) => curve.Tails(amount).Above is >= LeastReach and var reach
        ? reach
        : throw new NoAnswerException(
            Code.UnreachableLayer, $"The severity curve gives no chance of a claim reaching {path}. Lower it, or use a heavier curve.", path);
}
