namespace Credibility.Impact;

/// <summary>Who goes up, who goes down, and by how much.</summary>
public sealed record ImpactResult : Result
{
    /// <summary>The book's current premium.</summary>
    public required double Current { get; init; }

    /// <summary>Its proposed premium, before the scale and the caps.</summary>
    public required double Proposed { get; init; }

    /// <summary>Its premium after them.</summary>
    public required double Charged { get; init; }

    /// <summary>The charged premium over the current, less 1.</summary>
    [Shown(Unit.Change)]
    public required double Change { get; init; }

    /// <summary>What every proposed premium is multiplied by before the caps: 1, or the nearest to 1 that reaches the target.</summary>
    public required double Scale { get; init; }

    /// <summary>How many risks there are.</summary>
    [Shown(As = "risks")]
    public required int Count { get; init; }

    /// <summary>How many of them a cap holds.</summary>
    public required CappedRisks Capped { get; init; }

    /// <summary>The actual losses over each premium; present when they were sent.</summary>
    public LossRatios? LossRatio { get; init; }

    /// <summary>The same totals for each segment, in order of first appearance; present when any risk has one.</summary>
    public IReadOnlyList<SegmentImpact>? Segments { get; init; }

    /// <summary>The risks and their premium by the size of their change, from the largest falls to the largest rises.</summary>
    public required IReadOnlyList<ChangeBand> Bands { get; init; }

    /// <summary>The five largest rises and the five largest falls in percent, from the highest.</summary>
    public required IReadOnlyList<Mover> LargestInPercent { get; init; }

    /// <summary>The same in money.</summary>
    public required IReadOnlyList<Mover> LargestInMoney { get; init; }

    /// <summary>The risks in five parts of about equal current premium, by proposed over current; present with actual losses.</summary>
    public IReadOnlyList<LiftPart>? DoubleLift { get; init; }

    /// <summary>Each risk, in the order given.</summary>
    public required IReadOnlyList<RiskImpact> Risks { get; init; }
}

/// <summary>One risk's new premium.</summary>
public readonly record struct RiskImpact
{
    /// <summary>Its label; present when it was sent.</summary>
    public string? Risk { get; init; }

    /// <summary>Its proposed premium, scaled and then held between the caps.</summary>
    public required double Charged { get; init; }

    /// <summary>That over its current premium, less 1.</summary>
    [Shown(Unit.Change)]
    public required double Change { get; init; }
}

/// <summary>How many risks the caps hold.</summary>
public sealed record CappedRisks
{
    /// <summary>Those that would have risen by more than maxIncrease.</summary>
    public required int Increases { get; init; }

    /// <summary>Those that would have fallen by more than maxDecrease.</summary>
    public required int Decreases { get; init; }
}

/// <summary>Actual losses over premiums.</summary>
public sealed record LossRatios
{
    /// <summary>Over the current premium.</summary>
    [Shown(Unit.Percent)]
    public required double Current { get; init; }

    /// <summary>Over the proposed premium; null if that is 0.</summary>
    [Shown(Unit.Percent)]
    public required double? Proposed { get; init; }

    /// <summary>Over the charged premium; null if that is 0.</summary>
    [Shown(Unit.Percent)]
    public required double? Charged { get; init; }
}

/// <summary>One segment's totals.</summary>
public sealed record SegmentImpact
{
    /// <summary>Its label; null for the risks that have none.</summary>
    public required string? Segment { get; init; }

    /// <summary>How many risks it has.</summary>
    [Shown(As = "risks")]
    public required int Count { get; init; }

    /// <summary>Their current premium.</summary>
    public required double Current { get; init; }

    /// <summary>Their proposed premium.</summary>
    public required double Proposed { get; init; }

    /// <summary>Their charged premium.</summary>
    public required double Charged { get; init; }

    /// <summary>The charged premium over the current, less 1.</summary>
    [Shown(Unit.Change)]
    public required double Change { get; init; }

    /// <summary>Their actual losses over each premium; present when they were sent.</summary>
    public LossRatios? LossRatio { get; init; }

    /// <summary>How many of them a cap holds.</summary>
    public required CappedRisks Capped { get; init; }
}

/// <summary>The risks whose change is of one size. A change on an edge is in the band nearer to no change.</summary>
public sealed record ChangeBand
{
    /// <summary>Its name, such as Up 5–10%.</summary>
    public required string Band { get; init; }

    /// <summary>Its lower edge.</summary>
    [Shown(Unit.Change)]
    public required double From { get; init; }

    /// <summary>Its upper edge; null for the last band.</summary>
    [Shown(Unit.Change)]
    public required double? To { get; init; }

    /// <summary>How many risks it has.</summary>
    [Shown(As = "risks")]
    public required int Count { get; init; }

    /// <summary>Their current premium.</summary>
    public required double Current { get; init; }

    /// <summary>Their charged premium.</summary>
    public required double Charged { get; init; }
}

/// <summary>A risk with one of the largest changes.</summary>
public sealed record Mover
{
    /// <summary>Its label, or else its number among the risks, as No. 1.</summary>
    public required string Risk { get; init; }

    /// <summary>Its segment; present when it has one.</summary>
    public string? Segment { get; init; }

    /// <summary>Its current premium.</summary>
    public required double Current { get; init; }

    /// <summary>Its proposed premium.</summary>
    public required double Proposed { get; init; }

    /// <summary>Its charged premium.</summary>
    public required double Charged { get; init; }

    /// <summary>The charged premium less the current.</summary>
    public required double Difference { get; init; }

    /// <summary>That over the current premium.</summary>
    [Shown(Unit.Change)]
    public required double Change { get; init; }
}

/// <summary>A fifth of the book. The better rates have the more level loss ratios from part to part.</summary>
public sealed record LiftPart
{
    /// <summary>How many risks it has. Those with the same proposed over current stay together.</summary>
    [Shown(As = "risks")]
    public required int Count { get; init; }

    /// <summary>Their current premium.</summary>
    public required double Current { get; init; }

    /// <summary>Their proposed premium.</summary>
    public required double Proposed { get; init; }

    /// <summary>Their actual losses.</summary>
    public required double Actual { get; init; }

    /// <summary>Those over each premium.</summary>
    public required LossRatios LossRatio { get; init; }
}
