using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text;
using System.Text.Json;
using Credibility.Api.Writing;

namespace Credibility.Api.Reading;

internal sealed class NumberShape : Shape<double>
{
    public override bool TryRead(ref Utf8JsonReader json, ReadContext context, out double value)
    {
        if (json.TokenType == JsonTokenType.Number && PlainNumber.TryRead(json.ValueSpan, out var plain))
        {
            value = plain.Value;
            return true;
        }

        var isNumber = json.TokenType == JsonTokenType.Number
            ? json.TryGetDouble(out value)
            : double.TryParse(json.Text(), NumberStyles.Float, CultureInfo.InvariantCulture, out value);
        return (isNumber && double.IsFinite(value)) || context.Refuse(ref json, "must be a finite number, written like 1234.5");
    }
}

internal sealed class DecimalShape : Shape<decimal>
{
    public override bool TryRead(ref Utf8JsonReader json, ReadContext context, out decimal value) =>
        (json.TokenType == JsonTokenType.Number
            ? json.TryGetDecimal(out value)
            : decimal.TryParse(json.Text(), NumberStyles.Float, CultureInfo.InvariantCulture, out value))
        || context.Refuse(ref json, "must be a number below 7.9e28 in size, written like 1234.5");
}

internal sealed class WholeNumberShape : Shape<int>
{
    public override bool TryRead(ref Utf8JsonReader json, ReadContext context, out int value) =>
        int.TryParse(json.Text(), NumberStyles.Float, CultureInfo.InvariantCulture, out value)
        || context.Refuse(ref json, "must be a whole number");
}

internal sealed class FlagShape : Shape<bool>
{
    public override bool TryRead(ref Utf8JsonReader json, ReadContext context, out bool value)
    {
        value = json.TokenType == JsonTokenType.True;
        return json.TokenType is JsonTokenType.True or JsonTokenType.False
            || bool.TryParse(json.Text(), out value)
            || context.Refuse(ref json, "must be true or false");
    }
}

internal sealed class LabelShape : Shape<string>
{
    public override bool TryRead(ref Utf8JsonReader json, ReadContext context, [MaybeNullWhen(false)] out string value)
    {
        const int Short = 64;
        value = null;
        if (json.TokenType is not (JsonTokenType.String or JsonTokenType.Number))
        {
            return context.Refuse(ref json, "must be text or a number");
        }

        Span<char> buffer = stackalloc char[Short];
        ReadOnlySpan<char> text = json.ValueIsEscaped || json.ValueSpan.Length > Short
            ? json.Text()
            : buffer[..Encoding.UTF8.GetChars(json.ValueSpan, buffer)];
        value = context.Labels.TryGet(text);
        return value is not null || context.Fail(context.Labels.TooLong);
    }
}

internal sealed class OptionShape<T> : Shape<T>
    where T : struct, Enum
{
    private readonly Dictionary<string, T> _options =
        Enum.GetValues<T>().ToDictionary(option => Column.OptionName(option), StringComparer.OrdinalIgnoreCase);

    public override bool TryRead(ref Utf8JsonReader json, ReadContext context, out T value) =>
        _options.TryGetValue(json.Text()?.Trim() ?? "", out value) || context.Refuse(
            ref json, $"must be one of {string.Join(", ", _options.Keys)}");
}

internal sealed class NullableShape<T> : Shape<T?>
    where T : struct
{
    private readonly Shape<T> _inner = Of<T>();

    public override bool TryRead(ref Utf8JsonReader json, ReadContext context, out T? value)
    {
        var isRead = _inner.TryRead(ref json, context, out var inner);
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
