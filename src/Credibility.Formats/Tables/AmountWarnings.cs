using Credibility.Formats.Headers;
using Credibility.Formats.Rows;
using Credibility.Formats.Text;

namespace Credibility.Formats.Tables;

/// <summary>Warns of amounts that were read as they stand, but may be on another scale, in another currency or of the other sign.</summary>
internal sealed class AmountWarnings(Block block)
{
    private const double MostlyNegative = 0.8;

    private static readonly SuitsAttribute Recoveries = new("recovery, recoveries, recovered, salvage, subrogation, subro") { Not = "net" };

    private readonly Header _header = block.Map.Header;
    private readonly string _table = block.Upload.Table.Name;
    private readonly Slot[] _amounts = [.. block.Map.Slots.Where(slot => slot.Field.IsAdditive)];

    public IEnumerable<Warning> All => [.. Scales().Take(1), .. MixedCurrencies().Take(1), .. _amounts.SelectMany(Signs).Take(1)];

    // A column's heading, and its cell in a row of units.
    private string[] Captions(int column) => _header.Below is [var next, ..] && block.Body.Findings[Incident.NoteRow].Contains(next.Row)
        ? [_header.Names[column], next[column]]
        : [_header.Names[column]];

    private IEnumerable<Warning> Scales()
    {
        var unscaled = block.Map.Slots.Where(slot => !slot.Field.IsText && !block.Map.Scales.ContainsKey(slot.Column));
        var ofColumns = unscaled.SelectMany(slot => Captions(slot.Column), (slot, caption) => (Note: caption, Slot: (Slot?)slot))
            .Where(each => each.Slot!.Value.Field.IsAdditive ? ScaleNotes.IsInHeading(each.Note)
                : ScaleNotes.Among([each.Note]) is not null);

        // A title speaks of the whole table, and is heeded once any column is scaled.
        var titles = _header.Above.SelectMany(line => line.Cells).Append(_header.Source.Sheet ?? "");
        var ofTable = block.Map.Scales.Count == 0 ? ScaleNotes.Among(titles) ?? block.Body.Findings.ScaleNote : null;
        return ofColumns.Concat(ofTable is null ? [] : [(Note: ofTable, Slot: null)]).Select(each => block.Warn(
            Code.ScaleNoted,
            $"{_table} says '{Quote.Short(each.Note)}', but its figures were read in units, as they stand. If they are not, name their "
                + $"columns with `?hundreds=<COLUMN>`, `?thousands=<COLUMN>`, `?millions=<COLUMN>` or `?billions=<COLUMN>`.",
            column: each.Slot is { } slot ? _header.Names[slot.Column] : null));
    }

    private IEnumerable<Warning> MixedCurrencies()
    {
        int[] columns = [.. _amounts.Select(slot => slot.Column).Distinct()];
        var ofHeadings = columns.SelectMany(Captions, (column, caption) => (Currency: Currencies.In(caption), Column: column));
        var ofFormats = _header.Source.CurrencyChanges.Where(change => columns.Contains(change.Column)).GroupBy(change => change.Column)
            .SelectMany(changes => changes.Zip(changes.Skip(1).Select(next => next.Row).Append(int.MaxValue)))
            .Where(run => HasData(run.First.Row, run.Second)).Select(run => ((string?)run.First.Currency, run.First.Column));
        var ofCodes = block.Map.Ignored.Where(column => columns.Length > 0 && _header.Sample(column) is [_, ..] cells
                && cells.All(cell => Currencies.IsCode(cell.ToUpperInvariant()) || Currencies.In(cell) == cell))
            .Select(column => block.CellsOf(column).Labels.Select(code => (Currencies.In(code.ToUpperInvariant()), column)));

        // A column of codes may give each row's first currency, beside amounts that say what they were converted to.
        (string? Currency, int Column)[] own = [.. ofHeadings.Concat(ofFormats).Where(each => each.Item1 is not null).DistinctBy(each =>
            each.Item1)];
        var isConverted = ofHeadings.All(each => each.Currency is not null);
        return
            from found in ofCodes.Where(_ => !isConverted).Select(codes =>
                codes.Where(each => each.Item1 is not null).DistinctBy(each => each.Item1).ToArray()).Prepend(own)
            from one in found
            from other in found
            where Currencies.Differ(one.Item1!, other.Item1!)
            let names = new[] { one.Item2, other.Item2 }.Distinct().Select(column => _header.Names[column]).ToArray()
            select block.Warn(
                Code.MixedCurrencies,
                $"In {_table}, {Quote.List(names)} shows two currencies, {one.Item1} and {other.Item1}, and the amounts were read as they "
                    + $"stand. Convert them all to one currency.",
                column: names[^1]);
    }

    private bool HasData(int fromRow, int beforeRow)
    {
        var found = block.Body.Rows.Span.BinarySearch(fromRow);
        var first = found < 0 ? ~found : found;
        return first < block.Body.Rows.Count && block.Body.Rows[first] < beforeRow;
    }

    private IEnumerable<Warning> Signs(Slot slot)
    {
        var (negatives, positives) = (0, 0);
        foreach (var figure in ((NumberColumn)block.Body.Columns[slot]).Values.Span)
        {
            negatives += figure < 0 ? 1 : 0;
            positives += figure > 0 ? 1 : 0;
        }

        var (heading, isSubtracted) = (_header.Names[slot.Column], block.Map.Subtracted.Contains(slot));
        var (lowering, raising) = isSubtracted ? (positives, negatives) : (negatives, positives);
        var isAlone = slot.Field.IsList || block.Map.Layouts[0].Of(slot.Field)!.Columns.Length == 1;
        if (isAlone && lowering > 1 && lowering >= MostlyNegative * (lowering + raising))
        {
            MarkedText text = $"{lowering} of the figures from '{Quote.Short(heading)}' are below 0, as losses are in a ledger; to change "
                + $"their sign, send `?{slot.Field.Name}={(isSubtracted ? "" : "-")}{(block.Map.IsWide ? slot.Field.Name : heading)}`";

            // Such claims would be refused one by one, with the advice to count them as 0.
            yield return block.Upload.IsClaims
                ? throw block.Upload.Invalid(text, slot.Field)
                : block.Warn(Code.SignInDoubt, $"In {_table}, {text}.", column: heading);
        }
        else if (!isAlone && raising > 0 && lowering == 0 && (isSubtracted || _header.Has(slot.Column, Recoveries)))
        {
            yield return block.Warn(
                Code.SignInDoubt,
                $"In {_table}, '{Quote.Short(heading)}' raised the `{slot.Field.Name}`, since its figures are "
                    + $"{(isSubtracted ? "below 0 and were subtracted. Map it without" : "above 0 and were added. To subtract it, map it with")} "
                    + $"a minus sign before its name.",
                column: heading);
        }
    }
}
