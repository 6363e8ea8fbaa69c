using Credibility.LimitedFluctuation;

namespace Credibility.Api.Catalog.LimitedFluctuation;

/// <summary>The live cells of the workbooks of relativities and of an indication.</summary>
internal static class ClassicalFormulas
{
    public static Dictionary<string, string> Of(RelativitiesInput input)
    {
        const string Factor = "/{overall}*(1-{input.fixedShare})+{input.fixedShare}";

        // A blank cell gives way to the next column.
        static string Either(bool isGiven, string column, string otherwise) =>
            isGiven ? $"{{input.groups.{column}*}}+ISBLANK({{input.groups.{column}*}})*({otherwise})" : otherwise;
        var hasLosses = input.Groups.Any(group => group.Loss is not null);
        var weights =
            Either(input.Groups.Any(group => group.Weight is not null), "weight", Either(hasLosses, "premium", "{input.groups.volume*}"));
        const string Ratio = "{input.groups.loss}/{input.groups.premium}";
        var observed = !hasLosses ? "{input.groups.observed}"
            : input.Groups.All(group => group.Loss is not null) ? Ratio
            : $"IF(ISBLANK({{input.groups.loss}}),{{input.groups.observed}},{Ratio})";
        var factors = input.ComplementMethod == RelativityComplement.Overall
            ? "{groups.estimate*}" + Factor
            : "{groups.credibility*}*({groups.observed*}" + Factor + ")+(1-{groups.credibility*})*{input.groups.currentFactor*}";
        var factor = factors.Replace("*}", "}");
        string Mean(string values) => $"SUMPRODUCT({weights},{values})/SUMPRODUCT({weights})";

        return WithStandard(input.FullCredibilityVolume, new()
        {
            ["overall"] = input.Overall is null ? Mean("{groups.observed*}") : "{input.overall}",
            ["offBalance"] = Mean(factors),
            ["groups.observed"] = observed,
            ["groups.credibility"] = SquareRootRule("{input.groups.volume}"),
            ["groups.estimate"] = "{groups.credibility}*{groups.observed}+(1-{groups.credibility})*{overall}",
            ["groups.indicatedFactor"] = input.Rebalance ? $"({factor})/{{offBalance}}" : factor,
            ["groups.indicatedChange"] = "{groups.indicatedFactor}/{input.groups.currentFactor}-1",
        });
    }

    public static Dictionary<string, string> Of(IndicationInput input)
    {
        const string Given = "{input.history.loss}";
        const string FromRatio = "{input.history.lossRatio}*{input.history.premium}";
        var loss = input.History.All(period => period.Loss is null) ? FromRatio
            : input.History.All(period => period.Loss is not null) ? Given
            : $"IF(ISBLANK({Given}),{FromRatio},{Given})";
        static string Latest(string column) =>
            $"SUM(INDEX({column},ROWS({column})-{{indications.periods}}+1):INDEX({column},ROWS({column})))";

        return WithStandard(input.FullCredibilityVolume, new()
        {
            ["complement"] = input.Complement is null ? "{input.targetLossRatio}" : "{input.complement}",
            ["history.onLevelPremium"] = "{input.history.premium}*{input.history.onLevelFactor}",
            ["history.adjustedLoss"] = loss + "*{input.history.trendFactor}*{input.history.developmentFactor}",
            ["history.lossRatio"] = "{history.adjustedLoss}/{history.onLevelPremium}",
            ["indications.lossRatio"] = $"{Latest("{history.adjustedLoss*}")}/{Latest("{history.onLevelPremium*}")}",
            ["indications.volume"] = Latest("{input.history.volume*}"),
            ["indications.credibility"] = SquareRootRule("{indications.volume}"),
            ["indications.estimate"] = "{indications.credibility}*{indications.lossRatio}+(1-{indications.credibility})*{complement}",
            ["indications.indicatedChange"] = "{indications.estimate}/{input.targetLossRatio}-1",
        });
    }

    private static string SquareRootRule(string volume) => $"MIN(1,SQRT({volume}/{{fullCredibilityVolume}}))";

    private static Dictionary<string, string> WithStandard(double? given, Dictionary<string, string> formulas) =>
        given is null ? formulas : new(formulas) { ["fullCredibilityVolume"] = "{input.fullCredibilityVolume}" };
}
