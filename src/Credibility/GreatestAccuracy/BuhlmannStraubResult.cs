using Credibility.Observations;

namespace Credibility.GreatestAccuracy;

/// <summary>A portfolio's structure, and each group's estimate.</summary>
public sealed record BuhlmannStraubResult : Result
{
    /// <summary>What each group is blended with, in the values' units.</summary>
    public required double Complement { get; init; }

    /// <summary>Total losses over total weight.</summary>
    public required double WeightedMean { get; init; }

    /// <summary>The expected process variance of one unit of weight.</summary>
    public required double WithinVariance { get; init; }

    /// <summary>The variance of the groups' true means, 0 or more.</summary>
    public required double BetweenVariance { get; init; }

    /// <summary>The within variance over the between variance, in units of weight; null when groups do not differ.</summary>
    public required double? K { get; init; }

    /// <summary>The groups, in order of first appearance.</summary>
    public required IReadOnlyList<GroupEstimate> Groups { get; init; }

    /// <summary>How well the fit predicted the holdout periods; present when there are some.</summary>
    public Holdout? Holdout { get; init; }

    /// <summary>The weighted mean modification; left out against a complement of 0. Divide by it to keep total premium.</summary>
    [Shown(As = "off-balance")]
    public double? OffBalance { get; init; }

    /// <summary>How each fitted period ran against the estimates; present when the rows have periods.</summary>
    public IReadOnlyList<PeriodOutcome>? ByPeriod { get; init; }
}

/// <summary>One group's estimate.</summary>
public sealed record GroupEstimate
{
    /// <summary>Its label.</summary>
    public required string Group { get; init; }

    /// <summary>Its total weight.</summary>
    public required double Weight { get; init; }

    /// <summary>How many of its periods have weight.</summary>
    public required int Periods { get; init; }

    /// <summary>Its own weighted mean; null without weight.</summary>
    public required double? Observed { get; init; }

    /// <summary>Z = weight/(weight + k), from 0 to 1.</summary>
    [Shown(Unit.Percent)]
    public required double Credibility { get; init; }

    /// <summary>Z·observed + (1−Z)·complement.</summary>
    public required double Estimate { get; init; }

    /// <summary>The estimate over the complement; null against a complement of 0.</summary>
    public required double? Modification { get; init; }

    /// <summary>The estimate's expected squared error, in the values' units squared.</summary>
    public required double MeanSquareError { get; init; }

    /// <summary>Where its true mean lies, allowing for the variances' being estimated; present with an intervalProbability.</summary>
    [Shown(After = nameof(Estimate))]
    public Interval? Interval { get; init; }
}

/// <summary>A range of values, in the values' units.</summary>
public sealed record Interval
{
    /// <summary>Its lower end.</summary>
    public required double Lower { get; init; }

    /// <summary>Its upper end.</summary>
    public required double Upper { get; init; }
}
