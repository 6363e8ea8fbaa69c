namespace Credibility.LimitedFluctuation;

/// <summary>The levels of a rating variable, such as territories, with their experience.</summary>
[Assumes("Each group's experience is on exposure, or on premium at base level, and is not distorted by other rating variables.")]
public sealed record RelativitiesInput
{
    /// <summary>One row for each level, at least one.</summary>
    [Table]
    public required IReadOnlyList<RatedGroup> Groups { get; init; }

    /// <summary>The volume that earns full credibility, above 0. Send this or standard.</summary>
    [Positive]
    public double? FullCredibilityVolume { get; init; }

    /// <summary>The standard from which to derive that volume. Send this or fullCredibilityVolume.</summary>
    public FullCredibilityInput? Standard { get; init; }

    /// <summary>The whole book's value, above 0, in the units of observed. By default the groups' weighted mean.</summary>
    [Positive]
    [Assumes("No overall value: factors are taken against the groups' weighted mean.")]
    public double? Overall { get; init; }

    /// <summary>The share of the rate that does not vary with losses, from 0 to 1.</summary>
    [Share, Shown(Unit.Percent)]
    [Assumes("No fixed share: the whole rate varies with losses.")]
    public double FixedShare { get; init; }

    /// <summary>
    /// overall blends with the overall value, then takes the factor; currentFactor takes the factor, then blends it with the
    /// current one.
    /// </summary>
    [Assumes("Each group is blended with the whole book, and not with its current factor.")]
    public RelativityComplement ComplementMethod { get; init; }

    /// <summary>Whether to divide the factors by their weighted mean, so that they average 1.</summary>
    [Assumes("The factors are not rebalanced, so they may move total premium.")]
    public bool Rebalance { get; init; }
}

/// <summary>One level of a rating variable.</summary>
public sealed record RatedGroup
{
    /// <summary>Its label, listed once.</summary>
    [Label]
    [Suits(CommonHeadings.Group, Not = CommonHeadings.NotLabel)]
    public required string Group { get; init; }

    /// <summary>Its loss ratio or pure premium; any number. Send this, or loss and premium.</summary>
    [KeptIn(nameof(GivenObserved))]
    [Suits(CommonHeadings.Ratio, Not = CommonHeadings.NotRatio)]
    public double Observed { get => GivenObserved ?? (Loss / Premium).GetValueOrDefault(); init => GivenObserved = value; }

    /// <summary>The size of its experience in the standard's units, 0 or more.</summary>
    [Amount, NonNegative]
    [Suits(CommonHeadings.ClaimCount, Not = CommonHeadings.NotClaimCount)]
    public required double Volume { get; init; }

    /// <summary>
    /// Its weight in the overall mean and the off-balance, such as premium; 0 or more. By default its premium, or else its volume.
    /// </summary>
    [Weight, NonNegative]
    [Assumes("No weights: volumes stand in for them.", Unless = [nameof(Premium)])]
    public double? Weight { get; init; }

    /// <summary>The factor now in use, above 0.</summary>
    [Positive]
    [Suits("factor, relativity, current relativity", Not = "trend, development, proposed, indicated, level")]
    public double? CurrentFactor { get; init; }

    /// <summary>Its losses, in money; any number. With premium, in place of observed.</summary>
    [Amount, InPlaceOf(nameof(Observed))]
    [Suits(CommonHeadings.Incurred, Not = CommonHeadings.NotIncurred)]
    public double? Loss { get; init; }

    /// <summary>The premium or exposure that its losses are divided by; above 0.</summary>
    [Amount, Positive, InPlaceOf(nameof(Observed))]
    [Suits(CommonHeadings.Weight, Not = CommonHeadings.NotWeight)]
    public double? Premium { get; init; }

    internal double? GivenObserved { get; init; }

    internal double MeanWeight => Weight ?? Premium ?? Volume;
}

/// <summary>What a group's experience is blended with.</summary>
public enum RelativityComplement
{
    /// <summary>The whole book's value.</summary>
    Overall,

    /// <summary>The group's current factor.</summary>
    CurrentFactor,
}

internal sealed class RelativitiesValidator : InputValidator<RelativitiesInput>
{
    public static readonly RelativitiesValidator Instance = new();

    private RelativitiesValidator()
    {
        RuleFor(x => x.Groups).HasItems().Each((group, row) =>
        {
            row.IsUnique(nameof(group.Group), group.Group);
            var hasRatio = group.GivenObserved is not null;
            row.Needs(nameof(group.Observed), hasRatio || group.Loss is not null, $"is missing; send it, or `loss` and `premium`");
            row.Needs(nameof(group.Loss), !hasRatio || group.Loss is null, $"cannot be sent with `observed`; send one or the other");
            row.Needs(nameof(group.Premium), group.Premium is null == group.Loss is null, $"and `loss` go together; send both or neither");
            row.Needs(
                nameof(group.CurrentFactor),
                group.CurrentFactor is not null || row.Input.ComplementMethod != RelativityComplement.CurrentFactor,
                $"is missing; `complementMethod=currentFactor` needs it for every group");
        });
        RuleFor(x => x.FullCredibilityVolume).OrElse(x => x.Standard is not null, "standard");
        RuleFor(x => x.Standard!).SetValidator(FullCredibilityValidator.Instance);
    }
}
