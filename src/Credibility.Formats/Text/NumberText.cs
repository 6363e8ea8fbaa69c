using System.Buffers;
using System.Globalization;

namespace Credibility.Formats.Text;

/// <summary>Reads a number as a spreadsheet shows it: $1,200, 67%, (500), 1 234,5 or 1.2E+06.</summary>
internal readonly ref struct NumberText
{
    private const int Longest = 100;

    private static readonly SearchValues<char> Spacers = SearchValues.Create(" \u00A0\u202F\u2009'’");

    private readonly ReadOnlySpan<char> _digits;
    private readonly int _exponent;
    private readonly bool _isNegative;

    /// <summary>The number is multiplied by ten to the power of <c>scale</c>.</summary>
    public NumberText(ReadOnlySpan<char> text, int scale = 0)
    {
        _exponent = scale;
        text = text.Trim("\u200B\u200E\u200F\u2060\uFEFF");

        // Each decoration may come once, on either side and in any order: -$5, $(5), (5%), 5 €.
        var hasSign = false;
        var hasUnit = false;
        var hasDash = text.ContainsAny("-–—−");
        while (text.Length > 1)
        {
            var (first, last) = (text[0], text[^1]);
            if (!hasSign && (first is '-' or '−' or '+' || last is '-' || (first, last) is ('(', ')')))
            {
                hasSign = true;
                _isNegative = first != '+';
                text = first is '-' or '−' or '+' ? text[1..] : last == '-' ? text[..^1] : text[1..^1];
            }
            else if (!hasUnit && last == '%')
            {
                hasUnit = true;
                IsPercent = true;
                _exponent -= 2;
                text = text[..^1];
            }
            else if (!hasUnit && (Currencies.AtStart(text), Currencies.AtEnd(text)) is var (before, after) && before + after > 0)
            {
                hasUnit = true;
                Currency = (before > 0 ? text[..before] : text[^after..]).TrimEnd('.');
                IsDollarsFirst = first == '$';
                text = before > 0 ? text[before..] : text[..^after];
            }
            else
            {
                break;
            }

            text = text.Trim();
        }

        _digits = text;

        // The accounting format shows 0 as a dash, perhaps beside its currency.
        IsDash = hasDash && (text is "-" or "–" or "—" or "−" || (_isNegative && Currencies.AtStart(text) == text.Length));
        if (text.IndexOfAny('e', 'E') is > 0 and var at && short.TryParse(
            text[(at + 1)..], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var power))
        {
            _digits = text[..at];
            _exponent += power;
            HasExponent = true;
        }
    }

    /// <summary>Empty if it has none.</summary>
    public ReadOnlySpan<char> Currency { get; }

    public bool IsPercent { get; }

    public bool IsDash { get; }

    private bool IsDollarsFirst { get; }

    private bool HasExponent { get; }

    /// <summary>Its value if this is the decimal mark; null if it is then no number.</summary>
    public double? Read(char decimalMark)
    {
        if (IsDash)
        {
            return 0;
        }

        var markAt = _digits.IndexOf(decimalMark);
        var whole = markAt < 0 ? _digits : _digits[..markAt];
        var fraction = markAt < 0 ? [] : _digits[(markAt + 1)..];
        var isDollarsAndThousands = IsDollarsFirst && decimalMark == ',' && fraction.Length == 3;
        if (_digits.Length > Longest || whole.Length + fraction.Length == 0 || fraction.ContainsAnyExceptInRange('0', '9')
            || !IsGrouped(whole, decimalMark == '.' ? ',' : '.') || isDollarsAndThousands)
        {
            return null;
        }

        Span<char> plain = stackalloc char[Longest + 16];
        var length = 0;
        foreach (var character in _digits)
        {
            if (char.IsAsciiDigit(character))
            {
                plain[length++] = character;
            }
        }

        // The percent sign joins the exponent, so that 67% is the same double as 0.67.
        plain[length..].TryWrite(CultureInfo.InvariantCulture, $"e{_exponent - fraction.Length}", out var written);
        var value = double.Parse(plain[..(length + written)], NumberStyles.AllowExponent, CultureInfo.InvariantCulture);
        return double.IsFinite(value) ? (_isNegative && value != 0 ? -value : value) : null;
    }

    // Digits, or one to three digits and then threes, all set off by the same separator. India has twos before the last three.
    private bool IsGrouped(ReadOnlySpan<char> whole, char thousands)
    {
        var first = whole.IndexOfAnyExceptInRange('0', '9');
        if (first < 0)
        {
            return true;
        }

        var separator = whole[first];
        var step = separator == ',' && first <= 2 && whole.Length > first + 4 && whole[first + 3] == ',' ? 3 : 4;
        var last = whole.Length - 4;
        var isValid = first is >= 1 and <= 3 && whole[0] != '0' && !HasExponent && last >= first && (last - first) % step == 0
            && (separator == thousands || Spacers.Contains(separator));
        for (var i = first; isValid && i < whole.Length; i++)
        {
            isValid = i <= last && (i - first) % step == 0 ? whole[i] == separator : char.IsAsciiDigit(whole[i]);
        }

        return isValid;
    }
}
