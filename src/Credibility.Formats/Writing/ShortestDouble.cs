using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Credibility.Formats.Writing;

/// <summary>
/// Writes a number as the framework does. It is here for speed alone: with the framework's formatter, a batch takes 15% longer over
/// HTTP. The digits come by Giulietti, <i>The Schubfach way to render doubles</i>, which is exact in 128 bits for numbers that are
/// written without an exponent.
/// </summary>
internal static class ShortestDouble
{
    /// <summary>The bytes that it may write to, which are more than it keeps.</summary>
    public const int Room = 48;

    private const ulong LeadingBit = 1UL << 52;
    private const ulong Zeros = 0x3030_3030_3030_3030;

    private static readonly ulong[] PowersOfFive = [.. Enumerable.Range(0, 22).Select(power => (ulong)Math.Pow(5, power))];

    /// <summary>Gives the length of the text.</summary>
    public static int Format(double value, Span<byte> text)
    {
        var size = Math.Abs(value);
        var whole = (ulong)double.ConvertToIntegerNative<long>(size);
        if (size < 1e15 && (long)whole == size && !double.IsNegative(value))
        {
            return Whole(whole, text);
        }

        if (size is not (>= 1e-4 and < 1e15) || Digits(size) is not (var digits and > 0, var places))
        {
            value.TryFormat(text, out var written, default, CultureInfo.InvariantCulture);
            return written;
        }

        var length = value < 0 ? 1 : 0;
        text[0] = (byte)'-';
        length += Whole(whole, text[length..]);
        return length + Fraction(digits - whole * PowerOfTen(places), places, text[length..]);
    }

    private static ulong PowerOfTen(int power) => PowersOfFive[power] << power;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Whole(ulong number, Span<byte> text)
    {
        var length = 1;
        text[0] = (byte)('0' + number);
        if (number > 9)
        {
            number.TryFormat(text, out length, default, CultureInfo.InvariantCulture);
        }

        return length;
    }

    // The point and the digits after it, without final zeros. Of more than 16 places, all but the last 17 are zeros.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Fraction(ulong digits, int places, Span<byte> text)
    {
        var before = Math.Max(places - 16, 0);
        var (first, rest) = Math.DivRem(digits * PowerOfTen(before + 16 - places), 10_000_000_000_000_000);
        var (upper, lower) = Math.DivRem(rest, 100_000_000);
        var middle = Spread((uint)upper);
        var last = Spread((uint)lower);
        BinaryPrimitives.WriteUInt64LittleEndian(text, Zeros);
        text[before] = (byte)('0' + first);
        text[0] = (byte)'.';
        BinaryPrimitives.WriteUInt64LittleEndian(text[(before + 1)..], Zeros + middle);
        BinaryPrimitives.WriteUInt64LittleEndian(text[(before + 9)..], Zeros + last);
        var zeroBits = last > 0 ? BitOperations.LeadingZeroCount(last) : 64 + BitOperations.LeadingZeroCount(middle);
        return digits == 0 ? 0 : before + 17 - zeroBits / 8;
    }

    // Eight digits, one to a byte with the first lowest. Each step halves every lane at once, dividing by a product and a shift.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Spread(uint number)
    {
        var (upper, lower) = Math.DivRem(number, 10_000u);
        var fours = upper | ((ulong)lower << 32);
        var hundreds = ((fours * 10_486) >> 20) & 0x7F_0000_007F;
        var twos = hundreds | ((fours - 100 * hundreds) << 16);
        var tens = ((twos * 103) >> 10) & 0xF_000F_000F_000F;
        return tens | ((twos - 10 * tens) << 8);
    }

    // The digits are 0 for a tie, and for a power of two, whose neighbours are not equally far. The framework has its own rules there.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (ulong Digits, int Places) Digits(double value)
    {
        var bits = BitConverter.DoubleToUInt64Bits(value);
        var significand = (bits & (LeadingBit - 1)) | LeadingBit;
        var halvings = 1075 - (int)(bits >> 52);
        var places = (int)((halvings * 661_971_961_083L) >> 41) + 1;

        // In quarters of the last place, with the lowest bit set if anything is cut off.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        ulong Scaled(ulong quarters)
        {
            var shift = halvings - places;
            var high = Math.BigMul(quarters, PowersOfFive[places], out var low);
            return (high << (64 - shift)) | (low >> shift) | (low << (64 - shift) == 0 ? 0UL : 1);
        }

        var (lowest, exact, highest) = (Scaled(4 * significand - 2), Scaled(4 * significand), Scaled(4 * significand + 2));
        var shorter = exact / 40 * 10;
        var nearest = exact % 4 == 2 ? 0 : (exact + 2) / 4;

        // Which it is cannot be predicted, so the choice is made by arithmetic. At most one multiple of ten is in range.
        var down = lowest < 4 * shorter ? 1UL : 0;
        var up = 4 * (shorter + 10) < highest ? 1UL : 0;
        var digits = nearest + (down | up) * (shorter + 10 * up - nearest);
        return (significand == LeadingBit ? 0 : digits, places);
    }
}
