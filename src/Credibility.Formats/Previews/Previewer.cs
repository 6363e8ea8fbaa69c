using Credibility.Formats.Grids;
using Credibility.Formats.Headers;
using Credibility.Formats.Inputs;
using Credibility.Formats.Tables;
using Credibility.Formats.Uploads;

namespace Credibility.Formats.Previews;

/// <summary>Which of a file's rows to show: the first, or those around one; and all of them, or only those that are left out.</summary>
internal readonly record struct RowsWanted(int? Around, bool OnlyLeftOut);

/// <summary>Shows a file as the table reader sees it.</summary>
internal static class Previewer
{
    private const int RowsShown = 40;
    private const int RowsBefore = 3;
    private const int MostRisks = 10_000;

    /// <summary>The payload has one file, and the options for it.</summary>
    public static FilePreview Of(Payload payload, RowsWanted wanted, ReadContext context)
    {
        var (table, file) = payload.Files[0];
        var upload = new Upload(table, file, new QueryOptions(payload, []).Files[table], _ => null, context);
        var finder = new HeaderFinder(upload);
        Source[] sources = [.. FileKinds.Sources(upload)];
        var header = finder.Completed(finder.OfEach(sources)[0]);
        var likely = new LikelyColumns(upload, header);
        var (files, warnings, faults) = Read(upload);

        var leftOut = files.Where(block => block.Sheet == header.Source.Sheet).SelectMany(block => block.LeftOut).SelectMany(rows =>
            rows.Rows).ToHashSet();
        var lines = Lines(header.Source, finder);
        var shown = wanted.OnlyLeftOut ? lines.Where(line => leftOut.Contains(line.Row) && !(line.Row < wanted.Around))
            : wanted.Around is { } row ? lines.SkipWhile(line => line.Row < row - RowsBefore)
            : [.. header.Above, .. header.Lines, .. header.Below];
        return new()
        {
            Sheets = [.. sources.Select(source => source.Sheet).OfType<string>()],
            Sheet = header.Source.Sheet,
            HeaderRow = header.Row,
            Columns = header.Names,
            Series = likely.Series,
            Likely = likely.Chosen.ToDictionary(pair => pair.Key.Name, pair => pair.Value),
            Unsettled = likely.Unsettled(files, warnings),
            Rows = [.. shown.Take(RowsShown).Select(line => new PreviewRow { Row = line.Row, Cells = line.Cells })],
            Files = files,
            Faults = [.. faults.Select(fault => fault.Message)],
            FaultDetails = faults,
            Risks = files is [var first, ..]
                ? Risks(table, header, first, warnings, lines.Where(line => line.Row > header.Row && !leftOut.Contains(line.Row)))
                : null,
        };
    }

    private static RiskColumn? Risks(Field table, Header header, FileReport report, IReadOnlyList<Warning> warnings, IEnumerable<Line> data)
    {
        var several = warnings.FirstOrDefault(warning => warning.Is(Code.SeveralRisks))?.Place?.Column;
        var heading = several ?? report.IgnoredColumns.FirstOrDefault(name => SeveralRisks.MayTellApart(table, name));
        return heading is null || header.Columns(heading) is not [var column] ? null : new()
        {
            Column = heading,
            Labels = [.. data.Select(line => line[column]).Where(label => label != "").Distinct().Take(MostRisks)],
            AreSeveral = several is not null,
        };
    }

    private static (IReadOnlyList<FileReport> Files, IReadOnlyList<Warning> Warnings, IReadOnlyList<InputError> Faults) Read(Upload upload)
    {
        try
        {
            var read = TableReader.Read(upload);
            return (read.Reports, read.Warnings, []);
        }
        catch (InvalidInputException invalid)
        {
            return ([], [], invalid.Errors);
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
