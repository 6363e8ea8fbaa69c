using Credibility.ExperienceRating;
using Credibility.GreatestAccuracy;
using Credibility.Impact;
using Credibility.LimitedFluctuation;
using Credibility.Multiplicative;
using Credibility.Observations;
using Credibility.Split;
using MathNet.Numerics.Distributions;

namespace Credibility.Tests.Observations;

/// <summary>Each warning of a likely slip, on the slip and on ordinary input.</summary>
public class SlipTests
{
    private static readonly SplitRateInput Plan = new()
    {
        SplitPoint = 5000,
        Expected = new() { Primary = 0.1, Excess = 0.2 },
        Process = new() { Primary = 400, Excess = 26000, Covariance = 2300 },
        Parameter = new() { Primary = 0.003, Excess = 0.002, Covariance = 0.001 },
        OmitPeriods = ["2025"],
        Claims = [],
    };

    [Theory]
    [InlineData(0.04, 1, 1, "trendFactor", "factor of 1.04")]
    [InlineData(1, 0.4, 1, "developmentFactor", "one of 2.5")]
    [InlineData(1, 1, 104, "onLevelFactor", "factor of 1.04")]
    public void An_unlikely_factor_is_named_with_what_was_probably_meant(
        double trend, double development, double level, string field, string meant)
    {
        var warning = Indicate(trend, development, level).Warnings.Single(warning => warning.Code == "unlikely-figure");
        Assert.Equal($"history[1].{field}", warning.Path);
        Assert.Contains(meant, warning.Message);
    }

    [Fact]
    public void Ordinary_factors_caps_and_labels_get_no_warning() => Thousands(random =>
    {
        double Between(double low, double high) => low + (high - low) * random.NextDouble();
        Assert.DoesNotContain("unlikely-figure", Codes(Indicate(Between(0.7, 3), Between(0.9, 30), Between(0.6, 2), Between(0.3, 1.5))));
        Assert.Empty(Compare(Between(0, 1), [.. Enumerable.Range(0, 9).Select(risk => risk % 3 == 0 ? null : $"P{random.Next()}")])
            .Warnings);
    });

    [Fact]
    public void A_percent_for_a_cap_or_a_complement_and_a_repeated_risk_are_warned_of()
    {
        Assert.Contains("25% is 0.25", Assert.Single(Compare(25, "A", "B").Warnings).Message);
        Assert.Equal("complement", Assert.Single(Indicate(1, 1, 1, complement: 68).Warnings).Path);
        var repeated = Assert.Single(Compare(0.25, "A", "B", "A").Warnings);
        Assert.Equal(("repeated-risks", "risks[2].risk"), (repeated.Code, repeated.Path));
    }

    [Fact]
    public void Pure_premiums_are_left_alone_where_loss_ratios_or_another_base_are_warned_of() => Thousands(random =>
    {
        double[] spread = [0.6, 0.8, 1, 1, 1.2, 1.4];
        var noise = Array.ConvertAll(spread, _ => 0.9 + 0.2 * random.NextDouble());
        string[] Warnings(double power, double baseFactor) => Codes(Relativities.Indicate(new()
        {
            FullCredibilityVolume = 1082,
            Groups = [.. spread.Select((factor, i) => new RatedGroup
            {
                Group = $"T{i}", Observed = noise[i] * Math.Pow(factor, power), CurrentFactor = factor / baseFactor, Weight = 10,
                Volume = 900,
            })],
        }));

        Assert.Empty(Warnings(power: 1, baseFactor: 1));
        Assert.Equal(["ratios-at-current-rates"], Warnings(power: 0, baseFactor: 1));
        Assert.Equal(["factors-on-another-base"], Warnings(power: 1, baseFactor: 0.6));
    });

    [Fact]
    public void Omitted_experience_is_warned_of_with_its_weight_and_losses_and_an_empty_omission_is_not()
    {
        PeriodExposure[] years = [new() { Period = "2024", Weight = 60_000 }, new() { Period = "2025", Weight = 70_000 }];
        SplitClaim[] claims = [new() { Period = "2024-03-01", Amount = 900 }, new() { Period = "2025-03-01", Amount = 400_000 }];
        var omitted = Assert.Single(SplitRate.Rate(Plan with { Exposures = years, Claims = claims }).Warnings);
        Assert.Equal("periods-omitted", omitted.Code);
        Assert.Contains("weight of 70,000 and losses of 400,000", omitted.Message);
        Assert.Equal(["omission-not-applied"], Codes(SplitRate.Rate(Plan with { Weight = 130_000, Claims = claims })));
        Assert.Empty(SplitRate.Rate(Plan with { Exposures = years[..1], Claims = claims[..1] }).Warnings);
        Assert.Empty(SplitRate.Rate(Plan with { Weight = 60_000, Claims = [claims[0], new() { Amount = 5 }] }).Warnings);

        BuhlmannInput risk = new() { Complement = 1, K = 1, History = [new() { Period = "2024", Loss = 2 }] };
        Assert.Equal(["periods-omitted"], Codes(Buhlmann.Estimate(risk with { OmitPeriods = ["2024"] })));
        Assert.Empty(Buhlmann.Estimate(risk with { OmitPeriods = ["2025"] }).Warnings);
    }

