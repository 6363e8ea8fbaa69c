using Credibility.Formats.Headers;
using Credibility.Formats.Rows;
using Credibility.Formats.Uploads;

namespace Credibility.Formats.Totals;

/// <summary>Leaves out the totals that only arithmetic shows, and the summary under a grand total.</summary>
internal static class TotalRows
{
    // Each round finds one level of subtotals.
    private const int MostRounds = 6;

    public static Body Without(Upload upload, Header header, Body body)
    {
        var ledger = new Ledger(body, upload.Context.Cancellation);
        var (totals, doubtful) = ledger.Count > 2 && ledger.Sums.Length > 0 ? Search(ledger) : ([], []);
        CompactPivot.Refuse(upload, header, body, ledger, totals);

        int[] totalNumbers = [.. body.Findings[Incident.TotalRow], .. totals.Select(total => body.Rows[total.Row])];
        int[] below = [.. UnderTheLastTotal(ledger, totalNumbers)];

        // As many ordinary rows below as above are a last section without its subtotal.
        var summary = below.Where(row => ledger.Appearances[row] != Appearance.Ordinary || 2 * below.Length < ledger.Count)
            .ToLookup(row => ledger.Appearances[row] >= Appearance.Summary || ledger.Appearances.HasOnlyStrangeLabels(row));

        var found = new Findings();
        found[Incident.TotalRow].AddRange(totals.Select(total => total.Row).Concat(summary[true]).Select(row => body.Rows[row]));
        found[Incident.PossibleTotal].AddRange(doubtful.Concat(summary[false]).Select(row => body.Rows[row]));
        return body.With(found).Without(found[Incident.TotalRow]);
    }

    private static (List<Agreement> Totals, List<int> Doubtful) Search(Ledger ledger)
    {
        var chance = new Chance(ledger);
        Func<SearchOutcome?> Runs(Appearance appearance) => new RunTotals(ledger, chance, appearance).Find;

        Func<SearchOutcome?>[] searches = ledger.IsSeries
            ? [Runs(Appearance.Unlabelled), Runs(Appearance.Odd)]
            : [new LabelTotals(ledger, chance).Find, Runs(Appearance.Unlabelled), Runs(Appearance.Odd), Runs(Appearance.Ordinary)];
        List<Agreement> totals = [];
        List<int> doubtful = [];
        for (var round = 0; round < MostRounds; round++)
        {
            List<SearchOutcome> outcomes = [];
            foreach (var search in searches.TakeWhile(_ => outcomes is not [.., { Totals.Length: > 0 }]))
            {
                outcomes.AddRange(search() is { } outcome ? [outcome] : []);
            }

            if (outcomes is not [.., { Totals.Length: > 0 } certain])
            {
                doubtful.AddRange(outcomes.SelectMany(outcome => outcome.Doubtful));
                break;
            }

            totals.AddRange(certain.Totals);
            doubtful.AddRange(certain.Doubtful);
            Array.ForEach(certain.Totals, total => ledger.IsTotal[total.Row] = true);
        }

        // Beside odd rows that are totals, the other odd rows may be totals that are out of date.
        var hasOddTotals = totals.Exists(total => ledger.Appearances[total.Row] != Appearance.Ordinary);
        doubtful.AddRange(hasOddTotals ? ledger.Data.Where(row => ledger.Appearances[row] != Appearance.Ordinary) : []);
        return (totals, doubtful);
    }

    // Where a total stands above all the data, totals head their rows, and the rows under the last are data.
    private static IEnumerable<int> UnderTheLastTotal(Ledger ledger, int[] totalNumbers) =>
        totalNumbers.Length > 0 && totalNumbers.Max() is var last && ledger.Data.Any()
            && totalNumbers.Min() > ledger.Rows[ledger.Data.First()]
            ? ledger.Data.Where(row => ledger.Rows[row] > last)
            : [];
}
