using System.Text.Json.Nodes;
using Credibility.Api.Endpoints;
using Credibility.Api.Exhibits;
using Credibility.Api.Methods;
using Credibility.Api.RateBooks;
using Credibility.Formats.Text;
using Credibility.Formats.Uploads;
using Microsoft.OpenApi;
using static Credibility.Api.Documentation.Parts;

namespace Credibility.Api.Documentation;

/// <summary>The query options that Swagger UI offers for a method. None has a default, so that a blank one is not sent.</summary>
internal static class QueryParameters
{
    public static IEnumerable<OpenApiParameter> Of(Method method, OpenApiDocument document)
    {
        string? Meaning(Field field) =>
            document.Components!.Schemas![field.Property.ReflectedType!.Name].Properties![field.Name].Description;

        yield return Option(ResultForm.Option, "The form of the result, in place of Accept.", Choice(ResultForm.Choices(method)));
        yield return Option(ResultForm.Title, "The heading of an exhibit or a workbook.");
        yield return Option(
            ResultForm.Rows, $"all: an exhibit shows up to {ExhibitOptions.AllRows} rows of each table.", Choice(["all"]));
        yield return Option(RateBookChoice.NameOption, "The rate book that gives the rest of the request.");
        yield return Option(RateBookChoice.DateOption, "With rateBook: the date whose edition to use, as 2027-03-15.", Date);
        yield return Option(
            RateBookChoice.RequiredOption, "With rateBook: the effective date or the sha256 that its edition must have, or else 409.");
        if (method.CanFile)
        {
            yield return Option(ResultForm.BookName, "With format=rate-book: the book's name.");
            yield return Option(
                ResultForm.BookEffective, "With format=rate-book: the edition's date, as 2027-01-01.", Date);
        }

        if (method.Tables.Count == 0)
        {
            yield break;
        }

        foreach (var (name, field) in Plain(method.Fields, ""))
        {
            yield return Option(
                name, $"{Meaning(field)}{(field.IsList ? " Separate them by commas." : "")}", SchemaOf(field));
        }

        foreach (var (table, field) in method.Tables.SelectMany(table => table.Fields, (table, field) => (table, field))
            .DistinctBy(each => each.field.Name))
        {
            var what = field.IsList ? $"columns for {field.Name}, separated by commas" : $"column for {field.Name}";

            // The mod's payroll is a table and a column. Generated clients need two names.
            var name = method.Fields.Named(field.Name) is null ? field.Name : $"{table.Name}.{field.Name}";
            yield return Option(name, $"The file's {what}. {Meaning(field)}");
        }

        foreach (var (name, description) in TableOptions.Descriptions)
        {
            yield return Option(name, $"With a file: {char.ToLowerInvariant(description[0])}{description[1..]}");
        }
    }

    private static IEnumerable<(string Name, Field Field)> Plain(IEnumerable<Field> record, string prefix) => record
        .Where(field => field is not ({ IsList: true, Fields.Count: > 0 } or { IsMatrix: true }))
        .SelectMany(field => field.Fields.Count > 0 ? Plain(field.Fields, $"{prefix}{field.Name}.") : [(prefix + field.Name, field)]);

    private static OpenApiSchema SchemaOf(Field field) => (field.IsList ? field.Type : field.Kind) switch
    {
        { IsEnum: true } option => Choice(Enum.GetValues(option).Cast<Enum>().Select(each => each.WireName())),
        var type when type == typeof(DateOnly) => Date,
        var type when type == typeof(bool) => new() { Type = JsonSchemaType.Boolean },
        var type when type == typeof(int) => FieldSchemas.WithRange(new() { Type = JsonSchemaType.Integer }, field.Range),
        { IsValueType: true } => FieldSchemas.WithRange(new() { Type = JsonSchemaType.Number }, field.Range),
        _ => Text,
    };

    private static OpenApiSchema Choice(IEnumerable<string> options) =>
        new() { Type = JsonSchemaType.String, Enum = [.. options.Select(option => (JsonNode)option)] };
}
