using System.Text.RegularExpressions;
using Credibility.Formats.Grids;
using Credibility.Formats.Text;
using Credibility.Formats.Uploads;

namespace Credibility.Formats.Headers;

/// <summary>Finds a table's header: of the first rows, the one that names the most fields, with any rows that complete it.</summary>
internal sealed partial class HeaderFinder(Upload upload)
{
    private const int SampleRows = 100;
    private const int MostRows = 3;

    private readonly string[] _wanted =
        [.. upload.Row.SelectMany(upload.ColumnNames).SelectMany(WantedColumns.Terms).DistinctBy(Headings.Key)];

    private readonly string[] _flags = [.. upload.Row.WithRole<FlagAttribute>().SelectMany(upload.ColumnNames)];
    private readonly string[] _keys = [.. upload.Row.SelectMany(upload.ColumnNames).SelectMany(WantedColumns.Terms).Select(Headings.Key)];

    /// <summary>The header of each source that has rows, the best first.</summary>
    public Header[] OfEach(IEnumerable<Source> sources)
    {
        Header[] headers = [.. sources.Select(source => upload.Options.HeaderRow is { } row ? At(source, row) : Find(source))
            .OfType<Header>()
            .OrderByDescending(header => IsOnItsOwnSheet(header) && (upload.Table.IsAside || Fits(header)))
            .ThenByDescending(header => !header.Source.IsText && Fits(header) && HasFigures(header))
            .ThenByDescending(IsOnItsOwnSheet)
            .ThenByDescending(header => header.Source.IsText || Fits(header) ? (int.MaxValue, Score(header)) : Likeness(header))
            .ThenByDescending(header => header.Source.IsText ? header.Names.Length : 0).ThenByDescending(header => header.IsOneColumn)];
        return headers.Length > 0 ? headers : throw upload.Invalid($"the file is empty; send a row of column names, and the data under it");
    }

    /// <summary>Null if the source has no rows.</summary>
    public Header? Find(Source source)
    {
        var sample = Sample(source);

        // A row of data has numbers, so the rows that have none of a field's names need no closer look.
        Header[] single = [.. Enumerable.Range(0, sample.Length).Where(row =>
            row == 0 || MayName(sample[row]) || (upload.Age is not null && sample[row][0] == ""))
            .Select(row => new Header(source, sample, row, 1))];
        var best = single.OrderByDescending(Score).ThenByDescending(header => Words(header.Lines[0])).FirstOrDefault();
        if (best is null)
        {
            return null;
        }

        // With no name to go by, the fullest row is the one to list in the error.
        best = Score(best) > 0 ? best : new(source, sample, Array.IndexOf(sample, sample.MaxBy(WordsOfAHeading)), 1);

        // The first of several blocks may have the shortest header.
        best = single.FirstOrDefault(header => header.Row < best.Row && Fits(header) && HasDataUnder(header)) ?? best;
        return Turned(single).FirstOrDefault(Fits) ?? Spans(best, sample).Prepend(best).MaxBy(Score);
    }

    /// <summary>The header with the row above or below it, if that gives a name of its own to each column that lacks one.</summary>
    public Header Completed(Header header)
    {
        static int Unnamed(Header each) => Enumerable.Range(0, each.Below.Select(line => line.Cells.Length).DefaultIfEmpty().Max())
            .Count(column => each.Sample(column).Length > 0 && each.Columns(each.Names.ElementAtOrDefault(column) ?? "") is not [_]);
        return header.Lines.Length > 1 || upload.Options.HeaderRow is not null || upload.Age is not null || Unnamed(header) == 0
            ? header
            : Spans(header, [.. header.Above, .. header.Lines, .. header.Below]).FirstOrDefault(span => Unnamed(span) == 0) ?? header;
    }

    /// <summary>How many of the wanted names a header has.</summary>
    public int Score(Header header) => _wanted.Count(name => Has(header, name))
        + (TriangleLayouts.IsAcross(upload, header) ? 2 : HasYearsAcross(header) || HasYearsAbove(header) ? 1 : 0);

    /// <summary>Whether it names a column for each field that must have one.</summary>
    public bool Fits(Header header)
    {
        bool Names(Field field) => upload.ColumnNames(field).SelectMany(WantedColumns.Terms).Any(name => Has(header, name));

        var isWide = HasYearsAcross(header) || IsWide(header);
        return TriangleLayouts.IsAcross(upload, header) || (upload.Row.All(field => !field.IsRequired || Names(field)
                || (isWide && field.Role is PeriodAttribute or LabelAttribute) || (HasYearsAcross(header) && field == upload.SoleFigure))
            && (!upload.IsObservations || HasYearsAcross(header) || upload.Measures.Any(Names))
            && (upload.Age is null || isWide || upload.Row.Any(field => field.Role is AgeAttribute or ValuationAttribute && Names(field))));
    }

