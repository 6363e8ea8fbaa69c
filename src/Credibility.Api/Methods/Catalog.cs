using System.Globalization;
using Credibility.Api.Problems;
using Credibility.Api.Reading;
using Credibility.Bayesian;
using Credibility.ExcessLayers;
using Credibility.ExperienceRating;
using Credibility.GreatestAccuracy;
using Credibility.Hierarchical;
using Credibility.LimitedFluctuation;
using Credibility.Multidimensional;
using Credibility.Regression;
using Credibility.Severity;
using Credibility.Split;

namespace Credibility.Api.Methods;

/// <summary>Every method that the service offers, in the order that Swagger UI shows.</summary>
internal static class Catalog
{
    public static IReadOnlyList<Method> Methods { get; } =
    [
        new Method<FullCredibilityInput, FullCredibilityResult>("limited-fluctuation/standard", "Full credibility standard", FullCredibility.Standard)
        {
            Topic = Topic.LimitedFluctuation,
            Use = "Use it to find how many claims or exposures make experience fully credible.",
        },
        new Method<PartialCredibilityInput, PartialCredibilityResult>("limited-fluctuation/estimate", "Square-root rule estimate", PartialCredibility.Estimate)
        {
            Topic = Topic.LimitedFluctuation,
            Use = "Use it to blend one loss ratio or pure premium with its complement, against a standard.",
        },
        new Method<RelativitiesInput, RelativitiesResult>("limited-fluctuation/relativities", "Indicated rating factors", Relativities.Indicate)
        {
            Topic = Topic.LimitedFluctuation,
            Use = "Use it to indicate a factor for each territory or class of one rating variable.",
            Table = (_, result) => result.Groups,
        },
        new Method<BuhlmannInput, BuhlmannResult>("buhlmann/estimate", "Bühlmann estimate", Buhlmann.Estimate)
        {
            Topic = Topic.GreatestAccuracy,
            Use = "Use it for each quote or renewal, once a fit has given the complement and k, or the two variances.",
        },
        new Method<BuhlmannStraubInput, BuhlmannStraubResult>("buhlmann-straub/fit", "Bühlmann-Straub fit", BuhlmannStraub.Fit)
        {
            Topic = Topic.GreatestAccuracy,
            Use = "Use it to let several groups' experience over several periods set their own credibility, and to test that on periods held out.",
            Table = (_, result) => result.Groups,
            //ILL ShrinkageCharts
        },
        new Method<GroupingComparisonInput, GroupingComparisonResult>("buhlmann-straub/compare-groupings", "Comparison of groupings", GroupingComparison.Compare)
        {
            Topic = Topic.GreatestAccuracy,
            Use = "Use it when the data can bear only one division, such as by state or by limit, to see which is the more credible.",
            Table = (_, result) => result.Groupings,
            Names = (input, field) => field == "groups" ? input.Groupings : null,
        },
        new Method<JewellInput, JewellResult>("hierarchical/fit", "Hierarchical fit", Jewell.Fit)
        {
            Topic = Topic.Structured,
            Use = "Use it when groups nest, so that a thin class leans on its own trade before the whole book.",
            Table = (_, result) => result.Levels.SelectMany(level => level.Nodes.Select(node => new { Level = level.Name, Row = node })),
            Names = (input, field) => field == "groups" ? input.Groupings : null,
        },
        new Method<HachemeisterInput, HachemeisterResult>("regression/fit", "Regression fit", Hachemeister.Fit)
        {
            Topic = Topic.Structured,
            Use = "Use it when experience trends, to blend each group's own trend with the collective one.",
            Costly = input => input.Intercept == Intercept.Origin || input.PredictAt.Count > 50,
            Table = (_, result) => result.Groups,
            Names = (input, field) => field switch
            {
                "predictions" => Written(input.PredictAt),
                "coefficients" or "ownCoefficients" or "betweenCovariance" => ["1", "t", "t^2", "t^3"],
                _ => null,
            },
            //ILL TrendChart
        },
        new Method<ConjugateInput, ConjugateResult>("bayesian/estimate", "Bayesian estimate", Conjugate.Estimate)
        {
            Topic = Topic.Structured,
            Use = "Use it for one risk when you will state its distribution and a conjugate prior.",
        },
        new Method<SplitEstimateInput, SplitEstimateResult>("split/estimate", "Split credibility estimate", SplitEstimate.Estimate)
        {
            Topic = Topic.Split,
            Use = "Use it to rate one risk's claims with a given split point and pair of credibilities.",
        },
        new Method<OptimalSplitInput, SplitPlan>("split/optimal", "Optimal split credibilities", OptimalSplit.Plan)
        {
            Topic = Topic.Split,
            Use = "Use it when you know the process and parameter moments of the two parts, to see whether splitting helps.",
        },
        new Method<CollectiveRiskInput, CollectiveRiskResult>("split/collective-risk", "Split plan from a loss model", CollectiveRisk.Plan)
        {
            Topic = Topic.Split,
            Use = "Use it to derive the credibilities from claim counts, severity curves and their uncertainty.",
            Costly = input => input.ClaimTypes.Sum(type => type.Severity.Means?.Count ?? 1) > 8,
        },
        new Method<BestSplitPointInput, BestSplitPointResult>("split/best-split-point", "Best split point", BestSplitPoint.Find)
        {
            Topic = Topic.Split,
            Use = "Use it to choose the split point of a plan for a loss model.",
            Costly = _ => true,
            Table = (_, result) => result.Curve,
            //ILL SplitPointCharts
        },
        new Method<ExperienceModInput, ExperienceModResult>("experience-mod/rate", "Experience modification", ExperienceMod.Rate)
        {
            Topic = Topic.ExperienceRating,
            Use = "Use it for each workers compensation renewal in one state, with that state's rating values.",
            Costly = input => input.Claims.Count(claim => claim.Accident is not null) > 200,
            Table = (_, result) => result.Claims,
            //ILL Worksheet
        },
        new Method<MinimumVarianceInput, MinimumVarianceResult>("minimum-variance/combine", "Minimum variance blend", MinimumVariance.Combine)
        {
            Topic = Topic.ExcessLayers,
            Use = "Use it to blend any unbiased estimates of one quantity, correlated or not.",
            Costly = input => input.Estimates.Count > 50,
            Table = (input, result) => input.Estimates.Zip(result.Weights, (estimate, weight) => new { Row = estimate, Weight = weight }),
            Names = (input, _) => input.Estimates.Select((estimate, i) => estimate.Name ?? $"{i + 1}"),
        },
        new Method<ExcessTowerInput, ExcessTowerResult>("excess-tower/price", "Excess tower", ExcessTower.Price)
        {
            Topic = Topic.ExcessLayers,
            Use = "Use it to price excess of loss layers from an exposure curve and a listing of large claims.",
            Costly = input => input.Layers.Count > 20,
            Table = (_, result) => result.Layers,
            //ILL TowerCharts
        },
        new Method<VectorEstimateInput, VectorEstimateResult>("multidimensional/estimate", "Multidimensional estimate", VectorEstimate.Estimate)
        {
            Topic = Topic.InjuryTypes,
            Use = "Use it for one class, once a fit has given its pool's means and covariance matrices.",
            Table = (_, result) => result.Components.Select((component, i) =>
                new { Component = component, Estimate = result.Estimates[i], MeanSquareError = result.MeanSquareErrors[i], Credibility = result.Credibility[i] }),
            Names = (input, field) => field == "components" ? null : input.Components,
        },
        new Method<VectorFitInput, VectorFitResult>("multidimensional/fit", "Multidimensional fit", VectorFit.Fit)
        {
            Topic = Topic.InjuryTypes,
            Use = "Use it to estimate each class's frequency of rare injuries with the help of the common ones that go with them.",
            Costly = input => input.Components.Count > 10,
            Table = (_, result) => result.Pools.SelectMany(pool => pool.Groups.Select(group => new { pool.Pool, Row = group })),
            Names = (input, field) => field is "components" or "holdoutPeriods" ? null : input.Components,
        },
        new Method<ExcessRatiosInput, ExcessRatiosResult>("multidimensional/excess-ratios", "Excess ratios by class", ExcessRatios.Derive)
        {
            Topic = Topic.InjuryTypes,
            Use = "Use it to turn each class's frequencies by injury type into its share of loss above each limit.",
            Costly = input => input.Limits.Count > 50,
            Table = (_, result) => result.Groups,
            Names = (input, field) => field switch
            {
                "frequencies" or "lossShares" => input.InjuryTypes.Select(type => type.Name),
                "excessRatios" => Written(input.Limits),
                _ => null,
            },
            //ILL ExcessRatioChart
        },
        new Method<SeverityMatchInput, SeverityMatchResult>("severity/match", "Severity curve from a mean and a percentile", SeverityMatch.Match)
        {
            Topic = Topic.InjuryTypes,
            Use = "Use it when a source gives only a mean and a percentile of claim size, and a method needs a curve.",
        },
    ];

    private static readonly Dictionary<string, Method> ByRoute = Methods.ToDictionary(method => method.Route, StringComparer.OrdinalIgnoreCase);

    /// <summary>The method with this route, with or without /v1/ before it.</summary>
    public static Method Find(string route) => ByRoute.GetValueOrDefault(Bare(route)) ?? throw NoSuchRoute(route);

    public static RefusalException NoSuchRoute(string route) =>
        new(404, "not-found", $"There is no such route. Under /v1/, {Quote.Suggest(Bare(route), ByRoute.Keys)}");

    private static string Bare(string route) => route.StartsWith("/v1/", StringComparison.OrdinalIgnoreCase) ? route[4..] : route;

    private static IEnumerable<string> Written(IEnumerable<double> numbers) => numbers.Select(number => number.ToString(CultureInfo.InvariantCulture));
}
