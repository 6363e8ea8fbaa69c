using System.Runtime.CompilerServices;

namespace Credibility.Formats.Totals;

/// <summary>Rows that add up a run of rows above them, or below them. Only rows of a given look, or a stranger one, are tried.</summary>
internal sealed class RunTotals(Ledger ledger, Chance chance, Appearance appearance)
{
    // Four places for a run to start, in two directions.
    private const int RunsTried = 8;
    private const int Down = 1;
    private const int Up = -1;

    // Ordinary rows past this many are tried only if the first show a sign of totals. The last row is always tried.
    private const int FirstRows = 50_000;

    private readonly int _suspects = Enum.GetValues<Appearance>().Where(other => other >= appearance).Sum(other =>
        ledger.Appearances.Span.Count(other));
    private readonly Buffer<int>? _sections = ledger.Labels.FirstOrDefault(label => label.Field.Role is not IdAttribute).Column?.Numbers;
    private readonly bool _triesMeans = ledger.HasOnlyRates && appearance != Appearance.Ordinary;

    // An ordinary row must agree in every column, so one is enough to sift by. Any other may leave its first blank.
    public SearchOutcome? Find() => ledger.Sums.Take(_suspects == 0 ? 0 : appearance == Appearance.Ordinary ? 1 : 2)
        .SelectMany(sieve => new[] { Judge(sieve, Down), Judge(sieve, Up) }).MinBy(outcome => outcome.Chance);

    // The subtotal of one row is a copy of it. Copies are common, so they count only where they complete a set of subtotals.
    private SearchOutcome Judge(Buffer<double> sieve, int step)
    {
        SearchOutcome Try(bool takesCopies, int rowsToTry = int.MaxValue) =>
            SearchOutcome.Of(ledger, Walk(sieve.Span, step, takesCopies, rowsToTry), appearance, _suspects, RunsTried);
        if (appearance == Appearance.Ordinary && ledger.Count > FirstRows && Try(takesCopies: false, FirstRows) is { Doubtful: [] } nothing)
        {
            return nothing;
        }

        var strict = Try(takesCopies: false);
        return (appearance != Appearance.Ordinary || strict is { Covers: false, Doubtful.Length: > 0 })
            && Try(takesCopies: true) is { Totals.Length: > 0 } whole && (whole.Covers || appearance == Appearance.Unlabelled) ? whole
                : strict;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<Agreement> Walk(ReadOnlySpan<double> sieve, int step, bool takesCopies, int rowsToTry)
    {
        Dictionary<int, Agreement> found = [];
        var runs = new Runs(ledger, step, found);
        var appearances = ledger.Appearances.Span;
        var numbers = ledger.Rows.Span;
        var sections = _sections is null ? [] : _sections.Span;
        var isTotal = ledger.IsTotal;
        var (sum, rows) = (0.0, 0);
        Mark afterTotal = default, afterBreak = default, section = default;
        var last = step == Down ? 0 : sieve.Length - 1;
        for (var row = last; (uint)row < (uint)sieve.Length; row += step)
        {
            for (; rows > rowsToTry && (uint)(row + step) < (uint)sieve.Length; row += step)
            {
                sum += isTotal[row] ? 0 : Ledger.OrZero(sieve[row]);
                rows += isTotal[row] ? 0 : 1;
            }

            if (isTotal[row])
            {
                continue;
            }

            var figure = Ledger.OrZero(sieve[row]);

            // If this row is a total, its run began where the sum so far was less by its figure.
            var (start, slack) = (sum - figure, Chance.Slack * Math.Abs(figure));
            if ((Math.Abs(start) <= slack || Math.Abs(start - afterTotal.Sum) <= slack || Math.Abs(start - afterBreak.Sum) <= slack
                    || Math.Abs(start - section.Sum) <= slack || _triesMeans)
                && appearances[row] >= appearance
                && TryMatch(row, figure, new(rows, sum), [afterTotal, afterBreak, section, default], takesCopies, runs) is { } agreement)
            {
                found[row] = agreement;
                afterTotal = afterBreak = section = new(rows, sum);
                continue;
            }

            afterBreak = appearances[row] != Appearance.Ordinary ? new(rows + 1, sum + figure) : numbers[row] == numbers[last] + step
                ? afterBreak : new(rows, sum);
            section = sections.IsEmpty || sections[row] == sections[last] ? section : new(rows, sum);
            (sum, rows, last) = (sum + figure, rows + 1, row);
        }

        return [.. found.Values];
    }

    private Agreement? TryMatch(int row, double figure, Mark end, ReadOnlySpan<Mark> starts, bool takesCopies, Runs runs)
    {
        foreach (var start in starts)
        {
            var (rows, sum) = (end.Rows - start.Rows, end.Sum - start.Sum);
            var mayAgree = Chance.AddsUp(figure, sum, rows) || (_triesMeans && Chance.IsMean(figure, sum / rows));
            if (mayAgree && (takesCopies ? rows > 0 : rows > 1 && figure != 0)
                && chance.Compare(row, runs.Between(start.Rows, end.Rows)) is { } agreement
                && (takesCopies || agreement.Figures.Exists(figure => figure.Steps > 1)))
            {
                return agreement;
            }
        }

        return null;
    }

    // A place in a walk: how many rows of data came before it, and their sum.
    private readonly record struct Mark(int Rows, double Sum);

    // One walk's runs, by where they start. A ledger that keeps returning to 0 tries the same start again and again.
    private sealed class Runs(Ledger ledger, int step, Dictionary<int, Agreement> found)
    {
        private readonly List<int> _data = [];
        private readonly Dictionary<int, Run> _byStart = [];
        private int _next = step == Down ? 0 : ledger.Count - 1;

        public Run Between(int start, int end)
        {
            for (; _data.Count < end; _next += step)
            {
                if (!ledger.IsTotal[_next] && !found.ContainsKey(_next))
                {
                    _data.Add(_next);
                }
            }

            return (_byStart.GetValueOrDefault(start) ?? (_byStart[start] = new(ledger, _data, start))).GrownTo(end - start);
        }
    }
}
