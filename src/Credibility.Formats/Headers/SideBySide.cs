using Credibility.Formats.Grids;
using Credibility.Formats.Uploads;

namespace Credibility.Formats.Headers;

internal static class SideBySide
{
    /// <summary>The blocks of a source whose header has each of its names several times over, in the same order; otherwise none.</summary>
    public static Source[] Blocks(Upload upload, Header header)
    {
        int[][] repeats = [.. upload.Row.SelectMany(upload.ColumnNames).SelectMany(WantedColumns.Terms).Select(header.Columns)
            .Where(columns => columns.Length > 0).OrderBy(columns => columns[0])];
        if (repeats is not [{ Length: > 1 } first, ..] || repeats.Any(columns => columns.Length != first.Length)
            || Enumerable.Range(1, first.Length - 1).Any(block => repeats.Any(columns => columns[block - 1] >= first[block])))
        {
            return [];
        }

        // Under a row of years, figures that repeat without their labels are one wide table.
        if (upload.MayBeWide && header.Lines.Length > 1
            && !upload.Row.Where(field => field.IsText).SelectMany(upload.ColumnNames).SelectMany(header.Columns).Any())
        {
            return [];
        }

        // Two columns of one name, side by side, are a slip and not two tables.
        var isOneColumn = repeats.Length == 1
            && header.Names.Count(name => name == header.Names[first[0] == 0 ? 1 : first[0] - 1] && name != "") < 2;
        var lead = Math.Min(first[0], first[1] - repeats[^1][0] - 1);
        int[] starts = [0, .. first[1..].Select(column => column - lead), int.MaxValue];
        return isOneColumn || first[1] == first[0] + 1 ? [] : [.. starts.Zip(starts[1..], header.Source.Columns)];
    }
}
