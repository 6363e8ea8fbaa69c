namespace Credibility.Trend;

/// <summary>The yearly trend of a series, over each span.</summary>
public sealed record TrendResult : Result
{
    /// <summary>One for each span, in the order given.</summary>
    public required IReadOnlyList<FittedTrend> Trends { get; init; }

    /// <summary>The points in order of time.</summary>
    internal IReadOnlyList<TimedPoint> Points { get; init; } = [];
}

/// <summary>The line through the logarithms of some of the latest points.</summary>
public sealed record FittedTrend
{
    /// <summary>How many points it uses.</summary>
    public required int Points { get; init; }

    /// <summary>The yearly change, which is e to the slope, less 1.</summary>
    [Shown(Unit.Change)]
    public required double Trend { get; init; }

    /// <summary>The standard error of the slope.</summary>
    [Shown(Unit.Percent)]
    public required double StandardError { get; init; }

    /// <summary>The share of the logarithms' variance that the line explains; 1 if they have none.</summary>
    [Shown(As = "R²")]
    public required double RSquared { get; init; }

    /// <summary>The weight of the slope against the complement; present with one.</summary>
    [Shown(Unit.Percent)]
    public double? Credibility { get; init; }

    /// <summary>The yearly change from that blend; present with a complement.</summary>
    [Shown(Unit.Change)]
    public double? Estimate { get; init; }

    /// <summary>The line's value at the latest point.</summary>
    public required double FittedLatest { get; init; }
}

/// <summary>A point, with its time in years.</summary>
internal sealed record TimedPoint(string Period, double Time, double Value);
