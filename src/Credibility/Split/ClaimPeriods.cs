using System.Globalization;
using Credibility.Dates;
using Credibility.Observations;

namespace Credibility.Split;

/// <summary>A row of the exposures, with its risk and its period as numbers.</summary>
internal readonly record struct Term(int Risk, int Period, DateOnly? Effective);

/// <summary>
/// Finds a claim's period: the one with its label, or else its risk's row with the latest start that is not after its date, within a year.
/// </summary>
internal sealed class ClaimPeriods
{
    public const int None = -1;

    private readonly IReadOnlyList<string> _periods;
    private readonly IReadOnlyList<string> _labels;
    private readonly IEnumerable<Term> _terms;
    private readonly string? _yearStart;
    private readonly int[] _byLabel;

    /// <summary><c>labels</c> are the claims' periods or dates. Calendar years take a claim's date whatever its risk.</summary>
    public ClaimPeriods(IReadOnlyList<string> periods, IEnumerable<Term> terms, bool hasEffective, string? yearStart,
        IReadOnlyList<string> labels)
    {
        (_periods, _terms, _yearStart, _labels) = (periods, terms, yearStart, labels);
        var finder = new PeriodFinder(periods, areCalendarYears: !hasEffective && yearStart is null);
        _byLabel = [.. labels.Select(label => finder.Find(label) ?? None)];
    }

    private TimeLabel?[][] Dates => field ??= TimeLabel.Readings(_labels);

    private TimeLabel?[][] Times => field ??= TimeLabel.Readings(_periods);

    private Dictionary<int, Term[]> TermsOf =>
        field ??= _terms.GroupBy(term => term.Risk).ToDictionary(risk => risk.Key, risk => risk.ToArray());

    public static DateOnly? DayOf(string monthAndDay, int year) =>
        DateOnly.TryParseExact($"{year}-{monthAndDay}", "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day)
            ? day : null;

    /// <summary><c>line</c> is the claim's place, for a refusal.</summary>
    public int Find(int risk, int label, int line) =>
        _byLabel[label] != None ? _byLabel[label]
        : Candidates(risk, label) is [var only] ? only
        : throw InvalidInputException.At(
            $"claims[{line}].period",
            $"the period of '{_labels[label]}' depends on whether dates have the month or the day first; write them like 2027-01-31, or "
                + $"send files with `?dateOrder=mdy` or `?dateOrder=dmy`");

    /// <summary>A claim's period in each way that the dates can be read, each once.</summary>
    public int[] Candidates(int risk, int label) => _byLabel[label] != None || !TermsOf.TryGetValue(risk, out var terms)
        ? [_byLabel[label]]
        : [.. Dates.SelectMany(_ => Times, (dates, times) => ByDate(terms, dates[label], times)).Distinct()];

    /// <summary>Why a claim has no period.</summary>
    public MarkedText Cause(int label) => LookAlikes.Suggester(_periods)(_labels[label]) is { } question ? $"{question}"
        : Dates[0][label]?.Kind == TimeKind.Day && _yearStart is null && Times[0].Any(time => time?.Kind == TimeKind.OtherYear)
            ? $"the exposures do not say when their years begin: send `yearStart`, or each row's `effective`"
        : (MarkedText)$"no period of the exposures, nor a date in one";

    private int ByDate(Term[] terms, TimeLabel? time, TimeLabel?[] times)
    {
        var (period, latest) = (None, DateOnly.MinValue);
        foreach (var term in time is { Kind: TimeKind.Day } ? terms : [])
        {
            var months = times[term.Period]?.Kind switch { TimeKind.Month => 1, TimeKind.Quarter => 3, _ => 12 };
            if ((term.Effective ?? Start(times[term.Period], _periods[term.Period])) is { } start
                && start > latest && start <= time!.Value.Start && time.Value.Start < start.AddMonths(term.Effective is null ? months : 12))
            {
                (period, latest) = (term.Period, start);
            }
        }

        return period;
    }

    // FY24 may be named for the year in which it starts or for that in which it ends, so it has no start.
    private DateOnly? Start(TimeLabel? time, string label) => time switch
    {
        { Kind: TimeKind.OtherYear } when _yearStart is null
            || (label.AsSpan().ContainsAny('F', 'f') && !label.AsSpan().ContainsAny("-–/")) => null,
        { Kind: TimeKind.OtherYear or TimeKind.CalendarYear, Start.Year: var year } when _yearStart is not null => DayOf(_yearStart, year),
        _ => time?.Start,
    };
}
