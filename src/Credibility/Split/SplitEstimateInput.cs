using Credibility.Observations;

namespace Credibility.Split;

/// <summary>One risk's claims, and the split plan to rate them by.</summary>
[Assumes(Assumed.FinalClaims)]
public sealed record SplitEstimateInput
{
    /// <summary>The risk's claims; may be empty.</summary>
    [Table(IsOneRisk = true, MayBeEmpty = true)]
    public required IReadOnlyList<SplitClaim> Claims { get; init; }

    /// <summary>The most of a claim that is primary, in money; above 0.</summary>
    [Positive]
    public required double SplitPoint { get; init; }

    /// <summary>The most of a claim that counts at all, in money; at least the split point.</summary>
    [Assumes(Assumed.NoLossLimit)]
    public double? LossLimit { get; init; }

    /// <summary>The risk's expected losses over the same period.</summary>
    public required ExpectedLoss Expected { get; init; }

    /// <summary>The credibility of each part.</summary>
    public required SplitCredibility Credibility { get; init; }

    /// <summary>One credibility for the whole loss, to compare with. Any number is taken, with a warning outside 0 to 1.</summary>
    [Shown(Unit.Percent)]
    public double? UnsplitCredibility { get; init; }
}

/// <summary>One claim.</summary>
public sealed record SplitClaim : IClaimLine<SplitClaim>
{
    /// <summary>Its label, listed once.</summary>
    [Id, Suits(CommonHeadings.ClaimNumber, Not = CommonHeadings.NotClaimNumber)]
    public string? Id { get; init; }

    /// <summary>Its size, in money. A whole claim is 0 or more.</summary>
    [Amount]
    [Suits(CommonHeadings.Incurred, Not = CommonHeadings.NotIncurred)]
    public required double Amount { get; init; }

    /// <summary>The label of its period, or its date. It is read only beside exposures.</summary>
    [Dated, Suits(CommonHeadings.LossDate, Not = CommonHeadings.NotPeriod)]
    public string? Period { get; init; }

    /// <summary>
    /// The date, year or age at which the line was valued. With repeatedClaims=latest, only a claim's latest lines count.
    /// </summary>
    [Valuation, Suits(CommonHeadings.Valuation, BindsDates = true)]
    public string? Valuation { get; init; }

    decimal IClaimLine<SplitClaim>.Money => (decimal)Amount;

    SplitClaim IClaimLine<SplitClaim>.With(decimal money) => this with { Amount = (double)money };
}

internal sealed class SplitEstimateValidator : InputValidator<SplitEstimateInput>
{
    public static readonly SplitEstimateValidator Instance = new();

    private SplitEstimateValidator()
    {
        RuleFor(x => x.Claims).Each((claim, row) =>
        {
            row.IsUnique(nameof(claim.Id), claim.Id);
            row.Needs(nameof(claim.Amount), claim.Amount >= 0, $"must be 0 or more");
        });
        RuleFor(x => x.LossLimit).Needs(x => !(x.LossLimit < x.SplitPoint), $"must be at least the `splitPoint`");
        RuleFor(x => x.Expected).SetValidator(ExpectedLossValidator.Instance);
    }
}
