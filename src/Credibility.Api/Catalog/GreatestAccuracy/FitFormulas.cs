using Credibility.Api.Methods;
using Credibility.GreatestAccuracy;

namespace Credibility.Api.Catalog.GreatestAccuracy;

/// <summary>The live cells of a Bühlmann-Straub workbook. All follow from k.</summary>
internal static class FitFormulas
{
    public static LiveCell<BuhlmannStraubInput, BuhlmannStraubResult>[] All { get; } =
    [
        new("k", "{withinVariance}/{betweenVariance}"),
        new("weightedMean", "SUMPRODUCT({groups.weight*},{groups.observed*})/SUM({groups.weight*})"),
        new("complement", "{input.complement}", (input, _) => input.Complement is not null),
        new("complement", "{weightedMean}", (input, _) => input.ComplementMethod == ComplementMethod.ExposureWeighted),
        new("complement", "IF(SUM({groups.credibility*})>0,"
            + "SUMPRODUCT({groups.credibility*},{groups.observed*})/SUM({groups.credibility*}),{weightedMean})"),
        new("offBalance", "SUMPRODUCT({groups.weight*},{groups.estimate*})/SUM({groups.weight*})/{complement}"),
        new("groups.credibility", "IF(AND(ISNUMBER({k}),{groups.weight}>0),{groups.weight}/({groups.weight}+{k}),0)"),
        new("groups.estimate", "{groups.credibility}*{groups.observed}+(1-{groups.credibility})*{complement}"),
        new("groups.modification", "{groups.estimate}/{complement}"),
    ];
}
