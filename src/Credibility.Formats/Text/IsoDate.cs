using System.Globalization;

namespace Credibility.Formats.Text;

internal static class IsoDate
{
    public static DateOnly? Read(ReadOnlySpan<char> text) =>
        DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date) ? date : null;
}
