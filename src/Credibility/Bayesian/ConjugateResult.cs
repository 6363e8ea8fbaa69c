namespace Credibility.Bayesian;

/// <summary>The Bayesian estimate, which is exactly a credibility blend. It is of the mean, or of alpha for a pareto.</summary>
public sealed record ConjugateResult : Result
{
    /// <summary>The estimate before any observation.</summary>
    public required double Complement { get; init; }

    /// <summary>The observations' mean, or the maximum likelihood alpha of a pareto; null where that is undefined.</summary>
    public required double? Observed { get; init; }

    /// <summary>Z: the weight of the observations, from 0 to 1.</summary>
    [Shown(Unit.Percent)]
    public required double Credibility { get; init; }

    /// <summary>The estimate after the observations.</summary>
    public required double Estimate { get; init; }

    /// <summary>The parameter's distribution after the observations, which can be sent as the next prior.</summary>
    public required ParameterDistribution Posterior { get; init; }
}
