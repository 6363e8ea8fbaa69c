using System.Numerics;
using System.Runtime.CompilerServices;

namespace Credibility.Formats.Text;

/// <summary>
/// A number of up to 15 digits with at most one point or comma, as nearly every cell is. Its digits and its power of ten are both
/// exact doubles, so one division rounds it correctly.
/// </summary>
/// <param name="Digits">The number without its mark.</param>
/// <param name="Whole">How many digits come before the mark.</param>
/// <param name="Places">How many come after it.</param>
/// <param name="Mark">The point or comma, or NUL if there is none.</param>
internal readonly record struct PlainNumber(long Digits, int Whole, int Places, char Mark)
{
    private const int MostDigits = 15;

    public double Value
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Digits / PowersOfTen[Places];
    }

    private static ReadOnlySpan<double> PowersOfTen => [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryRead<TChar>(ReadOnlySpan<TChar> text, out PlainNumber number)
        where TChar : IBinaryInteger<TChar>
    {
        var digits = 0L;
        var whole = ReadDigits(text, 0, ref digits);
        var mark = whole < text.Length ? (char)int.CreateTruncating(text[whole]) : default;
        var end = mark is '.' or ',' ? ReadDigits(text, whole + 1, ref digits) : whole;
        number = new(digits, whole, mark == default ? 0 : end - whole - 1, mark);
        return whole > 0 && end == text.Length && end <= MostDigits && end != whole + 1;
    }

    // Gives the place after the last digit.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ReadDigits<TChar>(ReadOnlySpan<TChar> text, int at, ref long digits)
        where TChar : IBinaryInteger<TChar>
    {
        for (; (uint)at < (uint)text.Length && uint.CreateTruncating(text[at]) - '0' is <= 9 and var digit; at++)
        {
            digits = digits * 10 + digit;
        }

        return at;
    }
}
