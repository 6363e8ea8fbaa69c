namespace Credibility.ExperienceRating;

/// <summary>The lines and the foot of a worksheet, which a mod has in one state or in several.</summary>
internal interface IWorksheet
{
    IReadOnlyList<RatedPayroll> Payroll { get; }

    IReadOnlyList<RatedClaim> Claims { get; }

    RatableLoss Expected { get; }

    RatableLoss Actual { get; }

    decimal Weighting { get; }

    decimal Ballast { get; }

    decimal StabilizingValue { get; }

    ActualAndExpected RatableExcess { get; }

    ActualAndExpected Totals { get; }

    decimal Modification { get; }

    decimal? MaximumModification { get; }
}
