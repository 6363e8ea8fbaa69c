namespace Credibility.ExperienceRating;

/// <summary>A state's experience rating values. None is built in.</summary>
public sealed record RatingPlan
{
    /// <summary>The most of a claim that is primary, in dollars; above 0.</summary>
    public required decimal SplitPoint { get; init; }

    /// <summary>W: the weight of actual excess losses, from 0 to 1. Send this or weightingTable.</summary>
    public decimal? Weighting { get; init; }

    /// <summary>W by total expected loss, in ascending order. Send this or weighting.</summary>
    public IReadOnlyList<TableStep>? WeightingTable { get; init; }

    /// <summary>B: the ballast, in dollars; 0 or more. Send this or ballastTable.</summary>
    public decimal? Ballast { get; init; }

    /// <summary>B by total expected loss, in ascending order. Send this or ballast.</summary>
    public IReadOnlyList<TableStep>? BallastTable { get; init; }

    /// <summary>The most of one claim that counts, in dollars; at least the split point.</summary>
    public decimal? PerClaimLimit { get; init; }

    /// <summary>The most of one accident's claims that counts, in dollars; at least the per-claim limit and the split point.</summary>
    public decimal? MultipleClaimLimit { get; init; }

    /// <summary>The share of a medical-only claim that counts, from 0 to 1 (0.3 where such claims are reduced by 70%).</summary>
    public decimal MedicalOnlyShare { get; init; } = 1;

    /// <summary>The state's G value, above 0, which caps the mod at 1.10 + 0.0004·E/G. Not with maximumMod.</summary>
    public decimal? G { get; init; }

    /// <summary>A cap on the mod, 1 or more. Not with g.</summary>
    public decimal? MaximumMod { get; init; }
}

/// <summary>One step of a table that is looked up by total expected loss.</summary>
public sealed record TableStep
{
    /// <summary>The least expected loss that takes this value, in dollars; 0 or more.</summary>
    public required decimal From { get; init; }

    /// <summary>The weighting (from 0 to 1) or the ballast (in dollars).</summary>
    public required decimal Value { get; init; }
}

internal sealed class RatingPlanValidator : InputValidator<RatingPlan>
{
    public static readonly RatingPlanValidator Instance = new();

    private RatingPlanValidator()
    {
        RuleFor(x => x.SplitPoint).Is(Allowed.Positive);
        RuleFor(x => x.Weighting).OrElse(x => x.WeightingTable is not null, "weightingTable").Is(Allowed.Share);
        RuleFor(x => x.WeightingTable).HasItems().Each((step, row) => Check(step, row, row.Input.WeightingTable!, Allowed.Share));
        RuleFor(x => x.Ballast).OrElse(x => x.BallastTable is not null, "ballastTable").Is(Allowed.NonNegative);
        RuleFor(x => x.BallastTable).HasItems().Each((step, row) => Check(step, row, row.Input.BallastTable!, Allowed.NonNegative));
        RuleFor(x => x.PerClaimLimit).Needs(x => !(x.PerClaimLimit < x.SplitPoint), "must be at least the splitPoint");
        RuleFor(x => x.MultipleClaimLimit)
            .Needs(
                x => !(x.MultipleClaimLimit < (x.PerClaimLimit ?? x.SplitPoint)), "must be at least the perClaimLimit and the splitPoint");
        RuleFor(x => x.MedicalOnlyShare).Is(Allowed.Share);
        RuleFor(x => x.G).Excludes(x => x.MaximumMod is not null, "maximumMod").Is(Allowed.Positive);
        RuleFor(x => x.MaximumMod).Needs(x => !(x.MaximumMod < 1), "must be 1 or more");
    }

    private static void Check(TableStep step, RowCheck<RatingPlan> row, IReadOnlyList<TableStep> table, Allowed values)
    {
        row.Is(nameof(step.From), step.From, Allowed.NonNegative);
        row.Needs(nameof(step.From), row.Index == 0 || step.From > table[row.Index - 1].From, "must be above that of the step before");
        row.Is(nameof(step.Value), step.Value, values);
    }
}
