namespace Credibility.Severity;

/// <summary>A mean and one quantile of claim size.</summary>
public sealed record SeverityMatchInput
{
    /// <summary>The family to fit: gamma or lognormal.</summary>
    public required MatchedFamily Family { get; init; }

    /// <summary>The mean claim, in money; above 0.</summary>
    public required double Mean { get; init; }

    /// <summary>The chance of a claim at or below the quantile, between 0 and 1 (0.95 for the 95th percentile).</summary>
    public required double Probability { get; init; }

    /// <summary>The claim size at that probability, in money; above 0.</summary>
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

internal sealed class SeverityMatchValidator : InputValidator<SeverityMatchInput>
{
    public static readonly SeverityMatchValidator Instance = new();

    private SeverityMatchValidator()
    {
        RuleFor(x => x.Mean).Is(Allowed.Positive);
        RuleFor(x => x.Probability).Is(Allowed.Probability);
        RuleFor(x => x.Quantile).Is(Allowed.Positive);
    }
}
