using Credibility.Development;
using Credibility.RateReview;
using static Credibility.Tests.RateReview.OnLevelAndTrendTests;

namespace Credibility.Tests.RateReview;

public class OverallReviewTests
{
    // A book that runs at 60% at its 2023 rates, and whose losses grow by 5% a year. Rates rose by 10% on 1 January 2024.
    private static readonly OverallReviewInput Steady = new()
    {
        History = [Year(2023, 1000), Year(2024, 1050), Year(2025, 1100)],
        Triangle =
        [
            .. from year in Enumerable.Range(0, 3)
               from age in Enumerable.Range(0, 3 - year)
               select new TriangleCell { Period = $"AY {2023 + year}", Age = 12 * (age + 1),
                   Loss = 600 * Math.Pow(1.05, year) * Math.Min(1, 0.5 + 0.5 * age) },
        ],
        RateChanges = [Change("2024-01-01", 0.1)],
        Effective = new(2026, 7, 1),
        LossTrend = 0.05,
        VariableExpense = 0.25,
        Profit = 0.05,
        FullCredibilityVolume = 1200,
    };

    [Fact]
    public void Werner_and_Modlins_appendix_A_is_reproduced()
    {
        (double Premium, double Loss, double Development, double Trend, double PremiumTrend)[] years =
        [
            (1122372, 856495, 1, 0.9912, 1.1342), (1154508, 867184, 0.9799, 0.9962, 1.1116), (1280545, 835120, 1.0003, 1.0012, 1.0879),
            (1369976, 821509, 1.0282, 1.0062, 1.0663), (1397750, 797866, 1.0966, 1.0113, 1.0452),
        ];
        var result = OverallReview.Indicate(new()
        {
            History = [.. years.Select((year, i) => Year(2011 + i, year.Premium) with
            {
                Loss = year.Loss, Volume = 722.4, DevelopmentFactor = year.Development, TrendFactor = year.Trend,
                PremiumTrendFactor = year.PremiumTrend,
            })],
            RateChanges =
            [
                Change("2011-04-01", -0.05), Change("2012-07-01", 0.1), Change("2013-10-01", 0.05), Change("2014-07-01", -0.02),
                Change("2015-10-01", 0.05), Change("2016-01-01", 0.05),
            ],
            PolicyMonths = 6,
            Effective = new(2017, 1, 1),
            LossTrend = 0.005,
            PremiumTrend = 0.02,
            LossAdjustmentFactor = 1.143,
            FixedExpense = 0.113,
            VariableExpense = 0.17,
            Profit = 0.05,
            FullCredibilityVolume = 1082,
            LastIndicated = 0.132,
            LastTaken = 0.05,
        });

        Expect.Printed("0.619 -0.062 0.062", result.LossRatio, result.IndicatedChange, result.Complement);
        Assert.Empty(result.Warnings);
    }

    [Theory]
    [InlineData(LossRatioMethod.ChainLadder)]
    [InlineData(LossRatioMethod.CapeCod)]
    public void Every_year_of_a_steady_book_comes_to_the_loss_ratio_of_the_new_rates(LossRatioMethod method)
    {
        var result = OverallReview.Indicate(Steady with { Method = method });

        // The average accident of the new rates is on 1 July 2027, four years after that of 2023.
        var lossRatio = 0.6 * Math.Pow(1.05, 4) / 1.1;
        Assert.All(result.History, year => Expect.Close(lossRatio, year.LossRatio));
        Expect.Close(0.5 * (lossRatio / 0.7 - 1) + 0.5 * 0.05, result.IndicatedChange);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void Cape_Cod_is_the_trended_losses_over_the_premium_that_is_used_up()
    {
        var result = OverallReview.Indicate(Steady with { LossTrend = 0.2 });
        Expect.Close(
            result.History.Sum(year => year.Reported * year.TrendFactor) / result.History.Sum(year =>
                year.OnLevelPremium / year.DevelopmentFactor),
            result.LossRatios.CapeCod);
    }

    [Fact]
    public void A_year_without_weight_changes_nothing()
    {
        var weighted = OverallReview.Indicate(
            Steady with { LossTrend = 0.2, History = [.. Steady.History.Select((year, i) => year with { Weight = i })] });
        var without = OverallReview.Indicate(
            Steady with { LossTrend = 0.2, History = [.. Steady.History.Select((year, i) => year with { Weight = i }).Skip(1)] });
        Expect.Close(without.IndicatedChange, weighted.IndicatedChange);
    }

    [Fact]
    public void A_missed_step_is_named()
    {
        ReviewYear[] withLosses = [.. Steady.History.Select(year => year with { Loss = 500 })];
        (string Code, OverallReviewInput Input)[] slips =
        [
            ("not-developed", Steady with { Triangle = null, History = withLosses }),
            ("not-on-level", Steady with { RateChanges = null }),
            ("losses-disagree", Steady with { History = withLosses }),
            ("partial-year", Steady with { Triangle = [.. Steady.Triangle.Select(cell => cell with { Age = cell.Age - 6 })] }),
            ("loss-ratio-scale", Steady with { Triangle = [.. Steady.Triangle.Select(cell => cell with { Loss = cell.Loss / 1000 })] }),
            ("unlikely-figure", Steady with { LossTrend = 1.05 }),
            ("unlikely-figure", Steady with { Effective = new(2024, 7, 1) }),
            ("options-unused", Steady with { Complement = 0.03, LastTaken = 0.1 }),
        ];
        Assert.All(slips, slip => Expect.Warns(slip.Code, OverallReview.Indicate(slip.Input)));
    }

    [Fact]
    public void Ordinary_reviews_get_no_warning() => Assert.All(Enumerable.Range(0, 2000).Select(seed => new Random(seed)), random =>
    {
        double Around(double middle, double spread) => middle + spread * (2 * random.NextDouble() - 1);
        var result = OverallReview.Indicate(Steady with
        {
            History = [.. Steady.History.Select(year => year with { Premium = year.Premium * Around(1, 0.6) })],
            RateChanges = [Change("2023-05-17", Around(0.1, 0.4)), Change("2025-02-01", Around(0, 0.3))],
            LossTrend = Around(0.05, 0.15),
            FixedExpense = Around(0.1, 0.1),
            LossAdjustmentFactor = Around(1.15, 0.15),
        });
        Assert.Empty(result.Warnings);
    });

    [Fact]
    public void Bad_input_is_refused_at_its_place()
    {
        (string Path, OverallReviewInput Input)[] faults =
        [
            ("rateChanges[0].change", Steady with { RateChanges = [Change("2024-01-01", -1)] }),
            ("rateChanges[0].effective", Steady with { RateChanges = [Change("2026-07-02", 0.1)] }),
            ("history[3].period", Steady with { History = [.. Steady.History, Year(2022, 900)] }),
            ("history[3].period", Steady with { History = [.. Steady.History, Steady.History[0]] }),
            ("history[1].weight", Steady with { History = [Steady.History[0] with { Weight = 1 }, Steady.History[1]] }),
            ("profit", Steady with { Profit = 0.75 }),
            ("triangle", Steady with { Triangle = [.. "AB".SelectMany(group =>
                Steady.Triangle.Select(cell => cell with { Group = $"{group}" }))] }),
        ];
        Assert.All(faults, fault => Expect.Refused(fault.Path, () => OverallReview.Indicate(fault.Input)));
    }

    private static ReviewYear Year(int year, double premium) => new() { Period = $"{year}", Premium = premium, Volume = 100 };
}
