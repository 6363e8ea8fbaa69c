using System.Globalization;

namespace Credibility.Dates;

/// <summary>When a year begins, and a date as a point in time.</summary>
internal static class Years
{
    public static MarkedText StartForm => $"must be a month and a day that every year has, written like 07-01";

    public static DateOnly? DayOf(string monthAndDay, int year) =>
        DateOnly.TryParseExact($"{year}-{monthAndDay}", "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day)
            ? day : null;

    public static bool IsStart(string? monthAndDay) => monthAndDay is null || DayOf(monthAndDay, 2001) is not null;

    /// <summary>Months count alike, as they do in a parallelogram: 1 July is half way through its year.</summary>
    public static double TimeOf(DateOnly day) =>
        day.Year + (day.Month - 1 + (day.Day - 1.0) / DateTime.DaysInMonth(day.Year, day.Month)) / 12;

    /// <summary>The day that is nearest to a time.</summary>
    public static DateOnly DayAt(double time)
    {
        var months = Math.Clamp(12 * time, 12, 12 * 9998);
        var first = new DateOnly((int)months / 12, (int)months % 12 + 1, 1);
        return first.AddDays((int)Math.Round(months % 1 * DateTime.DaysInMonth(first.Year, first.Month)));
    }

    /// <summary>FY24 may be named for the year in which it starts, or for that in which it ends.</summary>
    public static bool IsNamedForEitherEnd(string label) => label.AsSpan().ContainsAny('F', 'f') && !label.AsSpan().ContainsAny("-–/");

    /// <summary>A period's first day. Null if its label leaves that open, as 2021-22 does without a <c>yearStart</c>.</summary>
    public static DateOnly? StartOf(TimeLabel time, string label, string? yearStart) => time.Kind switch
    {
        TimeKind.OtherYear when IsNamedForEitherEnd(label) && yearStart != "01-01" => null,
        TimeKind.OtherYear when yearStart is null && (label.Count(char.IsAsciiDigit) > 4 || label.AsSpan().ContainsAny("-–/")) => null,
        TimeKind.OtherYear or TimeKind.CalendarYear => DayOf(yearStart ?? "01-01", time.Start.Year),
        _ => time.Start,
    };

    /// <summary>Why <see cref="StartOf"/> gave nothing.</summary>
    public static MarkedText WhyNoStart(string label) => IsNamedForEitherEnd(label)
        ? $"'{label}' does not say which end of its year it is named for; write it like 2022-23, and send `yearStart`"
        : (MarkedText)$"'{label}' does not say on what day it begins; send `yearStart`, such as 07-01";
}
