using Credibility.Dates;
using Credibility.Formats.Text;

namespace Credibility.Formats.Headers;

/// <summary>Whether a column's first cells are of the kind that only a certain field has, whatever its heading.</summary>
internal static class ColumnValues
{
    // A shorter word for no may be something else: IND is also an industry, and PT a country.
    private const int LeastPlainWord = 7;

    private static readonly SuitsAttribute Factors = new("factor, ultimate, ldf, cdf, dev, development, trend, level, index");

    private static readonly SuitsAttribute OtherFigures = new(
        "ratio, lr, frequency, freq, severity, average, avg, mean, per, mod, modification, relativity, exchange, fx, combined, "
        + "rate, premium, paid, incurred, reserve, reserves, ibnr, loss, losses, claims, exposure, expense, expenses, commission, version");

    private static readonly SuitsAttribute OtherDates = new(
        "audit, audited, valuation, valued, evaluation, as at, run, print, printed, report, reported, extract, export, created, updated, "
        + "modified, entered, entry, booked, issued, issue, invoice, due, paid, payment, birth, dob, founded, since, quote, quoted, "
        + "bound, cancelled, cancellation, inspection, survey, review");

    public static bool HoldsValuesOf(this Header header, int column, Field field) => header.Sample(column) is [_, ..] cells && field switch
    {
        { Likely: FactorAttribute } => AreFactors(cells) && (!header.Has(column, OtherFigures) || header.Has(column, Factors)),
        { IsDate: true } => AreStartDates(cells) && !header.Has(column, OtherDates),
        { Role: FlagAttribute flag } => AreWordsOf(flag, cells),
        _ => false,
    };

    /// <summary>
    /// Whether it says yes in words that can mean nothing else, so that it is a column of kinds and any other kind means no.
    /// </summary>
    public static bool NamesKinds(this Header header, int column, FlagAttribute flag) =>
        header.Sample(column).Select(Flags.Key).Any(flag.SurelyYes.Contains);

    public static bool Has(this Header header, int column, SuitsAttribute words) =>
        Resemblance.Suits(header.Names[column], "", words) >= Suitability.Possible;

    // Some period is near the level of the new rates, or nearly developed, and few need their losses lowered.
    private static bool AreFactors(string[] cells)
    {
        double[] figures = [.. cells.Select(cell => PlainNumber.TryRead<char>(cell, out var plain) ? plain.Value : double.NaN).Order()];
        return figures is [>= 0.7 and <= 1.6, _, ..] && figures[^1] <= 50 && figures[figures.Length / 2] >= 1
            && !figures.All(double.IsInteger);
    }

    // One date in every row is that of the report. Calendar years are what is assumed anyway.
    private static bool AreStartDates(string[] cells) => TimeLabel.Readings(cells)[0] is var times
        && times.All(time => time?.Kind == TimeKind.Day) && times.Distinct().Skip(1).Any()
        && times.Any(time => time!.Value.Start is not ({ Month: 1, Day: 1 } or { Month: 12, Day: 31 }));

    private static bool AreWordsOf(FlagAttribute flag, string[] cells)
    {
        string[] keys = [.. cells.Select(Flags.Key)];
        var (yes, no) = (Array.FindAll(keys, flag.Yes.Contains), Array.FindAll(keys, flag.No.Contains));
        return yes.Any(flag.SurelyYes.Contains)
            || (2 * (yes.Length + no.Length) > keys.Length && no.Length > 0
                && (yes.Length > 0 || no.Any(key => key.Length >= LeastPlainWord)));
    }
}
