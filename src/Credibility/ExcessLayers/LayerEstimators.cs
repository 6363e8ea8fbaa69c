namespace Credibility.ExcessLayers;

/// <summary>
/// The estimators of one layer, and their blends. Covariances are held over the layer's expected severity squared, so that a
/// remote layer's do not underflow.
/// </summary>
internal sealed class LayerEstimators
{
    private readonly LayerBasis[] _layers;
    private readonly LayerBasis _top;
    private readonly double _parameterVariance;
    private readonly double[] _estimators;
    private readonly Matrix _covariance;

    /// <summary>The layers are those up to and including the one to price.</summary>
    public LayerEstimators(ExcessTowerInput input, double claims, LayerBasis[] layers, double volumeRatio)
    {
        _layers = layers;
        _top = layers[^1];
        _parameterVariance = input.SeverityParameterVariance;
        var countVariance = input.ExpectedClaimsCv * input.ExpectedClaimsCv;
        _estimators = [claims * _top.Severity, .. layers.Select(layer => layer.BurnCost * Relativity(layer))];

        // (3.8).
        _covariance = new Matrix(layers.Length + 1);
        _covariance[0, 0] =
            claims * claims * (countVariance + (1 + countVariance) * _parameterVariance * _top.Sensitivity * _top.Sensitivity);
        foreach (var (i, lower) in layers.Index())
        {
            // (3.20), with the signed product of derivatives for his square root.
            _covariance[0, i + 1] = _covariance[i + 1, 0] = claims * claims * _parameterVariance * _top.Sensitivity * Drift(lower);
            for (var j = i; j < layers.Length; j++)
            {
                // (3.11) and (3.17), then (3.18) and (3.21). Whatever its policy's limit, a claim in one layer has filled those below.
                var process = volumeRatio * claims * (i == j ? lower.SecondMoment / lower.Severity : lower.Limit) / lower.Severity;
                _covariance[i + 1, j + 1] = _covariance[j + 1, i + 1] =
                    process + (process + claims * claims) * _parameterVariance * Drift(lower) * Drift(layers[j]);
            }
        }
    }

    public LayerEstimate ExposureRate => new() { Estimate = _estimators[0], Variance = InMoney(_covariance[0, 0]) };

    public LayerEstimate BurnCost => new() { Estimate = _top.BurnCost, Variance = InMoney(BurnVariance) };

    private double BurnVariance => _covariance[_layers.Length, _layers.Length];

    /// <summary>(3.13) to (3.15).</summary>
    public TwoFactorEstimate TwoFactor(double historicalClaims)
    {
        var k = Blend.Ratio(historicalClaims * BurnVariance, _covariance[0, 0]);
        var credibility = Blend.Credibility(historicalClaims, k);
        return new()
        {
            K = k,
            Credibility = credibility,
            Estimate = Blend.Of(credibility, _top.BurnCost, _estimators[0]),
            Variance = InMoney(_covariance[0, 0] * Blend.Remainder(historicalClaims, k)),
        };
    }

    /// <summary>(2.11) and (3.26). An exposure rate without variance takes all the weight.</summary>
    public MultiFactorEstimate MultiFactor()
    {
        Matrix? inverse = _covariance[0, 0] == 0 ? null : Covariance.TryInvert(_covariance) ?? throw Covariance.Singular(
            $"The estimators of layers[{_layers.Length - 1}] move in step, as when every claim exhausts two layers. Join those layers.",
            $"layers[{_layers.Length - 1}]");
        var precisions = inverse is null ? null : MinimumVariance.Precisions(inverse.Value);
        var weights = precisions is null ? [1, .. new double[_layers.Length]] : MinimumVariance.Weights(precisions);
        var inverseInMoney = 1 / _top.Severity * (1 / _top.Severity * inverse);
        var totals = inverseInMoney is null ? null : MinimumVariance.Precisions(inverseInMoney.Value);
        var showsInverse = totals?.All(double.IsFinite) == true;
        return new()
        {
            Relativities = Array.ConvertAll(_layers, Relativity),
            RelativityVariances = Array.ConvertAll(_layers, layer => _parameterVariance * Math.Pow(Relativity(layer) * Drift(layer), 2)),
            Estimators = _estimators,
            Covariance = (_top.Severity * (_top.Severity * _covariance)).ToRows(),
            InverseCovariance = showsInverse ? inverseInMoney?.ToRows() : null,
            InverseTotals = showsInverse ? totals : null,
            Weights = weights,
            RecursiveCredibilities = [.. MinimumVariance.RecursiveCredibilities([.. weights.Reverse()]).Reverse()],
            Estimate = Vectors.Dot(weights, _estimators),
            Variance = precisions is null ? 0 : InMoney(1 / precisions.Sum()),
        };
    }

    private double Relativity(LayerBasis layer) => _top.Severity / layer.Severity;

    // r′/r: how fast a layer's relativity moves with the uncertain parameter.
    private double Drift(LayerBasis layer) => _top.Sensitivity - layer.Sensitivity;

    private double InMoney(double variance) => _top.Severity * (_top.Severity * variance);
}
