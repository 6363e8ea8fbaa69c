namespace Credibility.GreatestAccuracy;

/// <summary>How credible each way of dividing the experience is.</summary>
public sealed record GroupingComparisonResult : Result
{
    /// <summary>The groupings, in the order given.</summary>
    public required IReadOnlyList<GroupingScore> Groupings { get; init; }
}

/// <summary>One grouping's structure.</summary>
public sealed record GroupingScore
{
    /// <summary>Its name.</summary>
    public required string Name { get; init; }

    /// <summary>The variance within its groups: of one unit of weight (unbiased), or of one period (plugIn).</summary>
    public required double WithinVariance { get; init; }

    /// <summary>The variance between its groups' means, 0 or more.</summary>
    public required double BetweenVariance { get; init; }

    /// <summary>The within variance over the between variance; null when its groups do not differ.</summary>
    public required double? K { get; init; }

    /// <summary>The weighted mean Z (unbiased), or Y/(Y + k) for Y periods (plugIn); from 0 to 1.</summary>
    [Shown(Unit.Percent)]
    public required double Credibility { get; init; }

    /// <summary>1 for the most credible grouping. Ties keep the order given.</summary>
    public required int Rank { get; init; }

    /// <summary>The between variance times the credibility: how far this grouping's estimates lower the squared error.</summary>
    public double ExplainedVariance { get; init; }

    /// <summary>1 for the grouping that explains most, which is the one to predict with. Ties keep the order given.</summary>
    public int PredictiveRank { get; init; }
}
