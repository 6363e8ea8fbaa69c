using Credibility.Columns;
using Credibility.Observations;

namespace Credibility.Split;

/// <summary>Applies a fitted split plan to one risk, at the credibilities that its size earns.</summary>
public static class SplitRate
{
    private const double FarOutside = 10;

    /// <summary>Limits and splits the claims, and finds the risk's modification.</summary>
    public static SplitRateResult Rate(SplitRateInput input) => Calculation.Run(input, SplitRateValidator.Instance, Calculate);

    private static SplitRateResult Calculate(SplitRateInput input)
    {
        List<(SplitClaim Claim, int Line)> whole = input.RepeatedClaims == RepeatedClaims.Add
            ? ClaimLines.Add(input.Claims, line => line.Id, line => (decimal)line.Amount, (line, sum) => line with { Amount = (double)sum })
            : [.. input.Claims.Select((line, i) => (line, i))];
        List<Warning> warnings = [];
        var (weight, amounts) = input.Exposures is { } exposures
            ? AtOneLevel(input, exposures, whole, warnings)
            : (input.Weight, [.. whole.Select(claim => claim.Claim.Amount)]);
        warnings.Note(Book.Negatives(amounts, claim => whole[claim].Line, input.NegativeClaims));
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

    // As a fit takes a risk's rows. A claim that is omitted or dropped becomes 0.
    private static (double Weight, double[] Amounts) AtOneLevel(
        SplitRateInput input, IReadOnlyList<PeriodExposure> exposures, List<(SplitClaim Claim, int Line)> claims, List<Warning> warnings)
    {
        var levelling = new Levelling(input);
        var periods = new Numbering();
        Term[] terms = [.. exposures.Select(row => new Term(0, periods.Number(row.Period), row.Effective))];
        var weights = new double[periods.Count];
        foreach (var (index, row) in exposures.Index().Where(row => !levelling.Omits(row.Item.Period)))
        {
            weights[terms[index].Period] += row.Weight * levelling.Require(row.Period, "exposures", index).Weight;
        }

        string[] labels = [.. claims.Select(claim => claim.Claim.Period!)];
        var finder = new ClaimPeriods(periods, terms, terms.Any(term => term.Effective is not null), input.YearStart, labels);
        var amounts = new double[claims.Count];
        List<int> stranded = [];
        foreach (var (index, (claim, line)) in claims.Index())
        {
            var period = finder.Find(0, index, line);
            if (period != ClaimPeriods.None && weights[period] > 0)
            {
                amounts[index] = claim.Amount * levelling.Of(periods[period])!.Value.Loss;
            }
            else if (!levelling.Omits(period == ClaimPeriods.None ? claim.Period : periods[period]))
            {
                stranded.Add(index);
            }
        }

        warnings.Note(RowWarnings.Stranded(
            stranded,
            claims.Count,
            claim => claims[claim].Claim.Amount,
            input.LossesWithoutWeight,
            claim => $"claims[{claims[claim].Line}].period",
            claim => finder.Find(0, claim, 0) == ClaimPeriods.None ? $"'{labels[claim]}' ({finder.Cause(claim)})" : (MarkedText)$"'{labels[claim]}'"));
        return (weights.Sum(), amounts);
    }

    private static Warning? OutsideFittedSizes(double weight, WeightRange? fitted) =>
        fitted is null || weight == 0 || (weight >= fitted.Smallest / FarOutside && weight <= fitted.Largest * FarOutside) ? null : new(
            Code.OutsideFittedSizes,
            $"The weight is {Wording.Figure(weight)}, and the plan was fitted on weights from {Wording.Figure(fitted.Smallest)} to "
                + $"{Wording.Figure(fitted.Largest)}. Check that it is in the fit's units, and not in thousands.",
            "weight");
}
