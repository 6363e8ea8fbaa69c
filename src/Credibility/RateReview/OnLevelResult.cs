namespace Credibility.RateReview;

/// <summary>The factors that bring each year's premium to current rates.</summary>
public sealed record OnLevelResult : Result
{
    /// <summary>The level after every change, where that before the first is 1.</summary>
    public required double CurrentLevel { get; init; }

    /// <summary>Each year, in the order given.</summary>
    public required IReadOnlyList<OnLevelPeriod> Periods { get; init; }
}

/// <summary>One year's rate level.</summary>
public sealed record OnLevelPeriod
{
    /// <summary>Its label.</summary>
    public required string Period { get; init; }

    /// <summary>The average level of its premium.</summary>
    public required double AverageLevel { get; init; }

    /// <summary>The current level over that.</summary>
    [Shown(As = "on-level factor")]
    public required double OnLevelFactor { get; init; }
}
