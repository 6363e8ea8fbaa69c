using Credibility.Api.Methods;
using Credibility.Columns;
using Credibility.Formats;
using Credibility.Formats.Json;

namespace Credibility.Api.Rerating;

/// <summary>All that was sent about a book of risks.</summary>
/// <param name="Schema">What its route needs.</param>
/// <param name="Edition">The edition to rate by.</param>
/// <param name="Current">The one to compare with, if any.</param>
/// <param name="Common">The route's fields that are given once for all risks.</param>
/// <param name="Tables">The tables that were sent, with any table of risks first.</param>
/// <param name="Context">The request's limits and memory.</param>
internal sealed record Portfolio(
    PortfolioSchema Schema, Edition Edition, Edition? Current, IReadOnlyList<JsonMember> Common, IReadOnlyList<RiskRows> Tables,
    ReadContext Context)
{
    public RiskRows? Risks => Tables is [var first, ..] && first.Table == Schema.Risks ? first : null;

    public IEnumerable<RiskRows> RouteTables => Tables.Where(rows => rows != Risks);

    /// <summary>The route's fields that are given for all risks, by a table, or by a column of the risks.</summary>
    public string[] GivenFields =>
    [
        .. Common.Select(member => member.Name),
        .. RouteTables.Select(rows => rows.Table.Name),
        .. Schema.Risks.Fields.Where(column => Risks?.Columns.ColumnsOf(column).Count > 0)
            .Select(column => Schema.PathOf(Schema.Risks, column)?[0]).OfType<string>(),
        .. (Risks?.Rest?.SelectMany(row => row) ?? []).Select(member => Schema.Open.Named(member.Name)?.Name).OfType<string>().Distinct(),
    ];

    /// <summary>The labels of the periods that its tables name.</summary>
    public IReadOnlySet<string> Periods => Tables.Select(rows => rows.Columns)
        .SelectMany(table => table.Fields.WithRole<PeriodAttribute>().SelectMany(table.ColumnsOf)).OfType<LabelColumn>()
        .SelectMany(column => column.Labels).ToHashSet();
}
