using Credibility.Api.Methods;
using Credibility.GreatestAccuracy;

namespace Credibility.Api.Catalog.GreatestAccuracy;

internal static class GreatestAccuracyFamily
{
    public static Family Subject { get; } = new(
        "Greatest accuracy",
        "Least-squares credibility, from the variance within groups and between them.",
        $"{Family.Otterman}; {Family.Venter}");

    public static Method[] Methods { get; } =
    [
        new Method<BuhlmannInput, BuhlmannResult>(Subject, "buhlmann/estimate", "Bühlmann estimate", Buhlmann.Estimate)
        {
            Question = "What is one risk's estimate under a Bühlmann-Straub fit?",
            Use = "Use it for each quote or renewal, once a fit has given the complement and k, or the two variances.",
            Formula = "k = within variance / between variance; Z = weight / (weight + k); estimate = Z × observed + (1 − Z) × complement.",
            Headlines = ["credibility", "estimate", "modification"],
            PricedBy = [Price.Estimate, Price.Modification],
        },
        new Method<BuhlmannStraubInput, BuhlmannStraubResult>(Subject, "buhlmann-straub/fit", "Bühlmann-Straub fit", BuhlmannStraub.Fit)
        {
            Question = "How credible is each group, judged from the data itself? Does that predict?",
            Use = "Use it to let groups' experience over several periods set their own credibility, and to test that on a holdout.",
            Formula = "k = within variance / between variance; Z = weight / (weight + k); estimate = Z × observed + (1 − Z) × complement.",
            Lead = (_, result) => Headline.Range("estimate", result.Groups.Select(group => (group.Group, group.Estimate))),
            Headlines = ["complement", "k", "offBalance"],
            Formulas = FitFormulas.All,
            Table = (_, result) => result.Groups,
            Illustration = typeof(ShrinkageCharts),

            // Groups that do not differ have no finite k.
            Filing = Filing.For("buhlmann/estimate", (BuhlmannStraubInput input, BuhlmannStraubResult fit) => new
            {
                fit.Complement,
                fit.K,
                WithinVariance = fit.K is null ? fit.WithinVariance : default(double?),
                BetweenVariance = fit.K is null ? fit.BetweenVariance : default(double?),
                input.PeriodFactors,
                input.OmitPeriods,
                LossesWithoutWeight = Filing.UnlessDefault(input.LossesWithoutWeight),
            }, lacksHoldout: (input, fit) => fit.Holdout is not null && !input.Refit),
        },
        new Method<GroupingComparisonInput, GroupingComparisonResult>(
            Subject, "buhlmann-straub/compare-groupings", "Comparison of groupings", GroupingComparison.Compare)
        {
            Question = "Should I divide the book by state or by limit?",
            Use = "Use it when the data can bear only one division, such as by state or by limit, to see which predicts better.",
            Formula = "k = within variance / between variance. Rank goes by credibility, and predictive rank by explained variance = "
                + "between variance × credibility.",
            Lead = (_, result) =>
            [
                new("Predicts best", result.Groupings.First(grouping => grouping.PredictiveRank == 1).Name),
                new("Most credible", result.Groupings.First(grouping => grouping.Rank == 1).Name),
            ],
            Table = (_, result) => result.Groupings,
            Names = [new(["groups"], input => input.Groupings)],
        },
    ];
}
