namespace Credibility.LimitedFluctuation;

/// <summary>One body of experience, its complement and its standard.</summary>
[Assumes("The observed value and the complement are on one basis, and the volume is in the units of the standard.")]
public sealed record PartialCredibilityInput
{
    /// <summary>What the experience shows, such as a loss ratio (0.81) or a pure premium; any number.</summary>
    public required double Observed { get; init; }

    /// <summary>What gets the rest of the weight, in the units of observed; any number.</summary>
    public required double Complement { get; init; }

    /// <summary>The size of the experience, 0 or more: exposures if the standard has a claim frequency, otherwise claims.</summary>
    [NonNegative]
    public required double Volume { get; init; }

    /// <summary>The volume that earns full credibility, above 0. Send this or standard.</summary>
    [Positive]
    public double? FullCredibilityVolume { get; init; }

    /// <summary>The standard from which to derive that volume. Send this or fullCredibilityVolume.</summary>
    public FullCredibilityInput? Standard { get; init; }
}

internal sealed class PartialCredibilityValidator : InputValidator<PartialCredibilityInput>
{
    public static readonly PartialCredibilityValidator Instance = new();

    private PartialCredibilityValidator()
    {
        RuleFor(x => x.FullCredibilityVolume).OrElse(x => x.Standard is not null, "standard");
        RuleFor(x => x.Standard!).SetValidator(FullCredibilityValidator.Instance);
    }
}
