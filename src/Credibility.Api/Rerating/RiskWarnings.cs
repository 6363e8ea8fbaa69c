using Credibility.Api.Problems;
using Credibility.Formats;

namespace Credibility.Api.Rerating;

/// <summary>What happened to single risks, said once where it will be read.</summary>
internal static class RiskWarnings
{
    public static Warning CurrentIgnored { get; } =
        new(Code.ColumnsIgnored, $"The risks' own current premiums went unused, since `currentAsOf` gives them.");

    public static Warning UnderCurrent(Warning warning) => warning.Saying($"Under the current edition: {warning.Text}");

    public static Warning NotCompared(Problem? underCurrent, double premium) => new(
        Code.NotCompared,
        underCurrent is not null ? $"It is left out of the impact, since the current edition refuses it: {underCurrent.Detail}"
        : premium < 0 ? $"It is left out of the impact, since its premium is below 0."
        : (MarkedText)$"It is left out of the impact, since it has no current premium above 0.");

    public static IEnumerable<Warning> Of(RatedRisks risks)
    {
        string First(string risk, string why) => $"The first is '{Quote.Short(risk)}': {why}";
        foreach (var first in risks.Refused.Take(1))
        {
            yield return new(
                Code.RisksNotRated,
                $"{risks.Refused.Count()} of {risks.Count} risks were refused, and are in no total. "
                    + $"{First(first.Risk, first.Problem!.Detail)}");
        }

        var byCode = risks.Warned
            .SelectMany(risk => risk.Warnings!.DistinctBy(warning => warning.Code), (risk, warning) => (risk.Risk, Warning: warning))
            .GroupBy(each => each.Warning.Code, (code, all) => (Code: code, Count: all.Count(), First: all.First()))
            .ToLookup(each => each.Code == Code.NotCompared.Name);
        foreach (var (_, count, first) in byCode[true])
        {
            yield return new(
                Code.RisksNotCompared,
                $"{count} of {risks.Count} risks were rated, but not compared. {First(first.Risk, first.Warning.Message)}");
        }

        if (byCode.Contains(false))
        {
            var codes = byCode[false].Select(each => $"{each.Code} ({each.Count}, first '{Quote.Short(each.First.Risk)}')");
            yield return new(Code.RisksWarned, $"Of the {risks.Count} risks, some have warnings of their own: {string.Join("; ", codes)}.");
        }
    }
}
