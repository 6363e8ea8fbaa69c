using Credibility.Api.Reading;

namespace Credibility.Api.Tables;

/// <summary>What the query says about one file.</summary>
internal sealed class TableOptions
{
    private static readonly (string Name, char Character)[] Separators = [("comma", ','), ("semicolon", ';'), ("tab", '\t'), ("pipe", '|')];
    private static readonly (string Name, char Character)[] Marks = [("point", '.'), ("comma", ',')];

    private readonly Dictionary<Field, (string[] Columns, bool IsShared)> _mappings = [];
    private readonly Dictionary<string, string> _values = [];

    /// <summary>The options, with what each one does.</summary>
    public static IReadOnlyDictionary<string, string> Descriptions { get; } = new Dictionary<string, string>
    {
        ["sheet"] = "The name of the workbook's sheet to read. By default the first with the needed columns.",
        ["decimalMark"] = "point or comma. Needed only when the file's numbers could be read both ways.",
        ["delimiter"] = "comma, semicolon, tab or pipe. By default the one that shows the needed columns.",
        ["encoding"] = "The text's encoding, such as windows-1250. By default UTF-8, UTF-16 or Windows-1252, as its bytes show.",
        ["totals"] = "skip (the default) leaves out rows labelled Total; keep reads them as data.",
    };

    public static IEnumerable<string> Names => Descriptions.Keys;

    public static IEnumerable<char> AllDelimiters => Separators.Select(separator => separator.Character);

    public string? Sheet => _values.GetValueOrDefault("sheet");

    public string? Encoding => _values.GetValueOrDefault("encoding");

    public char? Delimiter => Choice("delimiter", Separators);

    public char? DecimalMark => Choice("decimalMark", Marks);

    public bool KeepsTotals => Choice("totals", [("skip", 's'), ("keep", 'k')]) == 'k';

    public static string NameOf(char character) => Separators.Concat(Marks).First(known => known.Character == character).Name;

    public void Set(string name, string value, bool overrides) => _values[name] = overrides ? value : _values.GetValueOrDefault(name, value);

    /// <summary>A shared mapping is meant for several files, and gives way to one for this file alone.</summary>
    public void Map(Field field, string[] columns, bool isShared) =>
        _mappings[field] = isShared ? _mappings.GetValueOrDefault(field, (columns, true)) : (columns, false);

    /// <summary>The columns that the query names for a field; empty if it unmaps the field, and null if it says nothing.</summary>
    public string[]? Mapping(Field? field) => field is not null && _mappings.TryGetValue(field, out var mapping) ? mapping.Columns : null;

    public bool IsShared(Field field) => _mappings.GetValueOrDefault(field).IsShared;

    private char? Choice(string option, (string Name, char Character)[] choices) => !_values.TryGetValue(option, out var text)
        ? null
        : choices.Where(choice => text.Equals(choice.Name, StringComparison.OrdinalIgnoreCase) || (!char.IsLetter(choice.Character) && text == $"{choice.Character}"))
            .Select(choice => (char?)choice.Character).FirstOrDefault()
            ?? throw new InvalidInputException(option, $"{option} must be one of {string.Join(", ", choices.Select(choice => choice.Name))}");
}
