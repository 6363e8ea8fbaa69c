using Credibility.Api.Methods;
using Credibility.Bayesian;
using Credibility.Hierarchical;
using Credibility.Regression;

namespace Credibility.Api.Catalog.Structured;

internal static class StructuredFamily
{
    public static Family Subject { get; } = new(
        "Hierarchy, trend and Bayes",
        "Least-squares credibility for nested groups and for trends, and the cases where it is exactly Bayesian.",
        "Jewell's, Hachemeister's and the conjugate models, as in Dutang, Goulet, Milhaud and Pigeon, Credibility theory features of "
            + "actuar");

    public static Method[] Methods { get; } =
    [
        new Method<JewellInput, JewellResult>(Subject, "hierarchical/fit", "Hierarchical fit", Jewell.Fit)
        {
            Question = "My groups nest: class within trade within sector.",
            Use = "Use it when groups nest, so that a thin class leans on its own trade before the whole book.",
            Formula = "Z = weight / (weight + k) at each level; estimate = Z × observed + (1 − Z) × the parent's estimate.",
            Lead = (_, result) => Headline.Range("estimate", result.Levels[^1].Nodes.Select(node => (node.Groups[^1], node.Estimate))),
            Headlines = ["complement"],
            Illustration = typeof(HierarchyCharts),
            Table = (_, result) => result.Levels.SelectMany(level => level.Nodes.Select(node => new { Level = level.Name, Row = node })),
            Names = [new(["groups"], input => input.Groupings)],
        },
        new Method<HachemeisterInput, HachemeisterResult>(Subject, "regression/fit", "Regression fit", Hachemeister.Fit)
        {
            Question = "My groups trend over time.",
            Use = "Use it when experience trends, to blend each group's own trend with the collective one.",
            Formula = "coefficients = Z × own + (I − Z) × collective, on the basis shown.",
            Lead = (input, result) => input.PredictAt.Count == 0
                ? [new("Collective coefficient of time", result.Coefficients[1])]
                : Headline.Range(
                    $"prediction at {ItemNames.Written(input.PredictAt).First()}",
                    result.Groups.Select(group => (group.Group, group.Predictions[0]))),
            Table = (_, result) => result.Groups,
            Names =
            [
                new(["predictions"], input => ItemNames.Written(input.PredictAt)),
                new(["coefficients", "ownCoefficients", "betweenCovariance"], _ => ["1", "t", "t^2", "t^3"]),
                new(["credibility"], _ => ["Level", "Slope", "Curvature", "Cubic term"]),
            ],
            Illustration = typeof(TrendChart),
        },
        new Method<ConjugateInput, ConjugateResult>(Subject, "bayesian/estimate", "Bayesian estimate", Conjugate.Estimate)
        {
            Question = "I have one risk, and a prior for it.",
            Use = "Use it for one risk when you will state its distribution and a conjugate prior.",
            Formula = "estimate = the posterior mean = Z × observed + (1 − Z) × complement.",
            Headlines = ["credibility", "estimate"],
            PricedBy = [Price.Estimate],
        },
    ];
}
