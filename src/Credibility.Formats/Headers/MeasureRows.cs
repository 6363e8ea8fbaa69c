using Credibility.Formats.Grids;
using Credibility.Formats.Text;
using Credibility.Formats.Uploads;

namespace Credibility.Formats.Headers;

/// <summary>A table that has a row for Premium and another for Loss, where the reader needs a column for each.</summary>
internal static class MeasureRows
{
    /// <summary>
    /// The table under years, with one row for each group and headings like "Loss 2021". Null unless one of its columns names figures
    /// that are wanted: two of them, if the table has groups.
    /// </summary>
    public static Source? Turned(Upload upload, Header header, Func<string, bool> isWanted)
    {
        int[] years = [.. header.PeriodColumns("").Select(year => year.Column)];
        var hasGroups = upload.Row.WithRole<LabelAttribute>().Any();
        if (Enumerable.Range(0, years[0]).Where(column => header.Sample(column).Distinct().Count(isWanted) > (hasGroups ? 1 : 0))
            .ToArray() is not [var named, ..])
        {
            return null;
        }

        int[] labels = hasGroups ? [.. Enumerable.Range(0, years[0]).Where(column => column != named)] : [];
        var groups = Groups(header, labels, named, years);
        string[] measures = [.. groups.SelectMany(group => group.Figures.Keys).Distinct()];
        if (labels.Length + (long)measures.Length * years.Length > upload.Context.Limits.Columns)
        {
            return null;
        }

        string[] headings =
            [.. labels.Select(column => header.Names[column]), .. measures.SelectMany(_ => years, (name, year) =>
                $"{name} {header.Names[year]}")];
        string[] blank = Array.ConvertAll(years, _ => "");
        return header.Source.OfRows(
        [
            (header.Row, headings),
            .. groups.Select(group =>
                (group.Row, (string[])[.. group.Labels, .. measures.SelectMany(name => group.Figures.GetValueOrDefault(name, blank))])),
        ]);
    }

    /// <summary>Refuses a table in which an unused column says that its rows are different figures. They would be averaged.</summary>
    public static void Refuse(Upload upload, ColumnMap map)
    {
        Field[] figures = [.. upload.Row.Where(field => field.IsAdditive || field.Role is MeasureAttribute)];
        foreach (var column in map.Ignored.Where(_ => figures.Length > 1))
        {
            var labels = map.Header.Sample(column).Distinct().ToArray();
            var named = labels.Take(labels.Any(label => CellText.IsNumber(label)) ? 0 : 10)
                .Select(label => (Label: label, Field: Array.Find(figures, field => Resemblance.Suits(label, field) == Suitability.Clear)))
                .Where(pair => pair.Field is not null).DistinctBy(pair => pair.Field).ToArray();
            if (named.Length > 1)
            {
                MarkedText remedy = map.IsWide
                    ? $"map them, as in {MarkedText.Join(" and ", named.Select(MarkedText (pair) => $"`?{pair.Field!.Name}={pair.Label}`"))}"
                    : (MarkedText)$"give each a column of its own";
                throw upload.Invalid(
                    $"'{map.Header.Names[column]}' says that the rows hold different figures, {Quote.List(named.Select(pair => pair.Label))}; {remedy}");
            }
        }
    }

    // A group's label may stand on its first row only, or on a row of its own. Its rows need not be together.
    private static List<Group> Groups(Header header, int[] labels, int named, int[] years)
    {
        OrderedDictionary<(string Labels, int Repeat), Group> groups = [];
        Dictionary<(string Labels, string Measure), int> seen = [];
        var current = Array.ConvertAll(labels, _ => "");
        foreach (var part in header.Source.Parts)
        {
            using var memory = new Arena();
            var grid = part(memory);
            foreach (var row in Enumerable.Range(0, grid.Rows).Where(row => grid.Number(row) > header.Row))
            {
                string Cell(int column) => grid.Text(row, column).ToString();
                current = [.. labels.Select((column, i) => Cell(column) is [_, ..] label ? label : current[i])];
                if (Cell(named) is [_, ..] measure)
                {
                    // A figure that comes again starts another row, as it would be in a plain table.
                    var joined = string.Join('\n', current);
                    var key = (joined, seen[(joined, measure)] = seen.GetValueOrDefault((joined, measure)) + 1);
                    groups.TryAdd(key, new(grid.Number(row), current, []));
                    groups[key].Figures[measure] = Array.ConvertAll(years, Cell);
                }
            }
        }

        return [.. groups.Values];
    }

    private sealed record Group(int Row, string[] Labels, Dictionary<string, string[]> Figures);
}
