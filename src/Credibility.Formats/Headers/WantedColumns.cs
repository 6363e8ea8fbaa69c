using Credibility.Formats.Uploads;

namespace Credibility.Formats.Headers;

/// <summary>The column names that each field answers to.</summary>
internal static class WantedColumns
{
    /// <summary>A list field needs all of these names. A plain field takes the first that the file has.</summary>
    public static IReadOnlyList<string> ColumnNames(this Upload upload, Field field)
    {
        if (upload.Options.Mapping(field) is { } mapped)
        {
            return upload.Options.IsShared(field) ? [.. mapped, field.Name] : mapped;
        }

        // Mapping one measure settles the choice between them. Two lists would answer to the same names, so those go to the first.
        var isPassedOver = field.Role is MeasureAttribute
            && (upload.Measures.Any(other => upload.Options.Mapping(other) is { Length: > 0 })
                || (field.IsList && field != upload.Measures[0]));
        return isPassedOver ? []
            : field.IsList ? upload.Names(field) ?? []
            : field.Role?.AlsoNamed is { } other ? [field.Name, other]
            : [field.Name];
    }

    /// <summary>A name, and then its terms if it may be a sum of columns, such as Paid,Reserve.</summary>
    public static IEnumerable<string> Terms(string name) =>
        name.Contains(',') ? [name, .. name.Split(',', StringSplitOptions.TrimEntries)] : [name];
}
