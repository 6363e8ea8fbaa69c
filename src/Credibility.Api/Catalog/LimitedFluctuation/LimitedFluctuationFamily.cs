using Credibility.Api.Methods;
using Credibility.LimitedFluctuation;

namespace Credibility.Api.Catalog.LimitedFluctuation;

internal static class LimitedFluctuationFamily
{
    public static Family Subject { get; } = new(
        "Limited fluctuation",
        "Classical credibility: a standard for full credibility, and the square-root rule below it.",
        Family.Otterman);

    public static Method[] Methods { get; } =
    [
        new Method<FullCredibilityInput, FullCredibilityResult>(
            Subject, "limited-fluctuation/standard", "Full credibility standard", FullCredibility.Standard)
        {
            Question = "How many claims make experience fully credible?",
            Use = "Use it to find how many claims or exposures make experience fully credible.",
            Formula = "claims = (z/k)² × (variance-to-mean ratio + severity CV²), or its normal power form if a skewness is given.",
            Headlines = ["claims", "exposures"],
        },
        new Method<PartialCredibilityInput, PartialCredibilityResult>(
            Subject, "limited-fluctuation/estimate", "Square-root rule estimate", PartialCredibility.Estimate)
        {
            Question = "What rate change does this loss ratio support, against a filed standard?",
            Use = "Use it to blend one loss ratio or pure premium with its complement, against a standard.",
            Formula = "Z = min(1, √(volume / full credibility volume)); estimate = Z × observed + (1 − Z) × complement.",
            Headlines = ["credibility", "estimate", "indicatedChange"],
            PricedBy = [Price.Estimate, Price.Modification],
        },
        new Method<IndicationInput, IndicationResult>(Subject, "limited-fluctuation/indication", "Rate indication", Indication.Indicate)
        {
            Question = "What change do years support whose factors I already have, against a target loss ratio?",
            Use = "Use it to go from a book's premium and losses by year to the rate change that they support.",
            Formula = "Z = min(1, √(volume / full credibility volume)); estimate = Z × loss ratio + (1 − Z) × complement; change = "
                + "estimate / target − 1.",
            Formulas = ClassicalFormulas.Indication,
            Lead = (_, result) => result.Indications.Select(span => new Headline(
                $"Indicated change, from {span.Periods} period{(span.Periods == 1 ? "" : "s")}", span.IndicatedChange, Unit.Change)),
            LeadColumn = "indications.indicatedChange",
            Table = (_, result) => result.Indications,
            Illustration = typeof(IndicationChart),
        },
        new Method<RelativitiesInput, RelativitiesResult>(
            Subject, "limited-fluctuation/relativities", "Indicated rating factors", Relativities.Indicate)
        {
            Question = "What factors do pure premiums at base level support, as in Otterman's example?",
            Use = "Use it to indicate a factor for each territory or class of one rating variable.",
            Formula = "Z = min(1, √(volume / full credibility volume)); own factor = observed / overall × (1 − fixed share) + fixed share; "
                + "indicated factor = (Z × own factor + (1 − Z) × complement) / off-balance. The complement is 1, or by the complement "
                + "method the current factor. The off-balance is the weighted mean of those blends, or 1 without rebalancing.",
            Headlines = ["overall", "offBalance"],
            Formulas = ClassicalFormulas.Relativities,
            Lead = (_, result) => Headline.Range("factor", result.Groups.Select(group => (group.Group, group.IndicatedFactor))),
            Table = (_, result) => result.Groups,
            Illustration = typeof(FactorChart),
        },
    ];
}
