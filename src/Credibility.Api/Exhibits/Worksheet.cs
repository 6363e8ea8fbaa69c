namespace Credibility.Api.Exhibits;

/// <summary>A column of a worksheet. <c>How</c> says how it comes from the others, naming each by its heading in braces.</summary>
internal sealed record Worked(string Heading, string[] Cells, string? How = null);

/// <summary>Tables as a filing has them, in which a reader can work each figure out from the others.</summary>
internal static class Worksheet
{
    /// <summary>One digit more than the generic tables, since these figures are to be multiplied by hand.</summary>
    public static string[] Factors(IEnumerable<double?> factors) => Fixed(factors, "#,##0.0000");

    public static string[] Percents(IEnumerable<double?> shares) => Fixed(shares, "#,##0.00%");

    public static string[] Changes(IEnumerable<double?> changes) => Fixed(changes, "+#,##0.00%;-#,##0.00%;0.00%");

    public static string[] Amounts(IEnumerable<double?> amounts) =>
        Figures.Format(Unit.Plain, [.. amounts.Select(amount => amount is { } figure && double.IsFinite(figure) ? (object)figure : null)],
            isInput: false);

    /// <summary>Numbers the columns. Those without a figure are left out, and more than fit across a page go on in another table.</summary>
    public static IEnumerable<Table> Of(string caption, string rowHeading, IReadOnlyList<string> rows, bool endsInTotal,
        params IEnumerable<Worked> columns)
    {
        Worked[] shown = [.. columns.Where(column => column.Cells.Any(cell => cell is not ("" or Figures.None)))];
        var tables = (shown.Length + RowTables.MostColumns - 1) / RowTables.MostColumns;
        return shown.Index().Chunk((shown.Length + tables - 1) / tables).Select((part, index) => new Table(
            index == 0 ? caption : $"{caption}, continued",
            [rowHeading, .. part.Select(column => column.Item.Heading)],
            [.. rows.Select((name, row) => (string[])[name, .. part.Select(column => column.Item.Cells.ElementAtOrDefault(row) ?? "")])])
        {
            Spans = [("", 1), .. part.Select(column => ($"({column.Index + 1})", 1))],
            EndsInTotal = endsInTotal,
            Workings = [.. part.Where(column => column.Item.How is not null).Select(column =>
                $"({column.Index + 1}) {Numbered(column.Item.How!, shown)}")],
        });
    }

    /// <summary>The same down the page, with one figure to a line.</summary>
    public static Table Lines(string caption, params Worked[] lines) => new(
        caption, [], [.. lines.Select((line, i) =>
            (string[])[$"({i + 1}) {line.Heading}", Numbered(line.How ?? "", lines), line.Cells[0]])])
    {
        LabelColumns = 2,
        EndsInTotal = true,
    };

    private static string Numbered(string how, Worked[] all) =>
        all.Index().Aggregate(how, (text, each) =>
            text.Replace($"{{{each.Item.Heading}}}", $"({each.Index + 1})", StringComparison.Ordinal));

    private static string[] Fixed(IEnumerable<double?> figures, string format) =>
    [
        .. figures.Select(figure => figure is not { } number || !double.IsFinite(number) ? Figures.None
            : number.ToString(Math.Abs(number) < 1e9 ? format : "0.000E+00", System.Globalization.CultureInfo.InvariantCulture)),
    ];
}
