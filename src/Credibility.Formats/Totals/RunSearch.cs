namespace Credibility.Formats.Totals;

/// <summary>A row that adds up a run of others, or averages them.</summary>
internal sealed record RunSum(int Row, int Rows, double Figure, int Digits, bool IsMean, Oddity Oddity);

/// <summary>Walks down a table and up it, and tries each odd row against the few places where a run can have begun.</summary>
internal sealed class RunSearch(Ledger ledger, RowKinds kinds, HashSet<ulong> suspects)
{
    private const int Levels = 5;
    private const int DigitsThatSuffice = 4;

    private readonly bool[] _isTotal = new bool[ledger.Count];

    // The sums of the first so many rows of data, in the order of the walk.
    private readonly double[][] _sums = Array.ConvertAll(ledger.Sums, _ => ledger.Body.Memory.Rent<double>(ledger.Count + 1));

    /// <summary>The kinds that may be totals.</summary>
    public HashSet<ulong> Suspects => suspects;

    /// <summary>The kinds that are taken for totals even of one row, or of none.</summary>
    public HashSet<ulong> Known { get; } = [];

    public List<RunSum> Run()
    {
        ledger.IsTotal.CopyTo(_isTotal, 0);
        List<RunSum> found = [.. Walk(step: 1)];
        var below = found.Count;
        found.AddRange(Walk(step: -1));

        // A grand total at the foot adds up only once the subtotals above their rows are out of the way.
        found.AddRange(found.Count > below ? Walk(step: 1) : []);
        return found;
    }

    private List<RunSum> Walk(int step)
    {
        ledger.Cancellation.ThrowIfCancellationRequested();
        List<RunSum> found = [];

        // After the last total of each level; after a gap; where the last row's kind, its broad kind and each of its labels began;
        // and after the last odd row of this one's kind.
        var starts = new int[Levels + 4 + ledger.Labels.Length];
        var afterKind = new Dictionary<ulong, int>();
        var kept = 0;
        var last = -1;
        Array.ForEach(_sums, sums => sums[0] = 0);
        for (var row = step > 0 ? 0 : ledger.Count - 1; row >= 0 && row < ledger.Count; row += step)
        {
            var isOdd = last >= 0 && kinds[row] != kinds[last];
            var isSuspect = (isOdd || last < 0) && !_isTotal[row] && suspects.Contains(kinds[row]);
            starts[^1] = isSuspect ? afterKind.GetValueOrDefault(kinds[row]) : 0;
            if (isOdd && isSuspect && Match(row, last, kept, starts) is var (sum, level))
            {
                found.Add(sum);
                _isTotal[row] = true;
                starts.AsSpan(0, level < Levels ? level + 1 : 1).Fill(kept);
            }

            if (_isTotal[row])
            {
                continue;
            }

            starts[Levels] = last >= 0 && ledger.Body.Rows[row] != ledger.Body.Rows[last] + step ? kept : starts[Levels];
            starts[Levels + 1] = isOdd ? kept : starts[Levels + 1];
            starts[Levels + 2] = isOdd && !kinds.AreBroadlyAlike(row, last) ? kept : starts[Levels + 2];
            for (var i = 0; i < ledger.Labels.Length && last >= 0; i++)
            {
                var labels = ledger.Labels[i].Column.Numbers;
                starts[Levels + 3 + i] = labels[row] == labels[last] ? starts[Levels + 3 + i] : kept;
            }

            for (var i = 0; i < _sums.Length; i++)
            {
                _sums[i][kept + 1] = _sums[i][kept] + Ledger.OrZero(ledger.Sums[i][row]);
            }

            kept++;
            last = row;
            if (isSuspect)
            {
                afterKind[kinds[row]] = kept;
            }
        }

        return found;
    }

    private (RunSum Sum, int Level)? Match(int row, int last, int end, int[] starts)
    {
        var isKnown = Known.Contains(kinds[row]);
        for (var level = 0; level < starts.Length; level++)
        {
            var rows = end - starts[level];
            var isRepeat = level > 0 && starts[level] == starts[level - 1];
            if (isRepeat
                || (Agreement(row, starts[level], end, asMean: false) ?? Agreement(row, starts[level], end, asMean: true)) is not { } sum)
            {
                continue;
            }

            var oddity = kinds.Against(row, last);
            if (isKnown || (sum.Digits > 0 && (rows > 1 || oddity == Oddity.LacksLabel)))
            {
                return (sum with { Oddity = oddity }, level);
            }
        }

        return null;
    }

    // Every figure that the row has must agree, unless one agrees in so many digits that the others are something else.
    private RunSum? Agreement(int row, int start, int end, bool asMean)
    {
        if (asMean && (!ledger.MayHoldMeans || end - start < 2))
        {
            return null;
        }

        var agreeing = 0;
        var differing = 0;
        var digits = 0;
        var mostDigits = 0;
        var figure = 0.0;
        for (var i = 0; i < _sums.Length; i++)
        {
            var own = ledger.Sums[i][row];
            var sum = _sums[i][end] - _sums[i][start];
            if (asMean ? Ledger.IsNear(own, sum / (end - start)) : Ledger.AddsUp(own, sum, end - start))
            {
                var shown = own == 0 ? 0 : Math.Min(Evidence.DigitsOf(own), asMean ? Ledger.DigitsOfAMean : int.MaxValue);
                agreeing++;
                digits += shown;
                mostDigits = Math.Max(mostDigits, shown);
                figure += own;
            }
            else if (!double.IsNaN(own))
            {
                differing++;
            }
        }

        return agreeing > 0 && (differing == 0 || (mostDigits >= DigitsThatSuffice && end - start > 1 && agreeing >= differing))
            ? new(row, end - start, figure, digits, asMean, default)
            : null;
    }
}
