using Credibility.Severity;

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
        var curve = Curve.Of(input.Severity);
        var mix = LimitsMix.Of(input, curve, cancellation);
        var trended = TrendedClaim.Of(input);

        // (3.10) and (3.12).
        var historicalVolume = input.History.Sum(period => period.Volume / period.DevelopmentFactor);
        var volumeRatio = input.ProspectiveVolume / historicalVolume;
        var historicalClaims = mix.ExpectedClaims / volumeRatio;
        var bases = LayerBasis.Of(input, curve, mix.Bands, trended, volumeRatio, cancellation);
        var layers = new PricedLayer[bases.Length];

        // (3.27) climbs in claim counts: a layer's estimate over its expected severity.
        double? selectedClaims = mix.ExpectedClaims;
        foreach (var (index, layer) in input.Layers.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            var basis = bases[index];
            var estimators = new LayerEstimators(input, mix.ExpectedClaims, bases[..(index + 1)], volumeRatio);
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

        var (hasProfile, hasLimits) = (input.LimitsProfile is not null, input.Claims.Any(claim => claim.PolicyLimit is not null));
        return new()
        {
            HistoricalVolume = historicalVolume,
            ExpectedHistoricalClaims = historicalClaims,
            Layers = layers,
            HistoricalClaims = trended.Count(claim => claim.Amount > input.Threshold),
            ExpectedClaims = hasProfile ? mix.ExpectedClaims : null,
            Bands = hasProfile ? Priced(mix, bases) : null,
            ClaimsHeld = hasLimits ? trended.Count(claim => claim.Held > 0) : null,
            AmountHeld = hasLimits ? trended.Sum(claim => claim.Held) : null,
            Warnings =
                [.. LimitsDiagnosis.Warnings(input, mix, trended),
                    .. new TowerDiagnosis(input, mix, trended).Warnings(historicalClaims, bases, layers)],
        };
    }

    private static PricedBand[] Priced(LimitsMix mix, LayerBasis[] layers) => [.. mix.Bands.Select((band, index) => new PricedBand
    {
        Limit = band.Limit,
        Premium = band.Premium,
        LimitedSeverity = band.LimitedSeverity,
        Share = band.Share,
        ExposureRates = Array.ConvertAll(layers, layer => mix.ExpectedClaims * layer.BandSeverities[index]),
    })];
}
