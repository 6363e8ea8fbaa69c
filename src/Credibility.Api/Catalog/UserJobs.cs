namespace Credibility.Api.Catalog;

/// <summary>Something that users come to do, and its routes with the commonest first.</summary>
internal sealed record UserJob(string Title, params string[] Routes);

/// <summary>Where a route's result goes next. It fills <c>Target</c> with one <c>Figure</c>, or else with its main table.</summary>
internal sealed record NextStep(string From, string Label, string Route, string Target, string? Figure = null);

/// <summary>How the workbench and the manual lead a user through the methods.</summary>
internal static class UserJobs
{
    private const string Factors = "periodFactors";
    private const string Overall = "rate-review/overall";
    private const string Classes = "rate-review/classes";

    public static IReadOnlyList<UserJob> List { get; } =
    [
        new("Review rates", Overall, Classes, "development/fit", "rate-review/on-level", "trend/fit"),
        new("Build a rating plan", "buhlmann-straub/fit", "split/fit", "multiplicative/fit", "hierarchical/fit", "regression/fit",
            "buhlmann-straub/compare-groupings"),
        new("Price one risk", "buhlmann/estimate", "split/rate", "experience-mod/employer", "experience-mod/rate",
            "multiplicative/estimate",
            "split/estimate", "bayesian/estimate"),
        new("See what a change does to the book", "rate-books/rerate", "impact/compare"),
        new("Price excess layers", "excess-tower/price", "multidimensional/fit", "multidimensional/excess-ratios",
            "multidimensional/estimate",
            "severity/match"),
        new("Work a formula from the papers", "limited-fluctuation/standard", "limited-fluctuation/estimate",
            "limited-fluctuation/indication",
            "limited-fluctuation/relativities", "split/collective-risk", "split/best-split-point", "split/optimal",
            "minimum-variance/combine"),
    ];

    public static IReadOnlyList<NextStep> NextSteps { get; } =
    [
        new(Overall, "Spread this change over the classes", Classes, "overallChange", "indicatedChange"),
        .. new[] { Overall, "development/fit" }.SelectMany(IEnumerable<NextStep> (from) =>
        [
            new(from, "Use these factors in a fit of groups", "buhlmann-straub/fit", Factors),
            new(from, "Use these factors in a plan from a loss run", "split/fit", Factors),
            new(from, "Use these factors in a fit of rating factors", "multiplicative/fit", Factors),
        ]),
    ];

    /// <summary>The routes that are only the last step of another's job, each with that other.</summary>
    public static IReadOnlyDictionary<string, string> WholeJobs { get; } =
        new Dictionary<string, string> { ["limited-fluctuation/indication"] = Overall, ["limited-fluctuation/relativities"] = Classes };

    /// <summary>When a fit's rate book is tried on the fit's own rows: the field that each of these becomes.</summary>
    public static IReadOnlyDictionary<string, string> ColumnsOfAFitInRerating { get; } =
        new Dictionary<string, string> { ["group"] = "risk", ["weight"] = "volume" };
}
