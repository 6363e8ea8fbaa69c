using Credibility.Columns;
using Credibility.Observations;

namespace Credibility.Split;

/// <summary>Applies a fitted split plan to one risk, at the credibilities that its size earns.</summary>
public static class SplitRate
{
    private const double FarOutside = 10;

    /// <summary>Limits and splits the claims, and finds the risk's modification.</summary>
    public static SplitRateResult Rate(SplitRateInput input) => Rate(input, default);

    /// <summary>The same, for a loss run so long that its caller may give up.</summary>
    internal static SplitRateResult Rate(SplitRateInput input, CancellationToken cancellation) =>
        Calculation.Run(input, SplitRateValidator.Instance, valid => Calculate(valid, cancellation));

    private static SplitRateResult Calculate(SplitRateInput input, CancellationToken cancellation)
    {
        var whole = ClaimLines.Whole(input.Claims, input.RepeatedClaims);
        List<Warning> warnings = [];
        var (weight, amounts) = input.Exposures is { } exposures
            ? AtOneLevel(input, exposures, whole, warnings, cancellation)
            : (input.Weight, [.. whole.Select(claim => claim.Claim.Amount)]);
        warnings.Note(input.Exposures is null ? OmissionNotApplied(input, whole) : null);
        warnings.Note(Portfolio.Negatives(amounts, claim => whole[claim].Line, input.NegativeClaims));
        warnings.Note(LookAlikes.AmongIds([.. input.Claims.Select(claim => claim.Id).OfType<string>()]));
        warnings.Note(OutsideFittedSizes(weight, input.FittedWeights));

        var claims = SplitEstimate.Divide([.. amounts.Select(amount => new SplitClaim { Amount = Math.Max(amount, 0) })], input.SplitPoint,
            input.LossLimit);
        var actual = new SplitLoss { Primary = claims.Sum(claim => claim.Primary), Excess = claims.Sum(claim => claim.Excess) };
        var risk = new FittedPlan(input.Expected, input.Process, input.Parameter).Rate("", weight, actual);
        return new()
        {
            Actual = actual,
            Credibility = risk.Credibility,
            Modification = risk.Modification,
            Estimate = risk.Estimate,
            Weight = input.Exposures is null ? null : weight,
            Warnings = [.. SplitEstimate.Limited(claims, input.LossLimit), .. warnings],
        };
    }

    // A claim that is omitted or dropped becomes 0.
    private static (double Weight, double[] Amounts) AtOneLevel(
        SplitRateInput input, IReadOnlyList<PeriodExposure> exposures, List<(SplitClaim Claim, int Line)> claims, List<Warning> warnings,
        CancellationToken cancellation)
    {
        var periods = new Numbering();
        Term[] terms = [.. exposures.Select(row => new Term(0, periods.Number(row.Period), row.Effective))];
        string[] labels = [.. claims.Select(claim => claim.Claim.Period!)];
        var finder = new ClaimPeriods(periods, terms, terms.Any(term => term.Effective is not null), input.YearStart, labels);
        var places = new int[claims.Count];
        for (var claim = 0; claim < places.Length; claim++)
        {
            cancellation.ThrowIfCancellationRequested();
            places[claim] = finder.Find(0, claim, claims[claim].Line);
        }
        string PeriodOf(int claim) => places[claim] == ClaimPeriods.None ? labels[claim] : periods[places[claim]];
        MarkedText Describe(int claim) =>
            places[claim] == ClaimPeriods.None ? $"'{labels[claim]}' ({finder.Cause(claim)})" : (MarkedText)$"'{labels[claim]}'";

        ExperienceLine[] lines =
        [
            .. claims.Select((claim, i) => new ExperienceLine("claims", claim.Line, PeriodOf(i), 0, claim.Claim.Amount) { IsClaim = true }),
            .. exposures.Select((exposure, row) => new ExperienceLine("exposures", row, exposure.Period, exposure.Weight, 0)),
        ];
        var experience = RiskExperience.Of(input, input.LossesWithoutWeight, lines, Describe);
        warnings.AddRange(experience.Warnings);
        warnings.Note(finder.Doubt());
        return (experience.Weight, experience.Losses[..claims.Count]);
    }

    // One weight for all the periods has no part that could be left out with their claims.
    private static Warning? OmissionNotApplied(SplitRateInput input, List<(SplitClaim Claim, int Line)> claims)
    {
        if (input.OmitPeriods is not [_, ..] omitted)
        {
            return null;
        }

        var dated = claims.FindAll(claim => claim.Claim.Period is not null);
        var terms = omitted.Select((_, period) => new Term(0, period, null));
        var finder = new ClaimPeriods(
            omitted, terms, hasEffective: false, input.YearStart, [.. dated.Select(claim => claim.Claim.Period!)]);
        return dated.Where((_, i) => finder.Candidates(0, i).Any(period => period != ClaimPeriods.None)).ToArray() is [var first, ..] within
            ? new(
                Code.OmissionNotApplied,
                $"{within.Length} claim(s) of {Wording.Figure(within.Sum(claim => claim.Claim.Amount))} in all are in the `omitPeriods`, but "
                    + $"were counted, since one `weight` covers every period. To leave those periods out, send `exposures` in its place.",
                $"claims[{first.Line}].period")
            : null;
    }

    private static Warning? OutsideFittedSizes(double weight, WeightRange? fitted) =>
        fitted is null || weight == 0 || (weight >= fitted.Smallest / FarOutside && weight <= fitted.Largest * FarOutside) ? null : new(
            Code.OutsideFittedSizes,
            $"The weight is {Wording.Figure(weight)}, and the plan was fitted on weights from {Wording.Figure(fitted.Smallest)} to "
                + $"{Wording.Figure(fitted.Largest)}. Check that it is in the fit's units, and not in thousands.",
            "weight");
}
