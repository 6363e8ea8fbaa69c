using Credibility.Dates;
using Credibility.Formats.Headers;
using Credibility.Formats.Uploads;

namespace Credibility.Formats.Tables;

/// <summary>Years that are given by their last days, under a heading that says so.</summary>
internal static class PeriodEnds
{
    private static readonly SuitsAttribute Endings = new(
        "ending, ended, end, ends, ye, fye, to, through, thru, until")
    { Not = "quarter, qtr, month" };
    private static readonly SuitsAttribute Expiries = new("expiry, expiration, expires, expiring, exp");

    /// <summary>Gives each row the date on which its year starts, if the table takes one and the file has none.</summary>
    public static void AddStarts(Upload upload, ColumnMap map, ColumnTable table)
    {
        if (upload.Row.FirstOrDefault(field => field.IsDate) is not { } start || map.Has(start) || upload.Options.Mapping(start) is not null
            || map.Layouts[0].Of(upload.Period) is not { Columns: [var column] } period
            || table.ColumnsOf(period.Field) is not [LabelColumn ends])
        {
            return;
        }

        var isExpiry = map.Header.Has(column, Expiries);
        if ((isExpiry || map.Header.Has(column, Endings)) && TimeLabel.Readings(ends.Labels, areDates: true) is [var times]
            && times.All(time => time?.Kind == TimeKind.Day))
        {
            // A policy expires on the day that the next begins, unless that is written as a month's last day.
            var days = Array.ConvertAll(times, time => time!.Value.Start.Day == 1 || (isExpiry && !time.Value.IsMonthEnd) ? time.Value.Start
                : time.Value.Start.AddDays(1));
            var starts = new LabelColumn(table.Memory, new(), ends.Count);
            for (var row = 0; row < ends.Count; row++)
            {
                starts.Add(ends.IsMissing(row) ? null : $"{days[ends.Numbers[row]].AddYears(-1):O}");
            }

            table.Set(start, starts);
        }
    }
}
