using Credibility.Formats.Headers;
using Credibility.Formats.Text;

namespace Credibility.Formats.Tables;

/// <summary>Warns of a column that may have been meant for a field. An optional field changes the figures by its absence.</summary>
internal static class UnusedColumns
{
    public static IEnumerable<Warning> Warnings(Block block)
    {
        var (upload, map) = (block.Upload, block.Map);
        var header = map.Header;
        string[] ignored = [.. map.Ignored.Select(column => header.Names[column])];
        var unfilled = upload.Row.Where(field => field.Role is not (MeasureAttribute or ReferenceAttribute or SingleAttribute))
            .Where(field => !upload.Row.Any(way => (way.InPlaceOf == field || field.InPlaceOf == way) && map.Has(way)))
            .Where(field => !map.Has(field) && upload.Options.Mapping(field) is null).ToList();
        var hasTotals = map.Slots.Any(slot => slot.Field.Role is MeasureAttribute { IsTotal: true });
        if (upload.IsObservations && unfilled.Remove(upload.Weight!) && (ignored.Length > 0 || hasTotals))
        {
            yield return block.Warn(Code.Unweighted, $"No column is the weight, so every row counts alike."
                + $"{(ignored.Length > 0 ? $" Not used: {Quote.List(ignored)}." : "")}" + $" Name one with `?{upload.Weight!.Name}=<COLUMN>`.");
        }

        foreach (var field in unfilled)
        {
            if (map.Ignored.Where(column => header.Resembles(column, field)).Select(column => header.Names[column])
                .ToArray() is [var first, ..] alike)
            {
                yield return block.Warn(
                    Code.ColumnsIgnored, $"In {upload.Table.Name}, {Quote.List(alike)} went unused, while no column gave {field.Name}. "
                    + $"If it should, send `?{field.Name}={Quote.Short(first)}`; if not, `?{field.Name}=` says so.");
            }
        }

        // In a wide file, "Loss current" may be a period under another name.
        var stems = upload.Row.Where(field => map.IsWide && field.Role is MeasureAttribute).SelectMany(upload.ColumnNames)
            .Select(Headings.Key);
        string[] strays = [.. ignored.Where(name => !TotalWords.MentionsTotal(name) && !CellText.HasDigit(name)
            && stems.Any(stem => Headings.Key(name).StartsWith(stem, StringComparison.Ordinal) && Headings.Key(name) != stem))];
        if (strays.Length > 0)
        {
            yield return block.Warn(
                Code.ColumnsIgnored, $"In {upload.Table.Name}, {Quote.List(strays)} went unused. If it is a period, head it with its year.");
        }
    }
}
