namespace Credibility.LimitedFluctuation;

/// <summary>The volume of experience that earns a credibility of 1.</summary>
public sealed record FullCredibilityResult : Result
{
    /// <summary>z: the two-sided standard normal quantile of the probability.</summary>
    public required double Quantile { get; init; }

    /// <summary>The standard, in expected claims.</summary>
    public required double Claims { get; init; }

    /// <summary>The standard, in exposures; present with a claim frequency.</summary>
    public double? Exposures { get; init; }
}
