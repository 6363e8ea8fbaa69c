using Credibility.Api.Exhibits;
using Credibility.Api.Methods;
using Credibility.Multidimensional;
using Credibility.Severity;

namespace Credibility.Api.Catalog.InjuryTypes;

internal static class InjuryTypesFamily
{
    private static readonly string[] ByComponent =
        ["observed", "complement", "withinCovariance", "betweenCovariance", "credibility", "estimates"];

    public static Family Subject { get; } = new(
        "Injury types",
        "Correlated frequencies by class, and the excess ratios that follow from them.",
        Family.Venter);

    public static Method[] Methods { get; } =
    [
        new Method<VectorEstimateInput, VectorEstimateResult>(
            Subject, "multidimensional/estimate", "Multidimensional estimate", VectorEstimate.Estimate)
        {
            Question = "What are one class's injury frequencies, given their covariances?",
            Use = "Use it for one class, once a fit has given its pool's means and covariance matrices.",
            Formula = "estimates = complement + Z × (observed − complement), with Z = T(T + S/weight)⁻¹.",
            Lead = (_, result) => result.Components.Zip(result.Estimates, (name, estimate) => new Headline($"Estimate: {name}", estimate)),
            Table = (_, result) => result.Components.Select((component, i) =>
                new
                {
                    Component = component,
                    Estimate = result.Estimates[i],
                    MeanSquareError = result.MeanSquareErrors[i],
                    Credibility = result.Credibility[i],
                }),
            Names = [new([.. ByComponent, "meanSquareErrors"], input => input.Components)],
        },
        new Method<VectorFitInput, VectorFitResult>(Subject, "multidimensional/fit", "Multidimensional fit", VectorFit.Fit)
        {
            Question = "How often are a class's injuries fatal, and what share of its loss is excess?",
            Use = "Use it to estimate each class's frequency of rare injuries with the help of the common ones that go with them.",
            Formula = "estimates = complement + Z × (observed − complement), with Z = T(T + S/weight)⁻¹; T is between, and S within.",
            Lead = (_, result) => Headline.Range(
                $"estimate of {result.Components[0]}",
                result.Pools.SelectMany(pool => pool.Groups).Select(group => (group.Group, group.Estimates[0]))),
            Table = (_, result) => result.Pools.SelectMany(pool => pool.Groups.Select(group => new { pool.Pool, Row = group })),
            Names =
            [
                new([.. ByComponent, "counts", "values", "betweenCorrelation"], input => input.Components),
                new(["excessRatios"], input => ItemNames.Written(input.Limits ?? [])),
            ],
            Illustration = typeof(VectorFitChart),
        },
        new Method<ExcessRatiosInput, ExcessRatiosResult>(
            Subject, "multidimensional/excess-ratios", "Excess ratios by class", ExcessRatios.Derive)
        {
            Question = "I have frequencies by injury type. What are the excess ratios?",
            Use = "Use it to turn each class's frequencies by injury type into its share of loss above each limit.",
            Formula = "excess ratio = Σ frequency × E[max(claim − limit, 0)] / Σ frequency × mean claim, over the injury types.",
            Lead = (input, result) => Headline.Range(
                $"excess ratio at {Figures.Number(input.Limits[^1])}",
                result.Groups.Select(group => (group.Group, group.ExcessRatios[^1])),
                Unit.Percent),
            Table = (_, result) => result.Groups,
            Names =
            [
                new(["frequencies", "lossShares"], input => input.InjuryTypes.Select(type => type.Name)),
                new(["excessRatios"], input => ItemNames.Written(input.Limits)),
            ],
            Illustration = typeof(ExcessRatioChart),
        },
        new Method<SeverityMatchInput, SeverityMatchResult>(
            Subject, "severity/match", "Severity curve from a mean and a percentile", SeverityMatch.Match)
        {
            Question = "I have only a mean and a percentile of claim size.",
            Use = "Use it when a source gives only a mean and a percentile of claim size, and a method needs a curve.",
            Formula = "The curve has the given mean, and the given probability at or below the quantile.",
            Headlines = ["severity.shape", "severity.scale", "severity.mu", "severity.sigma"],
        },
    ];
}
