using Credibility.Api.Methods;
using Credibility.ExperienceRating;

namespace Credibility.Api.Catalog.ExperienceRating;

/// <summary>The live cells of a mod's workbook: its summary, from the rated lines, W and B.</summary>
internal static class ModFormulas
{
    public static LiveCell<TInput, TResult>[] For<TInput, TResult>()
        where TResult : ModResult =>
    [
        new("expected.primary", "SUM({payroll.expectedPrimary*})", (_, mod) => mod.Payroll.Count > 0),
        new("expected.excess", "SUM({payroll.expected*})-{expected.primary}", (_, mod) => mod.Payroll.Count > 0),
        new("actual.primary", "SUM({claims.primary*})", (_, mod) => mod.Claims.Count > 0),
        new("actual.excess", "SUM({claims.excess*})", (_, mod) => mod.Claims.Count > 0),
        new("expectedLosses", "{expected.primary}+{expected.excess}"),
        new("stabilizingValue", Round("(1-{weighting})*{expected.excess}+{ballast}", 0)),
        new("ratableExcess.actual", Round("{weighting}*{actual.excess}", 0)),
        new("ratableExcess.expected", Round("{weighting}*{expected.excess}", 0)),
        new("totals.actual", "{actual.primary}+{stabilizingValue}+{ratableExcess.actual}"),
        new("totals.expected", "{expected.primary}+{stabilizingValue}+{ratableExcess.expected}"),
        new("unroundedModification", "{totals.actual}/{totals.expected}"),
        new("modification", $"MIN({Round("{unroundedModification}", 2)},{{maximumModification}})", (_, mod) =>
            mod.MaximumModification is not null),
        new("modification", Round("{unroundedModification}", 2)),
        new("lossFreeModification", Round("{stabilizingValue}/{totals.expected}", 2)),
        new("credibility.primary", "{expectedLosses}/({expectedLosses}+{ballast})"),
        new("credibility.excess", "{weighting}*{credibility.primary}"),
    ];

    // The inner rounding keeps a decimal half from falling just short in binary.
    private static string Round(string value, int places) => $"ROUND(ROUND({value},{6 + 3 * places}),{places})";
}
