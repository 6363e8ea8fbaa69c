using Credibility.Columns;

namespace Credibility.Observations;

/// <summary>
/// Brings periods to one level: losses are trended, and weights put on level and divided by the development, so that no single claim
/// is developed. Clark, <i>Credibility for a Tower of Excess Layers</i>, (3.10).
/// </summary>
internal sealed class Levelling(LevelledInput? input)
{
    private readonly PeriodFinder? _periods =
        input?.PeriodFactors is { } factors ? PeriodFinder.Of(factors, factor => factor.Period, takesDates: false) : null;

    /// <summary>What is left to try, where the periods still differ.</summary>
    public MarkedText RemedyForUnevenPeriods => _periods is null
        ? $"Bring them to one with `periodFactors`, leave a green year out with `omitPeriods`, or fit a trend."
        : (MarkedText)$"That is after the `periodFactors`. Check those of these two periods, or fit a trend.";

    public bool Omits(string? period) => input?.OmitPeriods?.Contains(period) == true;

    /// <summary>What a period's losses and its weights are multiplied by. Null if the table lacks it.</summary>
    public (double Loss, double Weight)? Of(string? period)
    {
        if (_periods is null)
        {
            return (1, 1);
        }

        if (period is null || _periods.Find(period) is not { } place)
        {
            return null;
        }

        var factor = input!.PeriodFactors![place];
        return (factor.TrendFactor, factor.OnLevelFactor / factor.DevelopmentFactor);
    }

    /// <summary>The same, for a row of one risk's request.</summary>
    public (double Loss, double Weight) Require(string? period, string table, int row) => Of(period) ?? throw InvalidInputException.At(
        $"{table}[{row}].period",
        period is null ? $"`period` is missing; `periodFactors` go by it" : (MarkedText)$"the period {Unlisted(period)}");

    /// <summary>A fit's rows, without those of the omitted periods.</summary>
    public ObservationColumns Apply(ObservationColumns rows)
    {
        foreach (var (index, period) in (input?.OmitPeriods ?? []).Index())
        {
            if (!rows.PeriodLabels.Contains(period))
            {
                throw HoldoutTest.Unknown($"omitPeriods[{index}]", "period", period, rows.PeriodLabels);
            }
        }

        var kept = input?.OmitPeriods is [_, ..] ? WithoutOmitted(rows) : rows;
        if (_periods is null)
        {
            return kept;
        }

        if (kept.Periods.Span.IndexOf(LabelColumn.None) is >= 0 and var undated)
        {
            Require(null, "observations", kept.Origin(undated));
        }

        (double, double)[] factors = [.. kept.PeriodLabels.Select(period =>
            Of(period) ?? throw InvalidInputException.At("periodFactors", $"`periodFactors`: the period {Unlisted(period)}"))];
        return kept.Scaled(row => factors[kept.Periods[row]]);
    }

    private ObservationColumns WithoutOmitted(ObservationColumns rows)
    {
        bool[] omitted = [.. rows.PeriodLabels.Select(Omits)];
        int[] kept = [.. Enumerable.Range(0, rows.Count)
            .Where(row => rows.Periods[row] == LabelColumn.None || !omitted[rows.Periods[row]])];
        return kept.Length > 0 ? rows.Only(kept)
            : throw InvalidInputException.At("omitPeriods", $"`omitPeriods` must leave a period to fit");
    }

    private MarkedText Unlisted(string period)
    {
        MarkedText remedy = _periods!.Suggest(period) is { } question ? $"{question}"
            : input!.PeriodFactors.IsFiled ? $"the rate book gives `periodFactors`, so to count that period needs a new edition"
            : (MarkedText)$"list it in `periodFactors`, or leave its rows out";
        return $"'{period}' has no factors; {remedy}";
    }
}
