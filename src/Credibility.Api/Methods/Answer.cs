using System.Text.Json;
using Credibility.Formats.Tables;
using Credibility.Formats.Writing;

namespace Credibility.Api.Methods;

/// <summary>A result, with all that any of its forms shows. Public only because a Razor component takes it.</summary>
public sealed class Answer
{
    internal Answer(Call call, Result result)
    {
        Call = call;
        Result = result;
    }

    internal Call Call { get; }

    internal Result Result { get; }

    internal Method Method => Call.Method;

    internal object Input => Call.Input;

    internal FileReport[] Files => [.. Call.Tables.SelectMany(table => table.Reports)];

    /// <summary>Writes the library's result, with the fields that the service adds to it.</summary>
    internal void WriteJson(OutputBuffer output)
    {
        ResultWriter.Write(Result, output);
        if (Call.Edition is { } edition)
        {
            output.AddField("rateBook"u8, edition.StampJson);
        }

        if (Call.Tables.Count > 0)
        {
            output.AddField("files"u8, JsonSerializer.SerializeToUtf8Bytes(Files, ResultJson.Options));
        }
    }

    internal IReadOnlyList<string>? NamesOf(Field field) => Method.NamesOf(Input, field);

    internal (IEnumerable<object> Rows, FlatColumn[] Columns) MainTable()
    {
        var rows = Method.MainTable(Input, Result);
        var rowType = rows.GetType().GetInterface(typeof(IEnumerable<>).Name)!.GenericTypeArguments[0];
        return (rows, FlatColumn.Of(rowType, rows, NamesOf));
    }
}
