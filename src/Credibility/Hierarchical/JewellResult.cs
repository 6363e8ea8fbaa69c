using Credibility.Observations;

namespace Credibility.Hierarchical;

/// <summary>A hierarchy's structure, and an estimate for every node.</summary>
public sealed record JewellResult : Result
{
    /// <summary>The whole portfolio's mean, with which the top level is blended.</summary>
    public required double Complement { get; init; }

    /// <summary>The expected process variance of one unit of weight.</summary>
    public required double WithinVariance { get; init; }

    /// <summary>The levels, top first.</summary>
    public required IReadOnlyList<HierarchyLevel> Levels { get; init; }

    /// <summary>How well the lowest level predicted the holdout periods; present when there are some.</summary>
    public Holdout? Holdout { get; init; }

    /// <summary>How each fitted period ran against the estimates; present when the rows have periods.</summary>
    public IReadOnlyList<PeriodOutcome>? ByPeriod { get; init; }
}

/// <summary>One level of a hierarchy.</summary>
public sealed record HierarchyLevel
{
    /// <summary>The name of its grouping.</summary>
    public required string Name { get; init; }

    /// <summary>The variance of true means among nodes with one parent, 0 or more.</summary>
    public required double BetweenVariance { get; init; }

    /// <summary>The weight that earns a credibility of one half at this level; null when its nodes do not differ.</summary>
    public required double? K { get; init; }

    /// <summary>Its nodes, in order of first appearance.</summary>
    public required IReadOnlyList<HierarchyNode> Nodes { get; init; }
}

/// <summary>One node of a hierarchy.</summary>
public sealed record HierarchyNode
{
    /// <summary>Its path of labels from the top.</summary>
    public required IReadOnlyList<string> Groups { get; init; }

    /// <summary>At the lowest level its total weight; above, the sum of its children's Z, or of their weights if those Z are 0.</summary>
    public required double Weight { get; init; }

    /// <summary>Its mean under those weights; null without weight.</summary>
    public required double? Observed { get; init; }

    /// <summary>Z = weight/(weight + k), from 0 to 1.</summary>
    [Shown(Unit.Percent)]
    public required double Credibility { get; init; }

    /// <summary>Z·observed + (1−Z)·its parent's estimate.</summary>
    public required double Estimate { get; init; }
}
