using System.Text.RegularExpressions;
using Credibility.Formats.Grids;
using Credibility.Formats.Uploads;

namespace Credibility.Formats.Tables;

/// <summary>The row that names a table's columns: of the first rows, the one that names the most fields.</summary>
internal sealed partial class Header
{
    private const int SampleRows = 100;

    private readonly string[] _keys;

    private Header(Source source, List<Line> sample, int index, int score)
    {
        (Source, Row, Score) = (source, sample[index].Row, score);
        Above = [.. sample.Take(index).Select(line => line.Cells)];
        string[][] below = [.. sample.Skip(index + 1).Select(line => line.Cells)];
        HasRowNames = LacksRowNameColumn(source, sample[index].Cells, below);
        Names = HasRowNames ? ["", .. sample[index].Cells] : sample[index].Cells;
        UsualWidth = below.Select(cells => cells.Length).Where(width => width >= Names.Length).DefaultIfEmpty(Names.Length).Min();
        _keys = Array.ConvertAll(Names, Key);
    }

    public Source Source { get; }

    public int Row { get; }

    public string[] Names { get; }

    /// <summary>How many of the wanted names it has.</summary>
    public int Score { get; }

    public IReadOnlyList<string[]> Above { get; }

    /// <summary>Whether each row starts with a name that has no heading, as R's write.table leaves it.</summary>
    public bool HasRowNames { get; }

    /// <summary>The width of the rows below, which may all end in a spare delimiter.</summary>
    public int UsualWidth { get; }

    /// <summary>The header of each source that has rows, the best first.</summary>
    public static Header[] OfEach(IEnumerable<Source> sources, Upload upload)
    {
        string[] wanted = [.. upload.Row.SelectMany(upload.ColumnNames)];
        Header[] headers =
        [
            .. sources.Select(source => Find(source, upload, wanted)).OfType<Header>()
                .OrderByDescending(header => header.Score).ThenByDescending(header => header.Source.IsText ? header.Names.Length : 0),
        ];
        return headers.Length > 0 ? headers : throw upload.Invalid("the file is empty; send a row of column names, and the data under it");
    }

    private static Header? Find(Source source, Upload upload, IEnumerable<string> wanted)
    {
        var sample = Sample(source, upload);
        var keys = wanted.Select(Key).ToHashSet();
        var scores = sample.ConvertAll(line =>
            line.Cells.Select(cell => keys.Contains(Key(cell)) ? Key(cell) : Numbered(cell)?.Stem ?? "").Distinct().Count(keys.Contains));

        // With no name to go by, the fullest row is the one to list in the error.
        return sample.Count == 0 ? null : Enumerable.Range(0, sample.Count)
            .OrderByDescending(i => scores[i]).ThenByDescending(i => sample[i].Cells.Count(cell => cell != "" && !char.IsDigit(cell[0])))
            .Select(i => new Header(source, sample, i, scores[i])).First();
    }

    /// <summary>The columns with this name, whatever its case, spaces or underscores. Capitals tell apart two that are alike.</summary>
    public int[] Columns(string name)
    {
        var key = Key(name);
        int[] alike = [.. Enumerable.Range(0, Names.Length).Where(column => _keys[column] == key && key != "")];
        return Array.FindAll(alike, column => Names[column] == name) is { Length: > 0 } exact && alike.Length > 1 && name.Any(char.IsUpper)
            ? exact
            : alike;
    }

    /// <summary>The columns such as ratio.1 and ratio.2 that have this stem, with their numbers.</summary>
    public IEnumerable<(string Period, int Column)> NumberedColumns(string stem) =>
        Names.Index().Where(name => Numbered(name.Item)?.Stem == Key(stem)).Select(name => (Numbered(name.Item)!.Value.Number, name.Index));

    private static string Key(string name) =>
        string.Concat(name.Where(c => !char.IsWhiteSpace(c) && c is not ('_' or '-' or '.' or '\uFEFF'))).ToUpperInvariant();

    private static (string Stem, string Number)? Numbered(string name) =>
        NumberedName().Match(name) is { Success: true } match ? (Key(match.Groups[1].Value), match.Groups[2].Value) : null;

    // In an unquoted comma file the same shape could be decimal commas, so there it is left to be refused.
    private static bool LacksRowNameColumn(Source source, string[] names, string[][] below) =>
        source.IsText && (source.HasQuotes || source.Delimiter != ',') && below.Length > 1
        && below.All(cells => cells.Length == names.Length + 1) && below.Any(cells => cells[^1] != "")
        && below.All(cells => int.TryParse(cells[0], out _)) && below.DistinctBy(cells => cells[0]).Count() == below.Length;

    private static List<Line> Sample(Source source, Upload upload)
    {
        using var memory = new Arena();
        var grid = source.Parts[0](memory, SampleRows);
        string Cell(int row, int column) => Quote.Short(grid.Text(row, column), upload.Context.Limits.LabelLength);
        return [.. Enumerable.Range(0, Math.Min(grid.Rows, SampleRows))
            .Select(row => new Line(grid.Number(row), [.. Enumerable.Range(0, grid.Width(row)).Select(column => Cell(row, column))]))];
    }

    [GeneratedRegex("^(.*[^0-9])([0-9]{1,9})$")]
    private static partial Regex NumberedName();

    private sealed record Line(int Row, string[] Cells);
}
