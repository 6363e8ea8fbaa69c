namespace Credibility.Split;

/// <summary>The split point with the least error.</summary>
public sealed record BestSplitPointResult : Result
{
    /// <summary>The best split point in the range, in money.</summary>
    public required double SplitPoint { get; init; }

    /// <summary>The error there, in money squared: the optimal plan's, or the well-behaved one's if that was asked for.</summary>
    public required double MeanSquareError { get; init; }

    /// <summary>The whole plan at that point.</summary>
    public required CollectiveRiskResult Plan { get; init; }

    /// <summary>Points across the range, evenly spaced on a log scale.</summary>
    public required IReadOnlyList<SplitPointTrial> Curve { get; init; }
}

/// <summary>The plan at one split point. Where the parts cannot be weighted apart, it is the best with one credibility.</summary>
public sealed record SplitPointTrial
{
    /// <summary>The split point, in money.</summary>
    public required double SplitPoint { get; init; }

    /// <summary>The error there, in money squared.</summary>
    public required double MeanSquareError { get; init; }

    /// <summary>The primary credibility there.</summary>
    [Shown(Unit.Percent)]
    public required double Primary { get; init; }

    /// <summary>The excess credibility there.</summary>
    [Shown(Unit.Percent)]
    public required double Excess { get; init; }
}
