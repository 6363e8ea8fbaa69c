using Credibility.ExperienceRating;

namespace Credibility.Api.Catalog.ExperienceRating;

/// <summary>The live cells of a mod's workbook: its summary, from the rated lines, W and B.</summary>
internal static class ModFormulas
{
    public static Dictionary<string, string> Of(ModResult sheet)
    {
        var hasPayroll = sheet.Payroll.Count > 0;
        var mod = Round("{unroundedModification}", 2);
        var formulas = new Dictionary<string, string>
        {
            ["expected.primary"] = hasPayroll ? "SUM({payroll.expectedPrimary*})" : "{input.expected.primary}",
            ["expected.excess"] = hasPayroll ? "SUM({payroll.expected*})-{expected.primary}" : "{input.expected.excess}",
            ["expectedLosses"] = "{expected.primary}+{expected.excess}",
            ["stabilizingValue"] = Round("(1-{weighting})*{expected.excess}+{ballast}", 0),
            ["ratableExcess.actual"] = Round("{weighting}*{actual.excess}", 0),
            ["ratableExcess.expected"] = Round("{weighting}*{expected.excess}", 0),
            ["totals.actual"] = "{actual.primary}+{stabilizingValue}+{ratableExcess.actual}",
            ["totals.expected"] = "{expected.primary}+{stabilizingValue}+{ratableExcess.expected}",
            ["unroundedModification"] = "{totals.actual}/{totals.expected}",
            ["modification"] = sheet.MaximumModification is not null ? $"MIN({mod},{{maximumModification}})" : mod,
            ["lossFreeModification"] = Round("{stabilizingValue}/{totals.expected}", 2),
            ["credibility.primary"] = "{expectedLosses}/({expectedLosses}+{ballast})",
            ["credibility.excess"] = "{weighting}*{credibility.primary}",
        };
        if (sheet.Claims.Count > 0)
        {
            formulas["actual.primary"] = "SUM({claims.primary*})";
            formulas["actual.excess"] = "SUM({claims.excess*})";
        }

        return formulas;
    }

    // The inner rounding keeps a decimal half from falling just short in binary.
    private static string Round(string value, int places) => $"ROUND(ROUND({value},{6 + 3 * places}),{places})";
}
