using Credibility.Dates;
using Credibility.Formats.Grids;
using Credibility.Formats.Headers;
using Credibility.Formats.Uploads;

namespace Credibility.Formats.Tables;

/// <summary>Takes a file to a table: finds its blocks, reads each, and stacks them.</summary>
internal static class TableReader
{
    private const int MostBlocks = 100;

    public static TableRead Read(Upload upload)
    {
        var finder = new HeaderFinder(upload);
        Source[] sources = [.. FileKinds.Sources(upload)];
        var headers = finder.OfEach(sources);
        Header[] chosen = upload.StacksSheets && sources.Length > 1
            ? [.. headers.Where(header => upload.Options.Sheet != "*" || header == headers[0] || finder.Fits(header))
                .OrderBy(header => Array.IndexOf(sources, header.Source))]
            : [headers[0]];
        string[] sheets = [.. sources.Select(source => source.Sheet).OfType<string>()];

        List<Block> blocks = [];
        var waiting = new Stack<Header>(Enumerable.Reverse(chosen));
        void Queue(params IEnumerable<Source?> next) =>
            next.OfType<Source>().Select(finder.Find).OfType<Header>().Reverse().ToList().ForEach(waiting.Push);

        while (waiting.TryPop(out var header))
        {
            if (SideBySide.Blocks(upload, header) is [_, ..] sides)
            {
                Queue(sides);
                continue;
            }

            var rows = blocks.Sum(block => block.Table.Count);
            upload.RequireRoom(rows);
            blocks.Add(blocks.Count < MostBlocks
                ? Block.Read(upload, new(upload, header, sheets), rows)
                : throw upload.Unreadable(
                    $"The file has over {MostBlocks} blocks with headers of their own. Put its rows under one header."));
            Queue(blocks[^1].Rest);
        }

        // A sheet that is named for its table has no rival.
        var rivals = headers.Except(chosen).Where(_ => !finder.IsOnItsOwnSheet(headers[0])).Where(
            header => header.Source.Sheet is not null && (finder.Fits(header) || (!upload.SharesWorkbook && AreAlike(header, headers[0]))));
        var doubt = blocks.Where(block => block.Body.Findings.DateDoubt is not null)
            .Select(block => block.ErrorOf(block.Body.Findings.DateDoubt!)).FirstOrDefault();
        return new(upload, blocks, [.. TableWarnings.Of(upload, blocks, [.. rivals.Select(header => header.Source.Sheet!)])])
        {
            DayFirst = doubt is null ? null : (doubt, Read(upload with { DateOrder = DateOrder.DayFirst }).Rows),
        };
    }

    public static bool HasSheetFor(Upload upload) =>
        new HeaderFinder(upload) is var finder && finder.OfEach(FileKinds.Sources(upload))
            .Any(header => finder.IsOnItsOwnSheet(header) || (finder.Fits(header) && !upload.Table.IsAside));

    private static bool AreAlike(Header other, Header best) =>
        2 * best.Names.Count(name => other.Columns(name).Length > 0) > Math.Max(best.Names.Length, other.Names.Length);
}
