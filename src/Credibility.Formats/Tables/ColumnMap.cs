using Credibility.Formats.Uploads;

namespace Credibility.Formats.Tables;

/// <summary>Matches a header's columns to a row's fields.</summary>
internal sealed class ColumnMap
{
    private readonly Upload _upload;

    public ColumnMap(Upload upload, Header header)
    {
        _upload = upload;
        Header = header;
        Binding[] plain = [.. upload.Row.Select(Bind).OfType<Binding>()];
        var wide = plain.Any(binding => binding.Field.Role is MeasureAttribute) ? [] : WideLayouts.Find(upload, header, plain);
        Layouts = wide.Length > 0 ? wide : [new(plain)];
        Slots = [.. Layouts.SelectMany(layout => layout.Bindings).SelectMany(binding => binding.Slots).Distinct()];
        Used = [.. Slots.Select(slot => slot.Column)];
        RequireFields();
        RequireOneMeasure();
    }

    public Header Header { get; }

    public Layout[] Layouts { get; }

    public HashSet<int> Used { get; }

    public Slot[] Slots { get; }

    public bool IsWide => Layouts[0].Period is not null;

    public IEnumerable<string> Ignored => Header.Names.Where((name, column) => name != "" && !Used.Contains(column));

    public bool Has(Field field) => (IsWide && field.Role is PeriodAttribute) || Layouts[0].Of(field) is not null;

    public int[] ColumnsOf(Func<Field, bool> chosen) => [.. Slots.Where(slot => chosen(slot.Field)).Select(slot => slot.Column).Distinct()];

    public string NameOf(IEnumerable<int> columns) => string.Join(", ", columns.Select(column => Header.Names[column]));

    private Binding? Bind(Field field)
    {
        var names = _upload.ColumnNames(field);
        int[] columns = [.. names.Select(name => Column(field, name))];
        if (field.IsList && Array.IndexOf(columns, -1) is >= 0 and var absent)
        {
            throw Missing(field, names[absent], $"?{field.Name}=COLUMN,COLUMN");
        }

        columns = !field.IsList ? [.. columns.Where(column => column >= 0).Take(1)] : columns;
        return columns.Length == 0 ? null : new(field, columns);
    }

    private int Column(Field field, string name) => Header.Columns(name) switch
    {
        [] => -1,
        [var only] => only,
        _ => throw _upload.Invalid($"row {Header.Row} has more than one column named '{Quote.Short(name)}'; rename all but one", field),
    };

    private void RequireFields()
    {
        foreach (var field in _upload.Row.Where(field => !Has(field)))
        {
            if ((_upload.Options.Mapping(field)?.FirstOrDefault() ?? (field.IsRequired ? field.Name : null)) is { } name)
            {
                throw Missing(field, name, $"?{field.Name}=COLUMN");
            }
        }
    }

    private void RequireOneMeasure()
    {
        Binding[] values = [.. Layouts[0].Bindings.Where(binding => binding.Field.Role is MeasureAttribute)];
        if (values is [{ Field.Name: var first }, { Field.Name: var second } other, ..])
        {
            throw _upload.Invalid($"the file has both {first} and {second}; choose one, as in ?{second}={NameOf(other.Columns)}");
        }

        if (_upload.IsObservations && values.Length == 0)
        {
            var ways = _upload.Measures.Where((measure, i) => i == 0 || !measure.IsList)
                .Select(measure => $"?{measure.Name}=COLUMN{(measure.IsList ? ",COLUMN" : "")}");
            throw Missing(_upload.Measures[0], _upload.Measures[0].Name, string.Join(" or ", ways));
        }
    }

    private InvalidInputException Missing(Field field, string name, string mapping)
    {
        var place = Header.Source.Sheet is { } sheet ? $"Row {Header.Row} of sheet '{sheet}'" : $"Row {Header.Row}";
        var found = Quote.List(Header.Names.Where(heading => heading != ""));
        return _upload.Invalid($"the file has no column '{Quote.Short(name)}'. {place} has {found}; map one with {mapping}", field);
    }
}
