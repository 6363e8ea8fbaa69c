namespace Credibility.GreatestAccuracy;

/// <summary>One risk's least-squares estimate.</summary>
public sealed record BuhlmannResult : Result
{
    /// <summary>Z = weight/(weight + k), from 0 to 1.</summary>
    [Shown(Unit.Percent)]
    public required double Credibility { get; init; }

    /// <summary>Z·observed + (1−Z)·complement, in their units.</summary>
    public required double Estimate { get; init; }

    /// <summary>The estimate over the complement; null against a complement of 0.</summary>
    public required double? Modification { get; init; }

    /// <summary>The within variance over the between variance, in units of weight; null when risks do not differ.</summary>
    public required double? K { get; init; }

    /// <summary>The estimate's expected squared error, in its units squared; present when variances were sent.</summary>
    public double? MeanSquareError { get; init; }

    /// <summary>The history's mean, at one level; present when a history with weight was sent.</summary>
    public double? Observed { get; init; }

    /// <summary>The history's weight, at one level; present when a history was sent.</summary>
    public double? Weight { get; init; }
}