    [Fact]
    public void A_holdout_in_step_with_the_rows_cycle_is_warned_of_and_one_out_of_step_is_not() => Expect.ForSeeds(random =>
    {
        FactorFitInput fit = new()
        {
            Groupings = ["zone"],
            Observations = [.. Enumerable.Range(0, 80)
                .Select(row =>
                    new FactorObservation { Groups = [$"{row % 4}"], Weight = 100, Loss = Poisson.Sample(random, 10 + 3 * (row % 4)) })],
        };
        Assert.Contains("levels-only-in-holdout", Codes(FactorFit.Fit(fit with { HoldoutEvery = 4 })));
        Assert.Contains("levels-only-in-holdout", Codes(FactorFit.Fit(fit with { HoldoutEvery = 4, Refit = true })));
        Assert.DoesNotContain("levels-only-in-holdout", Codes(FactorFit.Fit(fit with { HoldoutEvery = 5 })));
    });

    [Fact]
    public void Dated_payroll_without_a_rating_date_is_warned_of()
    {
        static string[] Warnings(DateOnly? effective, DateOnly? ratingDate) => Codes(EmployerMod.Rate(new()
        {
            States = [new()
            {
                State = "IN",
                Plan = new() { SplitPoint = 17_500, Weighting = 0.1m, Ballast = 20_000 },
                Classes = [new() { ClassCode = "8810", ExpectedLossRate = 1, DRatio = 0.4m }],
            }],
            RatingDate = ratingDate,
            Payroll = [new() { Policy = "A", ClassCode = "8810", Payroll = 1_000_000, Effective = effective }],
            Claims = [],
        }));

        Assert.Equal(["no-experience-period"], Warnings(new(2024, 1, 1), null));
        Assert.Empty(Warnings(new(2024, 1, 1), new(2027, 1, 1)));
        Assert.Empty(Warnings(null, null));
    }

    [Fact]
    public void Periods_that_still_differ_are_not_told_to_get_the_factors_that_they_have()
    {
        BuhlmannStraubInput fit = new() { Observations = Portfolios.Hachemeister };
        string Advice(BuhlmannStraubInput input) =>
            BuhlmannStraub.Fit(input).Warnings.Single(each => each.Code == "periods-differ").Message;

        Assert.Contains("Bring them to one with periodFactors", Advice(fit));
        Assert.Contains(
            "That is after the periodFactors",
            Advice(fit with { PeriodFactors = [.. Enumerable.Range(1, 12).Select(period => new PeriodFactor { Period = $"{period}" })] }));
    }

    [Fact]
    public void A_refit_has_the_tests_holdout_and_the_figures_of_every_period()
    {
        BuhlmannStraubInput whole = new() { Observations = Portfolios.Hachemeister };
        var tested = whole with { HoldoutPeriods = ["12"] };
        var refitted = BuhlmannStraub.Fit(tested with { Refit = true });
        Assert.Equal(BuhlmannStraub.Fit(whole).Groups, refitted.Groups);
        Assert.Equal(BuhlmannStraub.Fit(tested).Holdout.MeanSquareError, refitted.Holdout.MeanSquareError);
    }

    private static void Thousands(Action<Random> property) => Assert.All(Enumerable.Range(1, 2000), seed => property(new Random(seed)));

    private static string[] Codes(Result result) => [.. result.Warnings.Select(warning => warning.Code)];

    private static ImpactResult Compare(double cap, params string[] labels) => RateImpact.Compare(
        new() { MaxIncrease = cap, Risks = [.. labels.Select(label => new RiskPremiums { Risk = label, Current = 100, Proposed = 110 })] });

    private static IndicationResult Indicate(double trend, double development, double level, double? complement = null)
    {
        ExperiencePeriod year = new() { Period = "2024", Loss = 700, Premium = 1000, Volume = 600 };
        return Indication.Indicate(new()
        {
            TargetLossRatio = 0.68,
            FullCredibilityVolume = 1082,
            Complement = complement,
            History = [year, year with { Period = "2025", TrendFactor = trend, DevelopmentFactor = development, OnLevelFactor = level }],
        });
    }
}
