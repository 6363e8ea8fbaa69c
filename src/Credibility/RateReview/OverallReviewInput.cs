using Credibility.Development;
using Credibility.LimitedFluctuation;

namespace Credibility.RateReview;

/// <summary>How the years' loss ratios are averaged.</summary>
public enum LossRatioMethod
{
    /// <summary>Each year counts by its weight.</summary>
    ChainLadder,

    /// <summary>Each year counts by its weight over its development factor, so that a green year counts for less.</summary>
    CapeCod,
}

/// <summary>A book's years, its triangle and its rate history, with what the new rates must provide for.</summary>
[Assumes("Losses and premium follow their trends to the new rates' period. Catastrophes, large losses and reinsurance are as in the years given.")]
public sealed record OverallReviewInput : TriangleOptions
{
    /// <summary>The years, each listed once.</summary>
    [Table]
    public required IReadOnlyList<ReviewYear> History { get; init; }

    /// <summary>One triangle, which gives the losses and development factors that the years lack.</summary>
    [Table]
    public IReadOnlyList<TriangleCell>? Triangle { get; init; }

    /// <summary>
    /// The rate changes up to the new rates, which give the rate level factors that the years lack. Empty if there were none.
    /// </summary>
    [Table(MayBeEmpty = true)]
    public IReadOnlyList<RateChange>? RateChanges { get; init; }

    /// <summary>The first day of the new rates.</summary>
    public required DateOnly Effective { get; init; }

    /// <summary>For how many months policies will be written at the new rates; above 0.</summary>
    [Positive]
    public double MonthsInEffect { get; init; } = 12;

    /// <summary>The term of a policy in months; above 0.</summary>
    [Positive]
    public double PolicyMonths { get; init; } = 12;

    /// <summary>Which premium and losses a year has.</summary>
    public YearBasis Basis { get; init; }

    /// <summary>The yearly change in losses for each exposure, above −1; 0.04 is 4%.</summary>
    [Above(-1), Fraction(0.5), Shown(Unit.Change)]
    public required double LossTrend { get; init; }

    /// <summary>The yearly change in premium for each exposure at current rates; above −1.</summary>
    [Above(-1), Fraction(0.5), Shown(Unit.Change)]
    [Assumes("No premium trend: at current rates, the premium for each exposure stays as it was, unless a year has its own factor.")]
    public double PremiumTrend { get; init; }

    /// <summary>Which average of the years' loss ratios is used.</summary>
    public LossRatioMethod Method { get; init; }

    /// <summary>What losses are multiplied by, for the adjustment expense that they lack; above 0.</summary>
    [Positive, LoadFactor]
    [Assumes("No loss adjustment factor: that expense is taken to be in the losses or in the other expenses.")]
    public double LossAdjustmentFactor { get; init; } = 1;

    /// <summary>The expenses that do not vary with premium, as a share of premium at current rates; 0 or more.</summary>
    [NonNegative, Fraction(1), Shown(Unit.Percent)]
    [Assumes("No fixed expense: every expense varies with premium.")]
    public double FixedExpense { get; init; }

    /// <summary>The expenses that vary with premium, as a share of it, from 0 to 1.</summary>
    [Share, Shown(Unit.Percent)]
    public required double VariableExpense { get; init; }

    /// <summary>The provision for profit, as a share of premium, from −1 to 1. With variableExpense it must be below 1.</summary>
    [Between(-1, 1), Shown(Unit.Percent)]
    public required double Profit { get; init; }

    /// <summary>The volume that earns full credibility, above 0. Send this or standard.</summary>
    [Positive]
    public double? FullCredibilityVolume { get; init; }

    /// <summary>The standard from which to derive that volume. Send this or fullCredibilityVolume.</summary>
    public FullCredibilityInput? Standard { get; init; }

    /// <summary>
    /// The change that gets the rest of the weight, such as the country's; above −1. By default the trend in the loss ratio.
    /// </summary>
    [Above(-1), Fraction(0.9), Shown(Unit.Change)]
    [Assumes("The rest of the weight goes to the present rates, moved by the trend in the loss ratio.")]
    public double? Complement { get; init; }

    /// <summary>The change that the last review indicated; above −1.</summary>
    [Above(-1), Fraction(0.9), Shown(Unit.Change)]
    [Assumes("The present rates were adequate when they began.", Unless = [nameof(Complement), nameof(LastTaken)])]
    public double LastIndicated { get; init; }

