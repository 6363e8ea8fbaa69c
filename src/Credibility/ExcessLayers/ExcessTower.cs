namespace Credibility.ExcessLayers;

/// <summary>
/// Experience and exposure rating up a tower. Clark, <i>Credibility for a Tower of Excess Layers</i>, section 3, for any number
/// of layers and any curve.
/// </summary>
public static class ExcessTower
{
    /// <summary>Prices each layer from its exposure rate, its burn cost and the burn costs below it.</summary>
    public static ExcessTowerResult Price(ExcessTowerInput input, CancellationToken cancellation = default) =>
        Calculation.Run(input, ExcessTowerValidator.Instance, valid => Calculate(valid, cancellation));

    private static ExcessTowerResult Calculate(ExcessTowerInput input, CancellationToken cancellation)
    {
        // (3.10) and (3.12).
        var historicalVolume = input.History.Sum(period => period.Volume / period.DevelopmentFactor);
        var volumeRatio = input.ProspectiveVolume / historicalVolume;
        var historicalClaims = input.ExpectedClaims / volumeRatio;

        var bases = LayerBasis.Of(input, volumeRatio, cancellation);
        var layers = new PricedLayer[bases.Length];

        // (3.27) climbs in claim counts: a layer's estimate over its expected severity.
        double? selectedClaims = input.ExpectedClaims;
        foreach (var (index, layer) in input.Layers.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            var basis = bases[index];
            var estimators = new LayerEstimators(input, bases[..(index + 1)], volumeRatio);
            selectedClaims = layer.SelectedCredibility is { } z
                ? Blend.Of(z, basis.BurnCost / basis.Severity, selectedClaims!.Value)
                : null;
            layers[index] = new()
            {
                Retention = layer.Retention,
                Limit = layer.Limit,
                ExpectedSeverity = basis.Severity,
                SeveritySecondMoment = basis.SecondMoment,
                SeverityVariance = input.SeverityParameterVariance * Math.Pow(basis.Severity * basis.Sensitivity, 2),
                ExposureRate = estimators.ExposureRate,
                BurnCost = estimators.BurnCost,
                TwoFactor = estimators.TwoFactor(historicalClaims),
                MultiFactor = estimators.MultiFactor(),
                SelectedEstimate = selectedClaims * basis.Severity,
            };
        }

        return new()
        {
            HistoricalVolume = historicalVolume,
            ExpectedHistoricalClaims = historicalClaims,
            Layers = layers,
            Warnings = [.. Warnings(input, layers)],
        };
    }

    private static IEnumerable<Warning> Warnings(ExcessTowerInput input, PricedLayer[] layers)
    {
        if (input.History.Count(period => period.ReportingThreshold * period.TrendFactor > layers[0].Retention * (1 + 1e-14)) is > 0
            and var periods)
        {
            yield return new("incomplete-lowest-layer", $"In {periods} period(s) the trended reporting threshold is above the lowest "
                + "retention, so claims are missing from the burn cost. Raise that retention, or list smaller claims.");
        }

        string Where(Func<MultiFactorEstimate, bool> holds) =>
            string.Join(", ", layers.Index().Where(layer => holds(layer.Item.MultiFactor)).Select(layer => $"layers[{layer.Index}]"));
        if (Where(blend => MinimumVariance.HasNegative(blend.Weights)) is not "" and var negativeWeights)
        {
            yield return new("negative-credibility", $"An estimator has a weight below 0 in {negativeWeights}.");
        }

        if (Where(blend => blend.Estimate < 0) is not "" and var negativeEstimates)
        {
            yield return new("negative-estimate", $"The multi-factor estimate is below 0 in {negativeEstimates}. Use the two-factor one.");
        }
    }
}
