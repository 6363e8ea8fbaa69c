using Credibility.Formats.Rows;
using Credibility.Formats.Text;

namespace Credibility.Formats.Totals;

/// <summary>How a row stands out from the data beside it. The less it does, the more digits its arithmetic must show.</summary>
internal enum Oddity
{
    LacksLabel,
    BreaksPattern,
    DiffersElsewhere,
}

/// <summary>Sorts rows into kinds by what they look like: which cells they fill, and the patterns of their labels.</summary>
internal sealed class RowKinds
{
    private readonly Ledger _ledger;
    private readonly int[][] _patterns;
    private readonly Buffer<ulong> _kinds;

    public RowKinds(Ledger ledger)
    {
        _ledger = ledger;
        _patterns = Array.ConvertAll(ledger.Labels, label => (int[])[0, .. label.Column.Labels.Select(text => CellText.Pattern(text))]);
        _kinds = new(ledger.Body.Memory);
        Buffer<double>[] numbers = [.. ledger.Sums.Union(ledger.Rates).Append(ledger.Time).OfType<Buffer<double>>()
            .Where(values => NumberColumn.FirstMissing(values.Span) >= 0)];
        int[] varied = [.. Enumerable.Range(0, _patterns.Length).Where(i => IsVaried(_patterns[i], ledger.Labels[i].Column))];
        var outlines = ledger.Body.Outlines.Span;
        AreAllAlike = numbers.Length + varied.Length == 0 && (outlines.IsEmpty || !outlines.ContainsAnyExcept(outlines[0]));
        for (var row = 0; row < ledger.Count && !AreAllAlike; row++)
        {
            var kind = outlines.IsEmpty ? 0 : outlines[row];
            foreach (var label in varied)
            {
                kind = unchecked(kind * 0x9E37_79B9_7F4A_7C15 + (uint)Pattern(label, row) * 2UL + (Extends(label, row) ? 1UL : 0));
            }

            foreach (var values in numbers)
            {
                kind = unchecked(kind * 3 + (double.IsNaN(values[row]) ? 1UL : 0));
            }

            _kinds.Add(kind);
        }
    }

    public bool AreAllAlike { get; }

    public ulong this[int row] => _kinds[row];

    /// <summary>Alike but for what their unused cells hold.</summary>
    public bool AreBroadlyAlike(int row, int other)
    {
        var outlines = _ledger.Body.Outlines;
        var areAlike = outlines.Count == 0 || Outlines.Filled(outlines[row]) == Outlines.Filled(outlines[other]);
        for (var i = 0; i < _patterns.Length; i++)
        {
            areAlike &= Pattern(i, row) == Pattern(i, other);
        }

        return areAlike;
    }

    public Oddity Against(int row, int data)
    {
        var outlines = _ledger.Body.Outlines;
        var (own, usual) = outlines.Count == 0 ? (0, 0) : (outlines[row], outlines[data]);
        var lacks = (own & ~usual & Outlines.SaysTotal) != 0 || (_ledger.Time is { } time && double.IsNaN(time[row]));
        var breaks = false;
        var hasId = false;
        for (var i = 0; i < _patterns.Length; i++)
        {
            var (role, column) = _ledger.Labels[i];
            lacks |= (column.IsMissing(row) && !column.IsMissing(data)) || Extends(i, row);
            breaks |= Pattern(i, row) != Pattern(i, data);
            hasId |= role is ReferenceAttribute && !column.IsMissing(row);
        }

        var fewer = Outlines.Filled(usual) - Outlines.Filled(own);
        return lacks || (!hasId && (fewer > 1 || (fewer > 0 && _patterns.Length == 0 && own == 0))) ? Oddity.LacksLabel
            : breaks ? Oddity.BreaksPattern
            : Oddity.DiffersElsewhere;
    }

    private static bool IsVaried(int[] patterns, LabelColumn column) =>
        patterns.Length > 1 && (patterns.AsSpan(1).ContainsAnyExcept(patterns[1]) || column.Numbers.Span.Contains(LabelColumn.None));

    private int Pattern(int label, int row) => _patterns[label][_ledger.Labels[label].Column.Numbers[row] + 1];

    // "North Ergebnis" or "Totaal North", alone under the rows of North.
    private bool Extends(int label, int row)
    {
        var column = _ledger.Labels[label].Column;
        return row > 0 && Pattern(label, row) != Pattern(label, row - 1) && column[row] is { } own && column[row - 1] is { } above
            && own.Length > above.Length + 1 && (row + 1 == column.Count || column.Numbers[row + 1] != column.Numbers[row])
            && ((own.StartsWith(above, StringComparison.Ordinal) && own[above.Length] == ' ')
                || (own.EndsWith(above, StringComparison.Ordinal) && own[^(above.Length + 1)] == ' '));
    }
}
