namespace Credibility.Multidimensional;

/// <summary>Each group's share of loss above each limit.</summary>
public sealed record ExcessRatiosResult : Result
{
    /// <summary>The groups, in the order given.</summary>
    public required IReadOnlyList<GroupExcess> Groups { get; init; }
}

/// <summary>One group's excess ratios.</summary>
public sealed record GroupExcess
{
    /// <summary>Its label.</summary>
    public required string Group { get; init; }

    /// <summary>Its mean claim over all injury types, in money.</summary>
    public required double MeanSeverity { get; init; }

    /// <summary>Each injury type's share of its expected loss; they add up to 1.</summary>
    [Shown(Unit.Percent)]
    public required IReadOnlyList<double> LossShares { get; init; }

    /// <summary>The share of its expected loss above each limit, from 0 to 1.</summary>
    [Shown(Unit.Percent)]
    public required IReadOnlyList<double> ExcessRatios { get; init; }
}
