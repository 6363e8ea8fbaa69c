using Credibility.Formats.Writing;

namespace Credibility.Api.Exhibits;

/// <summary>Fits a list of records to the width of a printed page. The rows are the first of <c>count</c>.</summary>
internal sealed class RowTables(object[] rows, string[] names, int count, bool isInput)
{
    /// <summary>The figures that fit across a page beside their labels.</summary>
    public const int MostColumns = 9;

    public const int RowsInAStrip = 20;

    private const int MostParts = 6;
    private const int MostColumnsInAStrip = 5;
    private const int MostRowsSideways = 4;

    public IEnumerable<Table> Lay(FlatColumn[] columns, string title)
    {
        FlatColumn[] labels = [.. columns.TakeWhile(column => rows.Any(row => column.Get(row) is string))];
        int Place(FlatColumn column) => Array.FindLastIndex(
            columns, other => column.Path[0].Shown.After is { } after ? other.Path[0].Property.Name == after : other == column);
        FlatColumn[] figures = [.. columns[labels.Length..].OrderBy(Place)];
        if (rows.Length <= MostRowsSideways && figures.Length > MostColumns)
        {
            return [Sideways(labels is [_] ? figures : columns, title)];
        }

        List<FlatColumn>[] parts = [.. Parts(figures).Take(MostParts)];
        var note = $"{Table.LeftOut(rows.Length, count)} {Table.LeftOut(parts.Sum(part => part.Count), figures.Length, "columns")}".Trim();
        return parts.Select(part => Upright(labels, part, title) with { Note = note == "" ? null : note }).SelectMany(Strips);
    }

    // A narrow table of middling length is set in strips side by side.
    private static IEnumerable<Table> Strips(Table table) =>
        table.Headings.Count > MostColumnsInAStrip || table.Rows.Count > ExhibitOptions.FirstRows
        ? [table]
        : table.Rows.Chunk(RowsInAStrip).Select((strip, i) => table with
        {
            Caption = i == 0 ? table.Caption : $"{table.Caption}, continued",
            Rows = strip,
            Note = (i + 1) * RowsInAStrip >= table.Rows.Count ? table.Note : null,
        });

    // The columns of one list or nested record stay together where they can.
    private static List<List<FlatColumn>> Parts(FlatColumn[] figures)
    {
        List<List<FlatColumn>> parts = [[]];
        foreach (var family in figures.GroupBy(column => column.Path[0]).SelectMany(family => family.Chunk(MostColumns)))
        {
            if (parts[^1].Count + family.Length > MostColumns)
            {
                parts.Add([]);
            }

            parts[^1].AddRange(family);
        }

        return parts;
    }

    private static List<(string Name, int Width)> Spans(IEnumerable<string> names)
    {
        List<(string Name, int Width)> spans = [];
        foreach (var name in names)
        {
            if (spans is [.., var last] && last.Name == name)
            {
                spans[^1] = (name, last.Width + 1);
            }
            else
            {
                spans.Add((name, 1));
            }
        }

        return spans is [("", _)] ? [] : spans;
    }

    private string[] Cells(FlatColumn column) => Figures.Format(column.Path[^1].Shown.Unit, [.. rows.Select(column.Get)], isInput);

    private Table Sideways(FlatColumn[] columns, string title) => new(
        title,
        ["", .. names],
        [
            .. columns.Take(ExhibitOptions.FirstRows)
                .Select(column => (string[])[Table.Join(Figures.Title(column.Path), column.Item), .. Cells(column)]),
        ])
    {
        Note = Table.LeftOut(ExhibitOptions.FirstRows, columns.Length),
    };

    private Table Upright(FlatColumn[] labels, List<FlatColumn> figures, string title)
    {
        var columns = labels.Concat(figures).Select(column => (
            Over: Figures.Title(column.Item is null ? column.Path[..^1] : column.Path),
            Heading: column.Item ?? Figures.Title(column.Path[^1..]),
            Cells: Cells(column))).ToList();
        if (labels.Length == 0)
        {
            columns.Insert(0, ("", "", names));
        }

        return new(
            title, columns.ConvertAll(column => column.Heading), [.. rows.Select((_, i) => columns.ConvertAll(column => column.Cells[i]))])
        {
            LabelColumns = Math.Max(labels.Length, 1),
            Spans = Spans(columns.Select(column => column.Over)),
        };
    }
}
