using Credibility.Dates;
using Credibility.Formats.Text;
using Credibility.Formats.Uploads;

namespace Credibility.Formats.Headers;

/// <summary>Matches a header's columns to a row's fields.</summary>
internal sealed class ColumnMap
{
    private static readonly MarkedText NoHeader = $"If the table has no header, send `?header=none` and map its columns as A, B and so on";

    private readonly Upload _upload;
    private readonly IEnumerable<string> _sheets;

    public ColumnMap(Upload upload, Header header, IEnumerable<string>? sheets = null)
    {
        _upload = upload;
        _sheets = sheets ?? [];
        Header = header;
        Layouts = FindLayouts();
        Slots = [.. Layouts.SelectMany(layout => layout.Bindings).SelectMany(binding => binding.Slots).Distinct()];
        Used = [.. Slots.Select(slot => slot.Column)];
        UnusedIds = [.. upload.Row.WithRole<IdAttribute>().Where(id => !Has(id) && upload.Options.Mapping(id) is null && !IsWide)
            .SelectMany(id => Ignored.Where(column => header.Suits(column, id) >= Suitability.Possible).Take(1)
            .Select(column => new Slot(id, column)))];
        RequireFields();
        RequireOneMeasure();
        RequireSomething();
        FilledDown = Listed("fillDown");
        Only = upload.Options.Only is var (heading, label) ? (FilterColumn(heading), label) : null;
        RequireHeadings();
        Subtracted = [.. Slots.Where(IsSubtracted)];
        Scales = TableOptions.Scales.SelectMany(scale => Listed(scale.Key), (scale, column) => (column, scale.Value))
            .DistinctBy(scale => scale.column).ToDictionary();
    }

    public Header Header { get; }

    public Layout[] Layouts { get; }

    public Slot[] Slots { get; }

    public HashSet<int> Used { get; }

    /// <summary>A column that looks like the claims' numbers, and is not mapped. It is read only to see whether they repeat.</summary>
    public Slot[] UnusedIds { get; }

    public int[] FilledDown { get; }

    /// <summary>The label that a row must have in some column to be read.</summary>
    public (int Column, string Label)? Only { get; }

    /// <summary>What the figures of some columns are to be multiplied by.</summary>
    public Dictionary<int, decimal> Scales { get; }

    /// <summary>The columns that the query names with a minus sign.</summary>
    public HashSet<Slot> Subtracted { get; }

    public bool IsWide => Layouts[0].Across is not null;

    /// <summary>Whether it has a triangle's ages or valuations across it.</summary>
    public bool IsTriangle => IsWide && Layouts[0].Across != _upload.Period;

    public IEnumerable<int> Ignored =>
        Enumerable.Range(0, Header.Names.Length).Where(column =>
            Header.Names[column] != "" && !Used.Contains(column) && column != Only?.Column);

    public bool Has(Field field) => field == Layouts[0].Across || Layouts[0].Of(field) is not null;

    public int[] ColumnsOf(Func<Field, bool> chosen) => [.. Slots.Where(slot => chosen(slot.Field)).Select(slot => slot.Column).Distinct()];

    public string NameOf(IEnumerable<int> columns) => string.Join(", ", columns.Select(column => Header.Names[column]));

    private static MarkedText MappingOf(Field field) =>
        field.IsList ? $"`?{field.Name}=<COLUMN,COLUMN>`" : (MarkedText)$"`?{field.Name}=<COLUMN>`";

    private Layout[] FindLayouts()
    {
        if (TriangleLayouts.IsAcross(_upload, Header))
        {
            return TriangleLayouts.Of(
                _upload, Header, [.. _upload.Row.Where(field => !TriangleLayouts.Gives(_upload, field)).Select(Bind).OfType<Binding>()]);
        }

        Binding[] plain = [.. _upload.Row.Select(Bind).OfType<Binding>()];
        var isLong = plain.Any(binding => _upload.IsObservations ? binding.Field.Role is MeasureAttribute
            : binding.Field.Role is PeriodAttribute);

        // Without a column of ages, years across the top would be a triangle's valuations, and its periods lack their heading.
        var lacksAges = _upload.Age is not null && !plain.Any(binding => binding.Field.Role is AgeAttribute or ValuationAttribute);
        var mayBeWide = _upload.MayBeWide && !lacksAges && !(isLong && _upload.Options.Across is null);
        return mayBeWide && WideLayouts.Find(_upload, Header, plain) is [_, ..] wide ? wide : [new(plain)];
    }

