namespace Credibility.Observations;

/// <summary>What brings one period to the level of the others.</summary>
public sealed record PeriodFactor
{
    /// <summary>The period's label, listed once.</summary>
    [Period, Suits(CommonHeadings.Year, Not = CommonHeadings.NotPeriod)]
    public required string Period { get; init; }

    /// <summary>What its losses and claims are multiplied by; above 0.</summary>
    [Positive, LevelFactor, Suits(CommonHeadings.Trend, Not = "premium")]
    [Assumes(Assumed.NoTrend)]
    public double TrendFactor { get; init; } = 1;

    /// <summary>The factor to ultimate, above 0. Its weight is divided by this, so a green year counts for less.</summary>
    [Positive, LoadFactor, Suits(CommonHeadings.Development, Not = "age, months")]
    [Assumes(Assumed.NoDevelopment)]
    public double DevelopmentFactor { get; init; } = 1;

    /// <summary>What its weight is multiplied by, to reach the current rates; above 0.</summary>
    [Positive, LevelFactor, Suits(CommonHeadings.OnLevel, Not = "premium"), Shown(As = "on-level factor")]
    [Assumes(Assumed.NoOnLevel)]
    public double OnLevelFactor { get; init; } = 1;
}

/// <summary>A request whose periods can be brought to one level.</summary>
public abstract record LevelledInput
{
    /// <summary>The factors that bring the periods to one level. With them, every period that is not omitted must be listed.</summary>
    [Table(IsAside = true)]
    [Assumes("No trend, development or on-level factors: losses are taken as final, and all periods as at one level.")]
    public IReadOnlyList<PeriodFactor>? PeriodFactors { get; init; }

    /// <summary>Periods to leave out altogether, such as a year that is too green.</summary>
    [Cap(Cap.Points)]
    public IReadOnlyList<string>? OmitPeriods { get; init; }
}

internal abstract class LevelledValidator<T> : InputValidator<T>
    where T : LevelledInput
{
    protected LevelledValidator() =>
        RuleFor(x => x.PeriodFactors).HasItems().AreKeyedBy(nameof(PeriodFactor.Period), factor => factor.Period);
}
