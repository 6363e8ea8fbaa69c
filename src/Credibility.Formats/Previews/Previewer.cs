using Credibility.Formats.Grids;
using Credibility.Formats.Headers;
using Credibility.Formats.Inputs;
using Credibility.Formats.Tables;
using Credibility.Formats.Uploads;

namespace Credibility.Formats.Previews;

/// <summary>Shows a file as the table reader sees it.</summary>
internal static class Previewer
{
    private const int RowsShown = 40;

    /// <summary>The payload has one file, and the options for it.</summary>
    public static FilePreview Of(Payload payload, int? around, ReadContext context)
    {
        var (table, file) = payload.Files[0];
        var upload = new Upload(table, file, new QueryOptions(payload, []).Files[table], _ => null, context);
        var finder = new HeaderFinder(upload);
        Source[] sources = [.. FileKinds.Sources(upload)];
        var header = finder.OfEach(sources)[0];
        var likely = new LikelyColumns(upload, header);
        foreach (var (field, column) in likely.Chosen)
        {
            upload.Options.Map(field, [column], isShared: false);
        }

        var (files, faults) = Read(upload);
        var lines = around is { } row
            ? Lines(header.Source, finder).SkipWhile(line => line.Row < row - 3)
            : [.. header.Above, .. header.Lines, .. header.Below];
        return new()
        {
            Sheets = [.. sources.Select(source => source.Sheet).OfType<string>()],
            Sheet = header.Source.Sheet,
            HeaderRow = header.Row,
            Columns = header.Names,
            Likely = likely.Chosen.ToDictionary(pair => pair.Key.Name, pair => pair.Value),
            Unsettled = likely.Asked.ToDictionary(pair => pair.Key.Name, pair => pair.Value),
            Rows = [.. lines.Take(RowsShown).Select(line => new PreviewRow { Row = line.Row, Cells = line.Cells })],
            Files = files,
            Faults = [.. faults.Select(fault => fault.Message)],
            FaultDetails = faults,
        };
    }

    private static (IReadOnlyList<FileReport> Files, IReadOnlyList<InputError> Faults) Read(Upload upload)
    {
        try
        {
            return (TableReader.Read(upload).Reports, []);
        }
        catch (InvalidInputException invalid)
        {
            return ([], invalid.Errors);
        }
    }

    private static IEnumerable<Line> Lines(Source source, HeaderFinder finder)
    {
        foreach (var part in source.Parts)
        {
            using var memory = new Arena();
            var grid = part(memory);
            for (var row = 0; row < grid.Rows; row++)
            {
                yield return finder.LineOf(grid, row);
            }
        }
    }
}
