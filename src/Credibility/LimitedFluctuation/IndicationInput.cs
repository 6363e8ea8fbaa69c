namespace Credibility.LimitedFluctuation;

/// <summary>A book's experience by year, and the loss ratio that its rates are meant to have.</summary>
[Assumes("Every expense varies with premium and is in the target loss ratio.")]
public sealed record IndicationInput
{
    /// <summary>The periods, oldest first; at least one.</summary>
    [Table]
    public required IReadOnlyList<ExperiencePeriod> History { get; init; }

    /// <summary>The loss ratio that the rates provide for, above 0 (0.75).</summary>
    [Positive, Fraction(2), Shown(Unit.Percent)]
    public required double TargetLossRatio { get; init; }

    /// <summary>The volume that earns full credibility, above 0. Send this or standard.</summary>
    [Positive]
    public double? FullCredibilityVolume { get; init; }

    /// <summary>The standard from which to derive that volume. Send this or fullCredibilityVolume.</summary>
    public FullCredibilityInput? Standard { get; init; }

    /// <summary>The loss ratio that gets the rest of the weight, 0 or more. By default the target, which stands for no change.</summary>
    [NonNegative, Shown(Unit.Percent)]
    [Assumes("No complement: the rest of the weight goes to no change, which makes no allowance for trend.")]
    public double? Complement { get; init; }

    /// <summary>For each indication, how many of the latest periods it uses. By default one indication, from them all.</summary>
    [Cap(Cap.Points), AtLeast(1)]
    public IReadOnlyList<int>? Latest { get; init; }
}

/// <summary>One period's premium and losses, with the factors that bring them to the level of the new rates.</summary>
public sealed record ExperiencePeriod
{
    /// <summary>Its label, listed once.</summary>
    [Period]
    [Suits(CommonHeadings.Year, Not = CommonHeadings.NotPeriod)]
    public required string Period { get; init; }

    /// <summary>Its losses, in money; any number. Send this or lossRatio.</summary>
    [Amount]
    [Suits(CommonHeadings.Incurred, Not = CommonHeadings.NotIncurred)]
    public double? Loss { get; init; }

    /// <summary>Its losses over its premium, before the factors; any number. Send this or loss.</summary>
    [Shown(Unit.Percent)]
    [Suits("incurred loss ratio, lr", Not = CommonHeadings.NotRatio)]
    [InPlaceOf(nameof(Loss))]
    public double? LossRatio { get; init; }

    /// <summary>Its earned premium, above 0. Left out, the periods count alike.</summary>
    [Amount, Positive, AllOrNone]
    [Suits(CommonHeadings.Premium, Not = CommonHeadings.NotWeight)]
    [Assumes("No premiums: the periods count alike.")]
    public double Premium { get; init; } = 1;

    /// <summary>The size of its experience in the standard's units, such as its claims; 0 or more.</summary>
    [Amount, NonNegative]
    [Suits(CommonHeadings.ClaimCount, Not = CommonHeadings.NotClaimCount)]
    public required double Volume { get; init; }

    /// <summary>The factor that takes its losses to the cost level of the new rates; above 0.</summary>
    [Positive, LevelFactor]
    [Suits(CommonHeadings.Trend, Not = "premium")]
    [Assumes(Assumed.NoTrend)]
    public double TrendFactor { get; init; } = 1;

    /// <summary>The factor that takes its losses to ultimate; above 0.</summary>
    [Positive, LoadFactor]
    [Suits(CommonHeadings.Development, Not = "age, months")]
    [Assumes(Assumed.NoDevelopment)]
    public double DevelopmentFactor { get; init; } = 1;

    /// <summary>The factor that takes its premium to the current rates; above 0.</summary>
    [Positive, LevelFactor, Shown(As = "on-level factor")]
    [Suits(CommonHeadings.OnLevel, Not = "premium")]
    [Assumes(Assumed.NoOnLevel)]
    public double OnLevelFactor { get; init; } = 1;
}

internal sealed class IndicationValidator : InputValidator<IndicationInput>
{
    public static readonly IndicationValidator Instance = new();

    private IndicationValidator()
    {
        RuleFor(x => x.History).HasItems().Each((period, row) =>
        {
            row.IsUnique(nameof(period.Period), period.Period);
            row.Needs(nameof(period.Loss), period.Loss is not null || period.LossRatio is not null, $"is missing; send it or `lossRatio`");
            row.Needs(nameof(period.Loss), period.Loss is null || period.LossRatio is null,
                $"cannot be sent with `lossRatio`; send one or the other");
        });
        RuleFor(x => x.FullCredibilityVolume).OrElse(x => x.Standard is not null, "standard");
        RuleFor(x => x.Standard!).SetValidator(FullCredibilityValidator.Instance);
        RuleFor(x => x.Latest).HasItems().Each((periods, row) =>
            row.Needs("", periods <= row.Input.History.Count, $"must be at most {row.Input.History.Count}, the periods in the `history`"));
    }
}
