using Credibility.Formats.Uploads;

namespace Credibility.Formats.Tables;

/// <summary>actuar's layout: a row for each group, with the columns ratio.1, ratio.2, … and weight.1, weight.2, …</summary>
internal static class WideLayouts
{
    /// <summary>A layout for each period, each with the plain columns too. None if the file has no numbered values.</summary>
    public static Layout[] Find(Upload upload, Header header, Binding[] plain)
    {
        var numbered = upload.Row.Where(field => upload.IsFigure(field) && !field.IsList)
            .SelectMany(field => upload.ColumnNames(field).SelectMany(header.NumberedColumns)
                .Select(found => (found.Period, Binding: new Binding(field, [found.Column]))))
            .ToLookup(column => column.Period, column => column.Binding);
        Binding[] all = [.. numbered.SelectMany(period => period)];
        if (!all.Any(binding => binding.Field.Role is MeasureAttribute))
        {
            return [];
        }

        if (plain.FirstOrDefault(binding => binding.Field.Role is PeriodAttribute) is { Field.Name: var clash })
        {
            throw upload.Invalid($"the file has numbered columns for its periods, and a {clash} column too; drop that with ?{clash}=");
        }

        // Numbered weights take the place of a plain column, which is then their total.
        Field[] fields = [.. all.Select(binding => binding.Field).Distinct()];
        Binding[] shared = [.. plain.Where(binding => !fields.Contains(binding.Field))];
        shared = [.. shared, .. OnlyColumnLeft(upload, header, [.. all, .. shared])];
        return [.. numbered.Select(period => fields.FirstOrDefault(field => period.Count(found => found.Field == field) != 1) is { } odd
            ? throw upload.Invalid($"period {period.Key} needs exactly one {odd.Name} column in row {header.Row}", odd)
            : new Layout([.. period, .. shared], period.Key))];
    }

    // actuar's users name the group column for what it holds. If only one column is left, it is that one.
    private static Binding[] OnlyColumnLeft(Upload upload, Header header, Binding[] taken)
    {
        var named = Enumerable.Range(0, header.Names.Length).Where(column => header.Names[column] != "");
        int[] left = [.. named.Except(taken.SelectMany(binding => binding.Columns))];
        return upload.Row.WithRole<LabelAttribute>().FirstOrDefault() is { IsList: false } group && upload.Options.Mapping(group) is null
            && left.Length == 1 && taken.All(binding => binding.Field != group)
            ? [new(group, left)]
            : [];
    }
}
