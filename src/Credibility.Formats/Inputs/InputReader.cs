using Credibility.Formats.Json;
using Credibility.Formats.Tables;
using Credibility.Formats.Text;
using Credibility.Formats.Uploads;

namespace Credibility.Formats.Inputs;

/// <summary>What a request holds: JSON in valid UTF-8, a file for each of some tables, and options by name.</summary>
internal sealed record Payload(ArraySegment<byte>? Json, IReadOnlyList<(Field Table, Content File)> Files)
{
    /// <summary>A workbook with a sheet for each of the tables that come in no other way.</summary>
    public Content? Workbook { get; init; }

    /// <summary>The fields that a rate book gives.</summary>
    public FiledPart? Filed { get; init; }

    /// <summary>An edition that came with the request, and has not been read yet.</summary>
    public Content? Book { get; init; }

    public IReadOnlyList<(string Key, string[] Values)> Query { get; init; } = [];

    /// <summary>The names of the options that were taken out of the query, for suggesting one.</summary>
    public IReadOnlyList<string> OtherOptions { get; init; } = [];
}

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

        if (payload.Workbook is { } workbook)
        {
            var tables = draft.Lacking().Where(field => field.IsTable).Except(payload.Files.Select(file => file.Table));
            payload = payload with { Files = [.. payload.Files, .. tables.Select(table => (table, workbook))] };
        }

        if (payload is { Query.Count: 0, Files.Count: 0 })
        {
            return (draft.Finish(), [], draft.Warnings);
        }

        var options = new QueryOptions(payload, Field.Of(typeof(TInput)));
        draft.AddJson(options.FieldsAsJson());
        var uploads = payload.Files
            .Select(file => new Upload(file.Table, file.File, options.Files[file.Table], field => names(draft.Input, field), context)
            {
                SharesWorkbook = file.File == payload.Workbook,
            })
            .Where(upload => upload.Table.IsRequired || !upload.SharesWorkbook || TableReader.HasSheetFor(upload)).ToList();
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
