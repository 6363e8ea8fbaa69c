using Credibility.Observations;

namespace Credibility.Split;

/// <summary>A fitted split plan, and one risk's weight and claims. A split fit supplies the plan's fields by name.</summary>
[Assumes("The risk is like those that the plan was fitted on, and its weight is in the same units.")]
public sealed record SplitRateInput : LossRunInput
{
    /// <summary>The most of a claim that is primary, in money; above 0.</summary>
    [Positive]
    public required double SplitPoint { get; init; }

    /// <summary>The most of a claim that counts at all, in money; at least the split point.</summary>
    [Assumes(Assumed.NoLossLimit)]
    public double? LossLimit { get; init; }

    /// <summary>The expected losses per unit of weight.</summary>
    public required ExpectedLoss Expected { get; init; }

    /// <summary>The parts' process variances and covariance, for one unit of weight.</summary>
    public required Moments Process { get; init; }

    /// <summary>The variances and covariance of the risks' true means.</summary>
    public required Moments Parameter { get; init; }

    /// <summary>The risk's weight over its experience period, in the fit's units; 0 or more. Send this or exposures.</summary>
    [NonNegative, KeptIn(nameof(GivenWeight))]
    public double Weight { get => GivenWeight.GetValueOrDefault(); init => GivenWeight = value; }

    /// <summary>Its claims in that period; may be empty.</summary>
    [Table(IsOneRisk = true, MayBeEmpty = true)]
    public required IReadOnlyList<SplitClaim> Claims { get; init; }

    /// <summary>The risk's weight in each period, in place of weight. It is needed with periodFactors.</summary>
    [Table(IsOneRisk = true, IsAside = true)]
    public IReadOnlyList<PeriodExposure>? Exposures { get; init; }

    /// <summary>For a claim in a period without weight: refuse the request, or drop the claim with a warning.</summary>
    public LossesWithoutWeight LossesWithoutWeight { get; init; }

    /// <summary>The sizes of the risks that the plan was fitted on. A weight over ten times outside them gets a warning.</summary>
    public WeightRange? FittedWeights { get; init; }

    internal double? GivenWeight { get; init; }
}

/// <summary>One risk's size in one period.</summary>
public sealed record PeriodExposure
{
    /// <summary>The label of the period.</summary>
    [Period, Suits(CommonHeadings.Year, Not = CommonHeadings.NotPeriod)]
    public required string Period { get; init; }

    /// <summary>Its exposure, premium or expected loss, in the fit's units; 0 or more.</summary>
    [Weight, NonNegative, Suits(CommonHeadings.Weight, Not = CommonHeadings.NotWeight)]
    public required double Weight { get; init; }

    /// <summary>The date on which its year starts, as 2024-07-01. A dated claim falls in the row that started last before it.</summary>
    [Suits(CommonHeadings.Effective, BindsDates = true)]
    [Assumes("No effective dates: a dated claim goes by the year start, or else by calendar year.")]
    public DateOnly? Effective { get; init; }
}

/// <summary>The range of some risks' total weights.</summary>
public sealed record WeightRange
{
    /// <summary>The smallest that is above 0.</summary>
    [Positive]
    public required double Smallest { get; init; }

    /// <summary>The largest; at least the smallest.</summary>
    [Positive]
    public required double Largest { get; init; }
}

internal sealed class SplitRateValidator : LevelledValidator<SplitRateInput>
{
    public static readonly SplitRateValidator Instance = new();

    private SplitRateValidator()
    {
        RuleFor(x => x.LossLimit).Needs(x => !(x.LossLimit < x.SplitPoint), $"must be at least the `splitPoint`");
        RuleFor(x => x.Expected).Needs(x => x.Expected.Primary + x.Expected.Excess != 0, $"must have a part above 0");
        RuleFor(x => x.Expected.Unlimited)
            .Needs(x => x.LossLimit is null || x.Expected.Unlimited is not null, $"is missing; send it with a `lossLimit`")
            .Needs(
                x => x.NegativeClaims == NegativeClaims.Net ? !(x.Expected.Unlimited <= 0) : x.Expected.IsConsistent,
                ExpectedLossValidator.Complaint);
        RuleFor(x => x.Process).SetValidator(MomentsValidator.Instance);
        RuleFor(x => x.Parameter).SetValidator(MomentsValidator.Instance);
        RuleFor(x => x.GivenWeight).OrElse(x => x.Exposures is not null, "exposures")
            .Needs(x => x.GivenWeight != 0 || x.Claims.Count == 0, $"must be above 0 for a risk with `claims`")
            .OverridePropertyName(nameof(SplitRateInput.Weight));
        RuleFor(x => x.Exposures).Needs(
            x => x.Exposures is not null || x.PeriodFactors is null, $"is missing; `periodFactors` need each period, in place of `weight`");
        RuleFor(x => x.Claims).Each((claim, row) =>
        {
            row.HasOwnId(claim.Id, row.Input.RepeatedClaims, input => input.Claims.Select(line => line.Valuation));
            row.Needs(nameof(claim.Period), claim.Period is not null
                || row.Input.Exposures is null, $"is missing; send it with `exposures`");
        });
        RuleFor(x => x.FittedWeights)
            .Needs(x => !(x.FittedWeights?.Largest < x.FittedWeights?.Smallest), $"must have its smallest at most its largest");
        RuleFor(x => x.YearStart).Needs(x => x.HasValidYearStart, LossRunInput.YearStartComplaint);
    }
}
