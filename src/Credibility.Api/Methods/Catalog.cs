using System.Globalization;
using Credibility.Api.Exhibits.Illustrations;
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
        new Method<FullCredibilityInput, FullCredibilityResult>(
            "limited-fluctuation/standard", "Full credibility standard", FullCredibility.Standard)
        {
            Topic = Topic.LimitedFluctuation,
            Use = "Use it to find how many claims or exposures make experience fully credible.",
            Formula = "claims = (z/k)² × (variance-to-mean ratio + severity CV²), or its normal power form if a skewness is given.",
            Headlines = ["claims", "exposures"],
        },
        new Method<PartialCredibilityInput, PartialCredibilityResult>(
            "limited-fluctuation/estimate", "Square-root rule estimate", PartialCredibility.Estimate)
        {
            Topic = Topic.LimitedFluctuation,
            Use = "Use it to blend one loss ratio or pure premium with its complement, against a standard.",
            Formula = "Z = min(1, √(volume / full credibility volume)); estimate = Z × observed + (1 − Z) × complement.",
            Headlines = ["credibility", "estimate", "indicatedChange"],
        },
        new Method<RelativitiesInput, RelativitiesResult>(
            "limited-fluctuation/relativities", "Indicated rating factors", Relativities.Indicate)
        {
            Topic = Topic.LimitedFluctuation,
            Use = "Use it to indicate a factor for each territory or class of one rating variable.",
            Formula = "Z = min(1, √(volume / full credibility volume)); factor = value / overall × (1 − fixed share) + fixed share.",
            Headlines = ["overall", "offBalance"],
            Table = (_, result) => result.Groups,
        },
        new Method<BuhlmannInput, BuhlmannResult>(
            "buhlmann/estimate", "Bühlmann estimate", Buhlmann.Estimate)
        {
            Topic = Topic.GreatestAccuracy,
            Use = "Use it for each quote or renewal, once a fit has given the complement and k, or the two variances.",
            Formula = "k = within variance / between variance; Z = weight / (weight + k); estimate = Z × observed + (1 − Z) × complement.",
            Headlines = ["credibility", "estimate", "modification"],
        },
        new Method<BuhlmannStraubInput, BuhlmannStraubResult>(
            "buhlmann-straub/fit", "Bühlmann-Straub fit", BuhlmannStraub.Fit)
        {
            Topic = Topic.GreatestAccuracy,
            Use = "Use it to let groups' experience over several periods set their own credibility, and to test that on a holdout.",
            Formula = "k = within variance / between variance; Z = weight / (weight + k); estimate = Z × observed + (1 − Z) × complement.",
            Headlines = ["complement", "k"],
            Table = (_, result) => result.Groups,
            Illustration = typeof(ShrinkageCharts),
        },
        new Method<GroupingComparisonInput, GroupingComparisonResult>(
            "buhlmann-straub/compare-groupings", "Comparison of groupings", GroupingComparison.Compare)
        {
            Topic = Topic.GreatestAccuracy,
            Use = "Use it when the data can bear only one division, such as by state or by limit, to see which is the more credible.",
            Formula = "k = within variance / between variance. The grouping with the highest credibility ranks first.",
            Table = (_, result) => result.Groupings,
            Names = (input, field) => field == "groups" ? input.Groupings : null,
        },
        new Method<JewellInput, JewellResult>(
            "hierarchical/fit", "Hierarchical fit", Jewell.Fit)
        {
            Topic = Topic.Structured,
            Use = "Use it when groups nest, so that a thin class leans on its own trade before the whole book.",
            Formula = "Z = weight / (weight + k) at each level; estimate = Z × observed + (1 − Z) × the parent's estimate.",
            Headlines = ["complement"],
            Table = (_, result) => result.Levels.SelectMany(level => level.Nodes.Select(node => new { Level = level.Name, Row = node })),
            Names = (input, field) => field == "groups" ? input.Groupings : null,
        },
        new Method<HachemeisterInput, HachemeisterResult>(
            "regression/fit", "Regression fit", Hachemeister.Fit)
        {
            Topic = Topic.Structured,
            Use = "Use it when experience trends, to blend each group's own trend with the collective one.",
            Formula = "coefficients = Z × own + (I − Z) × collective, on the basis shown.",
            Costly = input => input.Intercept == Intercept.Origin || input.PredictAt.Count > 50,
            Table = (_, result) => result.Groups,
            Names = (input, field) => field switch
            {
                "predictions" => Written(input.PredictAt),
                "coefficients" or "ownCoefficients" or "betweenCovariance" => ["1", "t", "t^2", "t^3"],
                _ => null,
            },
            Illustration = typeof(TrendChart),
        },
        new Method<ConjugateInput, ConjugateResult>(
            "bayesian/estimate", "Bayesian estimate", Conjugate.Estimate)
        {
            Topic = Topic.Structured,
            Use = "Use it for one risk when you will state its distribution and a conjugate prior.",
            Formula = "estimate = the posterior mean = Z × observed + (1 − Z) × complement.",
            Headlines = ["credibility", "estimate"],
        },
        new Method<SplitEstimateInput, SplitEstimateResult>(
            "split/estimate", "Split credibility estimate", SplitEstimate.Estimate)
        {
            Topic = Topic.Split,
            Use = "Use it to rate one risk's claims with a given split point and pair of credibilities.",
            Formula = "estimate = Zp × actual primary + (1 − Zp) × expected primary + Ze × actual excess + (1 − Ze) × expected excess.",
            Headlines = ["estimate", "modification"],
        },
        new Method<OptimalSplitInput, SplitPlan>(
            "split/optimal", "Optimal split credibilities", OptimalSplit.Plan)
        {
            Topic = Topic.Split,
            Use = "Use it when you know the process and parameter moments of the two parts, to see whether splitting helps.",
            Formula = "Each optimal credibility is its numerator over the determinant; gain = unsplit error − optimal error.",
            Headlines = ["optimal.primary", "optimal.excess", "gainRatio"],
        },
        new Method<CollectiveRiskInput, CollectiveRiskResult>(
            "split/collective-risk", "Split plan from a loss model", CollectiveRisk.Plan)
        {
            Topic = Topic.Split,
            Use = "Use it to derive the credibilities from claim counts, severity curves and their uncertainty.",
            Formula = "Claim and count moments give those of the loss; each optimal credibility is its numerator over the determinant.",
            Headlines = ["optimal.primary", "optimal.excess", "gainRatio"],
            Costly = input => input.ClaimTypes.Sum(type => type.Severity.Means?.Count ?? 1) > 8,
        },
        new Method<BestSplitPointInput, BestSplitPointResult>(
            "split/best-split-point", "Best split point", BestSplitPoint.Find)
        {
            Topic = Topic.Split,
            Use = "Use it to choose the split point of a plan for a loss model.",
            Formula = "The plan is derived at each split point, and the one with the least mean square error is kept.",
            Headlines = ["splitPoint", "meanSquareError"],
            Costly = _ => true,
            Table = (_, result) => result.Curve,
            Illustration = typeof(SplitPointCharts),
        },
        new Method<ExperienceModInput, ExperienceModResult>(
            "experience-mod/rate", "Experience modification", ExperienceMod.Rate)
        {
            Topic = Topic.ExperienceRating,
            Use = "Use it for each workers compensation renewal in one state, with that state's rating values.",
            Formula = "mod = (Ap + S + W × Ae) / (Ep + S + W × Ee), with the stabilizing value S = (1 − W) × Ee + B.",
            Headlines = ["modification", "lossFreeModification"],
            Costly = input => input.Claims.Count(claim => claim.Accident is not null) > 200,
            Table = (_, result) => result.Claims,
            Illustration = typeof(Worksheet),
        },
        new Method<MinimumVarianceInput, MinimumVarianceResult>(
            "minimum-variance/combine", "Minimum variance blend", MinimumVariance.Combine)
        {
            Topic = Topic.ExcessLayers,
            Use = "Use it to blend any unbiased estimates of one quantity, correlated or not.",
            Formula = "The weights are proportional to the row totals of the inverse covariance matrix.",
            Headlines = ["estimate", "variance"],
            Costly = input => input.Estimates.Count > 50,
            Table = (input, result) => input.Estimates.Zip(result.Weights, (estimate, weight) => new { Row = estimate, Weight = weight }),
            Names = (input, _) => input.Estimates.Select((estimate, i) => estimate.Name ?? $"{i + 1}"),
        },
        new Method<ExcessTowerInput, ExcessTowerResult>(
            "excess-tower/price", "Excess tower", ExcessTower.Price)
        {
            Topic = Topic.ExcessLayers,
            Use = "Use it to price excess of loss layers from an exposure curve and a listing of large claims.",
            Formula = "A layer blends its exposure rate with each burn cost up to it times its relativity, for the least variance.",
            Costly = input => input.Layers.Count > 20,
            Table = (_, result) => result.Layers,
            Names = (input, field) => field switch
            {
                "relativities" or "relativityVariances" or "recursiveCredibilities" => Numbered("Layer", input.Layers.Count),
                "estimators" or "weights" or "covariance" or "inverseCovariance" or "inverseTotals" =>
                    ["Exposure rate", .. Numbered("From layer", input.Layers.Count)],
                _ => null,
            },
            Illustration = typeof(TowerCharts),
        },
        new Method<VectorEstimateInput, VectorEstimateResult>(
            "multidimensional/estimate", "Multidimensional estimate", VectorEstimate.Estimate)
        {
            Topic = Topic.InjuryTypes,
            Use = "Use it for one class, once a fit has given its pool's means and covariance matrices.",
            Formula = "estimates = complement + Z × (observed − complement), with Z = T(T + S/weight)⁻¹.",
            Table = (_, result) => result.Components.Select((component, i) =>
                new
                {
                    Component = component, Estimate = result.Estimates[i], MeanSquareError = result.MeanSquareErrors[i],
                    Credibility = result.Credibility[i],
                }),
            Names = (input, field) => field == "components" ? null : input.Components,
        },
        new Method<VectorFitInput, VectorFitResult>(
            "multidimensional/fit", "Multidimensional fit", VectorFit.Fit)
        {
            Topic = Topic.InjuryTypes,
            Use = "Use it to estimate each class's frequency of rare injuries with the help of the common ones that go with them.",
            Formula = "estimates = complement + Z × (observed − complement), with Z = T(T + S/weight)⁻¹; T is between, and S within.",
            Costly = input => input.Components.Count > 10,
            Table = (_, result) => result.Pools.SelectMany(pool => pool.Groups.Select(group => new { pool.Pool, Row = group })),
            Names = (input, field) => field is "components" or "holdoutPeriods" ? null : input.Components,
        },
        new Method<ExcessRatiosInput, ExcessRatiosResult>(
            "multidimensional/excess-ratios", "Excess ratios by class", ExcessRatios.Derive)
        {
            Topic = Topic.InjuryTypes,
            Use = "Use it to turn each class's frequencies by injury type into its share of loss above each limit.",
            Formula = "excess ratio = Σ frequency × E[max(claim − limit, 0)] / Σ frequency × mean claim, over the injury types.",
            Costly = input => input.Limits.Count > 50,
            Table = (_, result) => result.Groups,
            Names = (input, field) => field switch
            {
                "frequencies" or "lossShares" => input.InjuryTypes.Select(type => type.Name),
                "excessRatios" => Written(input.Limits),
                _ => null,
            },
            Illustration = typeof(ExcessRatioChart),
        },
        new Method<SeverityMatchInput, SeverityMatchResult>(
            "severity/match", "Severity curve from a mean and a percentile", SeverityMatch.Match)
        {
            Topic = Topic.InjuryTypes,
            Use = "Use it when a source gives only a mean and a percentile of claim size, and a method needs a curve.",
            Formula = "The curve has the given mean, and the given probability at or below the quantile.",
            Headlines = ["severity.shape", "severity.scale", "severity.mu", "severity.sigma"],
        },
    ];

    private static readonly Dictionary<string, Method> ByRoute = Methods.ToDictionary(
        method => method.Route, StringComparer.OrdinalIgnoreCase);

    /// <summary>The method with this route, with or without /v1/ before it.</summary>
    public static Method Find(string route) => ByRoute.GetValueOrDefault(Bare(route)) ?? throw NoSuchRoute(route);

    public static RefusalException NoSuchRoute(string route) =>
        new(404, "not-found", $"There is no such route. Under /v1/, {Quote.Suggest(Bare(route), ByRoute.Keys)}");

    private static string Bare(string route) => route.StartsWith("/v1/", StringComparison.OrdinalIgnoreCase) ? route[4..] : route;

    private static IEnumerable<string> Numbered(string name, int count) => Enumerable.Range(1, count).Select(i => $"{name} {i}");

    private static IEnumerable<string> Written(IEnumerable<double> numbers) =>
        numbers.Select(number => number.ToString(CultureInfo.InvariantCulture));
}
