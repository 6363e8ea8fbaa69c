namespace Credibility.ExcessLayers;

/// <summary>Each layer's expected loss for the prospective period. Estimates are in money, and variances in money squared.</summary>
public sealed record ExcessTowerResult : Result
{
    /// <summary>The sum of the periods' volumes, each over its development factor.</summary>
    public required double HistoricalVolume { get; init; }

    /// <summary>The claims above the threshold that the prior expects of that volume.</summary>
    public required double ExpectedHistoricalClaims { get; init; }

    /// <summary>The layers, lowest first.</summary>
    public required IReadOnlyList<PricedLayer> Layers { get; init; }

    /// <summary>How many trended claims are above the threshold, to set beside those that the prior expects.</summary>
    public int HistoricalClaims { get; init; }

    /// <summary>The claims above the threshold that are expected in the prospective period; present with a limits profile.</summary>
    public double? ExpectedClaims { get; init; }

    /// <summary>The profile's bands, lowest limit first. Those with one limit are joined.</summary>
    public IReadOnlyList<PricedBand>? Bands { get; init; }

    /// <summary>How many trended claims were cut to their policy limits; present when any claim has one.</summary>
    public int? ClaimsHeld { get; init; }

    /// <summary>What those limits took off the trended claims.</summary>
    public double? AmountHeld { get; init; }
}

/// <summary>What the policies with one limit bring to the tower.</summary>
public sealed record PricedBand
{
    /// <summary>Their limit; 1e300 is unlimited.</summary>
    public required double Limit { get; init; }

    /// <summary>Their premium, if it was sent.</summary>
    public double? Premium { get; init; }

    /// <summary>The curve's mean claim within their limit, by which that premium becomes a count.</summary>
    public double? LimitedSeverity { get; init; }

    /// <summary>Their part of the claims above the threshold.</summary>
    [Shown(Unit.Percent)]
    public required double Share { get; init; }

    /// <summary>Their part of each layer's exposure rate, in money.</summary>
    public required IReadOnlyList<double> ExposureRates { get; init; }
}

/// <summary>One layer's estimates.</summary>
public sealed record PricedLayer
{
    /// <summary>Where it starts.</summary>
    public required double Retention { get; init; }

    /// <summary>The most that it pays for one claim; 1e300 is unlimited.</summary>
    public required double Limit { get; init; }

    /// <summary>Its mean loss from a claim above the threshold.</summary>
    public required double ExpectedSeverity { get; init; }

    /// <summary>The mean square of that loss.</summary>
    [Shown(Unit.Squared)]
    public required double SeveritySecondMoment { get; init; }

    /// <summary>The variance of the expected severity, from the curve's uncertain parameter.</summary>
    [Shown(Unit.Squared)]
    public required double SeverityVariance { get; init; }

    /// <summary>The estimate from the prior count and the curve.</summary>
    public required LayerEstimate ExposureRate { get; init; }

    /// <summary>The estimate from the account's trended claims.</summary>
    public required LayerEstimate BurnCost { get; init; }

    /// <summary>The blend of those two.</summary>
    [Shown(As = "two-factor")]
    public required TwoFactorEstimate TwoFactor { get; init; }

    /// <summary>The blend that also uses the burn costs of the layers below.</summary>
    [Shown(As = "multi-factor")]
    public required MultiFactorEstimate MultiFactor { get; init; }

    /// <summary>The estimate from climbing the tower with the selected credibilities; present when they were sent.</summary>
    public double? SelectedEstimate { get; init; }
}

/// <summary>An estimate of a layer's expected loss.</summary>
public sealed record LayerEstimate
{
    /// <summary>The expected loss.</summary>
    public required double Estimate { get; init; }

    /// <summary>Its variance.</summary>
    [Shown(Unit.Squared)]
    public required double Variance { get; init; }
}

/// <summary>The blend of a layer's exposure rate and burn cost.</summary>
public sealed record TwoFactorEstimate
{
    /// <summary>The expected historical claims that earn a credibility of one half; null when the exposure rate is certain.</summary>
    public required double? K { get; init; }

    /// <summary>The weight of the burn cost, from 0 to 1.</summary>
    [Shown(Unit.Percent)]
    public required double Credibility { get; init; }

    /// <summary>The expected loss.</summary>
    public required double Estimate { get; init; }

    /// <summary>Its variance.</summary>
    [Shown(Unit.Squared)]
    public required double Variance { get; init; }
}

/// <summary>The blend of a layer's exposure rate with the burn cost of every layer up to it.</summary>
public sealed record MultiFactorEstimate
{
    /// <summary>This layer's expected severity over that of each layer up to it, lowest first.</summary>
    public required IReadOnlyList<double> Relativities { get; init; }

    /// <summary>Their variances, from the curve's uncertain parameter.</summary>
    public required IReadOnlyList<double> RelativityVariances { get; init; }

    /// <summary>The exposure rate, then each of those layers' burn cost times its relativity.</summary>
    public required IReadOnlyList<double> Estimators { get; init; }

    /// <summary>The estimators' covariance matrix.</summary>
    [Shown(Unit.Squared)]
    public required IReadOnlyList<IReadOnlyList<double>> Covariance { get; init; }

    /// <summary>Its inverse; null when the exposure rate is certain, or the layer so remote that it overflows.</summary>
    public required IReadOnlyList<IReadOnlyList<double>>? InverseCovariance { get; init; }

    /// <summary>The inverse's column totals, to which the weights are proportional; null with it.</summary>
    public required IReadOnlyList<double>? InverseTotals { get; init; }

    /// <summary>The estimators' weights; they add up to 1.</summary>
    [Shown(Unit.Percent)]
    public required IReadOnlyList<double> Weights { get; init; }

    /// <summary>
    /// The same blend as a climb: each burn cost's weight against the estimate from below, lowest first; null where those weights
    /// cancel.
    /// </summary>
    [Shown(Unit.Percent)]
    public required IReadOnlyList<double?> RecursiveCredibilities { get; init; }

    /// <summary>The expected loss.</summary>
    public required double Estimate { get; init; }

    /// <summary>Its variance.</summary>
    [Shown(Unit.Squared)]
    public required double Variance { get; init; }
}
