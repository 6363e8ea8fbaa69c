namespace Credibility.LimitedFluctuation;

/// <summary>The rate change that a book's experience supports.</summary>
public sealed record IndicationResult : Result
{
    /// <summary>The standard that was used, in the units of the volumes.</summary>
    public required double FullCredibilityVolume { get; init; }

    /// <summary>The loss ratio that got the rest of the weight.</summary>
    [Shown(Unit.Percent)]
    public required double Complement { get; init; }

    /// <summary>One for each span of latest.</summary>
    public required IReadOnlyList<SpanIndication> Indications { get; init; }

    /// <summary>The periods at the level of the new rates, in the order given.</summary>
    public required IReadOnlyList<AdjustedPeriod> History { get; init; }
}

/// <summary>The indication from some of the latest periods.</summary>
public sealed record SpanIndication
{
    /// <summary>How many periods it uses.</summary>
    public required int Periods { get; init; }

    /// <summary>Their trended, developed losses over their on-level premium.</summary>
    [Shown(Unit.Percent)]
    public required double LossRatio { get; init; }

    /// <summary>Their volume.</summary>
    public required double Volume { get; init; }

    /// <summary>Z = min(1, √(volume/fullCredibilityVolume)).</summary>
    [Shown(Unit.Percent)]
    public required double Credibility { get; init; }

    /// <summary>Z·lossRatio + (1−Z)·complement.</summary>
    [Shown(Unit.Percent)]
    public required double Estimate { get; init; }

    /// <summary>The estimate over the target, less 1 (0.045 for +4.5%).</summary>
    [Shown(Unit.Change)]
    public required double IndicatedChange { get; init; }
}

/// <summary>One period at the level of the new rates.</summary>
public sealed record AdjustedPeriod
{
    /// <summary>Its label.</summary>
    public required string Period { get; init; }

    /// <summary>Its premium at the current rates.</summary>
    [Shown(As = "on-level premium")]
    public required double OnLevelPremium { get; init; }

    /// <summary>Its trended, developed losses.</summary>
    public required double AdjustedLoss { get; init; }

    /// <summary>The second over the first.</summary>
    [Shown(Unit.Percent)]
    public required double LossRatio { get; init; }
}
