namespace Credibility.Observations;

// Rows are structs, so that a million of them are not a million objects.

/// <summary>One group's experience in one period.</summary>
public readonly record struct Observation()
{
    /// <summary>The label of the risk, class or territory.</summary>
    [Label]
    [Suits(CommonHeadings.Group, Not = CommonHeadings.NotLabel)]
    public required string Group { get; init; }

    /// <summary>The label of the period. Rows of one group and period are added up; without it each row stands alone.</summary>
    [Period]
    [Suits(CommonHeadings.Year, Not = CommonHeadings.NotPeriod)]
    [Assumes(Assumed.NoPeriods)]
    public string? Period { get; init; }

    /// <summary>The loss per unit of weight, such as a loss ratio; any number. Send this or loss.</summary>
    [Measure(AlsoNamed = "ratio")]
    [Suits(CommonHeadings.Ratio, Not = CommonHeadings.NotRatio)]
    public double? Value { get; init; }

    /// <summary>The value times the weight; any number. Send this or value.</summary>
    [Measure(IsTotal = true)]
    [Suits(CommonHeadings.Incurred, Not = CommonHeadings.NotIncurred)]
    public double? Loss { get; init; }

    /// <summary>The exposure, premium or claim count, 0 or more. A row of weight 0 is no observation.</summary>
    [Weight, NonNegative, AllOrNone]
    [Suits(CommonHeadings.Weight, Not = CommonHeadings.NotWeight)]
    [Assumes(Assumed.NoWeights)]
    public double Weight { get; init; } = 1;
}

/// <summary>Experience in one period, labelled under each of several groupings.</summary>
public readonly record struct GroupedObservation()
{
    /// <summary>One label for each grouping, in their order.</summary>
    [Label]
    public required IReadOnlyList<string> Groups { get; init; }

    /// <summary>The label of the period. Rows with the same labels and period are added up; without it each row stands alone.</summary>
    [Period]
    [Suits(CommonHeadings.Year, Not = CommonHeadings.NotPeriod)]
    [Assumes(Assumed.NoPeriods)]
    public string? Period { get; init; }

    /// <summary>The loss per unit of weight, such as a loss ratio; any number. Send this or loss.</summary>
    [Measure(AlsoNamed = "ratio")]
    [Suits(CommonHeadings.Ratio, Not = CommonHeadings.NotRatio)]
    public double? Value { get; init; }

    /// <summary>The value times the weight; any number. Send this or value.</summary>
    [Measure(IsTotal = true)]
    [Suits(CommonHeadings.Incurred, Not = CommonHeadings.NotIncurred)]
    public double? Loss { get; init; }

    /// <summary>The exposure, premium or claim count, 0 or more. A row of weight 0 is no observation.</summary>
    [Weight, NonNegative, AllOrNone]
    [Suits(CommonHeadings.Weight, Not = CommonHeadings.NotWeight)]
    [Assumes(Assumed.NoWeights)]
    public double Weight { get; init; } = 1;
}

/// <summary>One group's experience at one point in time.</summary>
public readonly record struct TimedObservation()
{
    /// <summary>The label of the risk, class or territory.</summary>
    [Label]
    [Suits(CommonHeadings.Group, Not = CommonHeadings.NotLabel)]
    public required string Group { get; init; }

    /// <summary>When, on any numeric scale, such as a calendar year. Rows of one group and time are added up.</summary>
    [Period, Shown(Unit.Time)]
    [Suits(CommonHeadings.Year, Not = CommonHeadings.NotPeriod)]
    public required double Time { get; init; }

    /// <summary>The loss per unit of weight, such as an average claim; any number. Send this or loss.</summary>
    [Measure(AlsoNamed = "ratio")]
    [Suits(CommonHeadings.Ratio, Not = CommonHeadings.NotRatio)]
    public double? Value { get; init; }

    /// <summary>The value times the weight; any number. Send this or value.</summary>
    [Measure(IsTotal = true)]
    [Suits(CommonHeadings.Incurred, Not = CommonHeadings.NotIncurred)]
    public double? Loss { get; init; }

    /// <summary>The exposure, premium or claim count, 0 or more. A row of weight 0 is no observation.</summary>
    [Weight, NonNegative, AllOrNone]
    [Suits(CommonHeadings.Weight, Not = CommonHeadings.NotWeight)]
    [Assumes(Assumed.NoWeights)]
    public double Weight { get; init; } = 1;
}
