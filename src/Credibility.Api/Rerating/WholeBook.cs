using System.Text.Json;
using Credibility.Api.Methods;
using Credibility.Formats;

namespace Credibility.Api.Rerating;

/// <summary>All that was sent about a book of risks.</summary>
/// <param name="Form">What its route needs.</param>
/// <param name="Edition">The edition to rate by.</param>
/// <param name="Current">The one to compare with, if any.</param>
/// <param name="Common">The route's fields that are given once for all risks.</param>
/// <param name="Tables">The tables that were sent, with any table of risks first.</param>
/// <param name="Limits">Those of each risk's call.</param>
internal sealed record WholeBook(
    BookForm Form, Edition Edition, Edition? Current, IReadOnlyList<JsonProperty> Common, IReadOnlyList<RiskRows> Tables, ReadLimits Limits)
{
    public RiskRows? Risks => Tables is [var first, ..] && first.Table == Form.Risks ? first : null;

    public IEnumerable<RiskRows> RouteTables => Tables.Where(rows => rows != Risks);

    /// <summary>The route's fields that are given for all risks, by a table, or by a column of the risks.</summary>
    public string[] GivenFields =>
    [
        .. Common.Select(member => member.Name),
        .. RouteTables.Select(rows => rows.Table.Name),
        .. Form.Risks.Fields.Where(column => (Risks as FileRows)?.Columns.ColumnsOf(column).Count > 0)
            .Select(column => Form.PathOf(Form.Risks, column)?[0]).OfType<string>(),
    ];
}
