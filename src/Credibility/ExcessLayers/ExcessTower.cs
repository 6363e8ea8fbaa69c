using Credibility.Observations;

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

        var trended = Trended(input);
        var bases = LayerBasis.Of(input, trended, volumeRatio, cancellation);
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
            HistoricalClaims = trended.Count(claim => claim.Amount > input.Threshold),
            Warnings = new TowerDiagnosis(input, trended).Warnings(historicalClaims, bases, layers),
        };
    }

    // Each claim's place in the history, and its amount at the prospective cost level.
    private static (int Period, double Amount)[] Trended(ExcessTowerInput input)
    {
        var periods = new PeriodFinder(input.History.Select(period => period.Period));
        return [.. input.Claims.Select(claim => periods.Find(claim.Period)!.Value)
            .Zip(input.Claims, (period, claim) => (period, claim.Amount * input.History[period].TrendFactor))];
    }
}