    /// <summary>The change that was then made; above −1.</summary>
    [Above(-1), Fraction(0.9), Shown(Unit.Change)]
    public double LastTaken { get; init; }

    /// <summary>The first day of the rates of that review. By default a year before the new rates.</summary>
    [Assumes("The present rates began a year before the new ones.", Unless = [nameof(Complement)])]
    public DateOnly? LastEffective { get; init; }
}

/// <summary>One year's premium. Any other figure that it has wins over the triangle, the rate changes and the trends.</summary>
public sealed record ReviewYear
{
    /// <summary>Its label: a year.</summary>
    [Period, Suits(CommonHeadings.Year, Not = CommonHeadings.NotPeriod)]
    public required string Period { get; init; }

    /// <summary>Its earned premium, at the rates that were charged; above 0.</summary>
    [Amount, Positive, Suits(CommonHeadings.Premium, Not = CommonHeadings.NotWeight)]
    public required double Premium { get; init; }

    /// <summary>The size of its experience in the standard's units, such as its claims; 0 or more.</summary>
    [Amount, NonNegative, Suits(CommonHeadings.ClaimCount, Not = CommonHeadings.NotClaimCount)]
    public required double Volume { get; init; }

    /// <summary>Its losses so far; any number. By default the triangle's.</summary>
    [Amount, Suits(CommonHeadings.Incurred, Not = CommonHeadings.NotIncurred)]
    public double? Loss { get; init; }

    /// <summary>Its weight in the average, 0 or more; on every year or on none. By default its on-level premium.</summary>
    [NonNegative, Suits("year weight, weights, weighting")]
    [Assumes("No weights: each year counts by its on-level premium.")]
    public double? Weight { get; init; }

    /// <summary>The factor that takes its losses to the cost level of the new rates; above 0.</summary>
    [Positive, LevelFactor, Suits(CommonHeadings.Trend, Not = "premium")]
    public double? TrendFactor { get; init; }

    /// <summary>The factor that takes its losses to ultimate; above 0.</summary>
    [Positive, LoadFactor, Suits(CommonHeadings.Development, Not = "age, months")]
    public double? DevelopmentFactor { get; init; }

    /// <summary>The factor that takes its premium to current rates, without trend; above 0.</summary>
    [Positive, LevelFactor, Suits(CommonHeadings.OnLevel, Not = "premium")]
    public double? RateLevelFactor { get; init; }

    /// <summary>The factor that trends its premium to the period of the new rates; above 0.</summary>
    [Positive, LevelFactor, Suits("premium trend, exposure trend, exposure trend factor")]
    public double? PremiumTrendFactor { get; init; }
}

internal sealed class OverallReviewValidator : TriangleValidator<OverallReviewInput>
{
    public static readonly OverallReviewValidator Instance = new();

    private OverallReviewValidator()
        : base(x => x.Triangle)
    {
        RuleFor(x => x.History).HasItems()
            .Needs(x => x.History.Any(year => year.Weight is not 0), $"has a `weight` of 0 in every year; give one of them more")
            .EachWith(x => x.History.Any(year => year.Weight is not null), (hasWeights, year, row) =>
            {
                ReviewYears.Check(year.Period, row.Input.YearStart, row, nameof(year.Period));
                row.Needs(nameof(year.Weight), !hasWeights || year.Weight is not null, $"is missing; send it for every year, or for none");
                row.Needs(nameof(year.Loss), year.Loss is not null
                    || row.Input.Triangle is not null, $"is missing; send it or a `triangle`");
            });
        // A rate book may hold the changes and leave the date to each call.
        RuleFor(x => x.RateChanges).Each((change, row) => row.Needs(
            nameof(change.Effective),
            change.Effective <= row.Input.Effective || row.Input.Effective == default,
            $"is {change.Effective:O}, after the new rates begin on {row.Input.Effective:O}; leave that change out"));
        RuleFor(x => x.Profit).Needs(x =>
            x.VariableExpense + x.Profit < 1 - 1e-12, $"and `variableExpense` leave nothing for losses; together they must be below 1");
        RuleFor(x => x.LastEffective).Needs(x => !(x.LastEffective > x.Effective), $"must not be after `effective`");
        RuleFor(x => x.FullCredibilityVolume).OrElse(x => x.Standard is not null, "standard");
        RuleFor(x => x.Standard!).SetValidator(FullCredibilityValidator.Instance);
    }
}
