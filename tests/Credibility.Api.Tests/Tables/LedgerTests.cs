using ClosedXML.Excel;
using static Credibility.Api.Tests.Service;

namespace Credibility.Api.Tests.Tables;

/// <summary>Loss runs and ledgers as insurers export them. Each rule is tried on what it is for, and on what it must leave alone.</summary>
public class LedgerTests
{
    private const string Mod =
        "experience-mod/rate?plan.splitPoint=17500&plan.weighting=0.1&plan.ballast=20000&expected.primary=9000&expected.excess=20000";
    private const string Fit = "buhlmann-straub/fit?period=Year";
    private const string Plan =
        "split/rate?splitPoint=5000&expected.primary=0.1&expected.excess=0.2&process.primary=400&process.excess=26000"
        + "&process.covariance=2300&parameter.primary=0.003&parameter.excess=0.002&parameter.covariance=0.001";

    private static readonly string[] NewCodes =
        ["valuations-added", "lines-without-ids", "mixed-currencies", "sign-in-doubt", "scale-noted", "similar-labels"];

    [Theory]
    [InlineData("id,amount,As of\nA,10,12/31/2024\nB,7,12/31/2024\nA,30,06/30/2025\n", "&repeatedClaims=latest", "30 7")]
    [InlineData("id,amount,Evaluation date\nA,30,31 Dec 2025\nA,5,2025-12-31\nA,10,45657\n", "&repeatedClaims=latest", "35")]
    [InlineData("id,amount,Valued\nA,30,2025\nA,5,2025\nA,10,2024\n", "&repeatedClaims=latest", "35")]
    [InlineData("id,amount,Lag\nA,30,120\nA,10,24\n", "&repeatedClaims=latest&valuation=Lag", "30")]
    [InlineData("id,amount,As of\nA,30,2025-03-09\nA,10,2024-11-20\n", "&repeatedClaims=add&valuation=", "40")]
    [InlineData("id,Paid,Reserve,Salvage\nA,0.1,0.2,0.3\nB,50,5,20\n", "&amount=Paid,Reserve,-Salvage", "0 35")]
    [InlineData("id,Booked\nA,(10)\nB,-20\n", "&amount=-Booked", "10 20")]
    [InlineData("id,amount\nA,-2E-13\nB,2000\n", "", "0 2000")]
    [InlineData("amount\n\"1,200\"\n17,500\n950\n", "", "1200 17500 950")]
    [InlineData("A1,900\nA2,800\n", "&header=none&id=A&amount=B", "900 800")]
    [InlineData("amount,5\nid,amount\nA2,800\n", "&header=2", "800")]
    [InlineData("Claim,Incurred,Type\nA1,900,Medical only\nA2,800,Lost time\n", "&amount=Incurred", "900 800")]
    public async Task A_loss_run_gives_these_claims(string file, string options, string amounts) => Assert.Equal(
        amounts, string.Join(' ', (await Claims(file, options)).Result["claims"].AsArray().Select(claim => (double)claim["amount"])));

    [Theory]
    [InlineData("id,amount\nA,1\nA,2\n", "", "with each line's valuation")]
    [InlineData("id,amount,As of\nA,1,2025\nA,2,2025\n", "", "at one valuation")]
    [InlineData("id,amount\nA,1\nA,2\n", "&repeatedClaims=latest", "valuation is missing")]
    [InlineData("id,amount,As of\nA,1,2024\n,3,2024\nA,2,2025\n", "&repeatedClaims=latest", "id is missing")]
    [InlineData("id,amount,As of\nA,1,03/04/2025\nA,2,04/03/2025\n", "&repeatedClaims=latest", "dateOrder=mdy")]
    [InlineData("id,Incurred 2023,Incurred 2024\nA,1,2\n", "&amount=Incurred", "?amount=Incurred 2024")]
    [InlineData("id,amount\nA,-10\nB,-20\n", "", "?amount=-amount")]
    [InlineData("A1,900\nA2,800\n", "&amount=900", "?header=none")]
    [InlineData("A1,900\nA2,800\n", "", "?header=none")]
    [InlineData("Claim,Incurred,Type\nA1,900,Medical only\nA2,800,Lost time\n", "", "Row 1 has 'Claim', 'Incurred', 'Type'")]
    public async Task A_loss_run_is_refused_with_advice_that_goes_by_what_it_shows(string file, string options, string advice) =>
        Assert.Contains(advice, (await Claims(file, options)).Refusal(400));

