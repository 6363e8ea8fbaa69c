using System.Globalization;
using Credibility.Columns;
using Credibility.Observations;

namespace Credibility.Split;

/// <summary>A fit's exposures and whole claims, joined and at one level.</summary>
/// <param name="Exposures">The exposures, with the warnings of the claims too.</param>
/// <param name="Fitted">The periods to fit.</param>
/// <param name="HeldOut">The periods to predict.</param>
internal sealed record Portfolio(Experience Exposures, LossRun Fitted, LossRun? HeldOut)
{
    public static Portfolio Of(SplitFitInput input, CancellationToken cancellation)
    {
        var given = new ObservationColumns(input.Exposures);
        var claims = WholeClaims(input, given.Memory);
        Warning? SimilarLabels(Experience kept) =>
            LookAlikes.Among([.. given.Labels[0].Labels.Union(claims.Labels[0].Labels)], kept.Rows.PeriodLabels);

        var experience = Experience.ByGroup(input, given, cancellation, SimilarLabels);
        var (exposures, levelling, warnings) = (experience.Rows, experience.Levelling, experience.Warnings);
        var finder = Periods(given, input.YearStart, claims.PeriodLabels);
        static int[] Numbers(IEnumerable<string> labels, Numbering among) =>
            [.. labels.Select(label => among.TryFind(label, out var number) ? number : -1)];
        var risks = claims.Labels[0];
        var (givenRisks, keptRisks) = (Numbers(risks.Labels, given.Labels[0].Labels), Numbers(risks.Labels, exposures.Labels[0].Labels));
        var keptPeriods = Numbers(given.PeriodLabels, exposures.PeriodLabels);
        double[] trends = [.. exposures.PeriodLabels.Select(period => levelling.Of(period)!.Value.Loss)];

        var amounts = ((NumberColumn)claims.Table.ColumnsOf(claims.Table.Fields.WithRole<AmountAttribute>().Single())[0]).Copy().Values;
        var places = new (int Group, int Period)[claims.Count];
        HashSet<int> omitted = [];
        for (var claim = 0; claim < places.Length; claim++)
        {
            cancellation.ThrowIfCancellationRequested();
            var found = finder.Find(givenRisks[risks.Numbers[claim]], claims.Periods[claim], claims.Origin(claim));
            places[claim] = (keptRisks[risks.Numbers[claim]], found == ClaimPeriods.None ? found : keptPeriods[found]);
            amounts[claim] *= places[claim].Period < 0 ? 1 : trends[places[claim].Period];
            if (found != ClaimPeriods.None && keptPeriods[found] < 0)
            {
                omitted.Add(claim);
                amounts[claim] = 0;
            }
        }

        LossRun RunOf(CellTable cells) => new(cells, places, amounts.Span, input.LossLimit, exposures.Memory);
        var portfolio = new Portfolio(experience, RunOf(experience.Fitted), experience.HeldOut is { } heldOut ? RunOf(heldOut) : null);

        var likelyRisk = LookAlikes.Suggester(given.Labels[0].Labels);
        MarkedText Describe(int claim) =>
            givenRisks[risks.Numbers[claim]] < 0 ? $"{claims.Describe(claim)} ({likelyRisk(risks[claim]!) ?? "no risk of the exposures"})"
            : places[claim].Period < 0 ? $"{claims.Describe(claim)} ({finder.Cause(claims.Periods[claim])})"
            : (MarkedText)$"{claims.Describe(claim)}";
        warnings.Note(LookAlikes.AmongIds(claims.Table.ColumnOf<LabelColumn>(nameof(BookClaim.Id))?.Labels ?? new()));
        warnings.Note(finder.Doubt());
        warnings.Note(Negatives(amounts.Span, claims.Origin, input.NegativeClaims));
        warnings.Note(RowWarnings.Stranded(
            [.. portfolio.Fitted.Unmatched.Intersect((portfolio.HeldOut ?? portfolio.Fitted).Unmatched).Except(omitted)],
            claims.Count,
            claim => amounts[claim],
            input.LossesWithoutWeight,
            claim => $"claims[{claims.Origin(claim)}]",
            Describe));
        return portfolio;
    }

    /// <summary>Refuses claims below 0, or says that they were netted. <c>line</c> gives a claim's place in the request.</summary>
    public static Warning? Negatives(ReadOnlySpan<double> amounts, Func<int, int> line, NegativeClaims policy)
    {
        List<(double Amount, int Line)> negatives = [];
        for (var claim = 0; claim < amounts.Length; claim++)
        {
            if (amounts[claim] < 0)
            {
                negatives.Add((amounts[claim], line(claim)));
            }
        }

        ClaimLines.RefuseNegative(policy == NegativeClaims.Refuse ? negatives : [], LossRunInput.NetRemedy);
        return negatives.Count == 0 ? null : new(
            Code.NegativeClaims,
            $"{negatives.Count} claim(s) are below 0, by {Wording.Figure(-negatives.Sum(claim => claim.Amount))} in all. They count as 0 "
                + $"in modifications, and a fit nets them in its unlimited expected loss.",
            $"claims[{negatives[0].Line}].amount");
    }

    private static ObservationColumns WholeClaims(SplitFitInput input, Arena memory)
    {
        if (input.RepeatedClaims == RepeatedClaims.Refuse)
        {
            return new(input.Claims);
        }

        var claims = ClaimLines.Whole(input.Claims, input.RepeatedClaims);
        var table = new ColumnTable<BookClaim>(memory) { Capacity = claims.Count };
        claims.ForEach(claim => table.Add(claim.Claim));
        return new(table) { Origins = [.. claims.Select(claim => claim.Line)] };
    }

    private static ClaimPeriods Periods(ObservationColumns exposures, string? yearStart, Numbering labels)
    {
        var dates = exposures.Table.Fields.Where(field => field.IsDate).SelectMany(exposures.Table.ColumnsOf).Cast<LabelColumn>()
            .SingleOrDefault();
        DateOnly[] days = [.. dates?.Labels.Select(day => DateOnly.ParseExact(day, "O", CultureInfo.InvariantCulture)) ?? []];
        var terms = Enumerable.Range(0, exposures.Count).Select(row =>
            new Term(exposures.Labels[0].Numbers[row], exposures.Periods[row],
                dates?.IsMissing(row) == false ? days[dates.Numbers[row]] : null));
        return new(exposures.PeriodLabels, terms, hasEffective: days.Length > 0, yearStart, labels);
    }
}
