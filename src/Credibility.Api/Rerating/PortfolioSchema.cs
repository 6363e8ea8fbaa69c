using Credibility.Api.Methods;

namespace Credibility.Api.Rerating;

/// <summary>What a route still needs once an edition has given its part, as tables that hold it for many risks.</summary>
internal sealed class PortfolioSchema
{
    private readonly Dictionary<Field, string[]> _paths = [];

    /// <summary>A current edition may have other factors, whose labels are then needed too.</summary>
    public PortfolioSchema(Edition edition, Edition? current)
    {
        Method = edition.Method;
        Open = [.. Method.Fields.Where(field => !edition.Request.Gives(field) && field.Name != Declared.Name)];
        Tables = [.. Open.Where(field => field.IsTable).Select(WithRisk)];
        Map = Open.FirstOrDefault(field => field.IsMap);
        Factors = [.. FactorsOf(edition).Union(current is null ? [] : FactorsOf(current))];

        // A label is needed only to join tables. Its other heading may be a factor's.
        var role = Factors.Contains(Label.Role!.AlsoNamed, StringComparer.OrdinalIgnoreCase) ? new LabelAttribute() : Label.Role;
        List<Field> columns = [Label.AsColumn(Label.Index, Label.Name, role, Tables.Count > 0), .. Declared.Fields.Skip(1)];
        void Add(Field field, RoleAttribute own, params string[] path)
        {
            columns.Add(field.AsColumn(columns.Count, string.Join('.', path), own));
            _paths[columns[^1]] = path;
        }

        foreach (var (field, path) in Singles(Open, []).Where(single => Declared.Fields.Named(single.Path[0]) is null))
        {
            Add(field, new SingleAttribute(), path);
        }

        foreach (var factor in Factors)
        {
            Add(Text, new LabelAttribute { AlsoNamed = factor }, Map!.Name, factor);
        }

        Risks = Declared.Gathering(columns);
    }

    /// <summary>The table of risks as the input declares it, without any route's fields.</summary>
    public static Field Declared { get; } = Field.Of(typeof(RerateInput)).Named(nameof(RerateInput.Risks))!;

    /// <summary>The field that says whose a row is.</summary>
    public static Field Label { get; } = Declared.Fields[0];

    public Method Method { get; }

    /// <summary>The route's fields that the edition does not give.</summary>
    public IReadOnlyList<Field> Open { get; }

    /// <summary>The tables among them, each with a column for the risk.</summary>
    public IReadOnlyList<Field> Tables { get; }

    /// <summary>A row for each risk: the declared fields first, then the route's single fields and its factors.</summary>
    public Field Risks { get; }

    public IEnumerable<Field> AllTables => [Risks, .. Tables];

    /// <summary>The route's field that holds a label for each factor, if it has one.</summary>
    public Field? Map { get; }

    public IReadOnlyList<string> Factors { get; }

    // Any field of text will do to make a factor's column from. This one suggests no heading.
    private static Field Text { get; } = Field.Of(typeof(RerateInput)).Named(nameof(RerateInput.Figure))!;

    public IReadOnlyList<string> FactorsOf(Edition edition) => (Map is null ? null : Method.NamesOf(edition.Request.Input, Map)) ?? [];

    /// <summary>Where a column's value goes in a risk's request, or in its row of a table. Null if it is no field of the route.</summary>
    public string[]? PathOf(Field table, Field column) => table == Risks ? _paths.GetValueOrDefault(column)
        : column == table.Fields[^1] ? null
        : [column.Name];

    private static Field WithRisk(Field table) => table.Gathering(
        [.. table.Fields, Label.AsColumn(table.Fields.Count, Label.Name, new LabelAttribute { AlsoNamed = Label.Role!.AlsoNamed }, true)]);

    // A choice among options is made once for all risks, and a list of records fits no row.
    private static IEnumerable<(Field Field, string[] Path)> Singles(IEnumerable<Field> fields, string[] path) => fields
        .Where(field => field is { IsMatrix: false, IsMap: false, Kind.IsEnum: false } and not { IsList: true, Fields.Count: > 0 })
        .SelectMany(field => field.Fields.Count > 0 ? Singles(field.Fields, [.. path, field.Name]) : [(field, [.. path, field.Name])]);
}
