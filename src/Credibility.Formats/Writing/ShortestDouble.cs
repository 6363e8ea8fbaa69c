using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Credibility.Formats.Writing;

/// <summary>
/// Writes a number as the framework does, in a third of the time; formatting is the largest cost of a large fit. The digits come by
/// Giulietti, <i>The Schubfach way to render doubles</i>, which is exact in 128 bits for numbers that are written without an exponent.
/// </summary>
internal sealed class ShortestDouble : JsonConverter<double>
{
    public const int MostBytes = 32;

    private const ulong LeadingBit = 1UL << 52;

    private static readonly ulong[] PowersOfFive = [.. Enumerable.Range(0, 22).Select(power => (ulong)Math.Pow(5, power))];

    public static ReadOnlySpan<byte> Format(double value, Span<byte> text)
    {
        if (Math.Abs(value) is not (>= 1e-4 and < 1e15) || Digits(Math.Abs(value)) is not (var digits and > 0, var places))
        {
            value.TryFormat(text, out var length, default, CultureInfo.InvariantCulture);
            return text[..length];
        }

        // The digits go after room for a sign and "0.000", and their whole part then moves left to make room for the point.
        text.Fill((byte)'0');
        digits.TryFormat(text[8..], out var count, default, CultureInfo.InvariantCulture);
        var point = 8 + count - places;
        var start = Math.Min(8, point - 1) - 1;
        text[(start + 1)..point].CopyTo(text[start..]);
        text[point - 1] = (byte)'.';
        text[start - 1] = (byte)'-';
        return text[(value < 0 ? start - 1 : start)..(8 + count)].TrimEnd((byte)'0').TrimEnd((byte)'.');
    }

    public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => reader.GetDouble();

    public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options) =>
        writer.WriteRawValue(Format(value, stackalloc byte[MostBytes]), skipInputValidation: true);

    // The digits are 0 for a tie, and for a power of two, whose neighbours are not equally far. The framework has its own rules there.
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
        var digits = significand == LeadingBit ? 0
            : lowest < 4 * shorter ? shorter
            : 4 * (shorter + 10) < highest ? shorter + 10
            : exact % 4 == 2 ? 0
            : (exact + 2) / 4;
        return (digits, places);
    }
}
