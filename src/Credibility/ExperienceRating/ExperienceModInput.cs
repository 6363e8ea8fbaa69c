using Credibility.Observations;

namespace Credibility.ExperienceRating;

/// <summary>One employer's payroll and claims in one state, with that state's rating values.</summary>
[Assumes(Assumed.FinalClaims)]
public sealed record ExperienceModInput
{
    /// <summary>The state's rating values.</summary>
    public required RatingPlan Plan { get; init; }

    /// <summary>The payroll of the experience period, by policy and class. Send this or expected.</summary>
    [Table(IsOneRisk = true)]
    public IReadOnlyList<PayrollLine>? Payroll { get; init; }

    /// <summary>The expected losses, if they are already known. Send this or payroll.</summary>
    public RatableLoss? Expected { get; init; }

    /// <summary>The claims of the experience period; may be empty.</summary>
    [Table(IsOneRisk = true, MayBeEmpty = true)]
    public required IReadOnlyList<ModClaim> Claims { get; init; }

    /// <summary>
    /// For lines with the same id: refuse the request, add them up into one claim, or take those of its latest valuation.
    /// </summary>
    public RepeatedClaims RepeatedClaims { get; init; }

    internal IReadOnlyList<ModClaim> WholeClaims() => ClaimRules.Whole(Claims, RepeatedClaims);
}

/// <summary>Payroll in one class on one policy.</summary>
public sealed record PayrollLine
{
    /// <summary>The policy's label.</summary>
    [Reference]
    [Suits("policy, pol", Not = CommonHeadings.NotLabel)]
    public string? Policy { get; init; }

    /// <summary>The class's label.</summary>
    [Label]
    [Suits(CommonHeadings.Class, Not = "description, desc, rate")]
    public required string ClassCode { get; init; }

    /// <summary>The payroll, in dollars; 0 or more.</summary>
    [Amount, NonNegative]
    [Suits(CommonHeadings.Payroll, Not = "estimated, rate, date")]
    public required decimal Payroll { get; init; }

    /// <summary>Expected losses per 100 dollars of payroll; 0 or more.</summary>
    [NonNegative, Shown(Unit.PerHundred)]
    [Suits("elr")]
    public required decimal ExpectedLossRate { get; init; }

    /// <summary>The share of expected losses that is primary, from 0 to 1.</summary>
    [Share, Shown(As = "D-ratio")]
    [Suits("discount ratio")]
    public required decimal DRatio { get; init; }
}

/// <summary>Losses on either side of the split point, in dollars.</summary>
public sealed record RatableLoss
{
    /// <summary>The primary losses, 0 or more.</summary>
    [NonNegative]
    public required decimal Primary { get; init; }

    /// <summary>The excess losses, 0 or more.</summary>
    [NonNegative]
    public required decimal Excess { get; init; }
}

/// <summary>One claim, or one line of grouped small claims.</summary>
public sealed record ModClaim : IClaimLine<ModClaim>
{
    /// <summary>Its label, listed once.</summary>
    [Id, Suits(CommonHeadings.ClaimNumber, Not = CommonHeadings.NotClaimNumber)]
    public string? Id { get; init; }

    /// <summary>The incurred loss, in dollars. A whole claim is 0 or more.</summary>
    [Amount]
    [Suits(CommonHeadings.Incurred, Not = CommonHeadings.NotIncurred)]
    public required decimal Amount { get; init; }

    /// <summary>Whether it has no indemnity part.</summary>
    [MedicalOnly, Shown(As = "medical-only")]
    [Assumes(Assumed.NoMedicalOnly)]
    public bool MedicalOnly { get; init; }

    /// <summary>A label shared by the claims of one accident that injured several people.</summary>
    [Link]
    [Suits(CommonHeadings.Accident, Not = "type, description, desc, cause, state, location")]
    [Assumes(Assumed.NoAccidents)]
    public string? Accident { get; init; }

    /// <summary>How many claims the line holds, 1 or more. A line of several is wholly primary.</summary>
    [Positive]
    [Suits("no claims, claim count")]
    public int Count { get; init; } = 1;

    /// <summary>
    /// The date, year or age at which the line was valued. With repeatedClaims=latest, only a claim's latest lines count.
    /// </summary>
    [Valuation, Suits(CommonHeadings.Valuation, BindsDates = true)]
    public string? Valuation { get; init; }

    decimal IClaimLine<ModClaim>.Money => Amount;

    ModClaim IClaimLine<ModClaim>.With(decimal money) => this with { Amount = money };
}

internal sealed class ExperienceModValidator : InputValidator<ExperienceModInput>
{
    public static readonly ExperienceModValidator Instance = new();

    private ExperienceModValidator()
    {
        RuleFor(x => x.Plan).SetValidator(RatingPlanValidator.Instance);
        RuleFor(x => x.Payroll).OrElse(x => x.Expected is not null, "expected").HasItems();
        RuleFor(x => x.Claims).Each((claim, row) =>
        {
            row.HasOwnId(claim.Id, ClaimRules.For(claim.Count, row.Input.RepeatedClaims), input =>
                input.Claims.Select(line => line.Valuation));
            row.IsSmallIfGrouped(claim, row.Input.Plan);
        });
    }
}

internal static class ClaimRules
{
    public static IReadOnlyList<T> Whole<T>(IReadOnlyList<T> lines, RepeatedClaims repeated, Func<T, object?>? key = null)
        where T : IClaimLine<T>
    {
        var claims = ClaimLines.Whole(lines, repeated, key);
        ClaimLines.RefuseNegative(claims.Where(each => each.Claim.Money < 0).Select(each => ((double)each.Claim.Money, each.Line)));
        return claims.ConvertAll(each => each.Claim);
    }

    /// <summary>A line of several claims is no part of another.</summary>
    public static RepeatedClaims For(int count, RepeatedClaims asked) =>
        count > 1 && asked == RepeatedClaims.Add ? RepeatedClaims.Refuse : asked;

    public static void IsSmallIfGrouped<T>(this RowCheck<T> row, ModClaim claim, RatingPlan plan)
    {
        if (claim.Count > 1)
        {
            row.Needs(nameof(claim.Accident), claim.Accident is null, $"cannot be given for grouped claims; list them one by one");
            row.Needs(
                nameof(claim.Amount),
                claim.Amount / claim.Count <= plan.SplitPoint,
                $"is more than `count` times the split point, so the claims are not all small; list the large ones one by one");
        }
    }
}
