using Credibility.Observations;

namespace Credibility.ExperienceRating;

/// <summary>An employer's payroll and claims as a policy system has them, with the rating values of its states.</summary>
[Assumes(Assumed.FinalClaims)]
public sealed record EmployerInput
{
    /// <summary>The states' rating values, at least one. Those without payroll or claims play no part.</summary>
    public required IReadOnlyList<RatingState> States { get; init; }

    /// <summary>
    /// The date from which the mod applies, as 2027-01-01. With it, only policies effective 21 to 57 months before count.
    /// </summary>
    [Assumes("No rating date: every policy counts, whatever the experience period.")]
    public DateOnly? RatingDate { get; init; }

    /// <summary>The payroll, by state, policy and class; at least one line.</summary>
    [Table(IsOneRisk = true)]
    public required IReadOnlyList<EmployerPayroll> Payroll { get; init; }

    /// <summary>The claims; may be empty.</summary>
    [Table(IsOneRisk = true, MayBeEmpty = true)]
    public required IReadOnlyList<EmployerClaim> Claims { get; init; }

    /// <summary>
    /// For lines with the same id: refuse the request, add them up into one claim, or take those of its latest valuation.
    /// </summary>
    public RepeatedClaims RepeatedClaims { get; init; }

    internal IReadOnlyList<EmployerClaim> WholeClaims() => ClaimRules.Whole(
        Claims, RepeatedClaims, claim => claim.Id is null ? null : (claim.State ?? States[0].State, claim.Policy, claim.Id));
}

/// <summary>One state's plan and class rates.</summary>
public sealed record RatingState
{
    /// <summary>Its label, listed once.</summary>
    public required string State { get; init; }

    /// <summary>Its rating values.</summary>
    public required RatingPlan Plan { get; init; }

    /// <summary>Its classes, at least one.</summary>
    public required IReadOnlyList<ClassRate> Classes { get; init; }
}

/// <summary>One class's rates in one state.</summary>
public sealed record ClassRate
{
    /// <summary>The class's label, listed once.</summary>
    public required string ClassCode { get; init; }

    /// <summary>Expected losses per 100 dollars of payroll; 0 or more.</summary>
    [NonNegative, Shown(Unit.PerHundred)]
    public required decimal ExpectedLossRate { get; init; }

    /// <summary>The share of expected losses that is primary, from 0 to 1.</summary>
    [Share, Shown(As = "D-ratio")]
    public required decimal DRatio { get; init; }
}

/// <summary>Payroll in one state and class, on one policy.</summary>
public sealed record EmployerPayroll
{
    /// <summary>The state's label; it may be left out where states has only one.</summary>
    [Label]
    [Suits("st, jurisdiction", Not = CommonHeadings.NotLabel)]
    public string? State { get; init; }

    /// <summary>The policy's label. It is needed with a ratingDate.</summary>
    [Reference]
    [Suits("policy, pol", Not = CommonHeadings.NotLabel)]
    public string? Policy { get; init; }

    /// <summary>The policy's effective date, as 2024-07-01. With a ratingDate, each policy needs it on at least one line.</summary>
    [Suits(CommonHeadings.Effective, BindsDates = true)]
    public DateOnly? Effective { get; init; }

    /// <summary>The class's label, as the state's classes have it.</summary>
    [Label]
    [Suits(CommonHeadings.Class, Not = "description, desc, rate")]
    public required string ClassCode { get; init; }

    /// <summary>The payroll, in dollars; 0 or more.</summary>
    [Amount, NonNegative]
    [Suits(CommonHeadings.Payroll, Not = "estimated, rate, date")]
    public required decimal Payroll { get; init; }
}

/// <summary>One claim, or one line of grouped small claims.</summary>
public sealed record EmployerClaim : IClaimLine<EmployerClaim>
{
    /// <summary>The state's label; it may be left out where states has only one.</summary>
    [Label]
    [Suits("st, jurisdiction", Not = CommonHeadings.NotLabel)]
    public string? State { get; init; }

    /// <summary>The policy's label. It is needed with a ratingDate.</summary>
    [Reference]
    [Suits("policy, pol", Not = CommonHeadings.NotLabel)]
    public string? Policy { get; init; }

    /// <summary>Its label, listed once on its policy.</summary>
    [Id, Suits(CommonHeadings.ClaimNumber, Not = CommonHeadings.NotClaimNumber)]
    public string? Id { get; init; }

    /// <summary>The incurred loss, in dollars. A whole claim is 0 or more.</summary>
    [Amount]
    [Suits(CommonHeadings.Incurred, Not = CommonHeadings.NotIncurred)]
    public required decimal Amount { get; init; }

    /// <summary>Whether it has no indemnity part. Not with injuryType.</summary>
    [MedicalOnly, Shown(As = "medical-only")]
    [Assumes(Assumed.NoMedicalOnly, Unless = [nameof(InjuryType)])]
    public bool? MedicalOnly { get; init; }

    /// <summary>NCCI's code for the injury, from 1 to 9, where 6 is medical-only. Not with medicalOnly.</summary>
    [Between(1, 9)]
    public int? InjuryType { get; init; }

    /// <summary>A label shared by the claims of one accident, within one state and policy.</summary>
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

    decimal IClaimLine<EmployerClaim>.Money => Amount;

    EmployerClaim IClaimLine<EmployerClaim>.With(decimal money) => this with { Amount = money };

    internal ModClaim ToModClaim() => new()
    {
        Id = Id,
        Amount = Amount,
        MedicalOnly = MedicalOnly ?? InjuryType == MedicalOnlyAttribute.InjuryType,
        Accident = Accident,
        Count = Count,
    };
}
