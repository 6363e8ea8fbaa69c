using Credibility.Observations;

namespace Credibility.Multiplicative;

/// <summary>A tariff: a row's mean is the base times its prior times its levels' relativities.</summary>
public sealed record FactorFitResult : Result
{
    /// <summary>The mean at a prior of 1 and relativities of 1, in the values' units.</summary>
    public required double Base { get; init; }

    /// <summary>The weighted Tweedie deviance of the fitted rows.</summary>
    public required double Deviance { get; init; }

    /// <summary>The factors, in the order given.</summary>
    public required IReadOnlyList<FittedFactor> Factors { get; init; }

    /// <summary>How well the tariff predicted the holdout periods; present when there are some.</summary>
    public DevianceHoldout? Holdout { get; init; }

    /// <summary>The estimator that was used.</summary>
    public FactorEstimator Estimator { get; init; }

    /// <summary>Whether the rows had priors other than 1, so that a rating call must send one.</summary>
    public bool TakesPrior { get; init; }

    /// <summary>How each fitted period ran against the estimates; present when the rows have periods.</summary>
    public IReadOnlyList<PeriodOutcome>? ByPeriod { get; init; }
}

/// <summary>One factor, given all the others.</summary>
public sealed record FittedFactor
{
    /// <summary>The name of its grouping.</summary>
    public required string Name { get; init; }

    /// <summary>The process variance of one unit of effective weight; left out for a fixed factor.</summary>
    public double? WithinVariance { get; init; }

    /// <summary>The variance of its levels' true relativities, 0 or more; left out for a fixed factor.</summary>
    public double? BetweenVariance { get; init; }

    /// <summary>The effective weight that earns a credibility of one half; left out if it is fixed, or its levels do not differ.</summary>
    public double? K { get; init; }

    /// <summary>Its levels, in order of first appearance.</summary>
    public required IReadOnlyList<FittedLevel> Levels { get; init; }
}

/// <summary>One level of a factor.</summary>
public sealed record FittedLevel
{
    /// <summary>Its label.</summary>
    public required string Group { get; init; }

    /// <summary>Its rows' total weight.</summary>
    public required double Weight { get; init; }

    /// <summary>Its experience relative to what the base, the prior and the other factors predict; null without weight.</summary>
    public required double? Observed { get; init; }

    /// <summary>Z = effectiveWeight/(effectiveWeight + k), or 1 for a fixed factor.</summary>
    [Shown(Unit.Percent)]
    public required double Credibility { get; init; }

    /// <summary>Z·observed + 1 − Z.</summary>
    public required double Relativity { get; init; }

    /// <summary>Σ weight·g^(2−power), where g is a row's mean without this factor. At power 1 it is the expected loss.</summary>
    public required double EffectiveWeight { get; init; }
}
