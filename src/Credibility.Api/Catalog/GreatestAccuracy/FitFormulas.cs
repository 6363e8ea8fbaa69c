using Credibility.GreatestAccuracy;

namespace Credibility.Api.Catalog.GreatestAccuracy;

/// <summary>The live cells of a Bühlmann-Straub workbook. All follow from k.</summary>
internal static class FitFormulas
{
    public static Dictionary<string, string> Of(BuhlmannStraubInput input) => new()
    {
        ["k"] = "{withinVariance}/{betweenVariance}",
        ["weightedMean"] = "SUMPRODUCT({groups.weight*},{groups.observed*})/SUM({groups.weight*})",
        ["complement"] = input switch
        {
            { Complement: not null } => "{input.complement}",
            { ComplementMethod: ComplementMethod.ExposureWeighted } => "{weightedMean}",
            _ => "IF(SUM({groups.credibility*})>0,"
                + "SUMPRODUCT({groups.credibility*},{groups.observed*})/SUM({groups.credibility*}),{weightedMean})",
        },
        ["offBalance"] = "SUMPRODUCT({groups.weight*},{groups.estimate*})/SUM({groups.weight*})/{complement}",
        ["groups.credibility"] = "IF(AND(ISNUMBER({k}),{groups.weight}>0),{groups.weight}/({groups.weight}+{k}),0)",
        ["groups.estimate"] = "{groups.credibility}*{groups.observed}+(1-{groups.credibility})*{complement}",
        ["groups.modification"] = "{groups.estimate}/{complement}",
    };
}
