namespace Credibility.Severity;

/// <summary>A mean and one quantile of claim size.</summary>
[Assumes("The whole curve, its tail too, follows from one mean and one percentile.")]
public sealed record SeverityMatchInput
{
    /// <summary>The family to fit: gamma or lognormal.</summary>
    public required MatchedFamily Family { get; init; }

    /// <summary>The mean claim, in money; above 0.</summary>
    [Positive]
    public required double Mean { get; init; }

    /// <summary>The chance of a claim at or below the quantile, between 0 and 1 (0.95 for the 95th percentile).</summary>
    [Probability, Shown(Unit.Percent)]
    public required double Probability { get; init; }

    /// <summary>The claim size at that probability, in money; above 0.</summary>
    [Positive]
    public required double Quantile { get; init; }
}

/// <summary>A family that a mean and a quantile can fix.</summary>
public enum MatchedFamily
{
    /// <summary>The gamma.</summary>
    Gamma,

    /// <summary>The lognormal.</summary>
    Lognormal,
}
