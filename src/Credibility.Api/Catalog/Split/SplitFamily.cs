using Credibility.Api.Methods;
using Credibility.Split;

namespace Credibility.Api.Catalog.Split;

internal static class SplitFamily
{
    private const string RateFormula =
        "modification = 1 + (Zp × (Ap/w − Ep) + Ze × (Ae/w − Ee)) / (Ep + Ee); estimate = modification × unlimited expected loss.";

    public static Family Subject { get; } = new(
        "Split credibility",
        "One credibility for primary losses and another for excess.",
        $"{Family.Robbin}; Robbin, Understanding Split Credibility");

    public static Method[] Methods { get; } =
    [
        new Method<SplitEstimateInput, SplitEstimateResult>(Subject, "split/estimate", "Split credibility estimate", SplitEstimate.Estimate)
        {
            Question = "What do one risk's claims come to under credibilities that I already have?",
            Use = "Use it to rate one risk's claims with a given split point and pair of credibilities.",
            Formula = "estimate = Zp × actual primary + (1 − Zp) × expected primary + Ze × actual excess + (1 − Ze) × expected excess.",
            Headlines = ["estimate", "modification"],
            PricedBy = [Price.Amount, Price.Modification],
        },
        new Method<SplitFitInput, SplitFitResult>(Subject, "split/fit", "Split plan from a loss run", SplitFit.Fit)
        {
            Question = "I have exposures and a loss run, and want an experience rating plan.",
            Use = "Use it to estimate a split plan from a book's exposures and its loss run, and to choose the split point that "
                + "predicts best.",
            Formula = RateFormula,
            Headlines = ["splitPoint", "expected.unlimited", "offBalance"],
            Table = (_, result) => result.Groups,
            Illustration = typeof(SplitFitCharts),
            Filing = Filing.For("split/rate", (SplitFitInput input, SplitFitResult fit) => new
            {
                fit.SplitPoint,
                fit.LossLimit,
                fit.Expected,
                fit.Process,
                fit.Parameter,
                fit.FittedWeights,
                input.PeriodFactors,
                input.OmitPeriods,
                input.YearStart,
                RepeatedClaims = Filing.UnlessDefault(input.RepeatedClaims),
                NegativeClaims = Filing.UnlessDefault(input.NegativeClaims),
                LossesWithoutWeight = Filing.UnlessDefault(input.LossesWithoutWeight),
            }, lacksHoldout: (input, fit) => fit.Holdout is not null && !input.Refit),
        },
        new Method<SplitRateInput, SplitRateResult>(
            Subject, "split/rate", "Modification under a fitted split plan", (input, cancellation) => SplitRate.Rate(input, cancellation))
        {
            Question = "What is one risk's modification under a split plan?",
            Use = "Use it for each renewal, once a split fit has given the plan.",
            Formula = RateFormula,
            Headlines = ["credibility.primary", "credibility.excess", "modification", "estimate"],
            PricedBy = [Price.Estimate, Price.Modification],
        },
        new Method<OptimalSplitInput, SplitPlan>(Subject, "split/optimal", "Optimal split credibilities", OptimalSplit.Plan)
        {
            Question = "What credibilities suit small and large losses, given their variances?",
            Use = "Use it when you know the process and parameter moments of the two parts, to see whether splitting helps.",
            Formula = "Each optimal credibility is its numerator over the determinant; gain = unsplit error − optimal error.",
            Headlines = ["optimal.primary", "optimal.excess", "gainRatio"],
        },
        new Method<CollectiveRiskInput, CollectiveRiskResult>(
            Subject, "split/collective-risk", "Split plan from a loss model", CollectiveRisk.Plan)
        {
            Question = "Under a model of the losses, should small and large ones get different weights?",
            Use = "Use it to derive the credibilities from claim counts, severity curves and their uncertainty.",
            Formula = "Claim and count moments give those of the loss; each optimal credibility is its numerator over the determinant.",
            Headlines = ["optimal.primary", "optimal.excess", "gainRatio"],
        },
        new Method<BestSplitPointInput, BestSplitPointResult>(Subject, "split/best-split-point", "Best split point", BestSplitPoint.Find)
        {
            Question = "Under a model of the losses, where should they be split?",
            Use = "Use it to choose the split point of a plan for a loss model.",
            Formula = "The plan is derived at each split point, and the one with the least mean square error is kept.",
            Headlines = ["splitPoint", "meanSquareError"],
            Table = (_, result) => result.Curve,
            Illustration = typeof(SplitPointCharts),
        },
    ];
}
