using Credibility.Api.Methods;
using Credibility.Multiplicative;

namespace Credibility.Api.Catalog.RatingFactors;

internal static class RatingFactorsFamily
{
    public static Family Subject { get; } = new(
        "Rating factors",
        "Credibility for several crossed factors at once, on top of an existing tariff or GLM.",
        "Ohlsson, Combining generalized linear models and credibility models in practice");

    public static Method[] Methods { get; } =
    [
        new Method<FactorFitInput, FactorFitResult>(Subject, "multiplicative/fit", "Multiplicative fit", FactorFit.Fit)
        {
            Question = "I have several rating factors, and perhaps a tariff or GLM already.",
            Use = "Use it to estimate the relativities of several rating factors together, each allowing for the others and for a prior.",
            Formula =
                "mean = base × prior × the relativities; relativity = Z × observed + 1 − Z; Z = effective weight / (effective weight + k).",
            Lead = (_, result) => Headline.Range(
                "relativity",
                result.Factors.SelectMany(factor => factor.Levels.Select(level => ($"{factor.Name} {level.Group}", level.Relativity)))),
            Headlines = ["base", "deviance"],
            Table = (_, result) =>
                result.Factors.SelectMany(factor => factor.Levels.Select(level => new { Factor = factor.Name, Row = level })),
            Names = [new(["groups"], input => input.Groupings)],
            Illustration = typeof(RelativityCharts),
            Filing = Filing.For("multiplicative/estimate", (FactorFitInput input, FactorFitResult fit) => new
            {
                fit.Base,
                fit.TakesPrior,
                Factors = fit.Factors.Select(factor =>
                    new { factor.Name, Levels = factor.Levels.Select(level => new { level.Group, level.Relativity }) }),
            }, lacksHoldout: (input, fit) => fit.Holdout is not null && !input.Refit),
        },
        new Method<FactorEstimateInput, FactorEstimateResult>(
            Subject, "multiplicative/estimate", "Multiplicative estimate", FactorEstimate.Estimate)
        {
            Question = "What is one risk's rate under fitted rating factors?",
            Use = "Use it for each quote or renewal, once a multiplicative fit has given the base and the factors.",
            Formula = "estimate = base × prior × the relativities.",
            Headlines = ["estimate"],
            PricedBy = [Price.Estimate],

            // A rate book need not give the factors.
            Names = [new(["factors", "groups", "labels", "relativities"], input => input.Factors?.Select(factor => factor.Name))],
        },
    ];
}
