using System.Text.RegularExpressions;

namespace Credibility.Formats.Rows;

internal static partial class ScaleNotes
{
    private const string Currency = @"(?-i:USD|EUR|GBP|CHF|CAD|AUD|NZD|JPY|CNY|INR|SEK|NOK|DKK|ZAR|SGD|HKD|BRL|MXN|PLN)";
    private const string Letters = "(?:k|m|mm|mn|mln|mil|mill|b|bn)";

    /// <summary>The first text that says that figures are not in units. "Claims over $1 million" does not.</summary>
    public static string? Among(IEnumerable<string> texts) => texts.FirstOrDefault(Scale().IsMatch);

    /// <summary>The same of an amount's heading or unit, where a letter is enough.</summary>
    public static bool IsInHeading(string heading) => Scale().IsMatch(heading) || ShortScale().IsMatch(heading);

    [GeneratedRegex(
        @"(?:[\p{Sc}('’]|\b[A-Z]{3} ?)000(?![\d,.-])|(?<![\d,.])000?['’]?s\b|\b(?:x|in|en|i) ?1[ .,']?000\b|\(\p{Sc}?00\)"
        + $@"|(?<![\d.,] ?)(?:\p{{Sc}} ?{Letters}\b|\b[kmt] ?\p{{Sc}}|\b[kmt](?:{Currency}|kr)\b|(?<!\p{{L}}){Currency}[ _']?{Letters}\b"
        + @"|\b(?:hundreds|thousands|millions|billions|in (?:thousand|million|billion)|tausend|tsd|mio|mrd|millionen|milliers|miles de|millones"
        + @"|milhares|migliaia|milioni|duizend(?:en|tallen)?|miljoen(?:en)?|tusen(?:tal)?|tys|lakhs?|crores?)\b)|千円|百万|千元|万元",
        RegexOptions.IgnoreCase)]
    private static partial Regex Scale();

    [GeneratedRegex(
        $@"(?:^|[(\[_]|(?<!\d) )(?:in )?(?:{Letters}|thousand|million|billion|['’]000?|\p{{Sc}}00|1,?000?s)[)\]]?$(?<! b)|(?:^|[ _])000$",
        RegexOptions.IgnoreCase)]
    private static partial Regex ShortScale();
}
