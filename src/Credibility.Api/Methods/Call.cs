using System.Text.Json;
using Credibility.Formats.Tables;
using Credibility.Formats.Writing;

namespace Credibility.Api.Methods;

/// <summary>A request that has been read.</summary>
internal sealed record Call(Method Method, object Input, IReadOnlyList<TableRead> Tables, IReadOnlyList<Warning> Warnings, Edition? Edition)
{
    public Answer Answer(CancellationToken cancellation)
    {
        Warning[] assumed = Tables.Count == 0
            ? []
            : [.. Tables.Where(table => table.DayFirst is not null).Select(table => RequireEitherDateOrder(table, cancellation))];
        try
        {
            var result = Method.Calculate(Input, cancellation);
            return new(this, Tables.Count == 0 && Warnings.Count == 0
                ? result
                : result with { Warnings = [.. Warnings, .. assumed, .. result.Warnings.Select(Located)] });
        }
        catch (InvalidInputException invalid) when (Tables.Count > 0 || Edition is not null)
        {
            InputError[] errors = [.. invalid.Errors.Select(Located).Select(error => error.Saying(WithWhatIsFiled(error.Text)))];
            errors[0] = errors[0].Saying(WithRowsLeftOut(errors[0].Text, errors[0].Path));
            throw new InvalidInputException(errors);
        }
        catch (NoAnswerException none) when (Tables.Count > 0 || Edition is not null)
        {
            throw new NoAnswerException(none.Kind, WithRowsLeftOut(WithWhatIsFiled(none.Text), ""), none.Path);
        }
    }

    private InputError Located(InputError error) => Tables.Aggregate(error, (located, table) => table.Locate(located));

    private Warning Located(Warning warning) => Tables.Aggregate(warning, (located, table) => table.Locate(located));

    // Advice to send a value cannot be followed where the rate book gives that field.
    private MarkedText WithWhatIsFiled(MarkedText text) => text.Parts.Where(part => part is { Field: not null, Value: not null })
        .Select(part => Method.Fields.Named(part.Field!)).Where(field => field is not null && Edition?.Request.Gives(field) == true)
        .Aggregate(text, (said, field) => said.Then($"The rate book gives `{field!.Name}`, so to change that needs a new edition"));

    // A fault in a row may follow from a row that another table lacks, and any other fault from any table's.
    private MarkedText WithRowsLeftOut(MarkedText text, string path) =>
        Tables.Where(table => !path.StartsWith($"{table.Field.Name}[", StringComparison.Ordinal)).Select(table => table.LeftOutNote)
            .OfType<MarkedText>().Aggregate(text, (said, note) => said.Then(note));

    private Warning RequireEitherDateOrder(TableRead table, CancellationToken cancellation)
    {
        var (doubt, rows) = table.DayFirst!.Value;
        var dayFirst = Method.WithRows(Input, table.Field, rows);
        return Figures(Input, cancellation).SequenceEqual(Figures(dayFirst, cancellation))
            ? new(Code.DateOrderAssumed,
                $"In {table.Field.Name}, {doubt.Text}. The month was taken to come first; no figure depends on it.",
                doubt.Path)
            { Place = doubt.Place }
            : throw new InvalidInputException(
                [doubt.Saying($"{doubt.Text}, and the answer depends on it; send `?dateOrder=mdy` or `?dateOrder=dmy`")]);
    }

    // None if the input is refused.
    private List<double> Figures(object input, CancellationToken cancellation)
    {
        using var output = new OutputBuffer(1 << 12);
        try
        {
            ResultWriter.Write(Method.Calculate(input, cancellation), output);
        }
        catch (Exception fault) when (fault is InvalidInputException or NoAnswerException)
        {
            return [];
        }

        List<double> figures = [];
        for (var json = new Utf8JsonReader(output.Written); json.Read();)
        {
            figures.AddRange(json.TokenType == JsonTokenType.Number ? [json.GetDouble()] : []);
        }

        return figures;
    }
}
