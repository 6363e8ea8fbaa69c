using System.Globalization;
using Credibility.Dates;

namespace Credibility.Observations;

/// <summary>
/// Matches a label to one of a table's periods: the period of that name, or for a date, the calendar year that it falls in.
/// </summary>
internal sealed class PeriodFinder
{
    private const int LeastDigitsOfADate = 3;

    private readonly Dictionary<string, int> _places;
    private readonly bool _takesDates;

    private PeriodFinder(Dictionary<string, int> places, bool takesDates) =>
        (_places, _takesDates) = (places, takesDates && places.Keys.All(period => period.Length == 4 && period.All(char.IsAsciiDigit)));

    private Dictionary<string, int?> Dates => field ??= [];

    private Func<string, string?> Suggester => field ??= LookAlikes.Suggester(_places.Keys);

    /// <summary>With <c>takesDates</c>, periods that are all years are taken to be calendar years.</summary>
    public static PeriodFinder Of<T>(IReadOnlyList<T> rows, Func<T, string> period, bool takesDates) =>
        new(rows.Places(period), takesDates);

    /// <summary>For a label that is no period: the fault, if it was meant for a date and cannot be read as one.</summary>
    public static MarkedText? Unreadable(string label) =>
        TimeLabel.Readings([label], areDates: true)[0][0] is null && label.Count(char.IsAsciiDigit) >= LeastDigitsOfADate
            ? (MarkedText)$"'{label}' is no period, and cannot be read as a date; write it like 2027-01-31"
            : null;

    /// <summary>Its place among the periods, or null.</summary>
    public int? Find(string label) => _places.TryGetValue(label, out var place) ? place : _takesDates ? YearOf(label) : null;

    /// <summary>A question that names the period which a label may be a slip for, or null.</summary>
    public string? Suggest(string label) => Suggester(label);

    private int? YearOf(string date)
    {
        if (!Dates.TryGetValue(date, out var period))
        {
            // 03/04/2021 is in 2021 whichever of its numbers is the month.
            int[] years = [.. TimeLabel.Readings([date], areDates: true).Select(times => times[0]).OfType<TimeLabel>()
                .Where(time => time.Kind != TimeKind.OtherYear).Select(time => time.Start.Year).Distinct()];
            period = years is [var year] && _places.TryGetValue(year.ToString(CultureInfo.InvariantCulture), out var place) ? place : null;
            Dates[date] = period;
        }

        return period;
    }
}
