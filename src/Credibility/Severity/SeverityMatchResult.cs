namespace Credibility.Severity;

/// <summary>The curve with the given mean and quantile.</summary>
public sealed record SeverityMatchResult : Result
{
    /// <summary>The curve, as other methods take it. Of two that fit, it is the lighter-tailed.</summary>
    public required SeverityCurve Severity { get; init; }

    /// <summary>The other, heavier-tailed curve of the family that fits; present when there is one.</summary>
    public SeverityCurve? Alternative { get; init; }
}
