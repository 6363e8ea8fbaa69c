using Credibility.Dates;
using Credibility.Development;
using Credibility.LimitedFluctuation;

namespace Credibility.RateReview;

/// <summary>The overall rate indication, by the loss ratio method. Werner and Modlin, <i>Basic Ratemaking</i>, chapters 8 and 12.</summary>
public static class OverallReview
{
    /// <summary>Develops, trends and on-levels each year, and blends the change that they ask for with its complement.</summary>
    public static OverallReviewResult Indicate(OverallReviewInput input, CancellationToken cancellation = default) =>
        Calculation.Run(input, OverallReviewValidator.Instance, valid => Calculate(valid, cancellation));

    /// <summary>The average date of the new rates: that of their accidents, or for policy years that of their writing.</summary>
    internal static double TrendedTo(OverallReviewInput input) =>
        Years.TimeOf(input.Effective) + input.MonthsInEffect / 24 + (input.Basis == YearBasis.AccidentYear ? input.PolicyMonths / 24 : 0);

    private static OverallReviewResult Calculate(OverallReviewInput input, CancellationToken cancellation)
    {
        var development = input.Triangle is null ? null : LossDevelopment.Calculate(input.Triangle, input, cancellation);
        var developed = InTriangle(input, development);
        var rates = new Parallelogram(input.RateChanges ?? [], input.PolicyMonths, input.Basis);
        ReviewedYear[] years = [.. input.History.Select((year, i) => Adjust(input, year, developed[i], rates, cancellation))];

        var all = Enumerable.Range(0, years.Length);
        double Weight(int i) => input.History[i].Weight ?? years[i].OnLevelPremium;
        var averages = new AverageLossRatios
        {
            ChainLadder = WeightedMean.Of(all, i => years[i].LossRatio, Weight).Value,
            CapeCod = WeightedMean.Of(all, i => years[i].LossRatio, i => Weight(i) / years[i].DevelopmentFactor).Value,
        };
        var lossRatio = (input.Method == LossRatioMethod.CapeCod ? averages.CapeCod : averages.ChainLadder) * input.LossAdjustmentFactor;
        var experienceChange = (lossRatio + input.FixedExpense) / (1 - input.VariableExpense - input.Profit) - 1;

        var complementYears = input.LastEffective is { } last ? Years.TimeOf(input.Effective) - Years.TimeOf(last) : 1;
        var complement = input.Complement ?? TrendedPresentRates(input, complementYears);
        var volume = all.Where(i => Weight(i) > 0).Sum(i => input.History[i].Volume);
        var fullVolume = FullCredibility.Volume(input.FullCredibilityVolume, input.Standard);
        var credibility = PartialCredibility.SquareRootRule(volume, fullVolume);
        return new()
        {
            IndicatedChange = Blend.Of(credibility, experienceChange, complement),
            ExperienceChange = experienceChange,
            Complement = complement,
            Credibility = credibility,
            LossRatio = lossRatio,
            LossRatios = averages,
            History = years,
            Development = development,
            Volume = volume,
            FullCredibilityVolume = fullVolume,
            ComplementYears = input.Complement is null ? complementYears : null,
            Warnings = [.. development?.Warnings ?? [], .. ReviewDiagnosis.Of(input, development, developed, rates, lossRatio)],
        };
    }

    // Each year's row of the triangle, if it has one. AY 2024 there is 2024 here.
    private static DevelopedPeriod?[] InTriangle(OverallReviewInput input, DevelopmentResult? development)
    {
        if (development?.Groups is { Count: > 1 } groups)
        {
            throw InvalidInputException.At(
                "triangle", $"`triangle` has {groups.Count} groups; send only the cells of the book under review");
        }

        var byStart = (development?.Periods ?? []).ToLookup(period => ReviewYears.FirstDay(period.Period, input.YearStart));
        DevelopedPeriod? Find(ReviewYear year, int i) => byStart[ReviewYears.FirstDay(year.Period, input.YearStart)].ToArray() switch
        {
            [var only] => only,
            [] when year.Loss is not null => null,
            [] => throw InvalidInputException.At(
                $"history[{i}].period",
                $"the `triangle` has no losses for '{year.Period}'; add that year to it, or send the year's `loss`"),
            var both => throw InvalidInputException.At(
                $"history[{i}].period", $"the `triangle` has this year as '{both[0].Period}' and as '{both[1].Period}'; write it one way"),
        };
        return [.. input.History.Select(Find)];
    }

    private static ReviewedYear Adjust(
        OverallReviewInput input, ReviewYear year, DevelopedPeriod? developed, Parallelogram rates, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var start = ReviewYears.StartOf(year.Period, input.YearStart);
        var trendYears = TrendedTo(input) - (start + 0.5);
        var reported = year.Loss ?? developed!.Reported;
        var trend = year.TrendFactor ?? Math.Pow(1 + input.LossTrend, trendYears);
        var toUltimate = year.DevelopmentFactor ?? developed?.DevelopmentFactor ?? 1;
        var rateLevel = year.RateLevelFactor ?? rates.CurrentLevel / rates.AverageLevel(start);
        var premiumTrend = year.PremiumTrendFactor ?? Math.Pow(1 + input.PremiumTrend, trendYears);
        var (loss, premium) = (reported * trend * toUltimate, year.Premium * rateLevel * premiumTrend);
        return new()
        {
            Period = year.Period,
            TrendYears = trendYears,
            TrendFactor = trend,
            DevelopmentFactor = toUltimate,
            OnLevelFactor = rateLevel * premiumTrend,
            OnLevelPremium = premium,
            AdjustedLoss = loss,
            LossRatio = loss / premium,
            Reported = reported,
            RateLevelFactor = rateLevel,
            PremiumTrendFactor = premiumTrend,
            Age = developed?.Age,
        };
    }

    // What the last review left untaken, and the trend in the loss ratio since.
    private static double TrendedPresentRates(OverallReviewInput input, double years) =>
        (1 + input.LastIndicated) / (1 + input.LastTaken) * Math.Pow((1 + input.LossTrend) / (1 + input.PremiumTrend), years) - 1;
}
