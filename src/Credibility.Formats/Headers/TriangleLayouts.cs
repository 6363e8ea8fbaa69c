using System.Globalization;
using System.Text.RegularExpressions;
using Credibility.Dates;
using Credibility.Formats.Text;
using Credibility.Formats.Uploads;

namespace Credibility.Formats.Headers;

/// <summary>A triangle as people keep it: a row for each period, under ages or under the dates of valuations.</summary>
internal static partial class TriangleLayouts
{
    /// <summary>Whether a header has ages or valuations across it, beside a column for the periods.</summary>
    public static bool IsAcross(Upload upload, Header header) => Columns(upload, header) is [var first, _, ..]
        && (upload.ColumnNames(upload.Period!).Any(name => header.Columns(name).Length > 0) || HasBareCorner(header, first.Column));

    /// <summary>Whether the layouts bind this field, so that no heading need name it.</summary>
    public static bool Gives(Upload upload, Field field) => field == upload.SoleFigure || field.Role is AgeAttribute or ValuationAttribute;

    /// <summary>A layout for each age, each with the plain columns too.</summary>
    public static Layout[] Of(Upload upload, Header header, Binding[] plain)
    {
        var columns = Columns(upload, header);
        var isDated = Array.TrueForAll(columns, column => column.Age is null);
        var stray = Enumerable.Range(columns[0].Column, columns[^1].Column - columns[0].Column)
            .Except(columns.Where(column => isDated || column.Age is not null).Select(column => column.Column))
            .Except(plain.SelectMany(binding => binding.Columns))
            .Where(column => header.Names[column] != "" && Heading(upload, header, column) is not null).Concat(
                columns.Where(column => !isDated && column.Age is null).Select(column => column.Column));
        if (stray.Concat(Misheaded(header, columns).Except(plain.SelectMany(binding => binding.Columns))).ToArray() is [var odd, ..])
        {
            throw upload.Invalid(
                $"{(header.Names[odd] is "" ? $"Cell {odd + 1}" : $"'{Quote.Short(header.Names[odd])}'")} in row {header.Row} stands "
                    + $"among the {(isDated ? "valuations" : "ages")}, and is not one; head it as the others are, or move it aside",
                row: header.Row);
        }

        // Ages are in any one unit, so only a mix of them needs converting.
        var isMixed = columns.DistinctBy(column => column.MonthsEach).Count(column => column.MonthsEach is not null) > 1;
        var across = isDated ? upload.Row.WithRole<ValuationAttribute>().Single() : upload.Age!;
        Binding[] shared = plain.Any(binding => binding.Field == upload.Period) || !HasBareCorner(header, columns[0].Column)
            ? plain
            : [.. plain, new(upload.Period!, [columns[0].Column - 1])];
        string Label(AgeColumn column) => column.Age is { } age ? $"{age * (isMixed ? column.MonthsEach ?? 1 : 1)}"
            : upload.DateOrder is { } order && TimeLabel.Read(column.Text, order) is { Kind: TimeKind.Day } day ? $"{day.Start:O}"
            : column.Text;
        return [.. columns.Select(column => new Layout([new(upload.SoleFigure!, [column.Column]), .. shared], Label(column), across))];
    }

    /// <summary>Whether a cell is the heading of an age-to-age ratio, such as 12-24.</summary>
    public static bool IsStep(string cell) => Step().IsMatch(cell) && TimeLabel.Read(cell, DateOrder.MonthFirst) is null;

    // A column that carries on the triangle's steps, under a heading that is blank or has a digit. Without it a period or an age is lost.
    private static IEnumerable<int> Misheaded(Header header, AgeColumn[] columns)
    {
        var (first, last) = (columns[0].Column, columns[^1].Column);
        int Figures(int column) => header.Sample(column).Count(cell => CellText.IsNumber(cell));
        bool CarriesOn(int column) => column < first ? Figures(column) > Figures(first)
            : column > last ? Figures(column) > 0 && Figures(column) < Figures(last)
            : header.Names[column] == "" && Figures(column) > 0;
        return Enumerable.Range(first - 1, last - first + 3).Except(columns.Select(column => column.Column))
            .Where(column => column > 0 && column < header.Names.Length)
            .Where(column => header.Names[column] == "" || IsLikeAnAge(header.Names[column], header))
            .Where(CarriesOn);
    }

    // Not "Paid 12" beside a triangle of "Reported 12", which has a triangle of its own, nor a ratio's "12-24".
    private static bool IsLikeAnAge(string heading, Header header) => CellText.HasDigit(heading) && !IsStep(heading)
        && header.Names.Count(other => WithoutDigits(other) == WithoutDigits(heading)) == 1;

    private static string WithoutDigits(string heading) => string.Concat(heading.Where(c => !char.IsAsciiDigit(c)));

    // R and pivot tables leave the cell over the periods empty.
    private static bool HasBareCorner(Header header, int first) => first == 1 && header.Names[0] == "" && header.Sample(0).Length > 0;

    private static AgeColumn[] Columns(Upload upload, Header header) =>
        upload.Age is null
            || upload.Row.Any(field => field.Role is AgeAttribute or ValuationAttribute && upload.Options.Mapping(field) is { Length: > 0 })
            ? []
            : [.. Enumerable.Range(0, header.Names.Length).Select(column => Heading(upload, header, column) is { } text ? Read(text, column)
                : null).OfType<AgeColumn>()];

    // With `loss=Paid`, only "Paid 12" and the like count, where there are such. Null for the others.
    private static string? Heading(Upload upload, Header header, int column)
    {
        static bool Starts(string name, string stem) =>
            name.Length > stem.Length && name.StartsWith(stem, StringComparison.OrdinalIgnoreCase);

        var stem = upload.ColumnNames(upload.SoleFigure!).FirstOrDefault(stem => header.Names.Count(name => Starts(name, stem)) > 1);
        return stem is null ? header.Lines[^1][column] : Starts(header.Names[column], stem)
            ? header.Names[column][stem.Length..].Trim(' ', '_', '.', '@') : null;
    }

    private static AgeColumn? Read(string text, int column)
    {
        var valuation = AsAt().Replace(text, "");
        if ((TimeLabel.Read(valuation, DateOrder.MonthFirst) ?? TimeLabel.Read(valuation, DateOrder.DayFirst)) is not null
            && !Age().Match(text).Groups["word"].Success)
        {
            return new(column, valuation, null, null);
        }

        if (Age().Match(text) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        int? monthsEach = parts["unit"].Value.ToUpperInvariant() switch { "" => null, ['Y', ..] => 12, ['Q', ..] => 3, _ => 1 };
        return new(column, text, double.Parse(parts["number"].Value, CultureInfo.InvariantCulture), monthsEach);
    }

    [GeneratedRegex(
        @"^(?<word>(?:(?:age|at|dev|development|lag|dy|dq|x|month|months|year|period|quarter)[ ._]?){1,2})?(?<number>[0-9]{1,3}(?:\.[0-9]{1,3})?)"
        + @"(?:[ -]?(?<unit>m|mos?|mths?|months?|q|qtrs?|quarters?|y|yrs?|years?)\.?)? ?[+*]?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Age();

    [GeneratedRegex(@"^(?:as (?:at|of)|at|@) ?|\*$", RegexOptions.IgnoreCase)]
    private static partial Regex AsAt();

    [GeneratedRegex(@"^\d{1,3} ?(?:[-–:/→]|to) ?(?:\d{1,3}|ult\w*\.?)(?: ?\p{L}+)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Step();

    // A column without an age is a valuation's.
    private sealed record AgeColumn(int Column, string Text, double? Age, int? MonthsEach);
}
