using System.Globalization;

namespace Credibility.Formats.Text;

/// <summary>What a cell's text looks like, before it is read as any field.</summary>
internal static class CellText
{
    public static bool IsMissing(ReadOnlySpan<char> text) =>
        text is "" or "NA" or "N/A" or "n/a" or "na" or "n.a." or "#N/A" or "NULL" or "null" or "<NA>"
            or "NaN" or "nan" or "NaT" or "." or "\\N";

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

    /// <summary>Zero-width spaces and joiners, marks of direction, and soft hyphens.</summary>
    public static bool IsInvisible(char character) => char.GetUnicodeCategory(character) == UnicodeCategory.Format;
}
