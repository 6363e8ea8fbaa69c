using static Credibility.Api.Tests.Service;

namespace Credibility.Api.Tests.Tables;

public class DressedTableTests
{
    private const string Plan = """{"plan":{"splitPoint":5000,"weighting":0.14,"ballast":28000},"expected":{"primary":1e4,"excess":8e4}}""";
    private const int Seeds = 400;

    private static readonly string[] Regions = ["North", "New South Wales", "Zone 7", "East", "Île-de-France", "Total Logistics"];

    [Fact]
    public async Task A_dressed_book_gives_the_clean_figures() => await AreReadAlike(
        ["Group", "Period", "Weight", "Loss"],
        random => [.. Regions.Take(random.Next(2, 6)).SelectMany(region => Enumerable.Range(2020, random.Next(2, 6)).Select(year =>
            (object[])[region, $"{year}", (double)random.Next(1000, 300_000), random.Next(6) == 0 ? 0.0 : random.Next(200_000)]))],
        (file, options) => Client.Post(CsvTests.Fit + options, file, "application/octet-stream"));

    [Fact]
    public async Task A_dressed_loss_run_gives_the_clean_figures() => await AreReadAlike(
        ["Year", "Id", "Claimant", "Amount"],
        random => [.. Enumerable.Range(2021, random.Next(2, 5))
            .SelectMany(year => Enumerable.Range(1, random.Next(year == 2021 ? 2 : 1, 7)).Select(claim =>
            (object[])[$"{year}", $"WC-{year}{claim}", random.GetItems(["Ann Lee", "Bo", "Worker 7"], 1)[0],
                (double)random.Next(100, 90_000)]))],
        Rate);

    [Fact]
    public async Task Round_reserves_that_add_up_by_chance_all_stay()
    {
        for (var seed = 0; seed < Seeds; seed++)
        {
            var random = new Random(seed);
            var claims = random.Next(3, 40);
            var file = "Year,Id,Closed,Medical Only,Amount\n" + string.Concat(Enumerable.Range(0, claims).Select(i =>
                $"{2020 + i / 4},C{i},{(random.Next(2) == 0 ? "2024-01-31" : "")},{(random.Next(2) == 0 ? "X" : "")},{500 * random.Next(1, 7)}\n"));
            Assert.True(claims == (await Rate(Encoding.UTF8.GetBytes(file))).Result["claims"].AsArray().Count, file);
        }
    }

    [Theory]
    [InlineData("Id,Amount,,Id,Amount\nA1,1100,,B1,5300\nA2,2250,,,\n", 8650, "blocks-stacked")]
    [InlineData("Id,Amount\nA1,1100\n\nClosed claims\nAmount,Id\n5300,B1\n", 6400, "blocks-stacked")]
    [InlineData("Claim,Paid,Incurred\nId,Amount,Amount\nA1,5,1100\n", 0, "more than one column")]
    [InlineData("Id,Amount\nA1,1100\nA2,\nA3,700\n", 0, "has no value")]
    [InlineData("Id,Amount\nA1,1100\nValued as of June 30, 2025\n", 1100, "note-rows-skipped")]
    [InlineData("Id,Claimant,Amount\n,,-\nA1,Bo,1100\n", 1100, "note-rows-skipped")]
    [InlineData("Id,Amount\nA1,1100\nA2,tbd\n", 0, "not a number")]
    [InlineData("Id,Amount\nA1,29 TSD\n", 0, "not a number")]
    [InlineData("Id,Amount\nA1,USD 5\nA2,EUR 5\n", 0, "another currency")]
    [InlineData("Id,Amount\nA1,29.000\nA2,950\n", 979, "decimal-mark-assumed")]
    [InlineData("Id,Amount (€000)\nA1,29\n", 29, "scale-noted")]
    [InlineData("Id,Amount\nA1,29\nBeträge in Tsd.\n", 29, "scale-noted")]
    [InlineData("Id,Amount,Medical Only\nA1,1,Y\nA2,2,2\n", 0, "not a flag")]
    [InlineData("Id,Amount,Injury Type\nA1,1,Strain\n", 1, "columns-ignored")]
    [InlineData("Id,Amount,Occurrence No\nA1,1,17\n", 1, "columns-ignored")]
    [InlineData("Id,Amount,Accident\nA1,1,01\nA2,1,1\n", 2, "similar-labels")]
    [InlineData("Id,Amount,Accident\nA,1,Keiner\nB,1,Keiner\nC,1,Keiner\nD,1,Keiner\nE,1,Keiner\n", 5, "placeholder-label")]
    [InlineData("Id,Amount\nA1,1130\nA2,2250\n,3380\nA3,710\nA4,20\n,999\n", 8489, "possible-total-row")]
    public async Task A_loss_run_is_read_with_a_warning_or_refused_by_its_cause(string file, int total, string says)
    {
        var reply = await Rate(Encoding.UTF8.GetBytes(file));
        Assert.Contains(says, total == 0 ? reply.Refusal(400) : string.Join(' ', reply.Warnings));
        Assert.True(total == 0 || reply.Result["claims"].AsArray().Sum(claim => (int)(double)claim["amount"]) == total, reply.Text);
    }

