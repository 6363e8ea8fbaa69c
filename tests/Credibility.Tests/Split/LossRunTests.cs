using Credibility.Observations;
using Credibility.Split;

namespace Credibility.Tests.Split;

/// <summary>Each way of writing a loss run must give the figures of the plain one.</summary>
public class LossRunTests
{
    private static readonly SplitFitInput Plain = Books.LossRun(new(1), 30) with { SplitPoints = [2000] };

    [Theory]
    [InlineData("effective")]
    [InlineData("date")]
    [InlineData("yearStart")]
    public void A_dated_claim_falls_in_its_own_policy_year(string way)
    {
        DateOnly Start(string risk, string year) => new(int.Parse(year), way == "yearStart" ? 7 : 1 + int.Parse(risk[1..]) % 12, 1);
        var dated = Plain with
        {
            YearStart = way == "yearStart" ? "07-01" : null,
            Exposures = [.. Plain.Exposures.Select(row => way switch
            {
                "effective" => row with { Effective = Start(row.Group, row.Period) },
                "date" => row with { Period = $"{Start(row.Group, row.Period):O}" },
                _ => row with { Period = $"{row.Period}-{int.Parse(row.Period) % 100 + 1}" },
            })],
            Claims = [.. Plain.Claims.Select((claim, i) =>
                claim with { Period = $"{Start(claim.Group, claim.Period).AddYears(i % 2).AddDays(-(i % 2)):O}" })],
        };
        AreAlike(dated);
        Refused("claims[0]", () => SplitFit.Fit(dated with { Claims = [dated.Claims[0] with { Period = "2026-12-31" }, .. dated.Claims] }));
    }

    [Fact]
    public void A_date_that_could_be_in_two_years_is_refused()
    {
        var book = Plain with
        {
            YearStart = "07-01",
            Claims = [.. Plain.Claims.Select(claim => claim with { Period = $"08/09/{claim.Period}" })]
        };
        AreAlike(book);
        Refused("claims[0].period",
            () => SplitFit.Fit(book with { Claims = [book.Claims[0] with { Period = "03/10/2022" }, .. book.Claims] }));
        Refused("yearStart", () => SplitFit.Fit(book with { YearStart = "02-30" }));
    }

    [Fact]
    public void Lines_add_up_to_their_claims_on_request_if_they_agree()
    {
        var lines = Plain with
        {
            Claims = [.. Plain.Claims.SelectMany((claim, i) =>
                new[] { claim with { Id = $"{i}", Amount = claim.Amount + 0.3 }, claim with { Id = $"{i}", Amount = -0.3 } })],
        };
        Refused("claims[1].id", () => SplitFit.Fit(lines));
        lines = lines with { RepeatedClaims = RepeatedClaims.Add };
        AreAlike(lines);
        Refused("claims[1].group", () => SplitFit.Fit(lines with { Claims = [lines.Claims[0] with { Group = "P9" }, .. lines.Claims] }));
    }

    [Fact]
    public void A_negative_claim_moves_only_the_unlimited_expected_loss()
    {
        var book = Plain with { Claims = [Plain.Claims[0] with { Amount = -5000 }, .. Plain.Claims] };
        Refused("claims[0].amount", () => SplitFit.Fit(book));
        var net = AreAlike(book with { NegativeClaims = NegativeClaims.Net });
        Close(book.Claims.Sum(claim => claim.Amount) / book.Exposures.Sum(row => row.Weight), net.Expected.Unlimited);
        Warns("negative-claims", net);
    }

    [Fact]
    public void Dropped_losses_are_given_as_shares_of_the_count_and_the_money()
    {
        BookClaim[] strays = [.. Plain.Claims.Select(claim => claim with { Group = "Nobody", Amount = 3 * claim.Amount })];
        var fit = AreAlike(Plain with { Claims = [.. Plain.Claims, .. strays], LossesWithoutWeight = LossesWithoutWeight.Drop });
        Assert.Contains(fit.Warnings, warning => warning.Message.Contains("(50% of the count and 75% of the money)"));
    }

    private static SplitFitResult AreAlike(SplitFitInput book)
    {
        static IEnumerable<double> Figures(SplitFitResult fit) =>
            fit.Groups.Select(risk => risk.Modification).Append(fit.Candidates[0].RelativeDeviance);
        var fit = SplitFit.Fit(book);
        AllClose(Figures(SplitFit.Fit(Plain)), Figures(fit));
        return fit;
    }
}
