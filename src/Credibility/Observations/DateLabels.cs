using System.Globalization;

namespace Credibility.Observations;

/// <summary>Labels that are dates, in the forms that files have them.</summary>
internal static class DateLabels
{
    private static readonly string[] Forms =
    [
        "yyyy-M-d", "yyyy/M/d", "yyyy.M.d", "yyyyMMdd", "M/d/yyyy", "d/M/yyyy", "d.M.yyyy", "d-M-yyyy", "M-d-yyyy", "d-MMM-yyyy",
        "d MMM yyyy",
        "ddMMMyyyy", "MMM d, yyyy", "d MMMM yyyy", "MMMM d, yyyy", "M/d/yy", "d/M/yy", "d.M.yy", "d-MMM-yy",
    ];

    /// <summary>Every day that a label can mean, with the form that makes it so. A time of day is passed over.</summary>
    public static IEnumerable<(DateOnly Day, string Form)> Readings(string label)
    {
        var date = label.IndexOf(':') is > 8 and var colon ? label[..Math.Max(label.LastIndexOfAny([' ', 'T'], colon), 0)] : label;
        var mayBeOne = date.Length is >= 6 and <= 18 && char.IsAsciiDigit(date[^1]) && (char.IsAsciiDigit(date[0]) || date.Contains(','));
        foreach (var form in mayBeOne ? Forms : [])
        {
            if (DateOnly.TryParseExact(date, form, CultureInfo.InvariantCulture, DateTimeStyles.None, out var day)
                && day.Year is > 1900 and < 2200)
            {
                yield return (day, form);
            }
        }
    }
}
