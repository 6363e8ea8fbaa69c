using Credibility.Dates;

namespace Credibility.RateReview;

/// <summary>The periods of a review, each of which is a year that begins on <c>yearStart</c>.</summary>
internal static class ReviewYears
{
    /// <summary>Null if the label is no such year. A date names the year that begins on it.</summary>
    public static DateOnly? FirstDay(string label, string? yearStart) => TimeLabel.Readings([label])
        .Select(reading => reading[0] is { Kind: not (TimeKind.Month or TimeKind.Quarter) } time ? Years.StartOf(time, label, yearStart)
            : null)
        .FirstOrDefault(first => first is { } day && day == Years.DayOf(yearStart ?? "01-01", day.Year));

    /// <summary>The time at which a year that has been checked begins.</summary>
    public static double StartOf(string label, string? yearStart) => Years.TimeOf(FirstDay(label, yearStart)!.Value);

    public static void Check<T>(string label, string? yearStart, RowCheck<T> row, string field)
    {
        if (FirstDay(label, yearStart) is { } first)
        {
            row.Needs(field, !row.Repeats($"{first.Year}"), $"repeats the year '{label}'; list each one once");
        }
        else if (Years.IsStart(yearStart))
        {
            var isOpen = TimeLabel.Read(label, DateOrder.MonthFirst) is { Kind: TimeKind.OtherYear };
            MarkedText noYear = $"must be a year, such as 2024, or the day on which one begins by `yearStart`, not '{label}'";
            row.Fail(field, isOpen ? $"{Years.WhyNoStart(label)}" : noYear);
        }
    }

    /// <summary>The warning, if years that are labelled as policy years were taken for accident years.</summary>
    public static Warning? BasisInDoubt(string label, YearBasis basis) =>
        basis == YearBasis.AccidentYear && label.AsSpan().ContainsAny("PpUu") && TimeLabel.OnlyDay(label) is null
            ? new(Code.DefaultInDoubt, $"'{label}' was taken for an accident year. For policy years, send `basis=policyYear`.", "basis")
            : null;
}
