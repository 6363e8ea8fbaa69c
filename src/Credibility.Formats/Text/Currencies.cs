using System.Globalization;

namespace Credibility.Formats.Text;

/// <summary>Finds a currency at either end of an amount. Only known codes count: 29 TSD is not 29.</summary>
internal static class Currencies
{
    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> Codes = new HashSet<string>(
        ("USD EUR GBP CHF JPY CNY RMB CAD AUD NZD HKD SGD INR SEK NOK DKK ISK PLN CZK HUF RON BGN TRY RUB UAH ZAR BRL MXN ARS CLP COP PEN "
            + "KRW TWD THB MYR IDR PHP VND PKR AED SAR QAR ILS EGP NGN KES MAD kr Fr SFr Rs Rp RM R zł Kč Ft lei TL").Split(' '),
        StringComparer.OrdinalIgnoreCase).GetAlternateLookup<ReadOnlySpan<char>>();

    private static readonly Dictionary<char, string> Signs = new()
    {
        ['$'] = "USD CAD AUD NZD HKD SGD TWD MXN ARS CLP COP BRL",
        ['€'] = "EUR",
        ['£'] = "GBP EGP",
        ['¥'] = "JPY CNY RMB",
        ['₹'] = "INR",
    };

    /// <summary>The length of the currency that the text starts with, or 0.</summary>
    public static int AtStart(ReadOnlySpan<char> text)
    {
        var letters = 0;
        while (letters < text.Length && char.IsLetter(text[letters]))
        {
            letters++;
        }

        // US$ and R$ are signs with their country before them.
        return letters <= 2 && text[letters..] is [var sign, ..] && IsSign(sign) && (letters == 0 || sign == '$')
            && !IsScale(text[..letters]) ? letters + 1
            : !Codes.Contains(text[..letters]) ? 0
            : text[letters..] is ['.', ..] ? letters + 1
            : letters;
    }

    /// <summary>The length of the currency that the text ends with, or 0.</summary>
    public static int AtEnd(ReadOnlySpan<char> text)
    {
        var end = text is [.., '.'] ? text.Length - 1 : text.Length;
        var start = end;
        while (start > 0 && char.IsLetter(text[start - 1]))
        {
            start--;
        }

        return IsSign(text[^1]) ? 1 : Codes.Contains(text[start..end]) ? text.Length - start : 0;
    }

    /// <summary>The currency that a heading names, or that a cell is: a code in capitals, or a sign.</summary>
    public static string? In(string text) => text.Split(' ', '(', ')', '[', ']', '_', ',', '\'').FirstOrDefault(IsCode)
        ?? text.Where(IsSign).Select(sign => $"{sign}").FirstOrDefault();

    public static bool IsCode(string text) => text.Length == 3 && text.All(char.IsAsciiLetterUpper) && Codes.Contains(text);

    /// <summary>Whether two cannot be the same currency. A dollar sign may be that of any dollar.</summary>
    public static bool Differ(string one, string other) => one != other && !StandsFor(one, other) && !StandsFor(other, one);

    private static bool StandsFor(string sign, string code) => sign.Length == 1 && code.Length > 1
        && (!Signs.TryGetValue(sign[0], out var codes) || codes.Contains(code, StringComparison.Ordinal) || !IsCode(code));

    private static bool IsSign(char character) => char.GetUnicodeCategory(character) == UnicodeCategory.CurrencySymbol && character != '¢';

    private static bool IsScale(ReadOnlySpan<char> letters) => letters is "k" or "K" or "m" or "M" or "MM" or "T";
}
