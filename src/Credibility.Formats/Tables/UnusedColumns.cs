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
        var unfilled = upload.Row.Where(field =>
            field.Role is not (MeasureAttribute or ReferenceAttribute or SingleAttribute or ValuationAttribute))
            .Where(field => !upload.Row.Any(way => (way.InPlaceOf == field || field.InPlaceOf == way) && map.Has(way)))
            .Where(field => !(field.IsDate && block.Table.ColumnsOf(field).Count > 0))
            .Where(field => !map.Has(field) && upload.Options.Mapping(field) is null).ToList();
        var hasTotals = map.Slots.Any(slot => slot.Field.Role is MeasureAttribute { IsTotal: true });
        if (upload.IsObservations && unfilled.Remove(upload.Weight!) && (ignored.Length > 0 || hasTotals))
        {
            yield return block.Warn(Code.Unweighted, $"No column is the weight, so every row counts alike."
                + $"{(ignored.Length > 0 ? $" Not used: {Quote.List(ignored)}." : "")}"
                + $" Name one with `?{upload.Weight!.Name}=<COLUMN>`.");
        }

        // A column whose heading suits a field is that field's, whether or not the field has another.
        var unclaimed = map.Ignored.Where(column =>
            !upload.Row.Any(field => field.Likely is FactorAttribute && header.Resembles(column, field)));
        var byValues = unclaimed.SelectMany(_ => unfilled, (column, field) => (Column: column, Field: field))
            .Where(pair => header.HoldsValuesOf(pair.Column, pair.Field) && !header.Resembles(pair.Column, pair.Field));
        var suspects = unfilled.Select(field =>
            (Fields: new[] { field }, Columns: map.Ignored.Where(column => header.Resembles(column, field)).ToArray()))
            .Concat(byValues.GroupBy(pair => pair.Column, (column, pairs) =>
                (pairs.Select(pair => pair.Field).ToArray(), new[] { column })));
        foreach (var (fields, columns) in suspects.Where(each => each.Item2.Length > 0))
        {
            yield return Ignored(block, fields, columns);
            if (columns.Where(column => header.HoldsValuesOf(column, fields[0])).ToArray() is [var telling, ..])
            {
                yield return DefaultInDoubt(block, fields, header.Names[telling]);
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
                Code.ColumnsIgnored,
                $"In {upload.Table.Name}, {Quote.List(strays)} went unused. If it is a period, head it with its year.");
        }
    }

    private static Warning Ignored(Block block, Field[] fields, int[] columns)
    {
        string[] names = [.. columns.Select(column => block.Map.Header.Names[column])];
        MarkedText Each(string joiner, Func<string, MarkedText> words) =>
            MarkedText.Join(joiner, fields.Select(field => words(field.Name)));
        return block.Warn(
            Code.ColumnsIgnored,
            $"In {block.Upload.Table.Name}, {Quote.List(names)} went unused, while no column gave {Each(" or ", name => $"`{name}`")}. "
                + $"If it should, send {Each(" or ", name => $"`?{name}={names[0]}`")}; if not, {Each(" and ", name => $"`?{name}=`")} says so.",
            column: names[0]);
    }

    // A heading alone may mislead. With cells of the field's own kind under it, the answer is probably wrong.
    private static Warning DefaultInDoubt(Block block, Field[] fields, string heading) => block.Warn(
        Code.DefaultInDoubt,
        $"The cells of '{Quote.Short(heading)}' suggest that this answer rests on a wrong default. "
            + $"{string.Join(" ", fields.Select(field => field.Assumes?.Sentence ?? $"No row has its {field.Name}."))}",
        column: heading);
}
