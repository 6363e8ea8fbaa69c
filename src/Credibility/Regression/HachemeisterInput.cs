using Credibility.GreatestAccuracy;
using Credibility.Observations;

namespace Credibility.Regression;

/// <summary>Experience by group over time.</summary>
[Assumes("Losses are taken as final, and each group's trend as going on unchanged.")]
public sealed record HachemeisterInput : IFitInput
{
    /// <summary>The rows, in any order, at least one. Gaps are fine.</summary>
    [Table]
    public required IReadOnlyList<TimedObservation> Observations { get; init; }

    /// <summary>The times at which to predict, on the scale of the rows' times.</summary>
    [Cap(Cap.Points), Shown(Unit.Time)]
    public required IReadOnlyList<double> PredictAt { get; init; }

    /// <summary>The degree of the trend, from 1 (a line) to 3.</summary>
    [Between(1, 3)]
    [Assumes("Each trend is a straight line, and not a percentage a year.")]
    public int Degree { get; init; } = 1;

    /// <summary>barycenter weights each orthonormal coefficient on its own; origin keeps the full matrix, and always iterates.</summary>
    [Assumes("Level and slope are weighted apart, around the book's mean time.")]
    public Intercept Intercept { get; init; }

    /// <summary>How to estimate the between variances at the barycenter: unbiased, or iterative (Bichsel-Straub).</summary>
    public VarianceEstimator Estimator { get; init; }

    /// <summary>Times to leave out of the fit and then predict.</summary>
    [Cap(Cap.Points), Shown(Unit.Time)]
    [Assumes(Assumed.NoHoldout)]
    public IReadOnlyList<double>? HoldoutTimes { get; init; }

    /// <summary>For a loss whose group has no weight in its period: refuse the request, or drop the loss with a warning.</summary>
    public LossesWithoutWeight LossesWithoutWeight { get; init; }
}

/// <summary>Where the trend's intercept sits.</summary>
public enum Intercept
{
    /// <summary>At the portfolio's weighted mean time.</summary>
    Barycenter,

    /// <summary>At time 0, as in Hachemeister's own model.</summary>
    Origin,
}

internal sealed class HachemeisterValidator : InputValidator<HachemeisterInput>
{
    public static readonly HachemeisterValidator Instance = new();

    private HachemeisterValidator() => RuleFor(x => x.Observations).AreObservations();
}