    [Theory]
    [InlineData("id,amount,Stand\nA,10,2024-12-31\nA,30,2025-12-31\nB,5,2025-12-31\n", "&repeatedClaims=add", "valuations-added")]
    [InlineData("id,Paid,Recoveries\nA,10,2\nB,9,0\n", "&amount=Paid,Recoveries", "sign-in-doubt")]
    [InlineData("id,Paid,Recoveries\nA,10,-2\nB,9,0\n", "&amount=Paid,-Recoveries", "sign-in-doubt")]
    [InlineData("id,Paid (£),Reserve EUR\nA,10,2\n", "&amount=Paid,Reserve EUR", "mixed-currencies")]
    [InlineData("id,amount,Ccy\nA,10,usd\nB,9,cad\n", "", "mixed-currencies")]
    [InlineData("id,amount\nwc-1,10\nWC-1,9\n", "", "similar-labels")]
    public async Task A_loss_run_is_warned_of(string file, string options, string code) =>
        Assert.Equal([code], (await Claims(file, options)).Warnings);

    [Theory]
    [InlineData("Loss ($00)", true)]
    [InlineData("Loss (00s)", true)]
    [InlineData("Loss (mn)", true)]
    [InlineData("Loss USD m", true)]
    [InlineData("Loss_EURm", true)]
    [InlineData("Loss (€bn)", true)]
    [InlineData("Loss in hundreds", true)]
    [InlineData("Loss (K)", true)]
    [InlineData("Loss 000", true)]
    [InlineData("Loss (USD)", false)]
    [InlineData("Loss coverage B", false)]
    [InlineData("Loss xs 100k", false)]
    [InlineData("Loss over $1 million", false)]
    [InlineData("Loss capped at 250,000", false)]
    public async Task A_scale_in_a_heading_is_noticed_and_a_limit_is_not(string heading, bool isScale) => Assert.Equal(
        isScale, (await Claims($"id;{heading}\nA;10\n", $"&amount={Uri.EscapeDataString(heading)}")).Warnings.Contains("scale-noted"));

    [Theory]
    [InlineData("13 Sept 2023")]
    [InlineData("Sept. 13, 2023")]
    [InlineData("Wed 13 Sep 2023")]
    [InlineData("Wednesday, September 13th, 2023")]
    [InlineData("Wed 9/13/2023")]
    [InlineData("Sep  3 2023 12:00AM")]
    [InlineData("Sep 13 2023  1:05PM")]
    [InlineData("45182")]
    [InlineData("45182.5")]
    public async Task A_claims_date_falls_in_its_year(string date) =>
        Assert.Equal(700, await PrimaryLoss("period,weight\n2022,0\n2023,9000\n", date));

    [Theory]
    [InlineData("period,weight\n07/01/2022-06/30/2023,0\n07/01/2023-06/30/2024,9000\n", "")]
    [InlineData("period,weight\n1 Jul 2022 to 30 Jun 2023,0\n1 Jul 2023 to 30 Jun 2024,9000\n", "")]
    [InlineData("period,weight\n202223,0\n202324,9000\n", "&yearStart=07-01")]
    [InlineData("period,weight,Inception date\nFY23,0,1 Jul 2022\nFY24,9000,1 Jul 2023\n", "")]
    [InlineData("Year ended,weight\n2023-06-30,0\n2024-06-30,9000\n", "&exposures.period=Year ended")]
    [InlineData("Expiry,weight\n2023-07-01,0\n2024-07-01,9000\n", "&exposures.period=Expiry")]
    public async Task A_policy_year_takes_the_claims_from_its_first_day_to_its_last(string exposures, string options)
    {
        Assert.Equal(700, await PrimaryLoss(exposures, "2023-07-01", options));
        Assert.Equal(700, await PrimaryLoss(exposures, "2024-06-30", options));
        Assert.Contains("no weight", (await Rate(exposures, "2023-06-30", options)).Refusal(400));
    }

    [Fact]
    public async Task A_first_inception_is_no_start_of_a_year_and_last_days_under_a_plain_heading_are_warned_of()
    {
        Assert.Equal(700, await PrimaryLoss("period,weight,Inception date\n2022,0,2015-07-01\n2023,9000,2015-07-01\n", "2023-02-01"));
        Assert.Contains("period-start-assumed", (await Rate("period,weight\n2022-12-31,5\n2023-12-31,9\n", "2023-02-01")).Warnings);
        Assert.DoesNotContain("period-start-assumed", (await Rate("period,weight\n2022-01-01,5\n2023-01-01,9\n", "2023-02-01")).Warnings);
    }

