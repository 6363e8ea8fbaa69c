using System.Globalization;
using Credibility.Api.Exhibits;
using Credibility.Api.Methods;
using Credibility.Api.Settings;
using Credibility.Formats.Writing;

namespace Credibility.Api.Spreadsheets;

/// <summary>Lays any answer out as a workbook: the result, its warnings, the inputs and where it all came from.</summary>
internal sealed class ResultWorkbook
{
    private const int LongestName = 31;

    // The rows from which a column takes its format and its width.
    private const int SampleRows = 1000;

    private readonly References _references = new();
    private readonly HashSet<string> _names = new(["Warnings", "Provenance", "History"], StringComparer.OrdinalIgnoreCase);
    private readonly Answer _answer;
    private readonly Dictionary<string, string> _formulas;

    /// <summary>Refuses what would not fit, before anything is written.</summary>
    public ResultWorkbook(Answer answer, string? title)
    {
        _answer = answer;
        _formulas = answer.Method.FormulasOf(answer.Input, answer.Result);
        var warnings = answer.Result.Warnings.Select(warning => Texts(warning.Code, Figures.Sentence(warning)))
            .DefaultIfEmpty(Texts("None"));
        var assumed = Assumptions.Of(answer).Concat(Assumptions.OfFiles(answer)).Select(sentence => new Headline("Assumed", sentence))
            .ToArray();
        SheetContent[] own = [.. answer.Method.SheetsOf(answer.Input, answer.Result)];
        _names.UnionWith(own.Select(sheet => sheet.Name));
        SheetContent[] result = [.. Of(answer.Result, "Result", "", [.. answer.Method.LeadOf(answer.Input, answer.Result)], assumed)];
        Sheets =
        [
            result[0],
            .. own,
            .. result[1..],
            new("Warnings", [("Code", 30), ("Message", 200)], warnings),
            .. Of(answer.Input, "Inputs", LiveCell.InputPrefix, [], []),
            new("Provenance", [("What", 48), ("", 120)], Provenance(title)),
        ];
    }

    public IReadOnlyList<SheetContent> Sheets { get; }

    private static SheetCell[] Texts(params IEnumerable<string> texts) => [.. texts.Select(text => new SheetCell(text))];

    private static string FormatOf(Unit unit, IEnumerable<object?> values) => NumberFormats.Of(
        unit,
        [.. values.Where(value => value is double or decimal or int)
            .Select(value => Convert.ToDouble(value, CultureInfo.InvariantCulture))],
        isExact: values.Any(value => value is decimal));

    // In characters. A heading wraps, so it needs room only for half of itself.
    private static int WidthOf(string heading, IEnumerable<object?> values) =>
        Math.Clamp(values.OfType<string>().Select(text => text.Length).Append(heading.Length / 2).Max() + 4, 18, 255);

    private static string Key(string prefix, Field[] path) => prefix + string.Join('.', path.Select(step => step.Name));

    // The answer comes first, then what it assumed, and then the other figures.
    private IEnumerable<SheetContent> Of(object record, string name, string prefix, Headline[] lead, Headline[] assumed)
    {
        var figures = Leaf.Of(record).Where(leaf => !leaf.Field.IsList).ToLookup(leaf =>
            _answer.Method.Headlines.Contains(Key(prefix, leaf.Path)));
        var (heads, others) = (figures[true].ToArray(), figures[false].ToArray());
        foreach (var (index, figure) in heads.Concat(others).Index())
        {
            _references.AddFigure(Key(prefix, figure.Path), name, 2 + lead.Length + index + (index < heads.Length ? 0 : assumed.Length));
        }

        _names.Add(name);
        Headline LineOf(Leaf figure) => new(Figures.Title(figure.Path), figure.Value, figure.Field.Shown.Unit)
        {
            Formula = _formulas.GetValueOrDefault(Key(prefix, figure.Path)),
        };
        SheetCell[] RowOf(Headline line) =>
        [
            new(line.Label),
            new(line.Value, FormatOf(line.Unit, [line.Value]), line.Formula is null ? null : _references.Resolve(line.Formula, name)(0)),
        ];
        Headline[] lines = [.. lead, .. heads.Select(LineOf), .. assumed, .. others.Select(LineOf)];
        yield return new(name, [("Figure", WidthOf("", lines.Select(line => line.Label))), ("Value", 24)], lines.Select(RowOf));
        foreach (var listing in Listing.In(record, _answer.NamesOf))
        {
            yield return Sheet(listing, prefix);
        }
    }

