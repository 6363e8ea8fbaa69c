using Credibility.Formats.Json;
using Credibility.Formats.Tables;

namespace Credibility.Formats.Inputs;

internal static class InputReader
{
    /// <summary>Puts an input together. <c>names</c> gives the columns of a row's list field, from the rest of the input.</summary>
    public static (TInput Input, TableRead[] Tables, IReadOnlyList<Warning> Warnings) Read<TInput>(
        Payload payload, Func<TInput, Field, IReadOnlyList<string>?> names, ReadContext context)
        where TInput : class
    {
        var draft = new Draft<TInput>(context, payload.Filed);
        if (payload.Json is { } json)
        {
            draft.AddJson(json);
        }

        payload = payload.Workbook is null ? payload : payload.WithSheetsFor(draft.Lacking().Where(field => field.IsTable));
        if (payload is { Query.Count: 0, Files.Count: 0 })
        {
            return (draft.Finish(), [], draft.Warnings);
        }

        var options = new QueryOptions(payload, Field.Of(typeof(TInput)));
        draft.AddJson(options.FieldsAsJson());
        var uploads = payload.Uploads(options, field => names(draft.Input, field), context);
        uploads.ForEach(upload => draft.Promise(upload.Table));
        var input = draft.Finish();
        TableRead[] reads = [.. uploads.Select(upload =>
        {
            var read = TableReader.Read(upload);
            upload.Table.Property.SetValue(input, read.Rows);
            return read;
        })];
        return (input, reads, [.. draft.Warnings, .. options.Warnings, .. reads.SelectMany(read => read.Warnings)]);
    }
}
