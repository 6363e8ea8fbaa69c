using System.Globalization;
using Credibility.Formats.Grids;
using Credibility.Formats.Text;
using SpreadCheetah;

namespace Credibility.Formats.Headers;

/// <summary>One of a file's first rows.</summary>
internal sealed record Line(int Row, string[] Cells)
{
    public string this[int column] => column < Cells.Length ? Cells[column] : "";
}

/// <summary>The row or rows that name a table's columns.</summary>
internal sealed class Header
{
    // A column answers to its whole name first, and then to its part in each row, the lowest first.
    private readonly string[][] _keys;

    public Header(Source source, Line[] sample, int first, int count)
    {
        Source = source;
        Above = sample[..first];
        Lines = sample[first..(first + count)];
        Below = sample[(first + count)..];
        HasRowNames = count == 1 && LacksRowNameColumn(source, Lines[0].Cells, Below);
        var parts = HasRowNames ? [[], .. Parts(Lines)] : Parts(Lines);
        Names = Array.ConvertAll(parts, column => string.Join(' ', column));
        _keys = [.. Names.Zip(parts, (name, column) => (string[])
            [Headings.Key(name), Headings.LooseKey(name), .. count == 1 ? [] : Enumerable.Reverse(column).Select(Headings.LooseKey)])];
    }

    public Source Source { get; }

    public Line[] Above { get; }

    public Line[] Lines { get; }

    /// <summary>The first rows under it.</summary>
    public Line[] Below { get; }

    /// <summary>The number of its last row.</summary>
    public int Row => Lines[^1].Row;

    public string[] Names { get; }

    /// <summary>Whether each row starts with a name that has no heading, as R's write.table leaves it.</summary>
    public bool HasRowNames { get; }

    /// <summary>Whether it holds an amount, as no row of headings does.</summary>
    public bool LooksLikeData =>
        Lines[^1].Cells.Any(cell => CellText.IsNumber(cell) && !Headings.Periods(cell).Any(heading => heading.Stem == ""));

    /// <summary>Whether it has one heading, over amounts whose commas are no delimiters.</summary>
    public bool IsOneColumn => Source.IsText && Names.Length == 1 && Below.All(line => line.Cells.Length == 1)
        && Sample(0).Any(cell => cell.Contains(',')) && Sample(0).All(cell => !cell.Contains(',') || CellText.IsNumber(cell));

    /// <summary>For a table without a header: the letters of a spreadsheet's columns, in a row 0.</summary>
    public static Header Lettered(Source source, Line[] sample) => new(
        source,
        [new(0, [.. Enumerable.Range(1, sample.Max(line => line.Cells.Length)).Select(SpreadsheetUtility.GetColumnName)]), .. sample],
        first: 0,
        count: 1);

    /// <summary>The width of the rows below, which may all end in a spare delimiter.</summary>
    public int UsualWidth() =>
        Below.Select(line => line.Cells.Length).Where(width => width >= Names.Length).DefaultIfEmpty(Names.Length).Min();

    /// <summary>How many cells the rows below fill, as a median.</summary>
    public int UsualFilled() => Below.Select(line => line.Cells.Count(cell => cell != "")).Order().ElementAtOrDefault(Below.Length / 2);

    /// <summary>The columns with this name, whatever its case, spaces or underscores. Capitals tell apart two that are alike.</summary>
    public int[] Columns(string name)
    {
        var key = Headings.Key(name);
        int[] alike = key == "" ? []
            : [.. ByKey[key].GroupBy(column => column.Rank, column => column.Column).MinBy(rank => rank.Key)?.Distinct() ?? []];
        return Array.FindAll(alike, column => Names[column] == name) is { Length: > 0 } exact && name.Any(char.IsUpper) ? exact : alike;
    }

    /// <summary>The columns that hold a period of this name each; for an empty name, those headed by a year alone.</summary>
    public (PeriodHeading Heading, int Column)[] PeriodColumns(string stem)
    {
        var key = Headings.Key(stem);
        var found = Periods[key].DistinctBy(column => column.Column).ToArray();
        var plain = found.Where(column => !column.Heading.IsMarked).Select(column => column.Heading.Period).ToHashSet();

        // A mark may be a word of another name, as in "Loss 2021 paid". Among plain periods, it marks one that they lack.
        return plain.Count == 0 ? [] : Array.FindAll(found, column => !column.Heading.IsMarked || !plain.Contains(column.Heading.Period));
    }

    /// <summary>The filled cells of a column in the first rows.</summary>
    public string[] Sample(int column) => [.. Below.Select(line => line[column]).Where(cell => cell != "")];

    private ILookup<string, (int Rank, int Column)> ByKey => field ??= _keys.Index()
        .SelectMany(column => column.Item.Select((key, rank) => (key, Place: (rank, column.Index))))
        .ToLookup(each => each.key, each => each.Place);

    private ILookup<string, (PeriodHeading Heading, int Column)> Periods => field ??= Names.Index()
        .SelectMany(name => Headings.Periods(name.Item).Select(heading => (heading, name.Index)))
        .ToLookup(column => column.heading.Stem);

    // A heading reaches right over the blanks beside it, while there are headings under them.
    private static string[][] Parts(Line[] lines)
    {
        var parts = new string[lines.Max(line => line.Cells.Length)][];
        var over = new string[lines.Length];
        for (var column = 0; column < parts.Length; column++)
        {
            for (var row = 0; row < lines.Length; row++)
            {
                var reaches = lines[row][column] == "" && column > 0
                    && lines[(row + 1)..].Any(lower => lower[column] != "" && lower[column - 1] != "");
                over[row] = reaches ? over[row] : lines[row][column];
            }

            parts[column] = [.. over.Where(part => part != "").Distinct()];
        }

        return parts;
    }

    // In an unquoted comma file the same shape could be decimal commas, so there it is left to be refused.
    private static bool LacksRowNameColumn(Source source, string[] names, Line[] below) =>
        source.IsText && (source.HasQuotes || source.Delimiter != ',') && below.Length > 1
        && below.All(line => line.Cells.Length == names.Length + 1) && below.Any(line => line.Cells[^1] != "")
        && below.All(line => int.TryParse(line[0], CultureInfo.InvariantCulture, out _))
        && below.DistinctBy(line => line[0]).Count() == below.Length;
}
