using Credibility.Columns;

namespace Credibility.Api.Rerating;

/// <summary>The columns of <see cref="BookRisk"/>, any or all of which a book may lack.</summary>
internal sealed class RiskTerms(ColumnTable? table)
{
    private readonly NumberColumn? _volumes = table?.ColumnOf<NumberColumn>(nameof(BookRisk.Volume));
    private readonly NumberColumn? _current = table?.ColumnOf<NumberColumn>(nameof(BookRisk.Current));
    private readonly NumberColumn? _actual = table?.ColumnOf<NumberColumn>(nameof(BookRisk.Actual));

    public LabelColumn? Segments { get; } = table?.ColumnOf<LabelColumn>(nameof(BookRisk.Segment));

    public bool HasCurrent => _current is not null;

    public bool HasVolumes => _volumes?.Values.Span.IndexOfAnyExcept(1, double.NaN) >= 0;

    /// <summary>Those columns of a table of risks, as the input declares them.</summary>
    public static ColumnTable<BookRisk>? Declared(RiskRows? risks)
    {
        var terms = risks is null ? null : new ColumnTable<BookRisk>(risks.Columns.Memory);
        foreach (var own in terms?.Fields.Where(own => risks!.Columns.ColumnsOf(own).Count > 0) ?? [])
        {
            terms!.Set(own, risks!.Columns.ColumnsOf(own));
        }

        return terms;
    }

    public static string PathOf(int risk, string property) =>
        $"{PortfolioSchema.Declared.Name}[{risk}].{PortfolioSchema.Declared.Fields.Named(property)!.Name}";

    public string? Segment(int risk) => Segments?[risk];

    public double Volume(int risk) => Given(_volumes, risk) ?? 1;

    public double? Current(int risk) => Given(_current, risk);

    public double? Actual(int risk) => Given(_actual, risk);

    private static double? Given(NumberColumn? column, int risk) => column?.IsMissing(risk) == false ? column.Values[risk] : null;
}
