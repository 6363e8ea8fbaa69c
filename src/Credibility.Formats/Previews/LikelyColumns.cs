using Credibility.Formats.Headers;
using Credibility.Formats.Text;
using Credibility.Formats.Uploads;

namespace Credibility.Formats.Previews;

/// <summary>Suggests columns for a person to confirm: by name, then by resemblance, then the first of the right kind.</summary>
internal static class LikelyColumns
{
    private static readonly string[] Losses = ["INCURRED", "LOSS", "AMOUNT", "COST"];

    public static Dictionary<Field, string> Of(Upload upload, Header header)
    {
        Dictionary<Field, string> likely = [];
        var taken = upload.Row.SelectMany(field => upload.Options.Mapping(field) ?? []).SelectMany(WantedColumns.Terms)
            .SelectMany(header.Columns).ToHashSet();
        var isWide = upload.IsObservations
            && upload.Row.SelectMany(upload.ColumnNames).Append("").Any(name => header.PeriodColumns(name).Length > 1);
        bool IsSettled(Field field) => likely.ContainsKey(field) || upload.Options.Mapping(field) is { Length: > 0 };
        bool IsOpen(Field field) => !field.IsList && !likely.ContainsKey(field) && upload.Options.Mapping(field) is null
            && !(field.Role is MeasureAttribute && upload.Measures.Any(IsSettled));
        bool IsNumeric(int column) => header.Sample(column) is var cells && 2 * cells.Count(cell => CellText.IsNumber(cell)) > cells.Length;
        bool IsLoss(int column) => IsNumeric(column) && Losses.Any(Headings.Key(header.Names[column]).ToUpperInvariant().Contains);
        void Match(Func<Field, int, bool> fits)
        {
            foreach (var field in upload.Row.Where(IsOpen))
            {
                var column = Enumerable.Range(0, header.Names.Length)
                    .FirstOrDefault(column => !taken.Contains(column) && header.Names[column] != "" && fits(field, column), -1);
                if (column >= 0 && taken.Add(column))
                {
                    likely[field] = header.Names[column];
                }
            }
        }

        Match((field, column) => upload.ColumnNames(field).SelectMany(header.Columns).Contains(column));
        Match((field, column) => !isWide && field.Role is not FlagAttribute && header.Resembles(column, field));
        Match((field, column) => !isWide && field.IsAdditive && field.Role is not WeightAttribute
            && (field.IsRequired || field.Role is MeasureAttribute) && IsLoss(column));

        // A column whose labels repeat is likelier to name the groups than one that numbers the rows.
        Match((field, column) => field is { IsRequired: true, Role: LabelAttribute } && !IsNumeric(column)
            && header.Sample(column).Distinct().Count() < header.Sample(column).Length);
        Match((field, column) => field is { IsRequired: true, Role: LabelAttribute } && !IsNumeric(column));
        return likely;
    }
}