    /// <summary>Whether it heads figures on a sheet that is named for the table, in a workbook of several tables.</summary>
    public bool IsOnItsOwnSheet(Header header) =>
        upload.SharesWorkbook && Headings.Key(header.Source.Sheet ?? "") == Headings.Key(upload.Table.Name) && HasFigures(header);

    public Line LineOf(Grid grid, int row) => new(
        grid.Number(row),
        [.. Enumerable.Range(0, grid.Width(row)).Select(column => Quote.Short(grid.Text(row, column), upload.Context.Limits.LabelLength))]);

    private bool HasFigures(Header header) => header.Below is [] || header.Below.SelectMany(line => line.Cells)
        .Any(cell => upload.Row.Any(field => field.IsLimit) ? LimitText.IsLimit(cell) : CellText.IsNumber(cell));

    // A row of data may have as many words as the header, but it has a figure too.
    private static int WordsOfAHeading(Line line) => Words(line) - (line.Cells.Any(cell => CellText.IsNumber(cell)) ? 1 : 0);

    private static int Words(Line line) => line.Cells.Count(cell => cell != "" && !char.IsDigit(cell[0]));

    // For sheets that lack some needed name, as all do before the columns are mapped: a sheet of notes has no figures under its words.
    private (int Required, int Others) Likeness(Header header)
    {
        bool Suits(int column, Field field) => header.Suits(column, field) >= Suitability.Possible;
        var columns = Enumerable.Range(0, header.Names.Length);
        return !HasFigures(header) ? (-1, 0) : (
            upload.Row.Count(field => field.IsRequired && columns.Any(column => Suits(column, field))),
            Score(header) + columns.Count(column => upload.Row.Any(field => Suits(column, field))));
    }

    private Header? At(Source source, int row) => Sample(source) switch
    {
        [] => null,
        var sample when row == 0 => Header.Lettered(source, sample),
        var sample when Array.FindIndex(sample, line => line.Row == row) is >= 0 and var place => new(source, sample, place, 1),
        _ when source.Sheet is not null && upload.Options.Sheet is null => null,
        _ => throw upload.Invalid($"`?header={row}` names a row that is empty, or not among the first {SampleRows}"),
    };

    // "Medical only" beside an amount is a claim's kind, and not a flag's heading.
    private bool Has(Header header, string name) =>
        (header.Columns(name).Length > 0 && !(_flags.Contains(name) && header.LooksLikeData))
            || (upload.MayBeWide && header.PeriodColumns(name).Length > 0);

    private bool HasYearsAbove(Header header) =>
        upload.MayBeWide && header.Lines.Length > 1 && _wanted.Any(name => header.PeriodColumns(name).Length > 1);

    private bool IsWide(Header header) => upload.MayBeWide && _wanted.Any(name => header.PeriodColumns(name).Length > 0);

    // A row of data can hold amounts that look like years, but hardly in a row. It can hold dates, but has no figures under them.
    private bool HasYearsAcross(Header header) => upload.MayBeWide && header.PeriodColumns("") is [var first, var second, ..]
        && second.Column == first.Column + 1 && header.Sample(first.Column).Any(cell => CellText.IsNumber(cell))
        && (!int.TryParse(first.Heading.Period, out var year) || !int.TryParse(second.Heading.Period, out var next)
            || Math.Abs(next - year) == 1);

    public bool MayName(Line line)
    {
        upload.Context.Cancellation.ThrowIfCancellationRequested();
        var areNumbers = line.Cells.ToLookup(cell => PlainNumber.TryRead<char>(cell, out _));
        var years = line.Cells.Count(cell => Year().IsMatch(cell));
        return areNumbers[false].Select(Headings.Key).Any(key => _keys.Any(wanted => key.Contains(wanted, StringComparison.Ordinal)))
            || (upload.MayBeWide && years > 1 && 2 * years > areNumbers[true].Count());
    }

    [GeneratedRegex(@"(?<![\d.])(?:19|20|[ACFPU]Y ?'?)\d\d(?!\d)")]
    private static partial Regex Year();

    // A table may have a row for each figure under its years, within each group if it has groups.
    private IEnumerable<Header> Turned(Header[] headers) =>
        from header in headers.Where(header => upload.Age is null && HasYearsAcross(header)).Take(1)
        let source = MeasureRows.Turned(upload, header, name =>
            _keys.Contains(Headings.Key(name)) || _keys.Contains(Headings.LooseKey(name)))
        where source is not null
        let turned = new Header(source, [.. header.Above, .. Sample(source)], header.Above.Length, 1)
        where IsWide(turned)
        select turned;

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
            .All(line => line.Cells.All(cell => !CellText.IsNumber(cell) || Headings.Periods(cell).Any())
                || (upload.Age is not null && line[0] == ""))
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
