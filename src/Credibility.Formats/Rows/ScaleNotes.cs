using System.Text.RegularExpressions;

namespace Credibility.Formats.Rows;

internal static partial class ScaleNotes
{
    /// <summary>The first text that says that figures are in thousands or millions. "Claims over $1 million" does not.</summary>
    public static string? Among(IEnumerable<string> texts) => texts.FirstOrDefault(Scale().IsMatch);

    [GeneratedRegex(
        @"(?:[\p{Sc}('’]|\b[A-Z]{3} ?)000(?![\d,.-])|(?<![\d,.])000['’]?s\b|\b(?:x|in|en|i) ?1[ .,']?000\b"
        + @"|(?<![\d.,] ?)(?:\p{Sc} ?(?:k|m|mm|mn)\b|\b[kmt] ?\p{Sc}|\b[kmt](?:EUR|USD|CHF|GBP|SEK|NOK|DKK|kr)\b"
        + @"|\b(?:thousands|millions|in (?:thousand|million)|tausend|tsd|mio|millionen|milliers|miles de|millones|milhares|migliaia|milioni"
        + @"|duizend(?:en|tallen)?|miljoen(?:en)?|tusen(?:tal)?|tys|lakhs?|crores?)\b)|千円|百万|千元|万元",
        RegexOptions.IgnoreCase)]
    private static partial Regex Scale();
}
