namespace Credibility.Multiplicative;

/// <summary>One risk's mean under a tariff.</summary>
public sealed record FactorEstimateResult : Result
{
    /// <summary>The base times the prior times the relativities.</summary>
    public required double Estimate { get; init; }

    /// <summary>The risk's relativity under each factor, in their order.</summary>
    public required IReadOnlyList<double> Relativities { get; init; }
}
