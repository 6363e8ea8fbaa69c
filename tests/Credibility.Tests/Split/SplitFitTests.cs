using Credibility.Observations;
using Credibility.Split;
using MathNet.Numerics.Distributions;

namespace Credibility.Tests.Split;

public class SplitFitTests
{
    [Fact]
    public void Claims_simulated_from_Robbins_Exhibit_2_Sheet_2_give_back_his_moments()
    {
        // The library's figures for his model, which CollectiveRiskTests holds to those that he prints.
        var his = CollectiveRisk.Plan(new()
        {
            ClaimTypes = [new() { ExpectedClaims = 10, Contagion = 0.2, Mixing = 0.025,
                Severity = new() { Family = Severity.SeverityFamily.Exponential, Mean = 10 } }],
            SplitPoint = 10,
        });
        var random = new Random(1);
        SplitFitResult[] fits = [.. Enumerable.Range(0, 40).Select(_ => SplitFit.Fit(Robbin(random, 1000) with { SplitPoints = [10] }))];
        void Agrees(double figure, Func<SplitFitResult, double> estimate) => Simulated(figure, fits.Select(estimate));

        Agrees(his.Expected.Primary, fit => fit.Expected.Primary);
        Agrees(his.Expected.Excess, fit => fit.Expected.Excess);
        Agrees(his.Process.Primary, fit => fit.Process.Primary);
        Agrees(his.Process.Excess, fit => fit.Process.Excess);
        Agrees(his.Process.Covariance, fit => fit.Process.Covariance);
        Agrees(his.Parameter.Primary, fit => fit.Parameter.Primary);
        Agrees(his.Parameter.Excess, fit => fit.Parameter.Excess);
        Agrees(his.Parameter.Covariance, fit => fit.Parameter.Covariance);
    }

    [Fact]
    public void Rating_repeats_the_fits_own_figure_for_every_risk_in_any_order_of_rows()
    {
        var random = new Random(2);
        var book = Robbin(random, 60) with { LossLimit = 45 };
        book = book with { Exposures = [.. book.Exposures.Select(row => row with { Weight = 0.5 + random.NextDouble() })] };
        var fit = SplitFit.Fit(
            book with { Exposures = [.. book.Exposures.OrderBy(_ => random.Next())], Claims = [.. book.Claims.Reverse()] });
        Assert.All(SplitFit.Fit(book).Groups, risk => Close(risk.Estimate, SplitRate.Rate(new()
        {
            SplitPoint = fit.SplitPoint,
            LossLimit = fit.LossLimit,
            Expected = fit.Expected,
            Process = fit.Process,
            Parameter = fit.Parameter,
            Weight = risk.Weight,
            Claims = [.. book.Claims.Where(claim => claim.Group == risk.Group).Select(claim => new SplitClaim { Amount = claim.Amount })],
        }).Estimate));
    }

    [Fact]
    public void A_candidates_score_is_that_of_rating_each_cell_from_the_others()
    {
        var book = Robbin(new(3), 15) with { SplitPoints = [8] };
        var fit = SplitFit.Fit(book);
        double Deviance(Func<Exposure, double> mean) => book.Exposures.Sum(cell =>
        {
            var loss = book.Claims.Where(claim => (claim.Group, claim.Period) == (cell.Group, cell.Period)).Sum(claim => claim.Amount);
            return 2 * (-4 * Math.Sqrt(loss) + 2 * loss / Math.Sqrt(mean(cell)) + 2 * Math.Sqrt(mean(cell)));
        });

        double FromOthers(Exposure cell) => SplitRate.Rate(new()
        {
            SplitPoint = 8,
            Expected = fit.Expected,
            Process = fit.Process,
            Parameter = fit.Parameter,
            Weight = 2,
            Claims = [.. book.Claims.Where(claim => claim.Group == cell.Group && claim.Period != cell.Period)
                .Select(claim => new SplitClaim { Amount = claim.Amount })],
        }).Estimate;

        Close(Deviance(FromOthers) / Deviance(_ => fit.Expected.Unlimited.Value), fit.Candidates[0].RelativeDeviance, 1e-9);
    }

