using Credibility.Observations;

namespace Credibility.GreatestAccuracy;

/// <summary>A portfolio's experience by group and period.</summary>
[Assumes(Assumed.SteadyMeans)]
public sealed record BuhlmannStraubInput : LevelledInput, IFitInput
{
    /// <summary>The rows, in any order, at least one.</summary>
    [Table]
    public required IReadOnlyList<Observation> Observations { get; init; }

    /// <summary>How to estimate the between variance: unbiased, or iterative (Bichsel-Straub).</summary>
    [Assumes("The between variance is the unbiased estimate from the data.", Unless = [nameof(BetweenVariance)])]
    public VarianceEstimator Estimator { get; init; }

    /// <summary>
    /// empirical estimates the within variance from the periods; poisson, for claim frequencies, takes the weighted mean.
    /// </summary>
    [Assumes(Assumed.WithinFromData, Unless = [nameof(WithinVariance)])]
    public ProcessModel ProcessModel { get; init; }

    /// <summary>A within variance to use in place of the estimate, 0 or more, per unit of weight.</summary>
    [NonNegative]
    public double? WithinVariance { get; init; }

    /// <summary>A between variance to use in place of the estimate, 0 or more.</summary>
    [NonNegative]
    public double? BetweenVariance { get; init; }

    /// <summary>A complement to use in place of the portfolio's mean, in the values' units. Not with complementMethod.</summary>
    public double? Complement { get; init; }

    /// <summary>The mean to use as the complement. The default, credibilityWeighted, reproduces total losses.</summary>
    [Assumes("The complement is the groups' mean by credibility, which keeps total losses.", Unless = [nameof(Complement)])]
    public ComplementMethod? ComplementMethod { get; init; }

    /// <summary>Periods to leave out of the fit and then predict.</summary>
    [Cap(Cap.Points)]
    [Assumes(Assumed.NoHoldout)]
    public IReadOnlyList<string>? HoldoutPeriods { get; init; }

    /// <summary>For a loss whose group has no weight in its period: refuse the request, or drop the loss with a warning.</summary>
    public LossesWithoutWeight LossesWithoutWeight { get; init; }

    /// <summary>The chance, between 0 and 1, with which each group's interval is to hold its true mean (0.95 for 95%).</summary>
    [Probability, Shown(Unit.Percent)]
    public double? IntervalProbability { get; init; }

    /// <summary>
    /// With a holdout: whether to fit again on all the experience after the test, and give that plan with the test's result.
    /// </summary>
    [Assumes(Refitting.Without, With = [nameof(HoldoutPeriods)], Otherwise = Refitting.With)]
    public bool Refit { get; init; }
}

/// <summary>An estimator of the between variance.</summary>
public enum VarianceEstimator
{
    /// <summary>Bühlmann and Straub's closed form.</summary>
    Unbiased,

    /// <summary>Bichsel and Straub's fixed point, which weights groups by credibility.</summary>
    Iterative,
}

/// <summary>Where the within variance comes from.</summary>
public enum ProcessModel
{
    /// <summary>The spread of each group's periods.</summary>
    Empirical,

    /// <summary>The weighted mean, as for Poisson claim counts.</summary>
    Poisson,
}

/// <summary>A mean of the portfolio.</summary>
public enum ComplementMethod
{
    /// <summary>The groups' means weighted by credibility.</summary>
    CredibilityWeighted,

    /// <summary>The groups' means weighted by their weights.</summary>
    ExposureWeighted,
}

internal sealed class BuhlmannStraubValidator : LevelledValidator<BuhlmannStraubInput>
{
    public static readonly BuhlmannStraubValidator Instance = new();

    private BuhlmannStraubValidator()
    {
        RuleFor(x => x.Observations).AreObservations((rows, check) =>
        {
            if (check.Input.ProcessModel == ProcessModel.Poisson)
            {
                check.AreNotNegative(rows, $"under `processModel=poisson`");
            }
        });
        RuleFor(x => x.Complement).Excludes(x => x.ComplementMethod is not null, "complementMethod");
    }
}
