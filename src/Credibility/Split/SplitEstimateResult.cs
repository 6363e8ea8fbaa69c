namespace Credibility.Split;

/// <summary>One risk's estimate under a split plan, in money.</summary>
public sealed record SplitEstimateResult : Result
{
    /// <summary>The loss below the split point.</summary>
    public required PartEstimate Primary { get; init; }

    /// <summary>The loss above the split point and below any limit.</summary>
    public required PartEstimate Excess { get; init; }

    /// <summary>The two parts' actual losses together.</summary>
    public required double Actual { get; init; }

    /// <summary>The two parts' estimates together.</summary>
    public required double Estimate { get; init; }

    /// <summary>The estimate over the two parts' expected losses; null if those are 0.</summary>
    public required double? Modification { get; init; }

    /// <summary>The estimate with one credibility for the whole loss; present when that was sent.</summary>
    public double? UnsplitEstimate { get; init; }

    /// <summary>The modification times the unlimited expected loss; present when that was sent.</summary>
    public double? UnlimitedEstimate { get; init; }

    /// <summary>Each claim's parts, in the order given.</summary>
    public required IReadOnlyList<ClaimParts> Claims { get; init; }
}

/// <summary>One part of the loss.</summary>
public sealed record PartEstimate
{
    /// <summary>The sum of the claims' parts.</summary>
    public required double Actual { get; init; }

    /// <summary>Z·actual + (1−Z)·expected.</summary>
    public required double Estimate { get; init; }
}

/// <summary>One claim, split.</summary>
public sealed record ClaimParts
{
    /// <summary>Its label, if it has one.</summary>
    public string? Id { get; init; }

    /// <summary>Its size.</summary>
    public required double Amount { get; init; }

    /// <summary>Its part below the split point.</summary>
    public required double Primary { get; init; }

    /// <summary>Its part above the split point and below any limit.</summary>
    public required double Excess { get; init; }
}
