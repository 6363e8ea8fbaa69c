using System.Globalization;
using Credibility.Dates;

namespace Credibility.Observations;

/// <summary>Finds a claim's period among a table's. A date falls in its year, where the periods are years.</summary>
internal sealed class PeriodFinder
{
    private const int LeastDigitsOfADate = 3;

    private readonly Dictionary<string, int?> _found = [];
    private readonly bool _areYears;

    public PeriodFinder(IEnumerable<string> periods, bool areCalendarYears = true)
    {
        foreach (var (index, period) in periods.Index())
        {
            _found.TryAdd(period, index);
        }

        _areYears = areCalendarYears && _found.Keys.All(period => period.Length == 4 && period.All(char.IsAsciiDigit));
    }

    /// <summary>For a label that is no period: the fault, if it was meant for a date and cannot be read as one.</summary>
    public static MarkedText? Unreadable(string label) =>
        TimeLabel.Readings([label], areDates: true)[0][0] is null && label.Count(char.IsAsciiDigit) >= LeastDigitsOfADate
            ? (MarkedText)$"'{label}' is no period, and cannot be read as a date; write it like 2027-01-31"
            : null;

    /// <summary>Its place among the periods, or null.</summary>
    public int? Find(string label)
    {
        if (!_found.TryGetValue(label, out var period))
        {
            // 03/04/2021 is in 2021 whichever of its numbers is the month.
            int[] years = _areYears
                ? [.. TimeLabel.Readings([label], areDates: true).Select(times => times[0]).OfType<TimeLabel>()
                    .Where(time => time.Kind != TimeKind.OtherYear).Select(time => time.Start.Year).Distinct()]
                : [];
            period = _found[label] = years is [var year] ? _found.GetValueOrDefault(year.ToString(CultureInfo.InvariantCulture)) : null;
        }

        return period;
    }
}
