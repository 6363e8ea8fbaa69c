using Credibility.Api.Reading;

namespace Credibility.Api.Tables;

/// <summary>actuar's layout: a row for each group, with the columns ratio.1, ratio.2, … and weight.1, weight.2, …</summary>
internal static class WideLayouts
{
    /// <summary>A layout for each period, each with the plain columns too. None if the file has no numbered values.</summary>
    public static Layout[] Find(TableRequest request, Header header, Binding[] plain)
    {
        var numbered = request.Row.Fields.Where(field => request.IsMeasure(field) && field.Shape.Item is null)
            .SelectMany(field => request.ColumnNames(field).SelectMany(header.NumberedColumns)
                .Select(found => (found.Period, Binding: new Binding(field, [found.Column], IsMeasure: true))))
            .ToLookup(column => column.Period, column => column.Binding);
        Binding[] all = [.. numbered.SelectMany(period => period)];
        if (!all.Any(binding => binding.IsValue))
        {
            return [];
        }

        if (plain.FirstOrDefault(binding => binding.Field.Name is "period" or "time") is { Field.Name: var clash })
        {
            throw request.Invalid($"the file has numbered columns for its periods, and a {clash} column too; drop that with ?{clash}=");
        }

        // Numbered weights take the place of a plain column, which is then their total.
        Field[] fields = [.. all.Select(binding => binding.Field).Distinct()];
        Binding[] shared = [.. plain.Where(binding => !fields.Contains(binding.Field))];
        shared = [.. shared, .. OnlyColumnLeft(request, header, [.. all, .. shared])];
        return [.. numbered.Select(period => fields.FirstOrDefault(field => period.Count(found => found.Field == field) != 1) is { } odd
            ? throw request.Invalid($"period {period.Key} needs exactly one {odd.Name} column in row {header.Row}", odd)
            : new Layout([.. period, .. shared], period.Key))];
    }

    // actuar's users name the group column for what it holds. If only one column is left, it is that one.
    private static Binding[] OnlyColumnLeft(TableRequest request, Header header, Binding[] taken)
    {
        var named = Enumerable.Range(0, header.Names.Length).Where(column => header.Names[column] != "");
        int[] left = [.. named.Except(taken.SelectMany(binding => binding.Columns))];
        return request.Row.Find("group") is { } group && request.Options.Mapping(group) is null
            && left.Length == 1 && taken.All(binding => binding.Field != group)
            ? [new(group, left, IsMeasure: false)]
            : [];
    }
}
