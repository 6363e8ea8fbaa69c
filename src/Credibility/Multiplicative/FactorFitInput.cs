using Credibility.GreatestAccuracy;
using Credibility.Observations;

namespace Credibility.Multiplicative;

/// <summary>Experience under several crossed rating factors, perhaps with what an existing tariff predicts of it.</summary>
[Assumes("The factors multiply, without interactions.")]
public sealed record FactorFitInput : LevelledInput, IFitInput
{
    /// <summary>The names of the factors, at least one. In a file they name the columns.</summary>
    [Cap(Cap.Depth)]
    public required IReadOnlyList<string> Groupings { get; init; }

    /// <summary>The rows, in any order, at least one.</summary>
    [Table]
    public required IReadOnlyList<FactorObservation> Observations { get; init; }

    /// <summary>
    /// The power of the mean that the variance goes with: 1 for counts, 2 for severities, and between them for pure premiums.
    /// </summary>
    [Between(1, 2)]
    [Assumes("A power of 1: the variance goes with the mean, as for claim counts.")]
    public double Power { get; init; } = 1;

    /// <summary>The factors whose levels get full credibility, as in a GLM.</summary>
    [Cap(Cap.Depth)]
    [Assumes("No factor is fixed: every level is pulled toward 1.")]
    public IReadOnlyList<string>? Fixed { get; init; }

    /// <summary>empirical estimates each within variance; poisson, for claim counts at power 1, takes it as 1.</summary>
    [Assumes("Each factor's within variance is estimated from the data.")]
    public ProcessModel ProcessModel { get; init; }

    /// <summary>Periods to leave out of the fit and then predict.</summary>
    [Cap(Cap.Points)]
    [Assumes(Assumed.NoHoldout, Unless = [nameof(HoldoutEvery)])]
    public IReadOnlyList<string>? HoldoutPeriods { get; init; }

    /// <summary>For a loss whose cell has no weight: refuse the request, or drop the loss with a warning.</summary>
    public LossesWithoutWeight LossesWithoutWeight { get; init; }

    /// <summary>For data without periods: 4 holds out the 4th row, the 8th and so on; 2 or more. Not with holdoutPeriods.</summary>
    [AtLeast(2)]
    public int? HoldoutEvery { get; init; }

    /// <summary>
    /// ohlsson finds each factor's variances in turn, and joint all together. By default joint, if two factors go together.
    /// </summary>
    public FactorEstimator? Estimator { get; init; }

    /// <summary>
    /// With a holdout: whether to fit again on all the experience after the test, and give that plan with the test's result.
    /// </summary>
    [Assumes(Refitting.Without, With = [nameof(HoldoutPeriods), nameof(HoldoutEvery)], Otherwise = Refitting.With)]
    public bool Refit { get; init; }
}

/// <summary>How the factors' variances are estimated.</summary>
public enum FactorEstimator
{
    /// <summary>By Bühlmann-Straub, one factor at a time.</summary>
    Ohlsson,

    /// <summary>By Schall's equations, for all factors at once.</summary>
    Joint,
}

/// <summary>Experience in one period, at one level of each factor.</summary>
public readonly record struct FactorObservation()
{
    /// <summary>One label for each grouping, in their order.</summary>
    [Label]
    public required IReadOnlyList<string> Groups { get; init; }

    /// <summary>The label of the period. Rows with the same labels and period are added up; without it each row stands alone.</summary>
    [Period]
    [Suits(CommonHeadings.Year, Not = CommonHeadings.NotPeriod)]
    public string? Period { get; init; }

    /// <summary>The loss per unit of weight, 0 or more. Send this or loss.</summary>
    [Measure(AlsoNamed = "ratio"), NonNegative]
    [Suits(CommonHeadings.Ratio, Not = CommonHeadings.NotRatio)]
    public double? Value { get; init; }

    /// <summary>The value times the weight, 0 or more. Send this or value.</summary>
    [Measure(IsTotal = true), NonNegative]
    [Suits(CommonHeadings.Incurred, Not = CommonHeadings.NotIncurred)]
    public double? Loss { get; init; }

    /// <summary>The exposure, or for severities the claim count; 0 or more.</summary>
    [Weight, NonNegative, AllOrNone]
    [Suits(CommonHeadings.Weight, Not = CommonHeadings.NotWeight)]
    [Assumes(Assumed.NoWeights)]
    public double Weight { get; init; } = 1;

    /// <summary>What an existing tariff or GLM predicts of the value, on any scale; above 0.</summary>
    [Positive, AllOrNone]
    [Suits("tariff, predicted, prediction, offset, glm, glm prediction")]
    [Assumes("No prior: no existing tariff lies under these factors.")]
    public double Prior { get; init; } = 1;
}

internal sealed class FactorFitValidator : LevelledValidator<FactorFitInput>
{
    public static readonly FactorFitValidator Instance = new();

    private FactorFitValidator()
    {
        RuleFor(x => x.Groupings).AreNames();
        RuleFor(x => x.Observations).AreObservations((rows, check) => check.HaveLabelsFor(rows, check.Input.Groupings));
        RuleFor(x => x.Fixed).Each((name, row) =>
        {
            row.IsUnique("", name);
            row.Needs("", row.Input.Groupings.Contains(name), $"'{name}' is not one of the `groupings`");
        });
        RuleFor(x => x.HoldoutEvery).Excludes(x => x.HoldoutPeriods is { Count: > 0 }, "holdoutPeriods");
        RuleFor(x => x.ProcessModel).Needs(x => x.ProcessModel != ProcessModel.Poisson || x.Power == 1, $"poisson needs a `power` of 1");
    }
}
