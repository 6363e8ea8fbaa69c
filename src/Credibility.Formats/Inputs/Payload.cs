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

    /// <summary>With any workbook as the file of those of these tables that have none.</summary>
    public Payload WithSheetsFor(IEnumerable<Field> tables) => Workbook is not { } workbook
        ? this
        : this with { Files = [.. Files, .. tables.Except(Files.Select(file => file.Table)).Select(table => (table, workbook))] };

    /// <summary>The files to read. An optional table comes from a workbook only if it has a sheet there.</summary>
    public List<Upload> Uploads(QueryOptions options, Func<Field, IReadOnlyList<string>?> names, ReadContext context) =>
    [
        .. Files.Select(file => new Upload(file.Table, file.File, options.Files[file.Table], names, context)
        {
            SharesWorkbook = file.File == Workbook,
        }).Where(upload => upload.Table.IsRequired || !upload.SharesWorkbook || TableReader.HasSheetFor(upload)),
    ];
}
