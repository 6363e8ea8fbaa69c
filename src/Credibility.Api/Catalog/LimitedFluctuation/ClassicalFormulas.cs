using Credibility.Api.Methods;
using Credibility.LimitedFluctuation;

namespace Credibility.Api.Catalog.LimitedFluctuation;

/// <summary>The live cells of the workbooks of relativities and of an indication.</summary>
internal static class ClassicalFormulas
{
    private const string ToFactor = "/{overall}*(1-{input.fixedShare})+{input.fixedShare}";
    private const string Ratio = "{input.groups.loss}/{input.groups.premium}";
    private const string Loss = "{input.history.loss}";
    private const string FromRatio = "{input.history.lossRatio}*{input.history.premium}";
    private const string Adjustment = "*{input.history.trendFactor}*{input.history.developmentFactor}";

    public static LiveCell<RelativitiesInput, RelativitiesResult>[] Relativities =>
    [
        new("fullCredibilityVolume", "{input.fullCredibilityVolume}", (input, _) => input.FullCredibilityVolume is not null),
        new("overall", "{input.overall}", (input, _) => input.Overall is not null),
        .. Means("overall", "{groups.observed*}", _ => true),
        new("groups.observed", "{input.groups.observed}", (input, _) => input.Groups.All(group => group.Loss is null)),
        new("groups.observed", Ratio, (input, _) => input.Groups.All(group => group.Loss is not null)),
        new("groups.observed", $"IF(ISBLANK({{input.groups.loss}}),{{input.groups.observed}},{Ratio})"),
        new("groups.credibility", SquareRootRule("{input.groups.volume}")),
        new("groups.estimate", "{groups.credibility}*{groups.observed}+(1-{groups.credibility})*{overall}"),
        .. Factors(RelativityComplement.Overall, "{groups.estimate*}" + ToFactor),
        .. Factors(
            RelativityComplement.CurrentFactor,
            "{groups.credibility*}*({groups.observed*}" + ToFactor + ")+(1-{groups.credibility*})*{input.groups.currentFactor*}"),
        new("groups.indicatedChange", "{groups.indicatedFactor}/{input.groups.currentFactor}-1"),
    ];

    public static LiveCell<IndicationInput, IndicationResult>[] Indication =>
    [
        new("fullCredibilityVolume", "{input.fullCredibilityVolume}", (input, _) => input.FullCredibilityVolume is not null),
        new("complement", "{input.complement}", (input, _) => input.Complement is not null),
        new("complement", "{input.targetLossRatio}"),
        new("history.onLevelPremium", "{input.history.premium}*{input.history.onLevelFactor}"),
        new("history.adjustedLoss", FromRatio + Adjustment, (input, _) => input.History.All(period => period.Loss is null)),
        new("history.adjustedLoss", Loss + Adjustment, (input, _) => input.History.All(period => period.Loss is not null)),
        new("history.adjustedLoss", $"IF(ISBLANK({Loss}),{FromRatio},{Loss}){Adjustment}"),
        new("history.lossRatio", "{history.adjustedLoss}/{history.onLevelPremium}"),
        new("indications.lossRatio", $"{Latest("{history.adjustedLoss*}")}/{Latest("{history.onLevelPremium*}")}"),
        new("indications.volume", Latest("{input.history.volume*}")),
        new("indications.credibility", SquareRootRule("{indications.volume}")),
        new("indications.estimate", "{indications.credibility}*{indications.lossRatio}+(1-{indications.credibility})*{complement}"),
        new("indications.indicatedChange", "{indications.estimate}/{input.targetLossRatio}-1"),
    ];

    public static string SquareRootRule(string volume) => $"MIN(1,SQRT({volume}/{{fullCredibilityVolume}}))";

    private static string Latest(string column) =>
        $"SUM(INDEX({column},ROWS({column})-{{indications.periods}}+1):INDEX({column},ROWS({column})))";

    // The factors are given as whole columns, of which a row's own is the same without the stars.
    private static LiveCell<RelativitiesInput, RelativitiesResult>[] Factors(RelativityComplement method, string factors) =>
    [
        .. Means("offBalance", factors, input => input.ComplementMethod == method),
        new("groups.indicatedFactor", $"({factors.Replace("*}", "}")})/{{offBalance}}", (input, _) =>
            input.ComplementMethod == method && input.Rebalance),
        new("groups.indicatedFactor", factors.Replace("*}", "}"), (input, _) => input.ComplementMethod == method),
    ];

    // A group counts by its weight, or else its premium, or else its volume. The sheet has a column only if some group gives it.
    private static IEnumerable<LiveCell<RelativitiesInput, RelativitiesResult>> Means(
        string path, string values, Func<RelativitiesInput, bool> applies)
    {
        static string Either(bool isGiven, string column, string otherwise) =>
            isGiven ? $"{{input.groups.{column}*}}+ISBLANK({{input.groups.{column}*}})*({otherwise})" : otherwise;

        bool[] both = [true, false];
        return
            from hasWeights in both
            from hasPremiums in both
            let weights = Either(hasWeights, "weight", Either(hasPremiums, "premium", "{input.groups.volume*}"))
            select new LiveCell<RelativitiesInput, RelativitiesResult>(
                path,
                $"SUMPRODUCT({weights},{values})/SUMPRODUCT({weights})",
                (input, _) => applies(input) && hasWeights == input.Groups.Any(each => each.Weight is not null)
                    && hasPremiums == input.Groups.Any(each => each.Premium is not null));
    }
}
