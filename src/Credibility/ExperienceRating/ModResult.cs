namespace Credibility.ExperienceRating;

/// <summary>The experience modification, with the worksheet's subtotals in dollars.</summary>
public sealed record ExperienceModResult : ModResult;

/// <summary>The worksheet, which a mod has in one state or in several.</summary>
public abstract record ModResult : Result
{
    /// <summary>The mod to two places, after any cap.</summary>
    public required decimal Modification { get; init; }

    /// <summary>The actual total over the expected total, before rounding and any cap.</summary>
    public required double UnroundedModification { get; init; }

    /// <summary>The mod that the risk would have with no claims, to two places.</summary>
    [Shown(As = "loss-free modification")]
    public required decimal LossFreeModification { get; init; }

    /// <summary>
    /// The cap on the mod; present when the plan has one. In several states, that of the one with the most expected loss.
    /// </summary>
    public decimal? MaximumModification { get; init; }

    /// <summary>The expected losses.</summary>
    public required RatableLoss Expected { get; init; }

    /// <summary>E: their sum.</summary>
    public required decimal ExpectedLosses { get; init; }

    /// <summary>The actual losses, after limits and the medical-only reduction.</summary>
    public required RatableLoss Actual { get; init; }

    /// <summary>W: the weighting that was used. In several states, their average by expected losses, to two places.</summary>
    public required decimal Weighting { get; init; }

    /// <summary>B: the ballast that was used. In several states, their average by expected losses, to dollars.</summary>
    public required decimal Ballast { get; init; }

    /// <summary>S = (1−W)·expected excess + B.</summary>
    public required decimal StabilizingValue { get; init; }

    /// <summary>W times the excess losses.</summary>
    public required ActualAndExpected RatableExcess { get; init; }

    /// <summary>Primary losses + S + ratable excess: the two sides of the mod.</summary>
    public required ActualAndExpected Totals { get; init; }

    /// <summary>The credibilities that W and B imply.</summary>
    public required ModCredibility Credibility { get; init; }

    /// <summary>The expected losses of each payroll line that counts, in the order given.</summary>
    public required IReadOnlyList<RatedPayroll> Payroll { get; init; }

    /// <summary>The ratable parts of each claim that counts, in the order given.</summary>
    public required IReadOnlyList<RatedClaim> Claims { get; init; }
}

/// <summary>One line of the worksheet's summary, in dollars.</summary>
public sealed record ActualAndExpected
{
    /// <summary>From the risk's claims.</summary>
    public required decimal Actual { get; init; }

    /// <summary>From its expected losses.</summary>
    public required decimal Expected { get; init; }
}

/// <summary>The mod's credibilities, from 0 to 1.</summary>
public sealed record ModCredibility
{
    /// <summary>Zp = E/(E + B).</summary>
    [Shown(Unit.Percent)]
    public required double Primary { get; init; }

    /// <summary>Ze = W·Zp.</summary>
    [Shown(Unit.Percent)]
    public required double Excess { get; init; }
}

/// <summary>One payroll line's expected losses.</summary>
public sealed record RatedPayroll
{
    /// <summary>The policy's label, if it has one.</summary>
    public string? Policy { get; init; }

    /// <summary>The class's label.</summary>
    public required string ClassCode { get; init; }

    /// <summary>Payroll/100 × the expected loss rate, to dollars.</summary>
    public required decimal Expected { get; init; }

    /// <summary>That × the D-ratio, to dollars.</summary>
    public required decimal ExpectedPrimary { get; init; }

    /// <summary>The state's label; present for an employer's mod, as are the next three.</summary>
    public string? State { get; init; }

    /// <summary>The payroll, as given.</summary>
    public decimal? Payroll { get; init; }

    /// <summary>The class's expected losses per 100 dollars of payroll, as looked up.</summary>
    public decimal? ExpectedLossRate { get; init; }

    /// <summary>The class's D-ratio, as looked up.</summary>
    [Shown(As = "D-ratio")]
    public decimal? DRatio { get; init; }
}

/// <summary>One claim as it is rated.</summary>
public sealed record RatedClaim
{
    /// <summary>Its label, if it has one.</summary>
    public string? Id { get; init; }

    /// <summary>The incurred loss, as given.</summary>
    public required decimal Amount { get; init; }

    /// <summary>Its primary part, to dollars.</summary>
    public required decimal Primary { get; init; }

    /// <summary>Its excess part, to dollars.</summary>
    public required decimal Excess { get; init; }

    /// <summary>The unrounded mod less the one without this claim; null in a limited accident with over 1,000 different amounts.</summary>
    public required double? Impact { get; init; }

    /// <summary>Whether it was rated as medical-only.</summary>
    [Shown(As = "medical-only")]
    public bool? MedicalOnly { get; init; }

    /// <summary>Its state's label; present for an employer's mod.</summary>
    public string? State { get; init; }

    /// <summary>Its policy's label; present for an employer's mod, if it has one.</summary>
    public string? Policy { get; init; }
}
