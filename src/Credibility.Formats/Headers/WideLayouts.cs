using Credibility.Formats.Uploads;

namespace Credibility.Formats.Headers;

/// <summary>A row for each group, with columns for each period: actuar's ratio.1 and weight.1, Loss 2021, or years alone.</summary>
internal static class WideLayouts
{
    /// <summary>A layout for each period, each with the plain columns too. None if no needed figure has columns by period.</summary>
    public static Layout[] Find(Upload upload, Header header, Binding[] plain)
    {
        var found = upload.Row.Where(upload.MayBeByPeriod)
            .SelectMany(field => Stems(upload, header, field).SelectMany(header.PeriodColumns)
                .Select(column => (Field: field, column.Heading, column.Column)))
            .ToList();
        if (YearsAloneAre(upload, found.Select(column => column.Field)) is { } across && header.PeriodColumns("") is [_, _, ..] years)
        {
            found.AddRange(years.Select(column => (across, column.Heading, column.Column)));
        }

        if (!found.Exists(column => column.Field.Role is MeasureAttribute || column.Field.IsRequired))
        {
            return [];
        }

        // A claim is in one period. A row that is one claim, by its number or its date, has its amounts at several valuations.
        if (upload.IsClaims && upload.Options.Across is null && found.Exists(column => column.Heading.Stem != "")
            && Enumerable.Range(0, header.Names.Length)
            .Except(found.Select(column => column.Column))
            .Any(column =>
                upload.Row.Any(field => field.Role is IdAttribute or PeriodAttribute && header.Suits(column, field) == Suitability.Clear)
                || plain.Any(binding => binding.Field.Role is IdAttribute)))
        {
            string[] headings = [.. found.Select(column => header.Names[column.Column])];
            throw upload.Invalid(Valuations(found[0].Field, headings), found[0].Field, header.Row);
        }

        if (plain.FirstOrDefault(binding => binding.Field.Role is PeriodAttribute) is { Field.Name: var clash })
        {
            throw upload.Invalid($"the file has numbered columns for its periods, and a {clash} column too; drop that with `?{clash}=`");
        }

        // Weights by period take the place of a plain column, which is then their total.
        Field[] fields = [.. found.Select(column => column.Field).Distinct()];
        Binding[] shared = [.. plain.Where(binding => !fields.Contains(binding.Field))];
        shared = [.. shared, .. OnlyColumnLeft(upload, header, shared, found.Select(column => column.Column))];
        return [.. found.GroupBy(column => column.Heading.Period).Select(period => new Layout(
            [.. fields.Select(field => Bind(
                upload, header, field, period.Key, [.. period.Where(own => own.Field == field).Select(own => own.Column)])), .. shared],
            period.Key,
            upload.Period)
        {
            IsMarked = period.Any(column => column.Heading.IsMarked),
        })];
    }

    public static MarkedText Valuations(Field amount, string[] headings) =>
        $"{Quote.List(headings)} look like valuations of the same claims, which must not be added; map the latest, as in "
        + $"`?{amount.Name}={headings.Max()}`";

    private static IEnumerable<string> Stems(Upload upload, Header header, Field field) =>
        upload.ColumnNames(field).SelectMany(name => header.PeriodColumns(name).Length > 0 ? [name] : WantedColumns.Terms(name).Skip(1));

    private static Field? YearsAloneAre(Upload upload, IEnumerable<Field> taken) => upload.Options.Across is { } asked
        ? upload.Row.Where(upload.MayBeByPeriod).Named(asked)
            ?? throw InvalidInputException.At(
                "across", $"`across` must be one of {string.Join(", ", upload.Row.Where(upload.MayBeByPeriod).Select(field => field.Name))}")
        : upload.SoleFigure is { } sole ? (taken.Contains(sole) ? null : sole)
            : upload.Measures is [{ IsList: false } first, ..] && !taken.Any(field => field.Role is MeasureAttribute)
            && upload.Measures.All(measure => upload.Options.Mapping(measure) is not { Length: > 0 }) ? first : null;

    private static Binding Bind(Upload upload, Header header, Field field, string period, int[] columns)
    {
        var terms = upload.Options.Mapping(field) is [var name] && header.PeriodColumns(name).Length == 0
            ? WantedColumns.Terms(name).Skip(1).Count()
            : 1;
        return columns.Length == Math.Max(terms, 1)
            ? new(field, columns)
            : throw upload.Invalid($"period {period} needs exactly one {field.Name} column in row {header.Row}", field);
    }

    // actuar's users name the group column for what it holds. If only one column is left, it is that one.
    private static Binding[] OnlyColumnLeft(Upload upload, Header header, Binding[] shared, IEnumerable<int> byPeriod)
    {
        var named = Enumerable.Range(0, header.Names.Length).Where(column => header.Names[column] != "");
        int[] left = [.. named.Except(byPeriod).Except(shared.SelectMany(binding => binding.Columns))];
        return upload.Row.WithRole<LabelAttribute>().FirstOrDefault() is { IsList: false } group && upload.Options.Mapping(group) is null
            && left.Length == 1 && shared.All(binding => binding.Field != group)
            ? [new(group, left)]
            : [];
    }
}
