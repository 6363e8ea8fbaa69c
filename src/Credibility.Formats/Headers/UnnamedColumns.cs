using Credibility.Dates;
using Credibility.Formats.Text;
using Credibility.Formats.Uploads;

namespace Credibility.Formats.Headers;

/// <summary>The column of a field that no heading names, where its heading and its cells together leave no doubt.</summary>
internal static class UnnamedColumns
{
    /// <summary>Null if no column is sure, or if several are.</summary>
    public static int? For(Upload upload, Header header, Field field)
    {
        var taken = upload.Row.SelectMany(upload.ColumnNames).SelectMany(header.Columns);
        var free = Enumerable.Range(0, header.Names.Length).Except(taken);
        var sure = field switch
        {
            { Role: FlagAttribute flag } =>
                flag.CodedIn.SelectMany(header.Columns).Take(1).Where(column => HoldsCodes(header, column, flag))
                .Union(free.Where(column => header.NamesKinds(column, flag))),
            { Suits.BindsDates: true } =>
                free.Where(column => header.Suits(column, field) == Suitability.Clear && HoldsDates(upload, header, column, field)),
            _ => [],
        };
        return sure.Take(2).ToArray() is [var only] ? only : null;
    }

    // An injury type may as well be "Strain".
    private static bool HoldsCodes(Header header, int column, FlagAttribute flag) =>
        header.Sample(column).Select(cell => Flags.Read(cell, flag)).ToArray() is [_, ..] read && read.All(value => value is not null)
        && (read.Contains(flag.Code) || header.Sample(column).Any(cell => flag.Yes.Contains(Flags.Key(cell))));

    // A date that starts a row's year is near that year. A risk's first inception, long ago, is not.
    private static bool HoldsDates(Upload upload, Header header, int column, Field field)
    {
        TimeLabel?[] Times(int of) => TimeLabel.Readings([.. header.Below.Select(line => line[of])], areDates: true)[0];

        var dates = Times(column);
        var periods = field.IsDate && upload.Period is { } period ? upload.ColumnNames(period).SelectMany(header.Columns).Select(Times)
            : [];
        var isMostlyDates = 2 * dates.Count(time => field.IsDate ? time?.Kind == TimeKind.Day : time is not null) > header.Sample(column)
            .Length;
        return isMostlyDates
            && periods.All(times => times.Zip(dates).All(pair => !(Math.Abs((pair.First?.Start.Year - pair.Second?.Start.Year) ?? 0) > 1)));
    }
}
