using Credibility.Development;
using Credibility.Observations;

namespace Credibility.RateReview;

/// <summary>The signs that a step of an overall review was missed, or that its tables do not belong together.</summary>
internal static class ReviewDiagnosis
{
    private const double MostLossGap = 0.01;

    /// <summary><c>developed</c> has each year's row of the triangle, if there is one.</summary>
    public static List<Warning> Of(
        OverallReviewInput input, DevelopmentResult? development, DevelopedPeriod?[] developed, Parallelogram rates, double lossRatio)
    {
        List<Warning> warnings = [];
        void Name(Code code, Func<ReviewYear, DevelopedPeriod?, bool> applies, Func<string, MarkedText> text)
        {
            string[] years = [.. input.History.Where((year, i) => applies(year, developed[i])).Select(year => year.Period)];
            warnings.Note(years is [] ? null : new(code, text(string.Join(", ", years)), "history"));
        }

        Name(
            Code.NotDeveloped,
            (year, row) => year.DevelopmentFactor is null && row is null,
            years => $"The losses of {years} were taken as final. Send a `triangle` that has those years, or each one's `developmentFactor`.");
        Name(
            Code.NotOnLevel,
            (year, _) => year.RateLevelFactor is null && input.RateChanges is null,
            years => $"The premium of {years} was taken as at current rates. Send `rateChanges`, which is empty if there were none, "
                + $"or each year's `rateLevelFactor`.");
        Name(
            Code.LossesDisagree,
            (year, row) =>
                year.DevelopmentFactor is null && Math.Abs(year.Loss - row?.Reported ?? 0) > MostLossGap * Math.Abs(row?.Reported ?? 0),
            years => $"The losses of {years} are over 1% from the triangle's, but were developed by its factors. Check that both are paid or "
                + $"both reported, at one date and in one unit. To take the triangle's, leave `loss` out.");
        Name(
            Code.PartialYear,
            (_, row) => row?.Age < 12 && development!.Triangle.AreAgesMonths,
            years => $"The losses of {years} are under 12 months old, and were developed to those of a whole year. The `premium` must be "
                + $"that of the whole year too.");
        Name(
            Code.UnlikelyFigure,
            (year, _) => ReviewYears.FirstDay(year.Period, input.YearStart) >= input.Effective,
            years => $"The new rates begin on {input.Effective:O}, before the experience of {years}. Check `effective`.");
        warnings.Note(LossRatioScale.Check(lossRatio, 1 - input.VariableExpense - input.Profit, "history"));
        warnings.Note(rates.Repeated());
        warnings.Note(ReviewYears.BasisInDoubt(input.History[0].Period, input.Basis));
        warnings.Note(Unused(input));
        return warnings;
    }

    private static Warning? Unused(OverallReviewInput input)
    {
        var (hasTriangle, hasComplement) = (input.Triangle is not null, input.Complement is not null);
        (bool Applies, MarkedText Text)[] unused =
        [
            (!hasTriangle && (input.TailFactor ?? input.Latest ?? input.Selected?.Count ?? input.Benchmark?.Count) is not null,
                $"Without a `triangle`, its tail, selections and other options change nothing."),
            (input.ExpectedLossRatio is not null,
                $"`expectedLossRatio` moves only the triangle's Bornhuetter-Ferguson figures, and not the indication."),
            (hasComplement && input is not { LastIndicated: 0, LastTaken: 0, LastEffective: null },
                $"With a `complement`, the last review's figures change nothing."),
        ];
        MarkedText[] texts = [.. unused.Where(each => each.Applies).Select(each => each.Text)];
        return texts is [] ? null : new(Code.OptionsUnused, MarkedText.Join(" ", texts));
    }
}
