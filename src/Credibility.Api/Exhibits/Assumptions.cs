using System.Collections;
using System.Globalization;
using System.Reflection;
using Credibility.Api.Methods;
using Credibility.Columns;
using Credibility.Formats;

namespace Credibility.Api.Exhibits;

/// <summary>What an answer assumed: its method's premise, each default that can move it, and how its files were read.</summary>
internal static class Assumptions
{
    public static IEnumerable<string> Of(Answer answer) => answer.Method.AssumedOf(answer.Input, answer.Result).Concat(In(answer.Input));

    /// <summary>Those of a request. <c>givenElsewhere</c> names fields that it lacks only because they come in another way.</summary>
    public static IEnumerable<string> In(object input, params IReadOnlyCollection<string> givenElsewhere) =>
        new[] { PremiseOf(input.GetType()) }
        .Concat(InRecords(Field.Of(input.GetType()), [input], givenElsewhere)).OfType<string>().Distinct();

    /// <summary>Those of a table's rows, where no row departs from a default.</summary>
    public static IEnumerable<string> InTable(ColumnTable table) => table.Count == 0
        ? []
        : table.Fields.Select(field =>
            SentenceOf(field, table.Fields, other => table.ColumnsOf(other).Any(column => Departs(column, other))))
            .OfType<string>();

    /// <summary>A sentence for each table that came as a file: its rows and totals, and the columns that went unused.</summary>
    public static IEnumerable<string> OfFiles(Answer answer) => answer.Files.GroupBy(file => file.Table, (table, blocks) =>
    {
        var totals = blocks.SelectMany(block =>
            block.Amounts.Select(column => (Column: column, Total: block.Totals.GetValueOrDefault(column))))
            .GroupBy(each => each.Column, (column, all) =>
                $"{column}{(column.Any(char.IsDigit) ? ":" : "")} {Total(all.Sum(each => each.Total))}")
            .ToArray();
        var leftOut = blocks.SelectMany(block => block.LeftOut).Where(rows => rows.IsAmongData).Sum(rows => rows.Rows.Count);
        string[] unused = [.. blocks.SelectMany(block => block.IgnoredColumns).Distinct()];
        return $"{Figures.Title(table)}: {Figures.Count(blocks.Sum(block => block.Rows))} row(s) read"
            + (leftOut > 0 ? $" and {Figures.Count(leftOut)} left out" : "")
            + (totals.Length > 0 ? $", with totals of {string.Join("; ", totals)}. " : ". ")
            + (unused.Length > 0 ? $"Columns not used: {Quote.List(unused)}." : "Every column was used.");
    });

    /// <summary>What is wrong with an input's declarations.</summary>
    public static IEnumerable<string> Faults(Type input)
    {
        static IEnumerable<string> Strays(IReadOnlyList<Field> fields) => fields.SelectMany(field =>
            (field.Assumes is { } own ? own.Unless.Concat(own.With) : []).Where(name => fields.Named(name) is null)
                .Concat(Strays(field.Fields)));

        return Strays(Field.Of(input)).Select(name => $"an assumption goes by {name}, which is not beside it")
            .Concat(PremiseOf(input) is null ? [$"{input.Name} does not say what it assumes"] : []);
    }

    private static string? PremiseOf(Type input) => input.GetCustomAttribute<AssumesAttribute>()?.Sentence;

    private static string Total(double? sum) => Figures.Format(Unit.Plain, [sum], isInput: true)[0];

    private static IEnumerable<string?> InRecords(
        IReadOnlyList<Field> fields, IEnumerable<object> records, IReadOnlyCollection<string> given)
    {
        bool IsGiven(Field field) => given.Contains(field.Name, StringComparer.OrdinalIgnoreCase)
            || (field.Default is var usual
                && records.Select(field.GetBoxed).Any(value => value is not (null or ICollection { Count: 0 }) && !value.Equals(usual)));

        IEnumerable<string?> Within(Field field)
        {
            var values = records.Select(field.GetBoxed).OfType<object>();
            return field.Fields.Count == 0 ? []
                : values.FirstOrDefault() is ColumnTable table ? InTable(table)
                : InRecords(field.Fields, field.IsList ? values.SelectMany(list => ((IEnumerable)list).Cast<object>()) : values, []);
        }

        return records.Any() ? fields.SelectMany(field => Within(field).Prepend(SentenceOf(field, fields, IsGiven))) : [];
    }

    private static string? SentenceOf(Field field, IReadOnlyList<Field> siblings, Func<Field, bool> isGiven)
    {
        bool HasAny(string[] names) => names.Any(name => isGiven(siblings.Named(name)!));
        return field.Assumes is not { } assumes || HasAny(assumes.Unless) || (assumes.With.Length > 0 && !HasAny(assumes.With)) ? null
            : isGiven(field) ? assumes.Otherwise
            : assumes.Sentence;
    }

    private static bool Departs(Column column, Field field) => field.IsNullable || column is not NumberColumn numbers
        ? column.MissingRows().Count < column.Count
        : numbers.Values.Span.ContainsAnyExcept(Convert.ToDouble(field.Default, CultureInfo.InvariantCulture), double.NaN);
}
