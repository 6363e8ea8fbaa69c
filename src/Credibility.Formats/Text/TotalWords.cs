using System.Buffers;
using System.Text.RegularExpressions;

namespace Credibility.Formats.Text;

/// <summary>The words of totals and summaries.</summary>
internal static partial class TotalWords
{
    private const int LongestSummary = 60;

    private const string Statistic = "(?:sub-?)?totals?|sum|summe|gesamt|totaal|totale|all|overall|average|avg|mean|median|largest|smallest"
        + "|maximum|minimum|max|min|count|number|latest|last|top|deviation|stdev|countrywide|statewide|companywide|mittelwert|anzahl";

    private const string Filler =
        @"of|for|the|per|grand|weighted|standard|policy|open|closed|incurred|paid|amount|size|loss(?:es)?|claims?|years?|yrs?"
        + @"|periods?|regions?|states?|territories|classes|groups|risks|fleets|lines|\d+";

    private static readonly string[] Totals =
    [
        "total", "totals", "grand total", "subtotal", "subtotals", "sub-total", "sub total", "sum", "summe", "gesamt", "totaal", "totale",
        "ergebnis", "gesamtergebnis", "eindtotaal", "total général", "total general",
    ];

    /// <summary>Rows are looked at closely only in text that has one of these.</summary>
    public static SearchValues<string> Hints { get; } = SearchValues.Create(
        ["tota", "sum", "gesamt", "ergebnis", "all", "average", "avg", "mean", "median", "rywide", "tewide"],
        StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether it says Total, and nothing else.</summary>
    public static bool IsTotal(ReadOnlySpan<char> text) =>
        text.ContainsAny(Hints) && Totals.Contains(text.Trim(":*. ").ToString(), StringComparer.OrdinalIgnoreCase);

    public static bool MentionsTotal(ReadOnlySpan<char> text) => text.Contains("total", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether it is all such words as "Average claim" or "Total of all fleets". "Total Logistics" is a name.</summary>
    public static bool IsSummary(ReadOnlySpan<char> text) => text.Length <= LongestSummary && (Summary().IsMatch(text) || IsTotal(text));

    [GeneratedRegex($@"^\W*(?:(?:{Filler})\b\W*)*(?:{Statistic})\b\W*(?:(?:{Statistic}|{Filler})\b\W*)*$", RegexOptions.IgnoreCase)]
    private static partial Regex Summary();
}
