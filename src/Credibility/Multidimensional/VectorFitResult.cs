using Credibility.Observations;

namespace Credibility.Multidimensional;

/// <summary>Each pool's structure, and each group's estimates.</summary>
public sealed record VectorFitResult : Result
{
    /// <summary>The components' names, in the order of every list and matrix.</summary>
    public required IReadOnlyList<string> Components { get; init; }

    /// <summary>The pools, in order of first appearance.</summary>
    public required IReadOnlyList<PoolFit> Pools { get; init; }
}

/// <summary>One pool's fit.</summary>
public sealed record PoolFit
{
    /// <summary>Its label; null when the rows name no pool.</summary>
    public required string? Pool { get; init; }

    /// <summary>Its weighted mean of each component.</summary>
    public required IReadOnlyList<double> Complement { get; init; }

    /// <summary>S: the process covariance of one unit of weight.</summary>
    public required IReadOnlyList<IReadOnlyList<double>> WithinCovariance { get; init; }

    /// <summary>T: the covariance of its groups' true means, after any repair.</summary>
    public required IReadOnlyList<IReadOnlyList<double>> BetweenCovariance { get; init; }

    /// <summary>The correlations of its groups' true means, as in Venter's table; null where a variance is 0.</summary>
    public IReadOnlyList<IReadOnlyList<double?>> BetweenCorrelation { get; init; } = [];

    /// <summary>Its groups, in order of first appearance.</summary>
    [Shown(Workings = 6)]
    public required IReadOnlyList<GroupVector> Groups { get; init; }

    /// <summary>How well each component was predicted; present when the pool has weight in the holdout periods.</summary>
    public IReadOnlyList<Holdout>? Holdout { get; init; }

    /// <summary>The share of its expected loss above each limit; present with injuryTypes and limits.</summary>
    [Shown(Unit.Percent)]
    public IReadOnlyList<double>? ExcessRatios { get; init; }
}

/// <summary>One group's estimates.</summary>
public sealed record GroupVector
{
    /// <summary>Its label.</summary>
    public required string Group { get; init; }

    /// <summary>Its total weight.</summary>
    public required double Weight { get; init; }

    /// <summary>Its own mean of each component, per unit of weight; null without weight.</summary>
    public required IReadOnlyList<double>? Observed { get; init; }

    /// <summary>Its estimate of each component, per unit of weight.</summary>
    public required IReadOnlyList<double> Estimates { get; init; }

    /// <summary>T(T + S/weight)⁻¹. Row i weights each component's deviation in the estimate of component i.</summary>
    [Shown(Unit.Percent)]
    public required IReadOnlyList<IReadOnlyList<double>> Credibility { get; init; }

    /// <summary>The share of its expected loss above each limit; present with injuryTypes and limits.</summary>
    [Shown(Unit.Percent)]
    public IReadOnlyList<double>? ExcessRatios { get; init; }
}
