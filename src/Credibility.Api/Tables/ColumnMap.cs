using Credibility.Api.Reading;

namespace Credibility.Api.Tables;

/// <summary>Matches a header's columns to a row's fields.</summary>
internal sealed class ColumnMap
{
    private static readonly (string, string)[] Alternatives = [("value", "loss"), ("loss", "value"), ("counts", "values"), ("values", "counts")];

    private readonly TableRequest _request;

    public ColumnMap(TableRequest request, Header header)
    {
        (_request, Header) = (request, header);
        var found = request.Row.Fields.Select(Bind).OfType<Binding>().ToList();
        var periods = found.Exists(IsValue) ? [] : WideLayouts();
        if (periods.Count > 0)
        {
            BindWideGroup(found, periods);
        }

        // Measures come first, since a missing observation needs no period.
        Layouts = periods.Count == 0
            ? [new([.. found.OrderBy(binding => !binding.IsMeasure)])]
            : [.. periods.Select(period => period with { Bindings = [.. period.Bindings, .. found.OrderBy(binding => !binding.IsMeasure)] })];
        RequireColumns();
        Used = [.. Layouts.SelectMany(layout => layout.Bindings).SelectMany(binding => binding.Columns)];
    }

    public Header Header { get; }

    public Layout[] Layouts { get; }

    public HashSet<int> Used { get; }

    public bool IsWide => Layouts[0].Period is not null;

    public IEnumerable<string> Ignored => Header.Names.Where((name, column) => name != "" && !Used.Contains(column));

    public static IEnumerable<string> WantedNames(TableRequest request) => request.Row.Fields.SelectMany(field => NamesFor(request, field));

    public bool Has(string field) => Layouts[0].Bindings.Any(binding => binding.Field.Name == field) || (IsWide && field is "period" or "time");

    public string NameOf(IEnumerable<int> columns) => string.Join(", ", columns.Select(column => Header.Names[column]));

    private static bool IsValue(Binding binding) => binding.IsMeasure && binding.Field.Name != "weight";

    // A list field needs all of these names. A plain field takes the first that the file has.
    private static IReadOnlyList<string> NamesFor(TableRequest request, Field field)
    {
        if (request.Options.Mapping(field) is { } mapped)
        {
            return request.Options.IsShared(field) ? [.. mapped, field.Name] : mapped;
        }

        var other = Alternatives.Where(pair => pair.Item1 == field.Name).Select(pair => request.Row.Find(pair.Item2)).FirstOrDefault();
        return field.Name switch
        {
            _ when request.Options.Mapping(other) is { Length: > 0 } => [],
            "values" => [],
            "value" => ["value", "ratio"],
            _ => field.Shape.Item is null ? [field.Name] : request.Names(field.Name) ?? [],
        };
    }

    private Binding? Bind(Field field)
    {
        var names = NamesFor(_request, field);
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

    // actuar's layout: ratio.1, ratio.2, … and weight.1, weight.2, …
    private List<Layout> WideLayouts()
    {
        var numbered = _request.Row.Fields.Where(field => _request.IsMeasure(field) && field.Shape.Item is null)
            .Select(field => (Field: field, Columns: NamesFor(_request, field).SelectMany(Header.NumberedColumns).ToLookup(found => found.Period, found => found.Column)))
            .Where(set => set.Columns.Count > 0).ToList();
        return !numbered.Exists(set => set.Field.Name != "weight") ? [] : [.. numbered.SelectMany(set => set.Columns.Select(column => column.Key)).Distinct()
            .Select(period => new Layout(
                [.. numbered.Select(set => set.Columns[period].ToArray() is [_] only
                    ? new Binding(set.Field, only, IsMeasure: true)
                    : throw _request.Invalid($"period {period} needs exactly one {set.Field.Name} column in row {Header.Row}", set.Field))],
                period))];
    }

    private void BindWideGroup(List<Binding> found, List<Layout> periods)
    {
        // Numbered weights take the place of a plain column, which is then their total.
        found.RemoveAll(binding => periods[0].Bindings.Any(numbered => numbered.Field == binding.Field));
        if (found.Find(binding => binding.Field.Name is "period" or "time") is { } clash)
        {
            throw _request.Invalid($"the file has numbered columns for its periods, and also '{NameOf(clash.Columns)}'; leave that out with ?{clash.Field.Name}=");
        }

        // actuar's users name the group column for what it holds. If only one column is left, it is that one.
        var taken = periods.SelectMany(period => period.Bindings).Concat(found).SelectMany(binding => binding.Columns);
        if (_request.Row.Find("group") is { } group && _request.Options.Mapping(group) is null && !found.Exists(binding => binding.Field == group)
            && Enumerable.Range(0, Header.Names.Length).Where(column => Header.Names[column] != "").Except(taken).ToArray() is [_] left)
        {
            found.Add(new(group, left, IsMeasure: false));
        }
    }

    private void RequireColumns()
    {
        foreach (var field in _request.Row.Fields.Where(field => !Has(field.Name)))
        {
            if (_request.Options.Mapping(field) is [var named, ..])
            {
                throw Missing(field, named, $"?{field.Name}=COLUMN");
            }

            if (field.IsRequired)
            {
                throw Missing(field, field.Name, $"?{field.Name}=COLUMN");
            }
        }

        Binding[] values = [.. Layouts[0].Bindings.Where(IsValue)];
        if (values is [var first, var second, ..])
        {
            throw _request.Invalid($"the file has both {first.Field.Name} and {second.Field.Name}; choose one, as in ?{second.Field.Name}={NameOf(second.Columns)}");
        }

        if (_request.IsObservations && values.Length == 0)
        {
            var field = _request.Row.Find("value") ?? _request.Row.Find("counts")!;
            throw Missing(field, field.Name, field.Name == "value" ? "?value=COLUMN or ?loss=COLUMN" : "?counts=COLUMN,COLUMN");
        }
    }

    private InvalidInputException Missing(Field field, string name, string mapping) => _request.Invalid(
        $"the file has no column '{Quote.Short(name)}'. Row {Header.Row}{(Header.Source.Report.Sheet is { } sheet ? $" of sheet '{sheet}'" : "")} "
        + $"has {Quote.List(Header.Names.Where(found => found != ""))}; map one with {mapping}",
        field);
}
