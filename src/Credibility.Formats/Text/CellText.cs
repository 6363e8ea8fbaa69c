using System.Buffers;

namespace Credibility.Formats.Text;

/// <summary>What a cell's text looks like, before it is read as any field.</summary>
internal static class CellText
{
    private static readonly string[] TotalWords =
        ["total", "totals", "grand total", "subtotal", "subtotals", "sub-total", "sub total", "sum", "summe", "gesamt", "totaal", "totale"];

    /// <summary>Text without one of these has no word for a total or an average.</summary>
    public static SearchValues<string> TotalHints { get; } =
        SearchValues.Create(["tota", "sum", "gesamt", "all", "average", "mean"], StringComparison.OrdinalIgnoreCase);

    public static bool IsMissing(ReadOnlySpan<char> text) =>
        text is "" or "NA" or "N/A" or "n/a" or "na" or "n.a." or "#N/A" or "NULL" or "null" or "<NA>"
            or "NaN" or "nan" or "NaT" or "." or "\\N";

    public static bool IsTotalWord(ReadOnlySpan<char> text) =>
        text.ContainsAny(TotalHints) && TotalWords.Contains(text.Trim(":*. ").ToString(), StringComparer.OrdinalIgnoreCase);

    public static bool MentionsTotal(ReadOnlySpan<char> text) =>
        text.Contains("total", StringComparison.OrdinalIgnoreCase) || text is "All" or "Overall" or "Average" or "Mean";

    public static bool HasDigit(ReadOnlySpan<char> text) => text.ContainsAnyInRange('0', '9');

    public static bool HasLetterOrDigit(ReadOnlySpan<char> text)
    {
        foreach (var character in text)
        {
            if (char.IsLetterOrDigit(character))
            {
                return true;
            }
        }

        return false;
    }

    public static bool IsNumber(ReadOnlySpan<char> text) =>
        new NumberText(text) is var number && (number.Read('.') ?? number.Read(',')) is not null;

    /// <summary>The same for texts with the same runs of letters, digits and other marks: WC-101 and AB-7, but not "All claims".</summary>
    public static int Pattern(ReadOnlySpan<char> text)
    {
        var pattern = 0;
        var last = '\0';
        foreach (var character in text)
        {
            var kind = char.IsAsciiDigit(character) ? '9' : char.IsLetter(character) ? 'A' : character;
            pattern = kind == last ? pattern : unchecked(131 * pattern + kind);
            last = kind;
        }

        return pattern;
    }
}
