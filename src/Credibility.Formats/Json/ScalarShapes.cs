using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text;
using System.Text.Json;
using Credibility.Dates;
using Credibility.Formats.Text;

namespace Credibility.Formats.Json;

internal class NumberShape : Shape<double>
{
    public override bool TryRead(ref Utf8JsonReader json, JsonReading reading, out double value)
    {
        if (json.TokenType == JsonTokenType.Number && PlainNumber.TryRead(json.ValueSpan, out var plain))
        {
            value = plain.Value;
            return true;
        }

        var isNumber = json.TokenType == JsonTokenType.Number
            ? json.TryGetDouble(out value)
            : double.TryParse(json.Text(), NumberStyles.Float, CultureInfo.InvariantCulture, out value);
        return (isNumber && double.IsFinite(value)) || reading.Refuse(ref json, $"must be a finite number, written like 1234.5");
    }
}

internal sealed class LimitShape : NumberShape
{
    public override bool TryRead(ref Utf8JsonReader json, JsonReading reading, out double value)
    {
        if (json.TokenType != JsonTokenType.String)
        {
            return base.TryRead(ref json, reading, out value);
        }

        var text = json.GetString();
        var limit = LimitText.IsUnlimited(text) ? LimitAttribute.Unlimited : LimitText.Number(text).Read('.');
        value = limit.GetValueOrDefault();
        return limit is not null || reading.Refuse(ref json, $"must be a number, or be written like $1,000,000, 1M, 500k or Unlimited");
    }
}

internal sealed class DecimalShape : Shape<decimal>
{
    public override bool TryRead(ref Utf8JsonReader json, JsonReading reading, out decimal value) =>
        (json.TokenType == JsonTokenType.Number
            ? json.TryGetDecimal(out value)
            : decimal.TryParse(json.Text(), NumberStyles.Float, CultureInfo.InvariantCulture, out value))
        || reading.Refuse(ref json, $"must be a number below 7.9e28 in size, written like 1234.5");
}

internal sealed class WholeNumberShape : Shape<int>
{
    public override bool TryRead(ref Utf8JsonReader json, JsonReading reading, out int value) =>
        int.TryParse(json.Text(), NumberStyles.Float, CultureInfo.InvariantCulture, out value)
        || reading.Refuse(ref json, $"must be a whole number");
}

internal sealed class FlagShape : Shape<bool>
{
    public override bool TryRead(ref Utf8JsonReader json, JsonReading reading, out bool value)
    {
        value = json.TokenType == JsonTokenType.True;
        return json.TokenType is JsonTokenType.True or JsonTokenType.False
            || bool.TryParse(json.Text(), out value)
            || reading.Refuse(ref json, $"must be true or false");
    }
}

internal sealed class DateShape : Shape<DateOnly>
{
    public override bool TryRead(ref Utf8JsonReader json, JsonReading reading, out DateOnly value)
    {
        var date = TimeLabel.OnlyDay(json.Text() ?? "");
        value = date.GetValueOrDefault();
        return date is not null || reading.Refuse(ref json, $"must be a date, written like 2027-01-31");
    }
}

internal sealed class LabelShape : Shape<string>
{
    public override bool TryRead(ref Utf8JsonReader json, JsonReading reading, [MaybeNullWhen(false)] out string value)
    {
        const int Short = 32;
        value = null;
        if (json.TokenType is not (JsonTokenType.String or JsonTokenType.Number))
        {
            return reading.Refuse(ref json, $"must be text or a number");
        }

        Span<char> buffer = stackalloc char[Short];
        ReadOnlySpan<char> text = json.ValueIsEscaped || json.ValueSpan.Length > Short
            ? json.Text()
            : Widen(json.ValueSpan, buffer);
        value = reading.Labels.Get(text);
        return text.Length <= reading.Context.Limits.LabelLength || reading.Fail($"{reading.Context.Limits.LabelTooLong()}");
    }

    private static Span<char> Widen(ReadOnlySpan<byte> utf8, Span<char> buffer) =>
        buffer[..(Ascii.ToUtf16(utf8, buffer, out var length) == OperationStatus.Done ? length : Encoding.UTF8.GetChars(utf8, buffer))];
}

internal sealed class OptionShape<T> : Shape<T>
    where T : struct, Enum
{
    private readonly Dictionary<string, T> _options =
        Enum.GetValues<T>().ToDictionary(option => option.WireName(), StringComparer.OrdinalIgnoreCase);

    public override bool TryRead(ref Utf8JsonReader json, JsonReading reading, out T value) =>
        _options.TryGetValue(json.Text()?.Trim() ?? "", out value) || reading.Refuse(
            ref json, $"must be one of {string.Join(", ", _options.Keys)}");
}

internal sealed class NullableShape<T>(Field field) : Shape<T?>
    where T : struct
{
    private readonly Shape<T> _inner = Shape.Of<T>(field);

    public override bool TryRead(ref Utf8JsonReader json, JsonReading reading, out T? value)
    {
        var isRead = _inner.TryRead(ref json, reading, out var inner);
        value = inner;
        return isRead;
    }
}

internal static class JsonText
{
    /// <summary>A string's content or a number's digits; null for any other token.</summary>
    public static string? Text(this ref Utf8JsonReader json) => json.TokenType switch
    {
        JsonTokenType.String => json.GetString(),
        JsonTokenType.Number => Encoding.UTF8.GetString(json.ValueSpan),
        _ => null,
    };
}
