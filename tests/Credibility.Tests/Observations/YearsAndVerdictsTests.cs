using Credibility.GreatestAccuracy;
using Credibility.Hierarchical;
using Credibility.Multiplicative;
using Credibility.Observations;
using Credibility.Split;
using Xunit.Abstractions;

namespace Credibility.Tests.Observations;

public class YearsAndVerdictsTests(ITestOutputHelper output)
{
    public static TheoryData<string> Fits => ["buhlmann-straub", "hierarchical", "multiplicative", "split"];

    [Theory]
    [MemberData(nameof(Fits))]
    public void A_green_year_is_caught_and_sound_books_are_left_alone(string fit)
    {
        var random = new Random(1);
        double Rate(int books, Func<SplitFitInput> draw) =>
            Enumerable.Range(0, books)
                .Count(_ => Fit(fit, draw()).Warnings.Any(warning => warning.Code == "periods-differ")) / (double)books;
        var caught = Rate(200, () => Books.LossRun(random, 100, reported: 0.6));
        var misfired = Rate(1000, () => Books.LossRun(random, random.Next(5, 60)));
        output.WriteLine($"{fit}: caught {caught}, misfired {misfired}");
        Assert.InRange(caught, 0.85, 1);
        Assert.InRange(misfired, 0, 0.02);
    }

    [Theory]
    [MemberData(nameof(Fits))]
    public void Factors_and_an_omitted_year_give_the_fit_of_a_book_that_was_levelled_by_hand(string fit)
    {
        var book = Books.LossRun(new(2), 40);
        PeriodFactor[] factors = [.. Enumerable.Range(1, 4).Select(year =>
            new PeriodFactor { Period = $"202{year}", TrendFactor = 1.3 - year / 20.0, DevelopmentFactor = 1 + year / 10.0,
                OnLevelFactor = 1.1 })];
        PeriodFactor Of(string period) => factors.Single(factor => factor.Period == period);
        var byHand = Fit(fit, book with
        {
            Exposures = [.. book.Exposures.Where(row => row.Period != "2025")
                .Select(row => row with { Weight = row.Weight * 1.1 / Of(row.Period).DevelopmentFactor })],
            Claims = [.. book.Claims.Where(claim => claim.Period != "2025")
                .Select(claim => claim with { Amount = claim.Amount * Of(claim.Period).TrendFactor })],
        });
        static double[] Figures(dynamic result) =>
            [.. ((IEnumerable<PeriodOutcome>)result.ByPeriod).SelectMany(each => new[] { each.Weight, each.ActualOverExpected.Value })];
        AllClose(Figures(byHand), Figures(Fit(fit, book with { PeriodFactors = factors, OmitPeriods = ["2025"] })), 1e-8);
        Refused("periodFactors", () => Fit(fit, book with { PeriodFactors = factors }));
        Refused("omitPeriods[0]", () => Fit(fit, book with { OmitPeriods = ["1999"] }));
    }

    [Theory]
    [MemberData(nameof(Fits))]
    public void A_verdict_is_seldom_wrong(string fit)
    {
        var random = new Random(3);
        Verdict[] Verdicts(double spread) => [.. Enumerable.Range(0, 500).Select(_ =>
            (Verdict)((dynamic)Fit(fit, Books.LossRun(random, 60, spread) with { HoldoutPeriods = ["2025"] })).Holdout.Verdict)];
        var (noise, signal) = (Verdicts(0), Verdicts(0.5));
        output.WriteLine(
            $"{fit}: noise better {noise.Count(Verdict.Better)}, signal worse {signal.Count(Verdict.Worse)}, better "
                + $"{signal.Count(Verdict.Better)} of 500");
        Assert.InRange(noise.Count(Verdict.Better), 0, 14);
        Assert.InRange(signal.Count(Verdict.Worse), 0, 14);
        Assert.InRange(signal.Count(Verdict.Better), 100, 500);
    }

    [Fact]
    public void Noise_seldom_passes_for_a_split_plan_and_a_real_difference_does()
    {
        var random = new Random(4);
        double Passes(double spread) => Enumerable.Range(0, 500).Count(_ => !SplitFit.Fit(Books.LossRun(random, 100, spread)).Warnings
            .Any(warning => warning.Code is "weak-evidence" or "experience-not-predictive")) / 500.0;
        var (noise, signal) = (Passes(0), Passes(0.5));
        output.WriteLine($"noise passes {noise}, signal {signal}");
        Assert.InRange(noise, 0, 0.15);
        Assert.InRange(signal, 0.9, 1);
    }

    private static Result Fit(string fit, SplitFitInput book)
    {
        var losses = book.Claims.ToLookup(claim => (claim.Group, claim.Period), claim => claim.Amount);
        Observation[] rows = [.. book.Exposures.Select(row =>
            new Observation { Group = row.Group, Period = row.Period, Weight = row.Weight, Loss = losses[(row.Group, row.Period)].Sum() })];
        var (factors, omitted, heldOut) = (book.PeriodFactors, book.OmitPeriods, book.HoldoutPeriods);
        return fit switch
        {
            "split" => SplitFit.Fit(book),
            "buhlmann-straub" =>
                BuhlmannStraub.Fit(new() { Observations = rows, PeriodFactors = factors, OmitPeriods = omitted, HoldoutPeriods = heldOut }),
            "hierarchical" => Jewell.Fit(new()
            {
                Groupings = ["region", "risk"],
                Observations = [.. rows.Select(row => new GroupedObservation
                {
                    Groups = [$"{row.Group[^1] % 2}", row.Group], Period = row.Period, Weight = row.Weight, Value = row.Loss / row.Weight,
                })],
                PeriodFactors = factors,
                OmitPeriods = omitted,
                HoldoutPeriods = heldOut,
            }),
            _ => FactorFit.Fit(new()
            {
                Groupings = ["risk"],
                Power = 1.5,
                Observations =
                    [.. rows.Select(
                        row => new FactorObservation { Groups = [row.Group], Period = row.Period, Weight = row.Weight, Loss = row.Loss })],
                PeriodFactors = factors,
                OmitPeriods = omitted,
                HoldoutPeriods = heldOut,
            }),
        };
    }
}
