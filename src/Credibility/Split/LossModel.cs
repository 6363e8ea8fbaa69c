using Credibility.Severity;

namespace Credibility.Split;

/// <summary>A collective risk model: claim types with uncertain frequency and severity.</summary>
[Assumes("Claim sizes are independent of their number, and the model's parameters are known.")]
public abstract record LossModel
{
    /// <summary>The types of claim, at least one. They are independent but for the common contagion.</summary>
    [Cap(Cap.ClaimTypes)]
    public required IReadOnlyList<ClaimType> ClaimTypes { get; init; }

    /// <summary>The variance of a factor with mean 1 on the claim counts of all types; 0 or more.</summary>
    [NonNegative]
    public double CommonContagion { get; init; }

    /// <summary>
    /// The most of a claim that counts, in money; above the split point. The capped mod is then applied to the unlimited expected
    /// loss.
    /// </summary>
    [Assumes(Assumed.NoLossLimit)]
    public double? LossLimit { get; init; }

    /// <summary>Credibilities whose error to compare with the optimal one.</summary>
    public SplitCredibility? Selected { get; init; }
}

/// <summary>One type of claim.</summary>
public sealed record ClaimType
{
    /// <summary>Its label, listed once.</summary>
    public string? Name { get; init; }

    /// <summary>n: its expected count over the experience period; above 0.</summary>
    [Positive]
    public required double ExpectedClaims { get; init; }

    /// <summary>The distribution of one claim's size.</summary>
    public required SeverityCurve Severity { get; init; }

    /// <summary>c: the variance of a factor with mean 1 on its count; 0 or more.</summary>
    [NonNegative]
    [Assumes("No contagion: each type's claim frequency is certain.")]
    public double Contagion { get; init; }

    /// <summary>b: the variance of an inverse gamma factor with mean 1 on its claim sizes; from 0 to 10.</summary>
    [Between(0, 10)]
    [Assumes("No mixing: the scale of claim sizes is certain.")]
    public double Mixing { get; init; }

    /// <summary>Its count's variance over its mean, given the risk; 0 or more, and 1 for Poisson.</summary>
    [NonNegative]
    [Assumes("Claim counts are Poisson, given the risk.")]
    public double FrequencyVarianceToMean { get; init; } = 1;
}

internal abstract class LossModelValidator<TModel> : InputValidator<TModel>
    where TModel : LossModel
{
    protected LossModelValidator()
    {
        var type = new InlineValidator<ClaimType>();
        type.RuleFor(x => x.Severity).SetValidator(SeverityCurveValidator.Instance);
        RuleFor(x => x.ClaimTypes).HasItems().AreKeyedBy(nameof(ClaimType.Name), each => each.Name, type);
    }
}
