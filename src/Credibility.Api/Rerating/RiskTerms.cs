using Credibility.Columns;

namespace Credibility.Api.Rerating;

/// <summary>The columns of <see cref="BookRisk"/>, any or all of which a book may lack.</summary>
internal sealed class RiskTerms(ColumnTable? table)
{
    private readonly LabelColumn? _segments = table?.ColumnOf<LabelColumn>(nameof(BookRisk.Segment));
    private readonly NumberColumn? _volumes = table?.ColumnOf<NumberColumn>(nameof(BookRisk.Volume));
    private readonly NumberColumn? _current = table?.ColumnOf<NumberColumn>(nameof(BookRisk.Current));
    private readonly NumberColumn? _actual = table?.ColumnOf<NumberColumn>(nameof(BookRisk.Actual));

    public bool HasCurrent => _current is not null;

    public bool HasVolumes => _volumes?.Values.Span.ContainsAnyExcept(1) == true;

    public static string PathOf(int risk, string property) =>
        $"{BookForm.Declared.Name}[{risk}].{BookForm.Declared.Fields.Named(property)!.Name}";

    public string? Segment(int risk) => _segments?[risk];

    public double Volume(int risk) => _volumes?.Values[risk] ?? 1;

    public double? Current(int risk) => Given(_current, risk);

    public double? Actual(int risk) => Given(_actual, risk);

    private static double? Given(NumberColumn? column, int risk) => column?.IsMissing(risk) == false ? column.Values[risk] : null;
}
