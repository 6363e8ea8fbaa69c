using System.Globalization;
using System.Text.RegularExpressions;

namespace Credibility.Dates;

/// <summary>Which number of 03/04/2024 is the month.</summary>
internal enum DateOrder
{
    MonthFirst,
    DayFirst,
}

internal enum TimeKind
{
    /// <summary>A date, or a term that starts on one, such as 7/1/24-25.</summary>
    Day,
    Month,
    Quarter,

    /// <summary>2024, AY 2024 or CY24.</summary>
    CalendarYear,

    /// <summary>FY24, PY 2024 or 2024-25, which do not say on what day they start.</summary>
    OtherYear,
}

/// <summary>A date or a period, read from a label in the forms that files have. Every route reads them here.</summary>
internal readonly partial record struct TimeLabel(TimeKind Kind, DateOnly Start)
{
    private const int LongestLabel = 60;

    // Excel's numbers for 1970-01-01 and 2050-12-31.
    private const int FirstDayNumber = 25_569;
    private const int LastDayNumber = 55_153;

    private static readonly string[] PlainDays =
    [
        "yyyy-M-d", "yyyy/M/d", "yyyy.M.d", "yyyyMMdd", "d.M.yyyy", "d.M.yy", "d-MMM-yyyy", "d-MMM-yy", "d MMM yyyy", "d MMM yy",
        "ddMMMyyyy", "ddMMMyy", "MMM d, yyyy", "MMM d yyyy", "d MMMM yyyy", "MMMM d, yyyy", "MMMM d yyyy", "d/MMM/yyyy", "d/MMM/yy",
        "d-MMMM-yyyy",
        "MMM-d-yyyy", "yyyy-MMM-d",
    ];

    private static readonly string[] MonthFirstDays = ["M/d/yyyy", "M-d-yyyy", "M/d/yy", .. PlainDays];
    private static readonly string[] DayFirstDays = ["d/M/yyyy", "d-M-yyyy", "d/M/yy", .. PlainDays];
    private static readonly string[] Months = ["yyyy-M", "yyyy/M", "yyyyMM", "M/yyyy", "MMM-yy", "MMM-yyyy", "MMM yyyy", "MMMM yyyy"];

    public bool IsMonthEnd => Kind == TimeKind.Day && Start.AddDays(1).Day == 1;

    /// <summary>The day after its last.</summary>
    public DateOnly End => Kind switch
    {
        TimeKind.Day => Start.AddDays(1),
        TimeKind.Month => Start.AddMonths(1),
        TimeKind.Quarter => Start.AddMonths(3),
        _ => Start.AddYears(1),
    };

    /// <summary>Null if the label is no date or period in this order.</summary>
    public static TimeLabel? Read(string label, DateOrder order) =>
        label.Length > LongestLabel || !label.AsSpan().ContainsAnyInRange('0', '9') ? null
        : IsoDay(label) is { Year: > 1900 and < 2200 } day ? new(TimeKind.Day, day)
        : AsYear(label) ?? AsDay(label, order) ?? AsQuarter(label) ?? Parse(label, Months, TimeKind.Month);

    /// <summary>A date written as 2027-01-31, and in no other way.</summary>
    public static DateOnly? IsoDay(ReadOnlySpan<char> text) =>
        DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day) ? day : null;

    /// <summary>The day that a label means by itself. Null if it is no date, or could be two.</summary>
    public static DateOnly? OnlyDay(string label) =>
        Readings([label]) is [[{ Kind: TimeKind.Day } only]] ? only.Start : null;

    /// <summary>
    /// The ways to read a column: one, or two if none of its dates shows whether the month comes first. The first is then the American.
    /// </summary>
    public static TimeLabel?[][] Readings(IReadOnlyList<string> labels, bool areDates = false)
    {
        var monthFirst = ReadAll(labels, DateOrder.MonthFirst, areDates);
        var dayFirst = ReadAll(labels, DateOrder.DayFirst, areDates);
        var lead = monthFirst.Count(time => time is not null) - dayFirst.Count(time => time is not null);
        return lead < 0 ? [dayFirst] : lead > 0 || monthFirst.SequenceEqual(dayFirst) ? [monthFirst] : [monthFirst, dayFirst];
    }

    /// <summary>Only labels that are known to be dates may be Excel's day numbers: 45000 is as good a class code.</summary>
    public static TimeLabel?[] ReadAll(IReadOnlyList<string> labels, DateOrder order, bool areDates = false)
    {
        TimeLabel?[] times = [.. labels.Select(label => Read(label, order) ?? (areDates ? AsDayNumber(label) : null))];

        // 2011-12 is a policy year, but among months it is December.
        return Array.Exists(times, time => time?.Kind == TimeKind.Month)
            ? [.. labels.Zip(times, (label, time) => Parse(label, Months, TimeKind.Month) ?? time)]
            : times;
    }

    private static TimeLabel? AsYear(string label)
    {
        if (Year().Match(label) is not { Success: true, Groups: var parts } || FullYear(parts["year"].Value) is not { } year)
        {
            return null;
        }

        var basis = parts["basis"].Value.ToUpperInvariant();
        return parts["next"].Success ? (FullYear(parts["next"].Value) == year + 1 ? new(TimeKind.OtherYear, new(year, 1, 1)) : null)
            : basis == "" && parts["year"].Length == 2 ? null
            : new(basis is ['F' or 'P' or 'U', ..] ? TimeKind.OtherYear : TimeKind.CalendarYear, new(year, 1, 1));
    }

    private static TimeLabel? AsDay(string label, DateOrder order)
    {
        var forms = order == DateOrder.MonthFirst ? MonthFirstDays : DayFirstDays;
        TimeLabel? Day(string text) => Parse(Spaces().Replace(Trimmings().Replace(text, ""), " ").Trim(), forms, TimeKind.Day);

        // A term's end must be a date in the same order, so 07/01/2022-06/30/2023 starts in July. Its end may also be just a year.
        return Day(label)
            ?? (Term().Match(label) is { Success: true, Groups: var term } && (term["year"].Success || Day(term["end"].Value) is not null)
            ? Day(term["start"].Value)
            : null);
    }

    private static TimeLabel? AsDayNumber(string label) =>
        double.TryParse(label, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var days)
            && days is >= FirstDayNumber and <= LastDayNumber
            ? new(TimeKind.Day, DateOnly.FromDateTime(DateTime.FromOADate(days)))
            : null;

    private static TimeLabel? AsQuarter(string label) =>
        Quarter().Match(label) is { Success: true, Groups: var parts } && FullYear(parts["year"].Value) is { } year
            ? new(TimeKind.Quarter, new(year, 3 * (parts["quarter"].Value[0] - '0') - 2, 1))
            : null;

    private static int? FullYear(string digits) => Parse(digits, ["yyyy", "yy"], TimeKind.CalendarYear)?.Start.Year;

    private static TimeLabel? Parse(string text, string[] forms, TimeKind kind) =>
        DateOnly.TryParseExact(text, forms, CultureInfo.InvariantCulture, DateTimeStyles.None, out var day) && day.Year is > 1900 and < 2200
            ? new(kind, day)
            : null;

    [GeneratedRegex(
        @"^(?:(?<basis>[ACFPU]Y|UWY|(?:accident |calendar |fiscal |policy |underwriting )?year)[ '_-]?)?"
        + @"(?<year>\d\d(?:\d\d)?)(?:(?: ?[-–/] ?|(?<=\d{4}))(?<next>\d\d(?:\d\d)?))?(?: ?(?<basis>[ACFPU]Y))?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Year();

    [GeneratedRegex(
        @"^(?:(?<year>\d{4})[- ]?Q(?<quarter>[1-4])|(?:Q(?<quarter>[1-4])|(?<quarter>[1-4])Q)[- /']?(?<year>\d\d(?:\d\d)?))$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Quarter();

    // A weekday before the date, a time after it, the t of Sept, the point after a month and the th of 13th.
    [GeneratedRegex(
        @"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? |[ T:] ?\d\d?:\d\d.*$|(?<=sep)t\b\.?|(?<=[a-z]{3})\.|(?<=\d)(?:st|nd|rd|th)\b",
        RegexOptions.IgnoreCase)]
    private static partial Regex Trimmings();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();

    [GeneratedRegex(
        @"^(?:(?<start>\d+[/.]\d+[/.]\d+|\d{4}-\d+-\d+) ?(?:[-–]|to) ?(?:(?<year>\d\d(?:\d\d)?)|(?<end>\d[\d/.-]*))"
        + @"|(?<start>.{6,}?) (?:[-–]|to|through) (?<end>.{6,}))$")]
    private static partial Regex Term();
}
