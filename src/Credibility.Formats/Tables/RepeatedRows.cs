using Credibility.Dates;
using Credibility.Formats.Headers;

namespace Credibility.Formats.Tables;

/// <summary>Warns of rows that may belong to one claim or one period, and that were not read as the file meant them.</summary>
internal static class RepeatedRows
{
    // Nearly every claim or period that was valued before is valued at the last date too. Payments come at any time.
    private const double LeastShareAtTheLast = 0.8;

    private static readonly SuitsAttribute Valuations = new(CommonHeadings.Valuation);
    private static readonly SuitsAttribute Ages = new(
        "age, lag, development, dev, maturity, =months")
    { Not = "driver, vehicle, claimant, building" };

    public static IEnumerable<Warning> In(List<Block> blocks) =>
        UnmappedIds(blocks).Take(1).Concat(blocks.SelectMany(LinesWithoutIds).Take(1)).Concat(blocks.SelectMany(AddedValuations).Take(1));

    private static LabelColumn[] Keys(Block block) =>
    [
        .. block.Body.Columns.Where(column => column.Key.Field.Role is LabelAttribute or ReferenceAttribute or PeriodAttribute)
            .Select(column => column.Value).OfType<LabelColumn>(),
    ];

    private static string KeyOf(LabelColumn[] keys, int row) => string.Join('\n', keys.Select(column => column[row]));

    // Two policies may each have a claim 1, so a number repeats only among rows with the same other labels.
    private static IEnumerable<Warning> UnmappedIds(List<Block> blocks)
    {
        HashSet<string> seen = [];
        return
            from block in blocks
            from slot in block.Map.UnusedIds
            let ids = (LabelColumn)block.Body.Columns[slot]
            let keys = Keys(block)
            from row in Enumerable.Range(0, ids.Count)
            where !ids.IsMissing(row) && !seen.Add(KeyOf(keys, row))
            let heading = block.Map.Header.Names[slot.Column]
            select block.Warn(
                Code.RepeatedClaims,
                $"In {block.Upload.Table.Name}, '{heading}' went unused, and repeats '{Quote.Short(ids[row])}' in {block.SheetPrefix}row "
                    + $"{block.Body.Rows[row]}. Each line was taken for a claim of its own, so a claim in several parts is limited too little, "
                    + $"and one at several valuations counts more than once. Send `?{slot.Field.Name}={heading}` to say so, or "
                    + $"`?{slot.Field.Name}=` if they are different claims.",
                block.Body.Rows[row],
                heading);
    }

    private static IEnumerable<Warning> LinesWithoutIds(Block block) =>
        from column in block.Body.Columns
        where column.Key.Field.Role is IdAttribute
        let counts = block.Body.Columns.Where(other => other.Key.Field.Kind == typeof(int) && other.Key.Field.Range is PositiveAttribute)
        let blanks = column.Value.MissingRows()
            .Where(row => row > 0 && !column.Value.IsMissing(row - 1) && !counts.Any(count => ((NumberColumn)count.Value).Values[row] > 1))
            .ToArray()
        where blanks.Length > 0
        let heading = block.Map.Header.Names[column.Key.Column]
        select block.Warn(
            Code.LinesWithoutIds,
            $"In {block.Upload.Table.Name}, {blanks.Length} line(s) have no id under one that has, and each was taken for a claim of its own; "
                + $"the first is in {block.SheetPrefix}row {block.Body.Rows[blanks[0]]}. If they go on from the line above, send `?fillDown={heading}`.",
            block.Body.Rows[blanks[0]],
            heading);

    private static IEnumerable<Warning> AddedValuations(Block block)
    {
        var (upload, map) = (block.Upload, block.Map);
        var own = upload.Row.WithRole<ValuationAttribute>().FirstOrDefault();
        var addsRows = upload.IsClaims ? map.Slots.Any(slot => slot.Field.Role is IdAttribute)
            : upload.IsObservations && upload.Period is { } period && map.Has(period);
        if (!addsRows || map.IsWide || (own is not null && (map.Has(own) || upload.Options.Mapping(own) is not null)))
        {
            return [];
        }

        return
            from column in map.Ignored
            where MayBeValuations(map.Header, column) && AreValuations(block, column)
            let heading = map.Header.Names[column]
            select block.Warn(
                Code.ValuationsAdded,
                $"In {upload.Table.Name}, rows that differ only in '{Quote.Short(heading)}' were added up. If it is a valuation, their losses "
                    + $"count several times. {(own is null
                        ? $"Send only each period's latest valuation."
                        : (MarkedText)$"Send `?{own.Name}={heading}` and `repeatedClaims=latest`, or `?{own.Name}=` if they are payments.")}",
                column: heading);
    }

    private static bool MayBeValuations(Header header, int column) => header.Sample(column) is [_, ..] cells
        && (header.Has(column, Valuations) || header.Has(column, Ages) || AreClosesOfPeriods(cells));

    // Most columns are no dates at all, which their first cell shows.
    private static bool AreClosesOfPeriods(string[] cells) =>
        TimeLabel.Readings([cells[0]]) is [[not null], ..] && TimeLabel.Readings([.. cells.Distinct()])[0].All(IsCloseOfAPeriod);

    private static bool IsCloseOfAPeriod(TimeLabel? time) => time is { Kind: not TimeKind.Day } or { IsMonthEnd: true };

    // The column tells the repeats of a key apart. Unless its heading settles it, any weight must also be the same in each of them.
    private static bool AreValuations(Block block, int column)
    {
        var (header, keys, cells) = (block.Map.Header, Keys(block), block.CellsOf(column));
        var times = block.Body.Columns.FirstOrDefault(each => each.Key.Field.Role is PeriodAttribute).Value as NumberColumn;
        var groups = Enumerable.Range(0, cells.Count).GroupBy(row => (KeyOf(keys, row), times?.Values[row])).ToArray();
        if (groups.Length == cells.Count || groups.Any(rows => rows.DistinctBy(row => cells.Numbers[row]).Count() < rows.Count()))
        {
            return false;
        }

        var weights = block.Body.Columns.FirstOrDefault(each => each.Key.Field.Role is WeightAttribute).Value as NumberColumn;
        var hasOneWeight = weights is null || groups.All(rows => rows.DistinctBy(row => weights.Values[row]).Count() == 1);
        var dates = TimeLabel.Readings(cells.Labels)[0];
        var last = Array.IndexOf(dates, dates.MaxBy(time => time?.Start));
        var endTogether = dates.All(IsCloseOfAPeriod) && 2 * groups.Count(rows => rows.Count() > 1) >= groups.Length
            && groups.Count(rows => rows.Any(row => cells.Numbers[row] == last)) >= LeastShareAtTheLast * groups.Length;
        return header.Has(column, Valuations) || (hasOneWeight && (endTogether || header.Has(column, Ages)));
    }
}