    private Binding? Bind(Field field) => IsGivenOtherwise(field) ? null : BindByName(field);

    // A column that the query names comes before one that is found by its heading, and a field before what stands in for it.
    private bool IsGivenOtherwise(Field field) => _upload.Options.Mapping(field) is null && (field.InPlaceOf is { } other
        ? Bind(other) is not null
        : _upload.Row.Any(way => way.InPlaceOf == field && _upload.Options.Mapping(way) is { Length: > 0 }));

    private Binding? BindByName(Field field)
    {
        var names = _upload.ColumnNames(field);
        int[] columns = [.. names.Select(name => Column(field, name))];
        if (field.IsList)
        {
            return Array.IndexOf(columns, -1) is >= 0 and var absent ? throw Missing(field, names[absent], MappingOf(field))
                : columns.Length == 0 ? null
                : new(field, columns);
        }

        return columns.FirstOrDefault(column => column >= 0, -1) is >= 0 and var found
            ? new(field, [found])
            : Sum(field, names) ?? Unnamed(field);
    }

    private Binding? Sum(Field field, IReadOnlyList<string> names) =>
        !field.IsText && field.Role is not FlagAttribute && names is [var name, ..]
        && WantedColumns.Terms(name).Skip(1).Select(term => Column(field, term)).ToArray() is [_, _, ..] terms && !terms.Contains(-1)
            ? terms.Distinct().Count() == terms.Length
                ? new(field, terms)
                : throw _upload.Invalid($"`{field.Name}` names a column twice", field)
            : null;

    // A flag is not looked for in a column that another field has for its codes.
    private Binding? Unnamed(Field field) => _upload.Options.Mapping(field) is null
        && (field.Role as FlagAttribute)?.CodedIn.Any(name => _upload.Row.Named(name) is { } codes && Bind(codes) is not null) != true
        && UnnamedColumns.For(_upload, Header, field) is { } column
            ? new(field, [column])
            : null;

