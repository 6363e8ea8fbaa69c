namespace Credibility.Multiplicative;

/// <summary>A tariff, and one risk's levels in it. A multiplicative fit supplies the base and the factors by name.</summary>
[Assumes("The factors multiply, and a level that the tariff lacks takes 1.")]
public sealed record FactorEstimateInput
{
    /// <summary>The mean at a prior of 1 and relativities of 1; above 0.</summary>
    [Positive]
    public required double Base { get; init; }

    /// <summary>The factors, at least one.</summary>
    [Cap(Cap.Depth)]
    public required IReadOnlyList<RatingFactor> Factors { get; init; }

    /// <summary>The risk's label under each factor, in their order. Send this or labels, which cannot be out of order.</summary>
    [Cap(Cap.Depth), KeptIn(nameof(GivenGroups))]
    public IReadOnlyList<string> Groups { get => GivenGroups ?? []; init => GivenGroups = value; }

    /// <summary>
    /// What the existing tariff predicts of the risk, on the scale of the fit's priors; above 0. Send it if the fit had them.
    /// </summary>
    [Positive]
    [Assumes("No prior: no existing tariff lies under these factors.")]
    public double Prior { get => GivenPrior ?? 1; init => GivenPrior = value; }

    /// <summary>The risk's label under each factor, by the factor's name. Send this or groups.</summary>
    [Cap(Cap.Depth)]
    public IReadOnlyDictionary<string, string>? Labels { get; init; }

    /// <summary>Whether the fit had priors. If true a missing prior is refused, and if false a given one.</summary>
    public bool? TakesPrior { get; init; }

    internal IReadOnlyList<string>? GivenGroups { get; init; }

    internal double? GivenPrior { get; init; }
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
        RuleFor(x => x.GivenGroups).OrElse(x => x.Labels is not null, "labels")
            .Needs(x => x.Labels is not null || x.Groups.Count == x.Factors.Count, $"must have one label for each of the `factors`")
            .OverridePropertyName(nameof(FactorEstimateInput.Groups));
        RuleFor(x => x.Labels).Must((x, _) => Mismatch(x) is null).WithState(x => Mismatch(x));
        RuleFor(x => x.Prior)
            .Needs(x => x.TakesPrior != true
                || x.GivenPrior is not null, $"is missing; the tariff was fitted on priors, and multiplies one")
            .Needs(x => x.TakesPrior != false || x.GivenPrior is null, $"cannot be sent; the tariff was fitted without priors");
    }

    private static MarkedText? Mismatch(FactorEstimateInput input)
    {
        if (input.Labels?.Keys.FirstOrDefault(name => !input.Factors.Places(factor => factor.Name).ContainsKey(name)) is { } stray)
        {
            return (MarkedText)$"has '{stray}', but the `factors` are {string.Join(", ", input.Factors.Select(each => $"'{each.Name}'"))}";
        }

        return input.Labels is { } labels
            && input.Factors.FirstOrDefault(factor => string.IsNullOrWhiteSpace(labels.GetValueOrDefault(factor.Name))) is { } lacking
            ? (MarkedText)$"has no label for '{lacking.Name}'; send one for each of the `factors`"
            : null;
    }
}
