namespace Credibility.LimitedFluctuation;

/// <summary>Experience blended with its complement by the square-root rule.</summary>
public sealed record PartialCredibilityResult : Result
{
    /// <summary>Z: the weight of the experience, from 0 to 1.</summary>
    [Shown(Unit.Percent)]
    public required double Credibility { get; init; }

    /// <summary>Z·observed + (1−Z)·complement, in their units.</summary>
    public required double Estimate { get; init; }

    /// <summary>The estimate over the complement; null against a complement of 0.</summary>
    public required double? Modification { get; init; }

    /// <summary>The modification less 1 (0.048 for +4.8%).</summary>
    [Shown(Unit.Change)]
    public required double? IndicatedChange { get; init; }

    /// <summary>The standard that was used, in the units of the volume.</summary>
    public required double FullCredibilityVolume { get; init; }
}
