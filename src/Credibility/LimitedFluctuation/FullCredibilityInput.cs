namespace Credibility.LimitedFluctuation;

/// <summary>How close to the truth, and how surely, fully credible experience must come.</summary>
[Assumes("Claims are independent, and their total is taken as normal, or normal power if a skewness is given.")]
public sealed record FullCredibilityInput
{
    /// <summary>P: the chance of falling within the tolerance, between 0 and 1 (0.9 for 90%).</summary>
    [Probability, Shown(Unit.Percent)]
    public required double Probability { get; init; }

    /// <summary>k: the distance allowed on either side, as a share of the true mean, between 0 and 1 (0.05 for 5%).</summary>
    [Probability, Shown(Unit.Percent)]
    public required double Tolerance { get; init; }

    /// <summary>The claim count's variance over its mean, 0 or more: 1 for Poisson, 0 for a standard on severity alone.</summary>
    [NonNegative]
    [Assumes("Claim counts are Poisson.")]
    public double FrequencyVarianceToMean { get; init; } = 1;

    /// <summary>The claim size's standard deviation over its mean, 0 or more; 0 gives a standard on frequency alone.</summary>
    [NonNegative]
    [Assumes("No severity CV: the standard allows for the number of claims, and not for their size.")]
    public double SeverityCv { get; init; }

    /// <summary>The claim size's skewness, any number. When given, the normal power approximation replaces the normal one.</summary>
    public double? SeveritySkewness { get; init; }

    /// <summary>Expected claims per exposure, above 0. When given, the standard is also stated in exposures.</summary>
    [Positive]
    public double? ClaimFrequency { get; init; }
}

internal sealed class FullCredibilityValidator : InputValidator<FullCredibilityInput>
{
    public static readonly FullCredibilityValidator Instance = new();

    private FullCredibilityValidator()
    {
        RuleFor(x => x.FrequencyVarianceToMean)
            .Needs(x => x.FrequencyVarianceToMean > 0
                || x.SeverityCv > 0, $"or `severityCv` must be above 0; otherwise nothing fluctuates");
    }
}
