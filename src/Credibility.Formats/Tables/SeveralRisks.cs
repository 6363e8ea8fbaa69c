using Credibility.Dates;
using Credibility.Formats.Headers;

namespace Credibility.Formats.Tables;

/// <summary>Warns of a file for one risk in which an unused column tells several apart.</summary>
internal static class SeveralRisks
{
    // An experience period seldom has more policies than this.
    private const int MostPoliciesOfOneRisk = 5;

    private static readonly SuitsAttribute Risks = new(CommonHeadings.Risk) { Not = CommonHeadings.NotLabel };
    private static readonly SuitsAttribute Policies = new("policy, pol, contract");
    private static readonly SuitsAttribute Dates = new(CommonHeadings.LossDate) { Not = CommonHeadings.NotPeriod };

    /// <summary>Whether a column would say whose each row is, in a table that is taken for one risk's.</summary>
    public static bool MayTellApart(Field table, string heading) => table is { Role: TableAttribute { IsOneRisk: true }, IsGathered: false }
        && Resemblance.Suits(heading, "Group", Risks, isLabel: true) == Suitability.Clear;

    public static IEnumerable<Warning> In(Block block) => (
        from column in block.Map.Ignored
        where block.Upload.Options is not { SaysWhose: true, Only: null }
            && MayTellApart(block.Upload.Table, block.Map.Header.Names[column])
        let labels = block.CellsOf(column)
        let names = labels.Labels.DistinctBy(Headings.Key).ToArray()
        where names.Length > 1 && !(block.Map.Header.Has(column, Policies) && AreRenewals(block, labels))
        let heading = block.Map.Header.Names[column]
        select block.Warn(
            Code.SeveralRisks,
            $"In {block.Upload.Table.Name}, '{Quote.Short(heading)}' went unused, and has {names.Length} labels, such as "
                + $"{Quote.List(names.Take(2))}. All the rows were rated as one risk. Pick one with `?only={heading}={names[0]}`, or rate the whole book.",
            column: heading)).Take(1);

    // One risk's policies follow each other in time. A claim's year may be shared by two of them, but a row of exposure is not.
    private static bool AreRenewals(Block block, LabelColumn policies)
    {
        if (PeriodsOf(block) is not { } periods)
        {
            return policies.Labels.Count <= MostPoliciesOfOneRisk && !block.Map.IsWide;
        }

        var times = TimeLabel.Readings(periods.Labels)[0];
        int TimeOf(int row) => times[periods.Numbers[row]]?.Start.DayNumber ?? periods.Numbers[row];
        var terms = Enumerable.Range(0, policies.Count).Where(row => !policies.IsMissing(row) && !periods.IsMissing(row))
            .GroupBy(row => policies.Numbers[row], (_, rows) => (First: rows.Min(TimeOf), Last: rows.Max(TimeOf))).Order().ToArray();
        var sharing = block.Upload.Weight is null ? 2 : 1;
        return terms.Zip(terms.Skip(1)).All(pair => pair.First.Last <= pair.Second.First)
            && terms.Zip(terms.Skip(sharing)).All(pair => pair.First.Last < pair.Second.First);
    }

    private static LabelColumn? PeriodsOf(Block block) =>
        block.Body.Columns.FirstOrDefault(column => column.Key.Field.Role is PeriodAttribute or DatedAttribute).Value as LabelColumn
        ?? block.Map.Ignored.Where(column => Resemblance.Suits(block.Map.Header.Names[column], "", Dates) == Suitability.Clear)
            .Select(block.CellsOf).FirstOrDefault();
}
