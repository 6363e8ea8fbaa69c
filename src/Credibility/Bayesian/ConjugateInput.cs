using static Credibility.Bayesian.LikelihoodFamily;

namespace Credibility.Bayesian;

/// <summary>A risk's observations, their distribution, and a conjugate prior for its unknown parameter.</summary>
[Assumes("The observations are independent and of equal size, and follow the stated likelihood and prior.")]
public sealed record ConjugateInput
{
    /// <summary>The distribution of one observation, given the parameter.</summary>
    public required Likelihood Likelihood { get; init; }

    /// <summary>What is believed of the parameter before the observations.</summary>
    public required ParameterDistribution Prior { get; init; }

    /// <summary>The observations, in the likelihood's range; may be empty.</summary>
    public required IReadOnlyList<double> Values { get; init; }
}

/// <summary>The distribution of one observation, with the parameters that are known.</summary>
public sealed record Likelihood
{
    /// <summary>The family, which also fixes the kind of prior.</summary>
    public required LikelihoodFamily Family { get; init; }

    /// <summary>The shape of a gamma, above 0.</summary>
    [Positive]
    public double? Shape { get; init; }

    /// <summary>The variance of a normal, above 0.</summary>
    [Positive]
    public double? Variance { get; init; }

    /// <summary>The trials of a binomial (a whole number), or the successes of a negativeBinomial; above 0.</summary>
    [Positive]
    public double? Size { get; init; }

    /// <summary>The smallest value of a pareto, above 0.</summary>
    [Positive]
    public double? Minimum { get; init; }
}

/// <summary>A gamma (shape, rate), beta (alpha, beta) or normal (mean, variance) distribution of a parameter.</summary>
public sealed record ParameterDistribution
{
    /// <summary>The gamma's shape, above 0: for the likelihoods poisson, exponential, gamma and pareto.</summary>
    [Positive]
    public double? Shape { get; init; }

    /// <summary>The gamma's rate, which is 1 over its scale; above 0.</summary>
    [Positive]
    public double? Rate { get; init; }

    /// <summary>The beta's first shape, above 0: for bernoulli, binomial, geometric and negativeBinomial.</summary>
    [Positive]
    public double? Alpha { get; init; }

    /// <summary>The beta's second shape, above 0.</summary>
    [Positive]
    public double? Beta { get; init; }

    /// <summary>The normal's mean, any number: for the likelihood normal.</summary>
    public double? Mean { get; init; }

    /// <summary>The normal's variance, above 0.</summary>
    [Positive]
    public double? Variance { get; init; }
}

/// <summary>A family of distributions that has a conjugate prior.</summary>
public enum LikelihoodFamily
{
    /// <summary>Counts with an unknown mean.</summary>
    Poisson,

    /// <summary>Sizes with an unknown rate.</summary>
    Exponential,

    /// <summary>Sizes with a known shape and an unknown rate.</summary>
    Gamma,

    /// <summary>Values with a known variance and an unknown mean.</summary>
    Normal,

    /// <summary>0 or 1, with an unknown probability.</summary>
    Bernoulli,

    /// <summary>Successes in a known number of trials.</summary>
    Binomial,

    /// <summary>Failures before the first success.</summary>
    Geometric,

    /// <summary>Failures before a known number of successes.</summary>
    NegativeBinomial,

    /// <summary>Sizes above a known minimum, with an unknown alpha.</summary>
    Pareto,
}

internal sealed class ConjugateValidator : InputValidator<ConjugateInput>
{
    private static readonly MarkedText GammaPrior = $"a `likelihood` of poisson, exponential, gamma or pareto";
    private static readonly MarkedText BetaPrior = $"a `likelihood` of bernoulli, binomial, geometric or negativeBinomial";
    private static readonly MarkedText NormalPrior = $"a `likelihood` of normal";
    private static readonly MarkedText FiniteMean =
        $"must be above 1 with this `likelihood`; otherwise the prior mean of an observation is infinite";

    // After the texts, which it needs.
    public static readonly ConjugateValidator Instance = new();

    private ConjugateValidator()
    {
        RuleFor(x => x.Likelihood.Shape).OnlyFor(Is(Gamma), $"the family gamma");
        RuleFor(x => x.Likelihood.Variance).OnlyFor(Is(Normal), $"the family normal");
        RuleFor(x => x.Likelihood.Size).OnlyFor(Is(Binomial, NegativeBinomial), $"the families binomial and negativeBinomial")
            .Needs(x => x.Likelihood is not { Family: Binomial, Size: { } size } || double.IsInteger(size), $"must be a whole number");
        RuleFor(x => x.Likelihood.Minimum).OnlyFor(Is(Pareto), $"the family pareto");

        var hasGammaPrior = Is(Poisson, Exponential, Gamma, Pareto);
        var hasBetaPrior = Is(Bernoulli, Binomial, Geometric, NegativeBinomial);
        RuleFor(x => x.Prior.Shape).OnlyFor(hasGammaPrior, GammaPrior)
            .Needs(x => x.Likelihood.Family is not (Exponential or Gamma) || x.Prior.Shape > 1, FiniteMean);
        RuleFor(x => x.Prior.Rate).OnlyFor(hasGammaPrior, GammaPrior);
        RuleFor(x => x.Prior.Alpha).OnlyFor(hasBetaPrior, BetaPrior)
            .Needs(x => x.Likelihood.Family is not (Geometric or NegativeBinomial) || x.Prior.Alpha > 1, FiniteMean);
        RuleFor(x => x.Prior.Beta).OnlyFor(hasBetaPrior, BetaPrior);
        RuleFor(x => x.Prior.Mean).OnlyFor(Is(Normal), NormalPrior);
        RuleFor(x => x.Prior.Variance).OnlyFor(Is(Normal), NormalPrior);

        RuleFor(x => x.Values).Each((value, row) =>
        {
            if (Complaint(row.Input.Likelihood, value) is { } complaint)
            {
                row.Fail("", $"{complaint}, under this `likelihood`");
            }
        });
    }

    private static Func<ConjugateInput, bool> Is(params LikelihoodFamily[] families) => input => families.Contains(input.Likelihood.Family);

    private static string? Complaint(Likelihood likelihood, double value) => likelihood.Family switch
    {
        Normal => null,
        Pareto => value < likelihood.Minimum ? "must be at least the likelihood's minimum" : null,
        Exponential or Gamma => value < 0 ? "must be 0 or more" : null,
        Bernoulli => value is 0 or 1 ? null : "must be 0 or 1",
        _ when value < 0 || !double.IsInteger(value) => "must be a whole number, 0 or more",
        Binomial when value > likelihood.Size => "must be at most the likelihood's size",
        _ => null,
    };
}
