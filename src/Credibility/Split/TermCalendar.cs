using Credibility.Dates;

namespace Credibility.Split;

/// <summary>One risk's periods in order of time. Of those that hold a day, it finds the one that started last.</summary>
internal sealed class TermCalendar
{
    public const int LongestMonths = 12;

    private const int LongestDays = 366;

    private readonly (DateOnly Start, int Months, int Period)[] _terms;
    private readonly int[] _starts;

    /// <summary>Of periods that start on one day, the first that is listed wins.</summary>
    public TermCalendar(IEnumerable<(DateOnly Start, int Months, int Period)> terms)
    {
        _terms = [.. terms.DistinctBy(term => (term.Start, term.Months)).Reverse().OrderBy(term => term.Start)];
        _starts = Array.ConvertAll(_terms, term => 2 * term.Start.DayNumber);
    }

    public int? PeriodOf(TimeLabel? time)
    {
        if (time is not { Kind: TimeKind.Day, Start: var day })
        {
            return null;
        }

        // Counted in half days, the day's noon equals no start, so the search ends just after the last one that has begun.
        var begun = ~Array.BinarySearch(_starts, 2 * day.DayNumber + 1);
        for (var i = begun - 1; i >= 0 && day.DayNumber - _terms[i].Start.DayNumber < LongestDays; i--)
        {
            if (day < _terms[i].Start.AddMonths(_terms[i].Months))
            {
                return _terms[i].Period;
            }
        }

        return null;
    }
}
