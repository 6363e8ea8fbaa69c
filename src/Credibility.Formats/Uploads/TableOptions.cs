using Credibility.Dates;

namespace Credibility.Formats.Uploads;

/// <summary>What the query says about one file.</summary>
internal sealed class TableOptions
{
    private static readonly Dictionary<char, string> Characters = new()
    {
        [','] = "comma",
        [';'] = "semicolon",
        ['\t'] = "tab",
        ['|'] = "pipe",
        ['.'] = "point",
    };

    private readonly Dictionary<Field, (string[] Columns, bool IsShared)> _mappings = [];
    private readonly Dictionary<string, string> _values = [];
    private readonly HashSet<string> _shared = [];

    /// <summary>The options, with what each one does.</summary>
    public static IReadOnlyDictionary<string, string> Descriptions { get; } = new Dictionary<string, string>
    {
        ["sheet"] = "The workbook's sheet to read, several to stack, or * for all that fit. By default the first with the needed columns.",
        ["header"] = "The number of the row that names the columns, or none, which names them A, B and so on. By default it is found.",
        ["decimalMark"] = "point or comma. Needed only when the file's numbers could be read both ways.",
        ["dateOrder"] = "mdy or dmy. Needed only when no date of a column shows whether 03/04/2024 is in March or in April.",
        ["delimiter"] = "comma, semicolon, tab or pipe. By default the one that shows the needed columns.",
        ["encoding"] = "The text's encoding, such as windows-1250. By default UTF-8, UTF-16 or Windows-1252, as its bytes show.",
        ["totals"] = "skip (the default) leaves out rows that are totals; keep reads them as data.",
        ["hidden"] = "keep (the default) reads the rows that a filter hides, with a warning unless it is sent; skip leaves them out.",
        ["only"] = "A column and a label, as Policy=P001: only the rows that have it are read. Empty says that all the rows are one risk's.",
        ["fillDown"] = "The columns whose labels are to be repeated down their blanks, as in a pivot table.",
        ["across"] = "The field that columns headed by years alone hold. By default the value, or the one figure that a row needs.",
        ["hundreds"] = "The columns whose figures are in hundreds.",
        ["thousands"] = "The columns whose figures are in thousands.",
        ["millions"] = "The columns whose figures are in millions.",
        ["billions"] = "The columns whose figures are in billions.",
    };

    /// <summary>The options that multiply columns, with their factors.</summary>
    public static IReadOnlyDictionary<string, decimal> Scales { get; } =
        new Dictionary<string,
        decimal>
        { ["hundreds"] = 100, ["thousands"] = 1000, ["millions"] = 1_000_000, ["billions"] = 1_000_000_000 };

    public static IEnumerable<string> Names => Descriptions.Keys;

    public static IEnumerable<char> AllDelimiters => ",;\t|";

    public string? Sheet => _values.GetValueOrDefault("sheet");

    /// <summary>The header's row, 0 if the table has none, and null if the query does not say.</summary>
    public int? HeaderRow => _values.GetValueOrDefault("header")?.ToLowerInvariant() switch
    {
        null => null,
        "none" => 0,
        var text when int.TryParse(text, out var row) && row > 0 => row,
        _ => throw InvalidInputException.At("header", $"`header` must be a row's number, or none"),
    };

    public string? Encoding => _values.GetValueOrDefault("encoding");

    public char? Delimiter => Character("delimiter", AllDelimiters);

    public char? DecimalMark => Character("decimalMark", ".,");

    public bool KeepsTotals => Choice("totals", ["skip", "keep"]) == "keep";

    /// <summary>Null if the query does not say.</summary>
    public bool? SkipsHidden => Choice("hidden", ["keep", "skip"]) is { } chosen ? chosen == "skip" : null;

    public DateOrder? DateOrder => Choice("dateOrder", ["mdy", "dmy"]) switch
    {
        null => null,
        "mdy" => Dates.DateOrder.MonthFirst,
        _ => Dates.DateOrder.DayFirst,
    };

    /// <summary>The label that a row must have in some column to be read.</summary>
    public (string Column, string Label)? Only => _values.GetValueOrDefault("only")?.Split('=', 2, StringSplitOptions.TrimEntries) switch
    {
        null or [""] => null,
        [[_, ..] column, [_, ..] label] => (column, label),
        _ => throw InvalidInputException.At("only", $"`only` must be a column and a label, written like Policy=P001"),
    };

    /// <summary>Whether the query says whose the rows are, by a label or by an empty value.</summary>
    public bool SaysWhose => _values.ContainsKey("only");

    public string? Across => _values.GetValueOrDefault("across");

    public static string NameOf(char character) => Characters[character];

    public string[] List(string option) =>
        _values.GetValueOrDefault(option, "").Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    /// <summary>A shared option is meant for several files, and gives way to one for this file alone.</summary>
    public void Set(string name, string value, bool isShared)
    {
        if (!isShared || !_values.ContainsKey(name))
        {
            _values[name] = value;
            _ = isShared ? _shared.Add(name) : _shared.Remove(name);
        }
    }

    public bool IsShared(string option) => _shared.Contains(option);

    /// <summary>A shared mapping is meant for several files, and gives way to one for this file alone.</summary>
    public void Map(Field field, string[] columns, bool isShared) =>
        _mappings[field] = isShared ? _mappings.GetValueOrDefault(field, (columns, true)) : (columns, false);

    /// <summary>The columns that the query names for a field; empty if it unmaps the field, and null if it says nothing.</summary>
    public string[]? Mapping(Field? field) => field is null ? null : _mappings.GetValueOrDefault(field).Columns;

    public bool IsShared(Field field) => _mappings.GetValueOrDefault(field).IsShared;

    // By its name, or as itself.
    private char? Character(string option, IEnumerable<char> choices) => _values.GetValueOrDefault(option) switch
    {
        null => null,
        [var character] when choices.Contains(character) => character,
        _ => choices.First(choice => NameOf(choice) == Choice(option, [.. choices.Select(NameOf)])),
    };

    private string? Choice(string option, string[] choices) => _values.GetValueOrDefault(option)?.ToLowerInvariant() switch
    {
        var chosen when chosen is null || choices.Contains(chosen) => chosen,
        _ => throw InvalidInputException.At(option, $"`{option}` must be one of {string.Join(", ", choices)}"),
    };
}
