using Credibility.Api.Reading;

namespace Credibility.Api.Tables;

/// <summary>Matches a header's columns to a row's fields.</summary>
internal sealed class ColumnMap
{
    private readonly TableRequest _request;

    public ColumnMap(TableRequest request, Header header)
    {
        (_request, Header) = (request, header);

        // Measures come first, since a missing observation needs no period.
        Binding[] plain = [.. request.Row.Fields.Select(Bind).OfType<Binding>().OrderBy(binding => !binding.IsMeasure)];
        var wide = plain.Any(binding => binding.IsValue) ? [] : WideLayouts.Find(request, header, plain);
        Layouts = wide.Length > 0 ? wide : [new(plain)];
        RequireFields();
        RequireOneValue();
        Used = [.. Bindings.SelectMany(binding => binding.Columns)];
    }

    public Header Header { get; }

    public Layout[] Layouts { get; }

    public HashSet<int> Used { get; }

    public IEnumerable<Binding> Bindings => Layouts.SelectMany(layout => layout.Bindings);

    public bool IsWide => Layouts[0].Period is not null;

    public IEnumerable<string> Ignored => Header.Names.Where((name, column) => name != "" && !Used.Contains(column));

    public bool Has(string field) => (IsWide && field is "period" or "time") || Bindings.Any(binding => binding.Field.Name == field);

    public string NameOf(IEnumerable<int> columns) => string.Join(", ", columns.Select(column => Header.Names[column]));

    private Binding? Bind(Field field)
    {
        var names = _request.ColumnNames(field);
        int[] columns = [.. names.Select(name => Column(field, name))];
        if (field.Shape.Item is not null && Array.IndexOf(columns, -1) is >= 0 and var absent)
        {
            throw Missing(field, names[absent], $"?{field.Name}=COLUMN,COLUMN");
        }

        columns = field.Shape.Item is null ? [.. columns.Where(column => column >= 0).Take(1)] : columns;
        return columns.Length == 0 ? null : new(field, columns, _request.IsMeasure(field));
    }

    private int Column(Field field, string name) => Header.Columns(name) switch
    {
        [] => -1,
        [var only] => only,
        _ => throw _request.Invalid($"row {Header.Row} has more than one column named '{Quote.Short(name)}'; rename all but one", field),
    };

    private void RequireFields()
    {
        foreach (var field in _request.Row.Fields.Where(field => !Has(field.Name)))
        {
            if ((_request.Options.Mapping(field)?.FirstOrDefault() ?? (field.IsRequired ? field.Name : null)) is { } name)
            {
                throw Missing(field, name, $"?{field.Name}=COLUMN");
            }
        }
    }

    private void RequireOneValue()
    {
        Binding[] values = [.. Layouts[0].Bindings.Where(binding => binding.IsValue)];
        if (values is [{ Field.Name: var first }, { Field.Name: var second } other, ..])
        {
            throw _request.Invalid($"the file has both {first} and {second}; choose one, as in ?{second}={NameOf(other.Columns)}");
        }

        if (_request.IsObservations && values.Length == 0)
        {
            throw _request.Row.Find("value") is { } value
                ? Missing(value, value.Name, "?value=COLUMN or ?loss=COLUMN")
                : Missing(_request.Row.Find("counts")!, "counts", "?counts=COLUMN,COLUMN");
        }
    }

    private InvalidInputException Missing(Field field, string name, string mapping)
    {
        var place = Header.Source.Report.Sheet is { } sheet ? $"Row {Header.Row} of sheet '{sheet}'" : $"Row {Header.Row}";
        var found = Quote.List(Header.Names.Where(heading => heading != ""));
        return _request.Invalid($"the file has no column '{Quote.Short(name)}'. {place} has {found}; map one with {mapping}", field);
    }
}
