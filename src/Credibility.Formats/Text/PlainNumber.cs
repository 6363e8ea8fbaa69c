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

    public double Value => Places == 0 ? Digits : Digits / PowersOfTen[Places];

    private static ReadOnlySpan<double> PowersOfTen => [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryRead<TChar>(ReadOnlySpan<TChar> text, out PlainNumber number)
        where TChar : IBinaryInteger<TChar>
    {
        number = default;
        if (text.Length is 0 or > MostDigits)
        {
            return false;
        }

        var (digits, markAt) = (0L, -1);
        for (var i = 0; i < text.Length; i++)
        {
            var character = int.CreateTruncating(text[i]);
            if ((uint)(character - '0') <= 9)
            {
                digits = digits * 10 + (character - '0');
            }
            else if (character is '.' or ',' && markAt < 0 && i > 0 && i < text.Length - 1)
            {
                markAt = i;
            }
            else
            {
                return false;
            }
        }

        number = markAt < 0
            ? new(digits, text.Length, 0, '\0')
            : new(digits, markAt, text.Length - markAt - 1, (char)int.CreateTruncating(text[markAt]));
        return true;
    }
}
