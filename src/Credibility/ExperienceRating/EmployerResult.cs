namespace Credibility.ExperienceRating;

/// <summary>An employer's experience modification, with the worksheet's subtotals in dollars.</summary>
public sealed record EmployerResult : Result, IWorksheet
{
    /// <summary>The mod to two places, after any cap.</summary>
    public required decimal Modification { get; init; }

    /// <summary>The actual total over the expected total, before rounding and any cap.</summary>
    public required double UnroundedModification { get; init; }

    /// <summary>The mod that the employer would have with no claims, to two places.</summary>
    [Shown(As = "loss-free modification")]
    public required decimal LossFreeModification { get; init; }

    /// <summary>The cap of the state with the most expected loss; present when its plan has one.</summary>
    public decimal? MaximumModification { get; init; }

    /// <summary>The expected losses of all states.</summary>
    public required RatableLoss Expected { get; init; }

    /// <summary>E: their sum.</summary>
    public required decimal ExpectedLosses { get; init; }

    /// <summary>The actual losses, each limited and reduced by its own state's plan.</summary>
    public required RatableLoss Actual { get; init; }

    /// <summary>W: the states' weightings at E, averaged by their expected losses, to two places.</summary>
    public required decimal Weighting { get; init; }

    /// <summary>B: the states' ballasts at E, averaged in the same way, to dollars.</summary>
    public required decimal Ballast { get; init; }

    /// <summary>S = (1−W)·expected excess + B.</summary>
    public required decimal StabilizingValue { get; init; }

    /// <summary>W times the excess losses.</summary>
    public required ActualAndExpected RatableExcess { get; init; }

    /// <summary>Primary losses + S + ratable excess: the two sides of the mod.</summary>
    public required ActualAndExpected Totals { get; init; }

    /// <summary>The credibilities that W and B imply.</summary>
    public required ModCredibility Credibility { get; init; }

    /// <summary>The states that have payroll or claims, in the order of states.</summary>
    public required IReadOnlyList<StateSubtotal> States { get; init; }

    /// <summary>The labels of the policies outside the experience period.</summary>
    public required IReadOnlyList<string> ExcludedPolicies { get; init; }

    /// <summary>Every policy's place against the experience period; empty without a ratingDate.</summary>
    public required IReadOnlyList<PolicyPeriod> Policies { get; init; }

    /// <summary>The expected losses of each payroll line that counts, in the order given.</summary>
    public required IReadOnlyList<RatedPayroll> Payroll { get; init; }

    /// <summary>The ratable parts of each claim that counts, in the order given.</summary>
    public required IReadOnlyList<RatedClaim> Claims { get; init; }
}

/// <summary>One state's part of the worksheet.</summary>
public sealed record StateSubtotal
{
    /// <summary>Its label.</summary>
    public required string State { get; init; }

    /// <summary>Its expected losses.</summary>
    public required RatableLoss Expected { get; init; }

    /// <summary>Their sum.</summary>
    public required decimal ExpectedLosses { get; init; }

    /// <summary>Its ratable actual losses.</summary>
    public required RatableLoss Actual { get; init; }

    /// <summary>Its W at the employer's total expected loss.</summary>
    public required decimal Weighting { get; init; }

    /// <summary>Its B at the employer's total expected loss.</summary>
    public required decimal Ballast { get; init; }
}

/// <summary>One policy, and whether it counts.</summary>
public sealed record PolicyPeriod
{
    /// <summary>Its label.</summary>
    public required string Policy { get; init; }

    /// <summary>Its effective date.</summary>
    public required DateOnly Effective { get; init; }

    /// <summary>included, tooOld (over 57 months before the rating date) or tooRecent (under 21).</summary>
    public required PolicyStatus Status { get; init; }
}

/// <summary>A policy's place against the experience period.</summary>
public enum PolicyStatus
{
    /// <summary>Effective 21 to 57 months before the rating date.</summary>
    Included,

    /// <summary>Effective over 57 months before.</summary>
    TooOld,

    /// <summary>Effective under 21 months before.</summary>
    TooRecent,
}
