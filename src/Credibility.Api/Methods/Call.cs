using System.Text.Json;
using Credibility.Formats.Tables;
using Credibility.Formats.Writing;

namespace Credibility.Api.Methods;

/// <summary>A request that has been read.</summary>
internal sealed record Call(Method Method, object Input, IReadOnlyList<TableRead> Tables, IReadOnlyList<Warning> Warnings, Edition? Edition)
{
    public Answer Answer(CancellationToken cancellation)
    {
        if (Tables.Count == 0 && Warnings.Count == 0)
        {
            return new(this, Method.Calculate(Input, cancellation));
        }

        Warning[] assumed =
            [.. Tables.Where(table => table.DayFirst is not null).Select(table => RequireEitherDateOrder(table, cancellation))];
        try
        {
            var result = Method.Calculate(Input, cancellation);
            return new(this, result with { Warnings = [.. Warnings, .. assumed, .. result.Warnings] });
        }
        catch (InvalidInputException invalid)
        {
            throw new InvalidInputException([.. invalid.Errors.Select((error, index) =>
                Tables.Aggregate(error, (located, table) => table.Locate(located)) is var located && index == 0
                    ? located with { Message = WithRowsLeftOut(located.Message, error.Path) }
                    : located)]);
        }
        catch (NoAnswerException none)
        {
            throw new NoAnswerException(none.Code, WithRowsLeftOut(none.Message, ""), none.Path);
        }
    }

    // A fault in a row may follow from a row that another table lacks, and any other fault from any table's.
    private string WithRowsLeftOut(string message, string path) =>
        Tables.Where(table => !path.StartsWith($"{table.Field.Name}[", StringComparison.Ordinal)).Select(table => table.LeftOutNote)
            .OfType<string>().Aggregate(message, (text, note) => $"{text.TrimEnd('.')}. {note}");

    private Warning RequireEitherDateOrder(TableRead table, CancellationToken cancellation)
    {
        var (doubt, rows) = table.DayFirst!.Value;
        var dayFirst = Method.WithRows(Input, table.Field, rows);
        return Figures(Input, cancellation).SequenceEqual(Figures(dayFirst, cancellation))
            ? new("date-order-assumed",
                $"In {table.Field.Name}, {doubt.Message}. The month was taken to come first; no figure depends on it.")
            : throw new InvalidInputException(
                doubt.Path, $"{doubt.Message}, and the answer depends on it; send ?dateOrder=mdy or ?dateOrder=dmy");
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
