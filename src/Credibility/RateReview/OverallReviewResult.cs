using Credibility.Development;

namespace Credibility.RateReview;

/// <summary>The change that a book's rates need, and how it was reached.</summary>
public sealed record OverallReviewResult : Result
{
    /// <summary>The blend of the experience's change and the complement.</summary>
    [Shown(Unit.Change)]
    public required double IndicatedChange { get; init; }

    /// <summary>The change that the book's own experience asks for.</summary>
    [Shown(Unit.Change)]
    public required double ExperienceChange { get; init; }

    /// <summary>The change that gets the rest of the weight.</summary>
    [Shown(Unit.Change)]
    public required double Complement { get; init; }

    /// <summary>The weight of the experience.</summary>
    [Shown(Unit.Percent)]
    public required double Credibility { get; init; }

    /// <summary>The chosen average of the years, with loss adjustment expense.</summary>
    [Shown(Unit.Percent)]
    public required double LossRatio { get; init; }

    /// <summary>Both averages, without that expense.</summary>
    public required AverageLossRatios LossRatios { get; init; }

    /// <summary>Each year, in the order given. As a file, it serves as a fit's periodFactors.</summary>
    public required IReadOnlyList<ReviewedYear> History { get; init; }

    /// <summary>The triangle's development; present with one.</summary>
    public DevelopmentResult? Development { get; init; }

    /// <summary>The volume of the years whose weight is above 0.</summary>
    public required double Volume { get; init; }

    /// <summary>The volume that earns full credibility.</summary>
    public required double FullCredibilityVolume { get; init; }

    /// <summary>The years over which the complement was trended; present unless it was given.</summary>
    public double? ComplementYears { get; init; }
}

/// <summary>The average of the years' loss ratios, by each method.</summary>
public sealed record AverageLossRatios
{
    /// <summary>By their weights.</summary>
    [Shown(Unit.Percent)]
    public required double ChainLadder { get; init; }

    /// <summary>By their weights over their development factors.</summary>
    [Shown(Unit.Percent, As = "Cape Cod")]
    public required double CapeCod { get; init; }
}

/// <summary>One year at the level of the new rates.</summary>
public sealed record ReviewedYear
{
    /// <summary>Its label.</summary>
    public required string Period { get; init; }

    /// <summary>The years from its average date to that of the new rates.</summary>
    public required double TrendYears { get; init; }

    /// <summary>The factor that takes its losses to the cost level of the new rates.</summary>
    public required double TrendFactor { get; init; }

    /// <summary>The factor that takes its losses to ultimate.</summary>
    public required double DevelopmentFactor { get; init; }

    /// <summary>rateLevelFactor × premiumTrendFactor.</summary>
    [Shown(As = "on-level factor")]
    public required double OnLevelFactor { get; init; }

    /// <summary>Its premium times that.</summary>
    [Shown(As = "on-level premium")]
    public required double OnLevelPremium { get; init; }

    /// <summary>reported × trendFactor × developmentFactor.</summary>
    public required double AdjustedLoss { get; init; }

    /// <summary>That over the on-level premium.</summary>
    [Shown(Unit.Percent)]
    public required double LossRatio { get; init; }

    /// <summary>Its losses so far: its own, or the triangle's.</summary>
    public required double Reported { get; init; }

    /// <summary>The factor that takes its premium to current rates.</summary>
    public required double RateLevelFactor { get; init; }

    /// <summary>The factor that trends its premium.</summary>
    public required double PremiumTrendFactor { get; init; }

    /// <summary>Its latest age in the triangle; present if it is there.</summary>
    public double? Age { get; init; }
}
