namespace Credibility.Multiplicative;

/// <summary>A tariff, and one risk's levels in it. A multiplicative fit supplies the base and the factors by name.</summary>
public sealed record FactorEstimateInput
{
    /// <summary>The mean at a prior of 1 and relativities of 1; above 0.</summary>
    [Positive]
    public required double Base { get; init; }

    /// <summary>The factors, at least one.</summary>
    [Cap(Cap.Depth)]
    public required IReadOnlyList<RatingFactor> Factors { get; init; }

    /// <summary>The risk's label under each factor, in their order.</summary>
    [Cap(Cap.Depth)]
    public required IReadOnlyList<string> Groups { get; init; }

    /// <summary>
    /// What the existing tariff predicts of the risk, on the scale of the fit's priors; above 0. Send it if the fit had them.
    /// </summary>
    [Positive]
    public double Prior { get; init; } = 1;
}

/// <summary>One factor of a tariff.</summary>
public sealed record RatingFactor
{
    /// <summary>Its name, listed once.</summary>
    public required string Name { get; init; }

    /// <summary>Its levels, at least one.</summary>
    public required IReadOnlyList<FactorLevel> Levels { get; init; }
}

/// <summary>One level of a factor.</summary>
public sealed record FactorLevel
{
    /// <summary>Its label, listed once.</summary>
    public required string Group { get; init; }

    /// <summary>Its relativity, 0 or more.</summary>
    [NonNegative]
    public required double Relativity { get; init; }
}

internal sealed class FactorEstimateValidator : InputValidator<FactorEstimateInput>
{
    public static readonly FactorEstimateValidator Instance = new();

    private FactorEstimateValidator()
    {
        var factor = new InlineValidator<RatingFactor>();
        factor.RuleFor(x => x.Levels).HasItems().AreKeyedBy(nameof(FactorLevel.Group), level => level.Group);
        RuleFor(x => x.Factors).HasItems().AreKeyedBy(nameof(RatingFactor.Name), each => each.Name, factor);
        RuleFor(x => x.Groups).Needs(x => x.Groups.Count == x.Factors.Count, "must have one label for each of the factors");
    }
}