    [Fact]
    public void Dates_fall_in_their_years_and_a_claim_without_exposure_is_refused_or_dropped()
    {
        var book = Robbin(new(4), 30) with { HoldoutPeriods = ["2023"] };
        var fit = SplitFit.Fit(book);
        Assert.Equal([10, 20, 50], fit.Candidates.Select(candidate => candidate.SplitPoint));
        var dated = book with
        {
            Claims = [new() { Group = "0", Period = "2019-12-31", Amount = 7 },
            .. book.Claims.Select(claim => claim with { Period = $"15.06.{claim.Period}" })]
        };
        Refused("claims[0]", () => SplitFit.Fit(dated));
        var dropped = SplitFit.Fit(dated with { LossesWithoutWeight = LossesWithoutWeight.Drop });
        Assert.Equal(fit.Holdout.Deviance, dropped.Holdout.Deviance);
        Warns("losses-dropped", dropped);
    }

    [Theory]
    [InlineData("0", "1999", "no period of the exposures")]
    [InlineData("0", "94464", "cannot be read as a date")]
    [InlineData("Nobody", "2021", "no risk of the exposures")]
    public void A_claim_that_finds_no_exposure_says_which_of_its_labels_is_unknown(string group, string period, string cause)
    {
        var book = Robbin(new(4), 30);
        book = book with { Claims = [new() { Group = group, Period = period, Amount = 7 }, .. book.Claims] };
        Assert.Contains(cause, Assert.Throws<InvalidInputException>(() => SplitFit.Fit(book)).Message);
    }

    [Fact]
    public void A_risks_losses_in_whole_dollars_tie_out_exactly()
    {
        var random = new Random(6);
        var book = Robbin(random, 60);
        book = book with
        {
            Exposures = [.. book.Exposures.Select(row => row with { Weight = 0.5 + random.NextDouble() })],
            Claims = [.. book.Claims.Select(claim => claim with { Amount = Math.Round(claim.Amount) })],
        };
        Assert.All(SplitFit.Fit(book).Groups, risk => Assert.Equal(
            book.Claims.Where(claim => claim.Group == risk.Group).Sum(claim => claim.Amount), risk.Actual.Primary + risk.Actual.Excess));
    }

    [Fact]
    public void A_book_whose_risks_take_turns_to_have_a_bad_year_says_that_experience_does_not_predict()
    {
        var book = Robbin(new(5), 200);
        var shuffled = book with
        {
            Claims = [.. book.Exposures.SelectMany((cell, i) => Enumerable.Range(0, 1 + 4 * ((i + i / 3) % 3))
                .Select(n => book.Claims[0] with { Group = cell.Group, Period = cell.Period, Amount = 5 + 3 * n }))],
            SplitPoints = [10, 1e6]
        };
        Warns("experience-not-predictive", SplitFit.Fit(shuffled));
        Warns("candidates-left-out", SplitFit.Fit(shuffled));
    }

    // Ten claims a year with a contagion of 0.2, exponential with a mean of 10 under an inverse gamma mixing of 0.025.
    private static SplitFitInput Robbin(Random random, int risks)
    {
        Exposure[] cells =
            [.. Enumerable.Range(0, 3 * risks).Select(i => new Exposure { Group = $"{i / 3}", Period = $"{2021 + i % 3}", Weight = 1 })];
        return new()
        {
            Exposures = cells,
            Claims = [.. cells.Chunk(3).SelectMany(risk =>
            {
                var (count, size) = (10 * Gamma.Sample(random, 5, 5), 10 / Gamma.Sample(random, 42, 41));
                return risk.SelectMany(cell => Enumerable.Range(0, Poisson.Sample(random, count))
                    .Select(
                        _ => new BookClaim { Group = cell.Group, Period = cell.Period, Amount = Exponential.Sample(random, 1 / size) }));
            })],
        };
    }
}
