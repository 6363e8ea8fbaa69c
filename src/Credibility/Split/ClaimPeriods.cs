using Credibility.Dates;
using Credibility.Observations;

namespace Credibility.Split;

/// <summary>A row of the exposures, with its risk and its period as numbers.</summary>
internal readonly record struct Term(int Risk, int Period, DateOnly? Effective);

/// <summary>
/// Places a claim in its risk's own terms, where <see cref="PeriodFinder"/> cannot: in the latest that began in the year up to its date.
/// </summary>
internal sealed class ClaimPeriods
{
    public const int None = -1;

    private readonly IReadOnlyList<string> _periods;
    private readonly IReadOnlyList<string> _labels;
    private readonly IEnumerable<Term> _terms;
    private readonly string? _yearStart;
    private readonly bool _hasEffective;
    private readonly PeriodFinder _finder;
    private readonly int[] _byLabel;
    private bool? _mayBeLastDays;

    /// <summary><c>labels</c> are the claims' periods or dates. Calendar years take a claim's date whatever its risk.</summary>
    public ClaimPeriods(IReadOnlyList<string> periods, IEnumerable<Term> terms, bool hasEffective, string? yearStart,
        IReadOnlyList<string> labels)
    {
        (_periods, _terms, _hasEffective, _yearStart, _labels) = (periods, terms, hasEffective, yearStart, labels);
        _finder = PeriodFinder.Of(periods, period => period, takesDates: !hasEffective && yearStart is null);
        _byLabel = [.. labels.Select(label => _finder.Find(label) ?? None)];
    }

    private TimeLabel?[][] Dates => field ??= TimeLabel.Readings(_labels, areDates: true);

    private TimeLabel?[][] Times => field ??= TimeLabel.Readings(_periods, areDates: true);

    private bool MayBeLastDays => _mayBeLastDays ??= !_hasEffective && Times[0].All(time => time?.IsMonthEnd == true);

    // The periods that are times, with whether each has a known start.
    private ILookup<bool, string> ByStart => field ??= _periods.Index().Where(period => Times[0][period.Index] is not null)
        .ToLookup(period => Start(Times[0][period.Index], period.Item) is not null, period => period.Item);

    // For each reading of the periods, each risk's terms.
    private Dictionary<int, TermCalendar>[] Calendars => field ??= Array.ConvertAll(
        Times, times => _terms.GroupBy(term => term.Risk).ToDictionary(risk => risk.Key, risk => CalendarOf(risk, times)));

    /// <summary>
    /// None if the claim is outside its risk's periods. A claim that cannot be placed at all is refused, and never dropped.
    /// <c>line</c> is its place in the request.
    /// </summary>
    public int Find(int risk, int label, int line)
    {
        if (IsSettledByLabel(label))
        {
            return _byLabel[label];
        }

        var candidates = Candidates(risk, label);
        var fault = candidates.Length > 1
            ? (MarkedText)($"the period of '{_labels[label]}' depends on whether dates have the month or the day first; write them like "
                + $"2027-01-31, or send files with `?dateOrder=mdy` or `?dateOrder=dmy`")
            : candidates[0] == None ? WhyUnplaceable(label) : null;
        return fault is { } text ? throw InvalidInputException.At($"claims[{line}].period", text) : candidates[0];
    }

    /// <summary>A claim's period in each way that the dates can be read, each once.</summary>
    public int[] Candidates(int risk, int label) => IsSettledByLabel(label) || !Calendars[0].ContainsKey(risk)
        ? [_byLabel[label]]
        : [.. Dates.SelectMany(_ => Calendars, (dates, calendars) => calendars[risk].PeriodOf(dates[label]) ?? _byLabel[label]).Distinct()];

    /// <summary>Why a claim is in no period.</summary>
    public MarkedText Cause(int label) => _finder.Suggest(_labels[label]) is { } question ? $"{question}"
        : MayBeLastDays
            ? $"in no period, with each period's date taken as its first day; if those are last days, send each row's `effective`"
        : (MarkedText)$"no period of the exposures, nor a date in one";

    /// <summary>The warning, if claims were placed by periods that may be named for their last days.</summary>
    public Warning? Doubt() => !_byLabel.Contains(None) || !MayBeLastDays ? null : new(
        Code.PeriodStartAssumed,
        $"Every period is the last day of a month, such as '{_periods[0]}', and was taken to begin on that day. If it ends then, each claim "
            + $"is a period too early: send each row's `effective`.",
        "exposures");

    // A period that has a start may be named for its expiry, which is the first day of the next one.
    private bool IsSettledByLabel(int label) => _byLabel[label] != None && !(_hasEffective && Dates[0][label] is { Kind: TimeKind.Day });

    private MarkedText? WhyUnplaceable(int label)
    {
        if (Dates[0][label] is not { Kind: TimeKind.Day })
        {
            return Dates[0][label] is null && _finder.Suggest(_labels[label]) is null && ByStart.Count > 0
                ? PeriodFinder.Unreadable(_labels[label])
                : null;
        }

        var unstarted = ByStart[false].FirstOrDefault();
        return _hasEffective || unstarted is null ? null
            : _yearStart is null && !Years.IsNamedForEitherEnd(unstarted)
                ? (MarkedText)$"'{_labels[label]}' cannot be placed, since the exposures do not say when '{unstarted}' begins; send `yearStart`, or each row's `effective`"
            : (MarkedText)(
                $"'{_labels[label]}' cannot be placed, since '{unstarted}' does not say which end of its year it is named for; send "
                + $"each row's `effective`, or `yearStart` with labels like 2022-23");
    }

    private TermCalendar CalendarOf(IEnumerable<Term> terms, TimeLabel?[] times) => new(
        from term in terms
        let start = term.Effective ?? Start(times[term.Period], _periods[term.Period])
        where start is not null
        let kind = term.Effective is null ? times[term.Period]?.Kind : null
        select (start.Value, kind switch { TimeKind.Month => 1, TimeKind.Quarter => 3, _ => TermCalendar.LongestMonths }, term.Period));

    private DateOnly? Start(TimeLabel? time, string label) =>
        time is not { } known || (known.Kind == TimeKind.OtherYear && _yearStart is null) ? null : Years.StartOf(known, label, _yearStart);
}
