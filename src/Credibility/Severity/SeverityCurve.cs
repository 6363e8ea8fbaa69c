using static Credibility.Severity.SeverityFamily;

namespace Credibility.Severity;

/// <summary>The distribution of one claim's size: a family, and that family's parameters only.</summary>
public sealed record SeverityCurve
{
    /// <summary>
    /// pareto (minimum, alpha), lomax (scale, alpha), lognormal (mu, sigma), exponential (mean), gamma (shape, scale) or
    /// mixedExponential (means, weights).
    /// </summary>
    public required SeverityFamily Family { get; init; }

    /// <summary>The smallest claim of a pareto, in money; above 0.</summary>
    public double? Minimum { get; init; }

    /// <summary>The tail index of a pareto or lomax, above 0. The mean is finite above 1, the variance above 2.</summary>
    public double? Alpha { get; init; }

    /// <summary>The shape of a gamma, from 0.000001 to 1,000,000.</summary>
    public double? Shape { get; init; }

    /// <summary>The scale of a lomax or gamma, in money; above 0.</summary>
    public double? Scale { get; init; }

    /// <summary>The mean of the logarithm of a lognormal claim, from −100 to 100.</summary>
    public double? Mu { get; init; }

    /// <summary>The standard deviation of that logarithm, from 0.0001 to 10.</summary>
    public double? Sigma { get; init; }

    /// <summary>The mean of an exponential, in money; above 0.</summary>
    public double? Mean { get; init; }

    /// <summary>The means of a mixedExponential's parts, in money; each above 0.</summary>
    public IReadOnlyList<double>? Means { get; init; }

    /// <summary>The probabilities of those parts, which add up to 1.</summary>
    public IReadOnlyList<double>? Weights { get; init; }
}

/// <summary>A family of severity curves.</summary>
public enum SeverityFamily
{
    /// <summary>The single-parameter Pareto: S(x) = (minimum/x)^alpha.</summary>
    Pareto,

    /// <summary>The shifted Pareto: S(x) = (scale/(x + scale))^alpha.</summary>
    Lomax,

    /// <summary>The exponential of a normal.</summary>
    Lognormal,

    /// <summary>S(x) = exp(−x/mean).</summary>
    Exponential,

    /// <summary>A gamma with mean shape·scale.</summary>
    Gamma,

    /// <summary>A mixture of exponentials.</summary>
    MixedExponential,
}

internal sealed class SeverityCurveValidator : InputValidator<SeverityCurve>
{
    public const double LeastShape = 1e-6;
    public const double GreatestShape = 1e6;

    public static readonly SeverityCurveValidator Instance = new();

    private SeverityCurveValidator()
    {
        RuleFor(x => x.Minimum).OnlyFor(x => x.Family is Pareto, "the family pareto").Is(Allowed.Positive);
        RuleFor(x => x.Alpha).OnlyFor(x => x.Family is Pareto or Lomax, "the families pareto and lomax").Is(Allowed.Positive);
        RuleFor(x => x.Shape).OnlyFor(x => x.Family is Gamma, "the family gamma").Is(Allowed.Between(LeastShape, GreatestShape));
        RuleFor(x => x.Scale).OnlyFor(x => x.Family is Lomax or Gamma, "the families lomax and gamma").Is(Allowed.Positive);
        RuleFor(x => x.Mu).OnlyFor(x => x.Family is Lognormal, "the family lognormal").Is(Allowed.Between(-100, 100));
        RuleFor(x => x.Sigma).OnlyFor(x => x.Family is Lognormal, "the family lognormal").Is(Allowed.Between(1e-4, 10));
        RuleFor(x => x.Mean).OnlyFor(x => x.Family is Exponential, "the family exponential").Is(Allowed.Positive);
        RuleFor(x => x.Means).OnlyFor(x => x.Family is MixedExponential, "the family mixedExponential").HasItems().Each(Allowed.Positive);
        RuleFor(x => x.Weights).OnlyFor(x => x.Family is MixedExponential, "the family mixedExponential")
            .Needs(x => x.Weights is null || x.Weights.Count == x.Means?.Count, "must have one weight for each of the means")
            .Needs(x => x.Weights is null || Math.Abs(x.Weights.Sum() - 1) <= 1e-6, "must add up to 1")
            .Each(Allowed.Share);
    }
}
