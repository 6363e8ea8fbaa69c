using Credibility.Bayesian;
using static Credibility.Bayesian.LikelihoodFamily;

namespace Credibility.Tests.Bayesian;

public class ConjugateTests
{
    private static readonly ParameterDistribution Sizes = new() { Shape = 4, Rate = 3000 };
    private static readonly ParameterDistribution Chances = new() { Alpha = 4, Beta = 7 };

    private static readonly Dictionary<LikelihoodFamily, (Likelihood Likelihood, ParameterDistribution Prior, double[] Values)> Pairs =
        new()
        {
            [Poisson] = (new() { Family = Poisson }, new() { Shape = 3, Rate = 3 }, [5, 3, 0, 1, 1]),
            [Exponential] = (new() { Family = Exponential }, Sizes, [700, 2400, 150]),
            [Gamma] = (new() { Family = Gamma, Shape = 2 }, Sizes, [700, 2400]),
            [Normal] = (new() { Family = Normal, Variance = 9 }, new() { Mean = 10, Variance = 4 }, [12, 15, 9]),
            [Bernoulli] = (new() { Family = Bernoulli }, Chances, [0, 1, 1, 0]),
            [Binomial] = (new() { Family = Binomial, Size = 5 }, Chances, [2, 4]),
            [Geometric] = (new() { Family = Geometric }, Chances, [0, 3, 6]),
            [NegativeBinomial] = (new() { Family = NegativeBinomial, Size = 2 }, Chances, [1, 8]),
            [Pareto] = (new() { Family = Pareto, Minimum = 1e6 }, new() { Shape = 45, Rate = 30 }, [1.2e6, 4e6, 1.7e6]),
        };

    [Theory]
    [InlineData(Poisson, "1.000 0.625 1.625")]
    [InlineData(Exponential, "1000.00 0.500 1041.67")]
    [InlineData(Gamma, "2000.00 0.571429 1742.86")]
    [InlineData(Normal, "10.0000 0.571429 11.1429")]
    [InlineData(Bernoulli, "0.363636 0.266667 0.400000")]
    [InlineData(Binomial, "1.81818 0.47619 2.38095")]
    [InlineData(Geometric, "2.33333 0.50000 2.66667")]
    [InlineData(NegativeBinomial, "4.66667 0.571429 4.57143")]
    [InlineData(Pareto, "1.50000 0.0653986 1.49536")]
    public void Each_pair_is_actuars_is_a_credibility_blend_and_updates_in_steps(LikelihoodFamily family, string printed)
    {
        var (likelihood, prior, values) = Pairs[family];

        ConjugateResult Update(ParameterDistribution belief, double[] seen) =>
            Conjugate.Estimate(new() { Likelihood = likelihood, Prior = belief, Values = seen });

        var result = Update(prior, values);
        Printed(printed, result.Complement, result.Credibility, result.Estimate);
        Close(result.Estimate, result.Credibility * result.Observed + (1 - result.Credibility) * result.Complement);
        Close(result.Estimate, Update(Update(prior, values[..1]).Posterior, values[1..]).Estimate);
        Close(result.Complement, Update(prior, []).Estimate);
    }

    [Fact]
    public void What_does_not_fit_the_pair_is_refused_by_name()
    {
        static Func<object> Call(LikelihoodFamily family, ParameterDistribution prior, params double[] values) =>
            () => Conjugate.Estimate(new() { Likelihood = Pairs[family].Likelihood, Prior = prior, Values = values });
        Refused("prior.shape", Call(Exponential, Sizes with { Shape = 1 }));
        Refused("prior.alpha", Call(Geometric, Chances with { Alpha = 0.5 }));
        Refused("prior.rate", Call(Poisson, Chances));
        Refused("values[1]", Call(Binomial, Chances, 5, 6));
        Refused("values[0]", Call(Poisson, Sizes, 0.5));
    }
}