    private int Column(Field field, string name) => Header.Columns(name) switch
    {
        [] => -1,
        [var only] => only,
        var several when Header.Lines.Length > 1 && _upload.MayBeByPeriod(field)
            && Header.PeriodColumns(name).Length == several.Length => -1,
        var several => throw _upload.Invalid(
            $"row {Header.Row} has more than one column named '{Quote.Short(name)}'; " + $"{(Header.Lines.Length > 1
                ? $"choose among the header's {Quote.List(several.Select(column => Header.Names[column]))}"
                : "rename all but one")}",
            field,
            Header.Row),
    };

    private bool IsSubtracted(Slot slot) => !slot.Field.IsText && !slot.Field.IsList && _upload.Options.Mapping(slot.Field) is [var name]
        && Header.Names[slot.Column] is not ['-' or '−', ..]
        && name.Split(',', StringSplitOptions.TrimEntries).Where(term => term is ['-' or '−', ..])
            .Any(term => Header.Columns(term).Contains(slot.Column) || Header.PeriodColumns(term).Any(own => own.Column == slot.Column));

    // Mapping a field to an amount in the first row would lose that row.
    private void RequireHeadings()
    {
        foreach (var slot in Slots.Where(slot =>
            slot.Field.IsAdditive && !slot.Field.IsList && !IsWide && _upload.Options.HeaderRow is null)
            .Where(slot => CellText.IsNumber(Header.Names[slot.Column]) && TimeLabel.Readings([Header.Names[slot.Column]])[0][0] is null))
        {
            throw _upload.Invalid(
                $"'{Header.Names[slot.Column]}' in row {Header.Row} is a figure, and no heading. {NoHeader}, or if it is one, send `?header={Header.Row}`",
                slot.Field,
                Header.Row);
        }
    }

    private int FilterColumn(string name) => Header.Columns(name) is [var column] ? column : throw _upload.Invalid(
        $"`?only` needs one column named '{Quote.Short(name)}', but row {Header.Row} has {Quote.List(Header.Names)}", row: Header.Row);

    private int[] Listed(string option) => [.. _upload.Options.List(option).SelectMany(name =>
        (int[])[.. Header.Columns(name), .. Header.PeriodColumns(name).Select(column => column.Column)] is [_, ..] columns ? columns
        : _upload.Options.IsShared(option) ? []
        : throw InvalidInputException.At(
            option, $"`{option}` names '{Quote.Short(name)}', but row {Header.Row} has {Quote.List(Header.Names)}"))];

    private void RequireFields()
    {
        // An amount's mapping for several files is meant for those that need it, or have it.
        bool IsForOthers(Field field) => field is { IsRequired: false, Role: AmountAttribute } && _upload.Options.IsShared(field);
        foreach (var field in _upload.Row.Where(field => !Has(field) && !IsForOthers(field)))
        {
            if ((_upload.Options.Mapping(field)?.FirstOrDefault() ?? (field.IsRequired ? field.Name : null)) is { } name)
            {
                throw Missing(field, name, MappingOf(field));
            }
        }

        if (_upload.Age is { } age && !_upload.Row.Any(field => (field == age || field.InPlaceOf == age) && Has(field)))
        {
            throw Missing(age, age.Name,
                MarkedText.Join(" or ", _upload.Row.Where(field => field == age || field.InPlaceOf == age).Select(MappingOf)));
        }
    }

    // A table may need none of its fields in particular. One by period still needs a figure, or it would say nothing.
    private void RequireSomething()
    {
        Field[] wanted = [.. _upload.Row.Where(field => _upload.Period is null || !field.IsText)];
        if (wanted is [var first, ..] && !Slots.Any(slot => wanted.Contains(slot.Field)))
        {
            throw Missing(first, first.Name, MappingOf(first));
        }
    }

    private void RequireOneMeasure()
    {
        Binding[] measures = [.. Layouts[0].Bindings.Where(binding => binding.Field.Role is MeasureAttribute)];
        if (measures is [{ Field.Name: var first }, { Field.Name: var second } other, ..])
        {
            throw _upload.Invalid($"the file has both {first} and {second}; choose one, as in `?{second}={NameOf(other.Columns)}`");
        }

        if (_upload.IsObservations && measures.Length == 0)
        {
            var ways = _upload.Measures.Where((measure, i) => i == 0 || !measure.IsList)
                .Select(MappingOf);
            throw Missing(_upload.Measures[0], _upload.Measures[0].Name, MarkedText.Join(" or ", ways));
        }
    }

    private InvalidInputException Missing(Field field, string name, MarkedText mapping)
    {
        var place = Header.Source.Sheet is { } sheet ? $"Row {Header.Row} of sheet '{sheet}'" : $"Row {Header.Row}";
        string[] found = [.. Header.Names.Where(heading => heading != "")];
        string[] byPeriod = [.. Header.PeriodColumns(name).Select(column => Header.Names[column.Column])];
        MarkedText cause = found switch
        {
            [var only] when only.AsSpan().ContainsAny(",;\t|") =>
                $". Each row is one cell: remove the quotes around whole rows, or split the column",
            _ when _sheets.Count() > 1 && _sheets.FirstOrDefault(other => Headings.Key(other) == Headings.Key(name)) is { } named =>
                $". '{named}' is a sheet, and a table's columns cannot come from two sheets: put them side by side on one",
            _ when byPeriod.Length > 1 && _upload.IsClaims => $". {WideLayouts.Valuations(field, byPeriod)}",
            _ when Header.LooksLikeData && _upload.Options.HeaderRow is null => $". {NoHeader}",
            _ => default(MarkedText),
        };
        return _upload.Invalid(
            $"the file has no column '{Quote.Short(name)}'. {place} has {Quote.List(found)}; map one with {mapping}{cause}",
            field,
            Header.Row);
    }
}