    private SheetContent Sheet(Listing listing, string prefix)
    {
        var name = NameOf(listing.Path, prefix == "" ? "" : "Input - ");
        if (listing.Count > XlsxWriter.MostRows || listing.Columns.Length > XlsxWriter.MostColumns)
        {
            throw new NoAnswerException(
                Code.ResultTooLarge, $"The sheet '{name}' would have {listing.Count} rows and {listing.Columns.Length} "
                + $"columns, but Excel holds {XlsxWriter.MostRows} and {XlsxWriter.MostColumns}. Ask for CSV or JSON.");
        }

        var keys = Array.ConvertAll(listing.Columns, column => $"{Key(prefix, listing.Path)}.{column.Key}");
        foreach (var (index, key) in keys.Index())
        {
            _references.AddColumn(key, name, index + 1, listing.Count);
        }

        var sample = listing.Rows.Take(SampleRows).ToArray();
        var formats = Array.ConvertAll(listing.Columns, column => FormatOf(column.Unit, sample.Select(column.Get)));
        return new(
            name,
            [.. listing.Columns.Select(column => (column.Heading, WidthOf(column.Heading, sample.Select(column.Get))))],
            Rows(listing, keys, formats, name));
    }

    private IEnumerable<SheetCell[]> Rows(Listing listing, string[] keys, string[] formats, string sheet)
    {
        var formulas = Array.ConvertAll(keys, key => FormulaOf(key, sheet));
        var cells = new SheetCell[keys.Length];
        foreach (var (index, row) in listing.Rows.Index())
        {
            for (var column = 0; column < cells.Length; column++)
            {
                cells[column] = new(listing.Columns[column].Get(row), formats[column], formulas[column]?.Invoke(index + 2));
            }

            yield return cells;
        }
    }

    // Called only while rows are written, when every sheet's place is known.
    private Func<int, string>? FormulaOf(string key, string sheet) =>
        _formulas.TryGetValue(key, out var formula) ? _references.Resolve(formula, sheet) : null;

    // As many of the path's last steps as fit. Excel keeps the name History for itself.
    private string NameOf(Field[] path, string prefix)
    {
        var name = Enumerable.Range(0, path.Length).Select(skip => prefix + Figures.Title(path[skip..]).Replace(":", ","))
            .FirstOrDefault(whole => whole.Length <= LongestName) ?? (prefix + Figures.Title(path[^1]))[..LongestName];
        var stem = name[..Math.Min(name.Length, LongestName - 4)];
        string[] plain = prefix == "" ? [name, $"{stem[..Math.Min(stem.Length, 24)]} result"] : [name];
        return plain.Concat(Enumerable.Range(2, 98).Select(number => $"{stem} {number}")).First(_names.Add);
    }

    private IEnumerable<SheetCell[]> Provenance(string? title)
    {
        var method = _answer.Method;
        (string, string?)[] facts =
        [
            ("Title", title),
            ("Method", method.Title),
            ("Route", $"/v1/{method.Route}"),
            ("Formula", method.Formula),
            ("Source", method.Family.Source),
            ("Engine version", Engine.Version),
            ("Rate book", _answer.Call.Edition?.Label),
            ("Cells", _formulas.Count == 0
                ? "All are values."
                : "Blue cells are formulas. The others are values, and do not follow a change."),
        ];
        return facts.Where(fact => fact.Item2 is not null).Select(fact => Texts(fact.Item1, fact.Item2!))
            .Concat(_answer.Files.SelectMany(file => Outline.OfFile(file).Rows).Select(row => Texts($"File: {row[0]}", row[1])));
    }
}
