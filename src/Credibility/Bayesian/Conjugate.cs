using static Credibility.Bayesian.LikelihoodFamily;

namespace Credibility.Bayesian;

/// <summary>The likelihoods and priors for which the Bayesian estimate is linear in the data.</summary>
public static class Conjugate
{
    /// <summary>Updates the prior by the observations.</summary>
    public static ConjugateResult Estimate(ConjugateInput input) => Calculation.Run(input, ConjugateValidator.Instance, Calculate);

    private static ConjugateResult Calculate(ConjugateInput input)
    {
        var likelihood = input.Likelihood;
        var prior = input.Prior;
        var count = input.Values.Count;
        var isPareto = likelihood.Family == Pareto;
        var sum = input.Values.Sum(value => isPareto ? Math.Log(value / likelihood.Minimum!.Value) : value);
        var posterior = Update(likelihood, prior, count, sum);
        return new()
        {
            Complement = Mean(likelihood, prior)!.Value,
            Observed = isPareto ? Blend.Ratio(count, sum) : Blend.Ratio(sum, count),
            Credibility = Blend.Credibility(isPareto ? sum : count, K(likelihood, prior)),
            Estimate = Mean(likelihood, posterior)!.Value,
            Posterior = posterior,
        };
    }

    // An exponential is a gamma of shape 1; a bernoulli and a geometric have size 1.
    private static double Units(Likelihood likelihood) => likelihood.Shape ?? likelihood.Size ?? 1;

    private static ParameterDistribution Update(Likelihood likelihood, ParameterDistribution prior, int count, double sum)
    {
        var units = count * Units(likelihood);
        return likelihood.Family switch
        {
            Poisson => new() { Shape = prior.Shape + sum, Rate = prior.Rate + count },
            Exponential or Gamma or Pareto => new() { Shape = prior.Shape + units, Rate = prior.Rate + sum },
            Bernoulli or Binomial => new() { Alpha = prior.Alpha + sum, Beta = prior.Beta + (units - sum) },
            Geometric or NegativeBinomial => new() { Alpha = prior.Alpha + units, Beta = prior.Beta + sum },
            _ => new()
            {
                Mean = count == 0 ? prior.Mean : Blend.Of(Blend.Credibility(count, K(likelihood, prior)), sum / count, prior.Mean!.Value),
                Variance = prior.Variance * Blend.Remainder(count, K(likelihood, prior)),
            },
        };
    }

    private static double? Mean(Likelihood likelihood, ParameterDistribution belief) => likelihood.Family switch
    {
        Poisson or Pareto => belief.Shape / belief.Rate,
        Exponential or Gamma => Units(likelihood) * belief.Rate / (belief.Shape - 1),
        Bernoulli or Binomial => Units(likelihood) / (1 + belief.Beta / belief.Alpha),
        Geometric or NegativeBinomial => Units(likelihood) * belief.Beta / (belief.Alpha - 1),
        _ => belief.Mean,
    };

    private static double? K(Likelihood likelihood, ParameterDistribution prior) => likelihood.Family switch
    {
        Poisson or Pareto => prior.Rate,
        Exponential or Gamma => (prior.Shape - 1) / Units(likelihood),
        Bernoulli or Binomial => (prior.Alpha + prior.Beta) / Units(likelihood),
        Geometric or NegativeBinomial => (prior.Alpha - 1) / Units(likelihood),
        _ => likelihood.Variance / prior.Variance,
    };
}