    [Theory]
    [InlineData("period,weight\n2023,9000\n", "2023-13-45", "cannot be read as a date")]
    [InlineData("period,weight\n2023-24,9000\n", "2023-09-13", "send yearStart")]
    public async Task A_claim_that_cannot_be_placed_is_never_dropped(string exposures, string date, string advice) =>
        Assert.Contains(advice, (await Rate(exposures, date, "&lossesWithoutWeight=drop")).Refusal(400));

    [Fact]
    public async Task Rows_for_each_figure_are_read_under_years_and_refused_in_a_long_table()
    {
        const string Clean = "group,Year,weight,loss\nA,2021,10,3\nA,2022,20,9\nB,2021,30,20\nB,2022,40,21\n";
        const string Turned = "group,Item,2021,2022\nA,Premium,10,20\n,Loss,3,9\nB,Loss,20,21\n,Premium,30,40\n";
        Assert.Equal(
            (await Client.Post(Fit, Clean, Calls.Csv)).Figures, (await Client.Post("buhlmann-straub/fit?weight=Premium", Turned, Calls.Csv))
                .Figures);
        Assert.Contains(
            "a column of its own", (await Client.Post(Fit, "group,Year,Item,value\nA,2021,Premium,10\nA,2021,Incurred,3\n", Calls.Csv))
                .Refusal(400));
    }

    [Fact]
    public async Task A_workbook_that_opens_with_notes_is_described_by_the_sheet_that_has_the_columns()
    {
        using var book = new XLWorkbook();
        book.AddWorksheet("Notes").Cell(1, 1).InsertData(new[] { new[] { "Loss", "Paid plus reserves" }, ["Group", "The fleet's name"] });
        book.AddWorksheet("Data").Cell(1, 1)
            .InsertData(new[] { new object[] { "Fleet", "Year", "Premium", "Incurred" }, ["Vans", 2025, 410, 217] });
        using var file = new MemoryStream();
        book.SaveAs(file);
        Assert.Equal("Data", (string)(await Client.Post("files/describe?route=buhlmann-straub/fit", file.ToArray(), "text/plain"))
            .Result["sheet"]);
    }

    [Fact]
    public async Task Ordinary_ledgers_of_payments_and_months_get_none_of_these_warnings()
    {
        var random = new Random(32);
        for (var file = 0; file < 1000; file++)
        {
            var payments = Enumerable.Range(0, random.Next(8, 40)).Select(_ => random.Next(12)).Select(claim =>
                $"{claim:0000},{random.Next(50, 9000)},{-random.Next(2) * random.Next(40)},USD,{new DateOnly(2024, 1, 1).AddDays(random.Next(700)):O},{2022 + claim % 3}\n");
            var text = "id,Paid ($),Recovery,Currency,Paid on,Report year\n" + string.Concat(payments);
            var ledger = await Claims(text, "&amount=Paid,Recovery&repeatedClaims=add");
            Assert.False(ledger.Warnings.Intersect(NewCodes).Any(), text);

            var months = from zone in Enumerable.Range(1, 3)
                         from month in Enumerable.Range(0, 8).Select(quarter => new DateOnly(2023, 4, 1).AddMonths(3 * quarter).AddDays(-1))
                         select $"Zone ({zone}),{month.Year},{month:O},{random.Next(18, 80)},1000,{random.Next(-30, 900)}\n";
            var fit = await Client.Post(Fit, "group,Year,Quarter end,Driver age,weight,loss\n" + string.Concat(months), Calls.Csv);
            Assert.Empty(fit.Warnings.Intersect(NewCodes));
        }
    }

    private static Task<Reply> Claims(string file, string options) => Client.Post(Mod + options, Calls.Form(("claims", file)));

    private static Task<Reply> Rate(string exposures, string date, string options = "") =>
        Client.Post(Plan + options, Calls.Form(("exposures", exposures), ("claims", $"period;amount\n{date};700\n")));

    private static async Task<double> PrimaryLoss(string exposures, string date, string options = "") =>
        (double)(await Rate(exposures, date, options)).Result["actual"]["primary"];
}
