using Credibility.Formats.Tables;
using Credibility.Formats.Writing;

namespace Credibility.Api.Methods;

/// <summary>A result, with all that any of its forms shows. Public only because a Razor component takes it.</summary>
public sealed class Answer
{
    internal Answer(Call call, Result result) => (Call, Result) = (call, result);

    internal Call Call { get; }

    internal Result Result { get; }

    internal Method Method => Call.Method;

    internal object Input => Call.Input;

    internal FileReport[] Files => [.. Call.Tables.SelectMany(table => table.Reports)];

    /// <summary>The fields that the service adds to the library's result.</summary>
    internal IEnumerable<(string Name, object Value)> Additions => Call.Tables.Count == 0 ? [] : [("files", Files)];

    internal IReadOnlyList<string>? NamesOf(Field field) => Method.NamesOf(Input, field);

    internal (IEnumerable<object> Rows, FlatColumn[] Columns) MainTable()
    {
        var rows = Method.MainTable(Input, Result);
        var rowType = rows.GetType().GetInterface(typeof(IEnumerable<>).Name)!.GenericTypeArguments[0];
        return (rows, FlatColumn.Of(rowType, rows, NamesOf));
    }
}
