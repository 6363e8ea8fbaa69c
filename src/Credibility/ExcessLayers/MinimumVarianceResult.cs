namespace Credibility.ExcessLayers;

/// <summary>The weighted average with the least variance.</summary>
public sealed record MinimumVarianceResult : Result
{
    /// <summary>The weighted average, in the estimates' units.</summary>
    public required double Estimate { get; init; }

    /// <summary>Its variance.</summary>
    [Shown(Unit.Squared)]
    public required double Variance { get; init; }

    /// <summary>Each estimate's weight, in the order given; they add up to 1.</summary>
    [Shown(Unit.Percent)]
    public required IReadOnlyList<double> Weights { get; init; }

    /// <summary>Each estimate's credibility against the blend of those after it; null where their weights and its own cancel.</summary>
    [Shown(Unit.Percent)]
    public required IReadOnlyList<double?> RecursiveCredibilities { get; init; }
}
