namespace Credibility.LimitedFluctuation;

/// <summary>The levels of a rating variable, such as territories, with their experience.</summary>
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
    public double? Overall { get; init; }

    /// <summary>The share of the rate that does not vary with losses, from 0 to 1.</summary>
    [Share, Shown(Unit.Percent)]
    public double FixedShare { get; init; }

    /// <summary>
    /// overall blends with the overall value, then takes the factor; currentFactor takes the factor, then blends it with the
    /// current one.
    /// </summary>
    public RelativityComplement ComplementMethod { get; init; }

    /// <summary>Whether to divide the factors by their weighted mean, so that they average 1.</summary>
    public bool Rebalance { get; init; }
}

/// <summary>One level of a rating variable.</summary>
public sealed record RatedGroup
{
    /// <summary>Its label, listed once.</summary>
    [Label]
    public required string Group { get; init; }

    /// <summary>Its loss ratio or pure premium; any number.</summary>
    public required double Observed { get; init; }

    /// <summary>The size of its experience in the standard's units, 0 or more.</summary>
    [Amount, NonNegative]
    public required double Volume { get; init; }

    /// <summary>Its weight in the overall mean and the off-balance, such as premium; 0 or more. By default the volume.</summary>
    [Weight, NonNegative]
    public double? Weight { get; init; }

    /// <summary>The factor now in use, above 0.</summary>
    [Positive, Resembles("factor", "relativity")]
    public double? CurrentFactor { get; init; }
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
            row.Needs(
                nameof(group.CurrentFactor),
                group.CurrentFactor is not null || row.Input.ComplementMethod != RelativityComplement.CurrentFactor,
                "is missing; the complementMethod currentFactor needs it for every group");
        });
        RuleFor(x => x.FullCredibilityVolume).OrElse(x => x.Standard is not null, "standard");
        RuleFor(x => x.Standard!).SetValidator(FullCredibilityValidator.Instance);
    }
}
