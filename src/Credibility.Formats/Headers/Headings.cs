using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Credibility.Formats.Text;

namespace Credibility.Formats.Headers;

/// <summary>A heading that names a period: Loss 2021, ratio.1, 2021-22 Premium, or 2021 alone.</summary>
/// <param name="Stem">The key of the rest of it.</param>
/// <param name="Period">The period's label.</param>
/// <param name="IsMarked">Whether something follows the period, such as YTD or an asterisk.</param>
internal sealed record PeriodHeading(string Stem, string Period, bool IsMarked);

/// <summary>How a column's heading is compared with a name.</summary>
internal static partial class Headings
{
    private const string Period = @"(?:\b(?:[A-Z]Y|Year) ?)?(?<label>(?:Q[1-4] ?|\d\d?[-/.]\d\d?[-/.])?(?<year>(?:19|20)\d\d)"
        + @"(?:[-/.]\d\d?[-/.]\d\d?|[-–/](?<next>\d\d(?:\d\d)?)|[- ]?Q[1-4])?)(?:\.0)?(?!\d)";

    /// <summary>Without case, spaces, underscores, hyphens or dots.</summary>
    public static string Key(string name)
    {
        var key = new StringBuilder(name.Length);
        foreach (var c in name)
        {
            if (!char.IsWhiteSpace(c) && !CellText.IsInvisible(c) && c is not ('_' or '-' or '−' or '.'))
            {
                key.Append(c);
            }
        }

        return key.ToString().ToUpperInvariant();
    }

    /// <summary>Also without a question mark, a footnote's mark or a unit of money: "Medical Only?", "Incurred ($)".</summary>
    public static string LooseKey(string name) => Key(Trimmings().Replace(name, ""));

    /// <summary>The ways to read it as a period's heading, the plainest first.</summary>
    public static IEnumerable<PeriodHeading> Periods(string heading)
    {
        heading = heading.Any(CellText.IsInvisible) ? string.Concat(heading.Where(c => !CellText.IsInvisible(c))) : heading;
        if (Numbered().Match(heading) is { Success: true, Groups: var numbered })
        {
            yield return new(Key(numbered[1].Value), numbered[2].Value, IsMarked: false);
        }

        if (ShortYear().Match(heading) is { Success: true, Groups: var named })
        {
            yield return new(LooseKey(named["before"].Value + named["after"].Value), named["label"].Value, IsMarked: false);
        }

        if (AroundPeriod().Match(heading) is not { Success: true, Groups: var parts }
            || SpansYears(parts["year"].Value, parts["next"].Value))
        {
            yield break;
        }

        var before = LooseKey(parts["before"].Value);
        var period = parts["label"].Value;
        var after = parts["after"].Value.Trim();
        yield return new(before, period, IsMarked: after != "");
        if (before == "")
        {
            yield return new(LooseKey(after), period, IsMarked: after is ['*', ..]);
            yield return new(LooseKey(after[(after.IndexOf(' ') + 1)..]), period, IsMarked: true);
        }
    }

    // 2021-22 is a policy year and 2021-03 a month, but 2021-2024 is their total.
    private static bool SpansYears(string year, string next)
    {
        static int Number(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

        return next != "" && Number(next) > 12 && Number(next) % 100 != (Number(year) + 1) % 100;
    }

    [GeneratedRegex("^(.*[^0-9])([0-9]{1,9})$")]
    private static partial Regex Numbered();

    // Two digits are a year only after FY, PY and the like.
    [GeneratedRegex(@"^(?<before>\D*?)[(\[]?(?<![A-Za-z])(?<label>[ACFPU]Y ?'?\d\d(?:[-/]\d\d)?)[)\]]?(?<after>\D*)$")]
    private static partial Regex ShortYear();

    [GeneratedRegex($@"^(?<before>\D*?)[(\[]?{Period}[)\]]?(?<after>.*)$", RegexOptions.ECMAScript)]
    private static partial Regex AroundPeriod();

    [GeneratedRegex(
        @"[?:*†¹²³]|\s*[(\[]\s*(?:in\s+)?(?:[\p{Sc}'’0s\s]+|[A-Z]{3}[\s'’0s]*|[Yy]/[Nn]|\p{Sc}?[kKmM]\p{Sc}?)[)\]]|\s\p{Sc}[0s]*$")]
    private static partial Regex Trimmings();
}
