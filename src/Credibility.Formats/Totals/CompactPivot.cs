using Credibility.Formats.Headers;
using Credibility.Formats.Rows;
using Credibility.Formats.Uploads;

namespace Credibility.Formats.Totals;

/// <summary>
/// In Excel's compact form, one column holds the labels of every level, so the inner ones come again under each outer one.
/// </summary>
internal static class CompactPivot
{
    private static readonly string[] Headings =
        ["Row Labels", "Zeilenbeschriftungen", "Rijlabels", "Étiquettes de lignes", "Etiquetas de fila"];

    public static void Refuse(Upload upload, Header header, Body body, Ledger ledger, List<Agreement> totals)
    {
        if (ledger.Time is not null || ledger.Labels is not [({ Role: LabelAttribute or PeriodAttribute } field, var labels)])
        {
            return;
        }

        var column = body.Columns.First(bound => bound.Value == labels).Key.Column;
        var sections = Headings.SelectMany(header.Columns).Contains(column)
            ? ledger.Data.Select(IEnumerable<int> (row) => [row])
            : totals.Where(total => total.Row < total.Parts.Rows.First() && total.Parts.Length < ledger.Count - totals.Count)
                .DistinctBy(total => labels[total.Row]).Select(total => total.Parts.Rows);
        var inner = sections.SelectMany(rows => rows.Select(row => labels[row]).Distinct()).OfType<string>().CountBy(label => label);
        if (inner.FirstOrDefault(label => label.Value > 1).Key is { } repeated)
        {
            throw upload.Invalid(
                $"the file looks like a pivot table in compact form: '{header.Names[column]}' holds '{Quote.Short(repeated)}' under "
                + $"several headings. In Excel, choose Design, Report Layout, Show in Tabular Form, which gives each level its own column",
                field);
        }
    }
}
