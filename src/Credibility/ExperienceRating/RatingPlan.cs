namespace Credibility.ExperienceRating;

/// <summary>A state's experience rating values. None is built in.</summary>
public sealed record RatingPlan
{
    /// <summary>The most of a claim that is primary, in dollars; above 0.</summary>
    [Positive]
    public required decimal SplitPoint { get; init; }

    /// <summary>W: the weight of actual excess losses, from 0 to 1. Send this or weightingTable.</summary>
    [Share]
    public decimal? Weighting { get; init; }

    /// <summary>W by total expected loss, in ascending order. Send this or weighting.</summary>
    public IReadOnlyList<TableStep>? WeightingTable { get; init; }

    /// <summary>B: the ballast, in dollars; 0 or more. Send this or ballastTable.</summary>
    [NonNegative]
    public decimal? Ballast { get; init; }

    /// <summary>B by total expected loss, in ascending order. Send this or ballast.</summary>
    public IReadOnlyList<TableStep>? BallastTable { get; init; }

    /// <summary>The most of one claim that counts, in dollars; at least the split point.</summary>
    [Assumes("No per-claim limit: large claims count in full.")]
    public decimal? PerClaimLimit { get; init; }

    /// <summary>The most of one accident's claims that counts, in dollars; at least the per-claim limit and the split point.</summary>
    [Assumes("No limit on an accident's total.")]
    public decimal? MultipleClaimLimit { get; init; }

    /// <summary>The share of a medical-only claim that counts, from 0 to 1 (0.3 where such claims are reduced by 70%).</summary>
    [Share, Shown(Unit.Percent)]
    [Assumes("Medical-only claims count in full.")]
    public decimal MedicalOnlyShare { get; init; } = 1;

    /// <summary>The state's G value, above 0, which caps the mod at 1.10 + 0.0004·E/G. Not with maximumMod.</summary>
    [Positive]
    public decimal? G { get; init; }

    /// <summary>A cap on the mod, 1 or more. Not with g.</summary>
    [AtLeast(1)]
    [Assumes("The mod has no cap.", Unless = [nameof(G)])]
    public decimal? MaximumMod { get; init; }
}

/// <summary>One step of a table that is looked up by total expected loss.</summary>
public sealed record TableStep
{
    /// <summary>The least expected loss that takes this value, in dollars; 0 or more.</summary>
    [NonNegative]
    public required decimal From { get; init; }

    /// <summary>The weighting (from 0 to 1) or the ballast (in dollars).</summary>
    [NonNegative]
    public required decimal Value { get; init; }
}

internal sealed class RatingPlanValidator : InputValidator<RatingPlan>
{
    public static readonly RatingPlanValidator Instance = new();

    private static readonly ShareAttribute Weightings = new();

    private RatingPlanValidator()
    {
        RuleFor(x => x.Weighting).OrElse(x => x.WeightingTable is not null, "weightingTable");
        RuleFor(x => x.WeightingTable).HasItems().EachAlone((step, row) =>
        {
            Ascends(step, row, row.Input.WeightingTable!);
            if (step.Value > 1)
            {
                row.Fail(nameof(step.Value), $"{Weightings.Complaint((double)step.Value)}");
            }
        });
        RuleFor(x => x.Ballast).OrElse(x => x.BallastTable is not null, "ballastTable");
        RuleFor(x => x.BallastTable).HasItems().EachAlone((step, row) => Ascends(step, row, row.Input.BallastTable!));
        RuleFor(x => x.PerClaimLimit).Needs(x => !(x.PerClaimLimit < x.SplitPoint), $"must be at least the `splitPoint`");
        RuleFor(x => x.MultipleClaimLimit)
            .Needs(
                x => !(x.MultipleClaimLimit < (x.PerClaimLimit ?? x.SplitPoint)),
                $"must be at least the `perClaimLimit` and the `splitPoint`");
        RuleFor(x => x.G).Excludes(x => x.MaximumMod is not null, "maximumMod");
    }

    private static void Ascends(TableStep step, RowCheck<RatingPlan> row, IReadOnlyList<TableStep> table) =>
        row.Needs(nameof(step.From), row.Index == 0 || step.From > table[row.Index - 1].From, $"must be above that of the step before");
}