    [Fact]
    public async Task A_clean_loss_run_gets_no_warning_of_its_other_columns() => Assert.Empty((await Rate(Encoding.UTF8.GetBytes(
        "Claims over $1 million are capped\nPolicy Year,Claim Number,Accident Date,Accident State,County,Medical Paid,Amount\n"
        + "2021,C1,3/4/2021,NY,Erie,1200,5000\n2021,C2,5/6/2021,NY,Kings,0,800\n"))).Warnings);

    [Theory]
    [InlineData("\"group\",\"value\"\n\"A\",1\n\"A\",2\nNA,5\nNA,7\n", "missing-labels")]
    [InlineData("group,value\nA,50%\nA,0.6\nB,5%\nB,7%\n", "mixed-percents")]
    [InlineData("group,period,value\nA,2021-01-31,1\nA,2021-02-28,2\nB,31.01.2021,5\nB,28.02.2021,7\n", "similar-labels")]
    [InlineData("group,period,value\nA,1/4/2021,1\nA,4/1/2021,2\nNA,1/4/2021,5\nNA,4/1/2021,7\n", null)]
    public async Task A_book_is_warned_of_only_what_is_odd_in_it(string file, string warning) =>
        Assert.Equal(warning is null ? [] : [warning], (await Client.Post(CsvTests.Fit, file, Calls.Csv)).Warnings);

    [Fact]
    public async Task Years_across_hold_the_field_that_is_named()
    {
        var wide = await Client.Post($"{CsvTests.Fit}?across=loss", "Region,Weight,2021,2022\nA,10,1,2\nB,20,9,14\n", Calls.Csv);
        var tall = await Client.Post(CsvTests.Fit, "group,period,weight,loss\nA,2021,10,1\nA,2022,10,2\nB,2021,20,9\nB,2022,20,14\n",
            Calls.Csv);
        Assert.Equal(tall.Figures, wide.Figures);
    }

    [Fact]
    public async Task Subtotals_are_found_across_the_parts_of_a_long_file()
    {
        var random = new Random(1);
        var sections = Enumerable.Range(0, 9000).Select(_ => Enumerable.Range(0, 7).Select(_ => random.Next(100, 90_000)).ToArray())
            .ToArray();
        var file = "Id,Amount\n" + string.Concat(sections.Select((section, i) =>
            string.Concat(section.Select((amount, claim) => $"C{i}-{claim},{amount}\n")) + $",{section.Sum()}\n"));
        var report = (await Rate(Encoding.UTF8.GetBytes(file))).Result["files"][0];
        Assert.Equal((63_000, sections.Sum(section => (long)section.Sum())), ((int)report["rows"], (long)report["totals"]["Amount"]));
    }

    private static Task<Reply> Rate(byte[] claims, string options = "") => Client.Post(
        $"experience-mod/rate{options}",
        new MultipartFormDataContent { { new StringContent(Plan), "request" }, { new ByteArrayContent(claims), "claims", "file" } });

    private static async Task AreReadAlike(string[] header, Func<Random, object[][]> draw, Func<byte[], string, Task<Reply>> send)
    {
        List<string> misread = [];
        for (var seed = 0; seed < Seeds; seed++)
        {
            var random = new Random(seed);
            var rows = draw(random);
            var report = new Report(random, header, rows);
            var file = report.Dressed();
            var (clean, dressed) = (await send(new Report(random, header, rows).Plain(), ""), await send(file, ""));

            // Between semicolons or tabs, 1,200 alone reads both ways.
            dressed = dressed.Status == 400 && dressed.Text.Contains("?decimalMark=point")
                ? await send(file, "?decimalMark=point")
                : dressed;
            if (dressed.Status != 200 || clean.Figures != dressed.Figures)
            {
                misread.Add($"{report.Text}{dressed.Text[Math.Max(0, dressed.Text.Length - 300)..]}");
            }
        }

        Assert.True(
            misread.Count == 0, $"{misread.Count} were misread:\n{string.Join("\n\n", misread.OrderBy(text => text.Length).Take(3))}");
    }
}
