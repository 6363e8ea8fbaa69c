using Credibility.Api.Catalog.Development;
using Credibility.Api.Methods;
using Credibility.RateReview;
using Credibility.Trend;

namespace Credibility.Api.Catalog.RateReview;

internal static class RateReviewFamily
{
    public static Family Subject { get; } = new(
        "Rate review",
        "From a triangle and a rate history to the overall change and the classes' factors.",
        "Werner and Modlin, Basic Ratemaking");

    public static Method[] Methods { get; } =
    [
        new Method<OverallReviewInput, OverallReviewResult>(Subject, "rate-review/overall", "Overall rate review", OverallReview.Indicate)
        {
            Question = "What overall rate change does my book need?",
            Use = "Use it to go from premium by year, a triangle and a rate history to the change that the rates need.",
            Formula = "experience change = (loss ratio + fixed expense) / (1 − variable expense − profit) − 1; "
                + "indicated change = Z × experience change + (1 − Z) × complement.",
            Headlines = ["indicatedChange", "experienceChange", "credibility", "complement"],
            Assumed = Assumed,
            Table = (_, result) => result.History,
            Illustration = typeof(OverallExhibit),
            Illustrated = ["history", "development", "lossRatios", "input.history", "input.triangle", "input.rateChanges"],
            Sheets = (input, result) => result.Development is { } development ? DevelopmentSheet.Of(input, development) : [],
            Formulas = OverallFormulas.All,
        },
        new Method<ClassReviewInput, ClassReviewResult>(Subject, "rate-review/classes", "Class review", ClassReview.Indicate)
        {
            Question = "What factor should each territory or class have, and what base rate goes with them?",
            Use = "Use it to review one rating variable, from exposure or from premium at current rates, with an overall change and caps.",
            Formula = "estimate = Z × observed + (1 − Z) × complement; change = scale × selected factor / current factor − 1, within the caps; "
                + "proposed factor = current factor × (1 + change) / (1 + base rate change).",
            Lead = (_, result) =>
            [
                new("Lowest change", result.Groups.Min(group => group.Change), Unit.Change) { Formula = "MIN({groups.change*})" },
                new("Highest change", result.Groups.Max(group => group.Change), Unit.Change) { Formula = "MAX({groups.change*})" },
            ],
            Headlines = ["baseRateChange", "baseGroup"],
            Assumed = (_, result) =>
                result.Groups[0].Premium is null ? [] : ["Premium is at current rates, with each class's current factor in it."],
            Table = (_, result) => result.Groups,
            Illustration = typeof(ClassExhibit),
            Illustrated = ["groups", "input.groups"],
            Formulas = ClassFormulas.All,
        },
        new Method<OnLevelInput, OnLevelResult>(Subject, "rate-review/on-level", "On-level factors", OnLevel.Factors)
        {
            Question = "What would each year's premium be at today's rates?",
            Use = "Use it to bring each year's premium to current rates, from a history of rate changes.",
            Formula = "average level = Σ share of the year's premium × the level at which it was written; on-level factor = current level / average level.",
            Lead = (_, result) => Headline.Range("factor", result.Periods.Select(period => (period.Period, period.OnLevelFactor))),
            Headlines = ["currentLevel"],
            Assumed = (input, _) => [Calendar(input.Basis, input.YearStart, input.PolicyMonths)],
            Table = (_, result) => result.Periods,
            Illustration = typeof(OnLevelExhibit),
            Illustrated = ["periods", "input.rateChanges", "input.periods"],
        },
        new Method<TrendInput, TrendResult>(Subject, "trend/fit", "Trend", ExponentialTrend.Fit)
        {
            Question = "How fast is my severity, frequency or premium growing?",
            Use = "Use it to fit a yearly trend to a series over several spans, and to weigh it against an outside trend.",
            Formula = "ln(value) = a + b × time, by least squares; trend = eᵇ − 1; Z = d² / (d² + s²), with s the error of b and d the "
                + "complement's deviation.",
            Lead = (_, result) => result.Trends.Select(trend => new Headline(
                $"{(trend.Estimate is null ? "Trend" : "Blended trend")}, from {trend.Points} points", trend.Estimate
                    ?? trend.Trend, Unit.Change)),
            Table = (_, result) => result.Trends,
            Illustration = typeof(TrendExhibit),
            Illustrated = ["trends", "input.series", "input.latest"],
        },
    ];

    private static string Calendar(YearBasis basis, string? yearStart, double policyMonths) =>
        $"Periods are {(basis == YearBasis.PolicyYear ? "policy years" : "accident years, with premium as earned")}, and begin on "
            + $"{Dates.Years.DayOf(yearStart ?? "01-01", 2001):d MMMM}. Policies run for {policyMonths} months.";

    private static IEnumerable<string> Assumed(OverallReviewInput input, OverallReviewResult result) =>
    [
        Calendar(input.Basis, input.YearStart, input.PolicyMonths),
        $"The new rates will be written for {input.MonthsInEffect} months.",
        .. input.RateChanges is null ? [] : new[] { Parallelogram.Premise },
        .. result.Development is { } development ? DevelopmentFamily.Assumed(input, development) : [],
    ];
}
