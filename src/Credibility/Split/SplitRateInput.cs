namespace Credibility.Split;

/// <summary>A fitted split plan, and one risk's weight and claims. A split fit supplies the plan's fields by name.</summary>
public sealed record SplitRateInput
{
    /// <summary>The most of a claim that is primary, in money; above 0.</summary>
    [Positive]
    public required double SplitPoint { get; init; }

    /// <summary>The most of a claim that counts at all, in money; at least the split point.</summary>
    public double? LossLimit { get; init; }

    /// <summary>The expected losses per unit of weight.</summary>
    public required ExpectedLoss Expected { get; init; }

    /// <summary>The parts' process variances and covariance, for one unit of weight.</summary>
    public required Moments Process { get; init; }

    /// <summary>The variances and covariance of the risks' true means.</summary>
    public required Moments Parameter { get; init; }

    /// <summary>The risk's weight over its experience period, in the fit's units; 0 or more.</summary>
    [NonNegative]
    public required double Weight { get; init; }

    /// <summary>Its claims in that period; may be empty.</summary>
    [Table]
    public required IReadOnlyList<SplitClaim> Claims { get; init; }
}

internal sealed class SplitRateValidator : InputValidator<SplitRateInput>
{
    public static readonly SplitRateValidator Instance = new();

    private SplitRateValidator()
    {
        RuleFor(x => x.LossLimit).Needs(x => !(x.LossLimit < x.SplitPoint), "must be at least the splitPoint");
        RuleFor(x => x.Expected).Needs(x => x.Expected.Primary + x.Expected.Excess != 0, "must have a part above 0")
            .SetValidator(ExpectedLossValidator.Instance);
        RuleFor(x => x.Expected.Unlimited)
            .Needs(x => x.LossLimit is null || x.Expected.Unlimited is not null, "is missing; send it with a lossLimit");
        RuleFor(x => x.Process).SetValidator(MomentsValidator.Instance);
        RuleFor(x => x.Parameter).SetValidator(MomentsValidator.Instance);
        RuleFor(x => x.Weight).Needs(x => x.Weight != 0 || x.Claims.Count == 0, "must be above 0 for a risk with claims");
        RuleFor(x => x.Claims).Each((claim, row) => row.IsUnique(nameof(claim.Id), claim.Id));
    }
}
