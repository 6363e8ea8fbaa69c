using static Credibility.Severity.SeverityFamily;

namespace Credibility.Severity;

/// <summary>The distribution of one claim's size: a family, and that family's parameters only.</summary>
public sealed record SeverityCurve
{
    internal const double LeastShape = 1e-6;
    internal const double GreatestShape = 1e6;

    /// <summary>
    /// pareto (minimum, alpha), lomax (scale, alpha), lognormal (mu, sigma), exponential (mean), gamma (shape, scale) or
    /// mixedExponential (means, weights).
    /// </summary>
    public required SeverityFamily Family { get; init; }

    /// <summary>The smallest claim of a pareto, in money; above 0.</summary>
    [Positive]
    public double? Minimum { get; init; }

    /// <summary>The tail index of a pareto or lomax, above 0. The mean is finite above 1, the variance above 2.</summary>
    [Positive]
    public double? Alpha { get; init; }

    /// <summary>The shape of a gamma, from 0.000001 to 1,000,000.</summary>
    [Between(LeastShape, GreatestShape)]
    public double? Shape { get; init; }

    /// <summary>The scale of a lomax or gamma, in money; above 0.</summary>
    [Positive]
    public double? Scale { get; init; }

    /// <summary>The mean of the logarithm of a lognormal claim, from −100 to 100.</summary>
    [Between(-100, 100)]
    public double? Mu { get; init; }

    /// <summary>The standard deviation of that logarithm, from 0.0001 to 10.</summary>
    [Between(1e-4, 10)]
    public double? Sigma { get; init; }

    /// <summary>The mean of an exponential, in money; above 0.</summary>
    [Positive]
    public double? Mean { get; init; }

    /// <summary>The means of a mixedExponential's parts, in money; each above 0.</summary>
    [Cap(Cap.CurveParts), Positive]
    public IReadOnlyList<double>? Means { get; init; }

    /// <summary>The probabilities of those parts, which add up to 1; within 0.0001 of it, they are rescaled.</summary>
    [Share, Shown(Unit.Percent)]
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
    public static readonly SeverityCurveValidator Instance = new();

    private SeverityCurveValidator()
    {
        RuleFor(x => x.Minimum).OnlyFor(x => x.Family is Pareto, $"the family pareto");
        RuleFor(x => x.Alpha).OnlyFor(x => x.Family is Pareto or Lomax, $"the families pareto and lomax");
        RuleFor(x => x.Shape).OnlyFor(x => x.Family is Gamma, $"the family gamma");
        RuleFor(x => x.Scale).OnlyFor(x => x.Family is Lomax or Gamma, $"the families lomax and gamma");
        RuleFor(x => x.Mu).OnlyFor(x => x.Family is Lognormal, $"the family lognormal");
        RuleFor(x => x.Sigma).OnlyFor(x => x.Family is Lognormal, $"the family lognormal");
        RuleFor(x => x.Mean).OnlyFor(x => x.Family is Exponential, $"the family exponential");
        RuleFor(x => x.Means).OnlyFor(x => x.Family is MixedExponential, $"the family mixedExponential").HasItems();
        RuleFor(x => x.Weights).OnlyFor(x => x.Family is MixedExponential, $"the family mixedExponential")
            .Needs(x => x.Weights is null || x.Weights.Count == x.Means?.Count, $"must have one weight for each of the `means`")
            .Needs(x => x.Weights is null || Math.Abs(x.Weights.Sum() - 1) <= 1.000001e-4, $"must add up to 1");
    }
}
