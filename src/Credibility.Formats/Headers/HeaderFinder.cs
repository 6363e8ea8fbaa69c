using Credibility.Formats.Grids;
using Credibility.Formats.Text;
using Credibility.Formats.Uploads;

namespace Credibility.Formats.Headers;

/// <summary>Finds a table's header: of the first rows, the one that names the most fields, with any rows that complete it.</summary>
internal sealed class HeaderFinder(Upload upload)
{
    private const int SampleRows = 100;
    private const int MostRows = 3;

    private readonly string[] _wanted =
        [.. upload.Row.SelectMany(upload.ColumnNames).SelectMany(WantedColumns.Terms).DistinctBy(Headings.Key)];

    /// <summary>The header of each source that has rows, the best first.</summary>
    public Header[] OfEach(IEnumerable<Source> sources)
    {
        Header[] headers = [.. sources.Select(Find).OfType<Header>()
            .OrderByDescending(Score).ThenByDescending(header => header.Source.IsText ? header.Names.Length : 0)];
        return headers.Length > 0 ? headers : throw upload.Invalid("the file is empty; send a row of column names, and the data under it");
    }

    /// <summary>Null if the source has no rows.</summary>
    public Header? Find(Source source)
    {
        var sample = Sample(source);

        // A row of data has numbers, so the rows that have none of a field's names need no closer look.
        Header[] single = [.. Enumerable.Range(0, sample.Length).Where(row => row == 0 || MayName(sample[row]))
            .Select(row => new Header(source, sample, row, 1))];
        var best = single.OrderByDescending(Score).ThenByDescending(header => Words(header.Lines[0])).FirstOrDefault();
        if (best is null)
        {
            return null;
        }

        // With no name to go by, the fullest row is the one to list in the error.
        best = Score(best) > 0 ? best : new(source, sample, Array.IndexOf(sample, sample.MaxBy(Words)), 1);

        // The first of several blocks may have the shortest header.
        best = single.FirstOrDefault(header => header.Row < best.Row && Fits(header) && HasDataUnder(header)) ?? best;
        return Spans(best, sample).Prepend(best).MaxBy(Score);
    }

    /// <summary>How many of the wanted names a header has.</summary>
    public int Score(Header header) => _wanted.Count(name => Has(header, name)) + (HasYearsAcross(header) ? 1 : 0);

    /// <summary>Whether it names a column for each field that must have one.</summary>
    public bool Fits(Header header)
    {
        bool Names(Field field) => upload.ColumnNames(field).SelectMany(WantedColumns.Terms).Any(name => Has(header, name));

        var isWide = HasYearsAcross(header) || _wanted.Any(name => header.PeriodColumns(name).Length > 0);
        return upload.Row.All(field => !field.IsRequired || Names(field) || (isWide && field.Role is PeriodAttribute or LabelAttribute))
            && (!upload.IsObservations || HasYearsAcross(header) || upload.Measures.Any(Names));
    }

    public Line LineOf(Grid grid, int row) => new(
        grid.Number(row),
        [.. Enumerable.Range(0, grid.Width(row)).Select(column => Quote.Short(grid.Text(row, column), upload.Context.Limits.LabelLength))]);

    private static int Words(Line line) => line.Cells.Count(cell => cell != "" && !char.IsDigit(cell[0]));

    private bool Has(Header header, string name) =>
        header.Columns(name).Length > 0 || (upload.IsObservations && header.PeriodColumns(name).Length > 0);

    // A row of data can hold amounts that look like years, but hardly in a row.
    private bool HasYearsAcross(Header header) => upload.IsObservations && header.PeriodColumns("") is [var first, var second, ..]
        && second.Column == first.Column + 1
        && (!int.TryParse(first.Heading.Period, out var year) || !int.TryParse(second.Heading.Period, out var next)
            || Math.Abs(next - year) == 1);

    public bool MayName(Line line) =>
        line.Cells.Any(cell => _wanted.Any(name => Headings.Key(cell).Contains(Headings.Key(name), StringComparison.Ordinal)))
        || (upload.IsObservations && line.Cells.Count(
            cell => cell.Contains("19", StringComparison.Ordinal) || cell.Contains("20", StringComparison.Ordinal)) > 1);

    private bool HasDataUnder(Header header) => header.Below is [var next, ..]
        && upload.Row.Where(field => field.IsRequired || field.Role is MeasureAttribute).Where(field => !field.IsText)
            .SelectMany(upload.ColumnNames).SelectMany(WantedColumns.Terms).SelectMany(header.Columns).ToArray() is [_, ..] figures
        && figures.All(column => CellText.IsNumber(next[column]));

    // Headers of two or three adjoining rows around the best one. A title is no part of one, and no column may be two fields.
    private IEnumerable<Header> Spans(Header best, Line[] sample) =>
        from count in Enumerable.Range(2, MostRows - 1)
        from first in Enumerable.Range(best.Above.Length - count + 1, count)
        where first >= 0 && first + count <= sample.Length && sample[first + count - 1].Row - sample[first].Row == count - 1
        where first == best.Above.Length || sample[first].Cells.Skip(1).Any(cell => cell != "")
        where sample[(best.Above.Length + 1)..(first + count)]
            .All(line => line.Cells.All(cell => !CellText.IsNumber(cell) || Headings.Periods(cell).Any()))
        let span = new Header(best.Source, sample, first, count)
        let columns = _wanted.SelectMany(span.Columns).ToArray()
        where columns.Distinct().Count() == columns.Length
        select span;

    private Line[] Sample(Source source)
    {
        using var memory = new Arena();
        var grid = source.Parts[0](memory, SampleRows);
        return [.. Enumerable.Range(0, Math.Min(grid.Rows, SampleRows)).Select(row => LineOf(grid, row))];
    }
}
