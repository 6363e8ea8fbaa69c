namespace Credibility.LimitedFluctuation;

/// <summary>Indicated rating factors.</summary>
public sealed record RelativitiesResult : Result
{
    /// <summary>The whole book's value, against which factors are taken.</summary>
    public required double Overall { get; init; }

    /// <summary>The standard that was used, in the units of the volumes.</summary>
    public required double FullCredibilityVolume { get; init; }

    /// <summary>The weighted mean of the factors before rebalancing; present when they were rebalanced.</summary>
    public double? OffBalance { get; init; }

    /// <summary>The groups, in the order given.</summary>
    public required IReadOnlyList<GroupRelativity> Groups { get; init; }
}

/// <summary>One group's indicated factor.</summary>
public sealed record GroupRelativity
{
    /// <summary>Its label.</summary>
    public required string Group { get; init; }

    /// <summary>Z: the weight of its experience, from 0 to 1.</summary>
    [Shown(Unit.Percent)]
    public required double Credibility { get; init; }

    /// <summary>Its value blended with the overall one; absent when the complement is the current factor.</summary>
    public double? Estimate { get; init; }

    /// <summary>The factor that its experience supports.</summary>
    public required double IndicatedFactor { get; init; }

    /// <summary>The indicated factor over the current one, less 1; present with a current factor.</summary>
    [Shown(Unit.Change)]
    public double? IndicatedChange { get; init; }

    /// <summary>Its loss ratio or pure premium: as sent, or its loss over its premium.</summary>
    [Shown(After = nameof(Group))]
    public double Observed { get; init; }
}
