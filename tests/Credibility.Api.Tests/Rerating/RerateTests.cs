using ClosedXML.Excel;
using Credibility.Api.Tests.RateBooks;
using static Credibility.Api.Tests.Calls;
using static Credibility.Api.Tests.Service;

namespace Credibility.Api.Tests.Rerating;

public class RerateTests
{
    private const string Rerate = "rate-books/rerate";
    private const string Fleet = $"{Rerate}?rateBook=fleet&asOf=2027-01-01";
    private const string Filed = "&format=rate-book&bookName=book&bookEffective=2027-01-01";

    private static readonly string Tariff = Folder.Edition("multiplicative/estimate", """
        {"base": 100, "factors": [{"name": "Zone", "levels": [{"group": "N", "relativity": 2}, {"group": "S", "relativity": 0.5}]},
                                  {"name": "segment", "levels": [{"group": "a", "relativity": 1}, {"group": "b", "relativity": 3}]}]}
        """);

    [Fact]
    public async Task A_Buhlmann_Straub_fits_own_file_gets_its_estimates_back()
    {
        const string Columns = "period=Year&weight=Premium";
        (string, string)[] parts = [("observations", Sample("fleets.csv")), ("periodFactors", Sample("book-factors.csv"))];
        var fit = await Client.Post($"buhlmann-straub/fit?group=Fleet&{Columns}", Form(parts));
        var book = await Client.Post($"buhlmann-straub/fit?group=Fleet&{Columns}{Filed}", Form(parts));
        AssertSame(fit, "estimate",
            await Client.Post($"{Rerate}?risk=Fleet&{Columns}", Form(("book", book.Text), ("history", Sample("fleets.csv")))));
    }

    [Fact]
    public async Task A_split_fits_own_files_get_its_modifications_back()
    {
        const string Columns = "period=Year&weight=Premium&id=Claim&claims.period=Date+of+loss&amount=Paid,Reserve";
        (string, string)[] parts = [("exposures", Sample("book-exposures.csv")), ("claims", Sample("book-claims.csv"))];
        var factors = ("periodFactors", Sample("book-factors.csv"));
        var fit = await Client.Post($"split/fit?group=Policy&{Columns}", Form([.. parts, factors]));
        var book = await Client.Post($"split/fit?group=Policy&{Columns}{Filed}", Form([.. parts, factors]));
        foreach (var figure in new[] { "estimate", "modification" })
        {
            AssertSame(fit, figure,
                await Client.Post($"{Rerate}?risk=Policy&{Columns}&figure={figure}", Form([.. parts, ("book", book.Text)])));
        }
    }

    [Fact]
    public async Task A_multiplicative_fits_own_file_gets_its_means_back()
    {
        var random = new Random(1);
        var rows = Enumerable.Range(0, 3000).Select(_ => (Zone: random.Next(9), Class: random.Next(5), Prior: 1 + random.Next(4)))
            .ToArray();
        var file = "Zone,Class,prior,weight,loss\n"
            + string.Concat(
                rows.Select(row => $"Z{row.Zone},{row.Class},{row.Prior},2,{row.Prior * random.Next(3 + row.Zone + 2 * row.Class)}\n"));
        var fit = (await Client.Post("multiplicative/fit?groupings=Zone,Class", file, Csv)).Result;
        var book = await Client.Post($"multiplicative/fit?groupings=Zone,Class{Filed}", file, Csv);
        var rated = (await Client.Post($"{Rerate}?volume=weight", Form(("book", book.Text), ("risks", file)))).Result["risks"].AsArray();
        double Relativity(int factor, string label) =>
            (double)fit["factors"][factor]["levels"].AsArray().Single(level => (string)level["group"] == label)["relativity"];
        Assert.Equal(rows.Length, rated.Count);
        Assert.All(rows.Zip(rated), row => Assert.Equal(
            2 * (double)fit["base"] * row.First.Prior * Relativity(0, $"Z{row.First.Zone}") * Relativity(1, $"{row.First.Class}"),
            (double)row.Second["premium"],
            1e-10));
    }

    [Fact]
    public async Task A_book_of_employers_equals_its_single_calls_from_files_from_a_workbook_and_from_JSON()
    {
        const string Book = "rateBook=workers-comp&asOf=2027-01-01&ratingDate=2027-01-01";
        var random = new Random(2);
        var lines = Enumerable.Range(0, 60).SelectMany(_ => Enumerable.Range(2021, 5), (employer, year) => (employer, year)).ToArray();
        JsonNode[] payroll = [.. lines.Select(line => JsonNode.Parse($$"""
            {"risk": "E{{line.employer}}", "state": "{{(line.year % 2 == 0 ? "North" : "South")}}", "policy": "P{{line.year}}",
             "effective": "{{line.year}}-01-01", "classCode": "0042", "payroll": {{random.Next(200_000, 2_000_000)}}}
            """))];
        JsonNode[] claims = [.. Enumerable.Range(0, 200).Select(i => (i, Line: payroll[random.Next(250)])).Select(claim => JsonNode.Parse($$"""
            {"risk": "{{claim.Line["risk"]}}", "state": "{{claim.Line["state"]}}", "policy": "{{claim.Line["policy"]}}", "id": "C{{claim.i}}",
             "amount": {{random.Next(300_000)}}.25, "injuryType": {{random.Next(5, 7)}}}
            """))];
        static string[][] Cells(JsonNode[] rows) =>
            [[.. rows[0].AsObject().Select(cell => cell.Key)],
                .. rows.Select(row => row.AsObject().Select(cell => $"{cell.Value}").ToArray())];
        static string Text(JsonNode[] rows) => string.Join('\n', Cells(rows).Select(row => string.Join(',', row)));
        static string Json(IEnumerable<JsonNode> rows) => $"[{string.Join(',', rows.Select(row => row.ToJsonString()))}]";
        using var workbook = new XLWorkbook();
        workbook.AddWorksheet("Losses").FirstCell().InsertData(Cells(claims));
        workbook.AddWorksheet("Audits").FirstCell().InsertData(Cells(payroll));
        using var saved = new MemoryStream();
        workbook.SaveAs(saved);

        Reply[] replies =
        [
            await Samples.Post($"{Rerate}?{Book}", Form(("payroll", Text(payroll)), ("claims", Text(claims)))),
            await Samples.Post($"{Rerate}?{Book}", saved.ToArray(), "application/octet-stream"),
            await Samples.Post($"{Rerate}?{Book}", $$"""{"payroll": {{Json(payroll)}}, "claims": {{Json(claims)}}}"""),
        ];
        Assert.Single(replies.Select(reply => reply.Figures).Distinct());
        Assert.Equal(60, (int)replies[0].Result["rated"]);
        foreach (var risk in replies[0].Result["risks"].AsArray())
        {
            string Own(JsonNode[] rows) =>
                Json(rows.Where(row => $"{row["risk"]}" == $"{risk["risk"]}")).Replace($"\"risk\":\"{risk["risk"]}\",", "");
            var single = (await Samples.Post($"experience-mod/employer?{Book}", $$"""{"payroll": {{Own(payroll)}}, "claims": {{Own(claims)}}}""")).Result;
            Assert.Equal(((double)single["modification"], $"{single["warnings"]}"), ((double)risk["figure"], $"{risk["warnings"]}"));
        }
    }

    [Fact]
    public async Task The_impact_is_that_of_the_comparison_and_a_refused_risk_is_in_no_total()
    {
        const string Risks =
            "risk,segment,observed,weight,volume,actual\nA,x,0.9,1200,1000,700\nB,x,0.5,-3,100,\nC,y,,0,50,0\nD,y,1,1,-1,\nE,y,1,1,0,\n";
        var reply = await Samples.Post($"{Fleet}&figure=estimate&currentAsOf=2026-06-30&maxIncrease=0.01", Risks, Csv);
        var (result, risks) = (reply.Result, reply.Result["risks"]);
        Assert.Equal(["risks-not-rated", "risks-not-compared"], reply.Warnings);
        Assert.StartsWith("2 of 5 risks", (string)result["warnings"][0]["message"]);
        Assert.Equal("row 3, column 'weight': weight must be 0 or more, not -3",
            (string)risks[1]["problem"]["errors"]["risks[1].weight"][0]);
        Assert.Equal((800, 35, 835, "2026-01-01"),
            ((int)risks[0]["premium"], (int)risks[2]["premium"], (int)result["premium"], $"{result["currentBook"]["effective"]}"));

        var before = (await Samples.Post("buhlmann/estimate?rateBook=fleet&asOf=2026-06-30&observed=0.9&weight=1200", "{}")).Result;
        var impact = await Client.Post("impact/compare?maxIncrease=0.01", $$"""
            {"risks": [{"risk": "A", "segment": "x", "current": {{1000 * (double)before["estimate"]}}, "proposed": 800, "actual": 700},
                       {"risk": "C", "segment": "y", "current": 34, "proposed": 35, "actual": 0}]}
            """);
        Assert.Equal(impact.Text, result["impact"].ToJsonString(Formats.Writing.ResultJson.Options));
        Assert.Equal(34.34, (double)risks[2]["charged"], 1e-12);
    }

    [Fact]
    public async Task Every_form_shows_the_refused_and_the_warned_and_labels_stay_text()
    {
        Task<Reply> As(string format) =>
            Client.Post($"{Rerate}?format={format}",
                Form(("book", Tariff), ("risks", "risk,Zone,segment,current\n=1+2,N,a,150\n<b>,W,a,90\nP3,,b,5\n")));
        Assert.Equal(
            ["risk,segment,figure,premium,current,charged,change,warnings,problem", "'=1+2,a,200,200,150,200,0.33333333333333326,,"],
            (await As("csv")).Text.TrimStart('\uFEFF').Split("\r\n")[..2]);
        var page = (await As("html")).Text;
        Assert.Matches("(?s)headlines\">\\s*<p><span>Overall change</span> <strong>&#x2B;25.0%.*unseen-level.*Risks not rated.*row 4",
            page);
        Assert.DoesNotContain("<b>", page);
        using var workbook = new XLWorkbook(new MemoryStream((await As("xlsx")).Bytes));
        Assert.Equal("unseen-level", workbook.Worksheet("Risks").Cell(3, 8).GetText());
    }

    [Theory]
    [InlineData("Zone,segment\nN,b\nS,a\n")]
    [InlineData("Renewals for 2027\n\nrisk,Zone,segment\nP1,N,b\nAcme Ltd,S,a\nTotal,,\n")]
    [InlineData("""{"risks": [{"risk": 1, "Zone": "N", "labels": {"segment": "b"}}, {"risk": 2, "groups": ["S", "a"]}]}""")]
    [InlineData("""{"risks": [{"Zone": "N", "segment": "b"}, {"Zone": "S", "segment": "a"}]}""")]
    public async Task A_table_of_labels_alone_is_rated(string risks)
    {
        var reply = await Client.Post(Rerate, Form(("book", Tariff), (risks[0] == '{' ? "request" : "risks", risks)));
        Assert.Equal([600, 50], reply.Result["risks"].AsArray().Select(risk => (double?)risk["figure"]));
    }

    [Fact]
    public async Task A_factor_named_group_is_not_taken_for_the_risks_label() => Assert.Equal(
        2, (int)(await Client.Post(Rerate, Form(("book", Tariff.Replace("Zone", "Group")), ("risks", "Group,segment\nN,a\nN,b"))))
            .Result["rated"]);

    [Fact]
    public async Task No_row_of_a_clean_table_of_risks_is_lost()
    {
        var random = new Random(3);
        string[] names = ["Acme Ltd", "P", "Total Logistics", "00", "Smith & Sons: North"];
        for (var table = 0; table < 1000; table++)
        {
            var (count, width) = (random.Next(1, 12), random.Next(3, 7));
            var rows = Enumerable.Range(0, count).Select(row => new object[]
            {
                names[random.Next(5)] + (random.Next(2) == 0 ? $"{row}" : $" {(char)('a' + row)}"), "NS"[random.Next(2)],
                "ab"[random.Next(2)],
                random.Next(1, 4), 100 * random.Next(1, 4), 100 * random.Next(3),
            }).Prepend(["risk", "Zone", "segment", "volume", "current", "actual"]);
            var text = string.Join('\n', rows.Select(row => string.Join(',', row[..width])));
            Assert.True(count == (int)(await Client.Post(Rerate, Form(("book", Tariff), ("risks", text)))).Result["rated"], text);
        }
    }

    [Fact]
    public async Task Each_edition_gets_the_labels_of_its_own_factors()
    {
        using var folder = new Folder(Folder.Edition(
            "multiplicative/estimate", """{"base": 80, "factors": [{"name": "Age", "levels": [{"group": "old", "relativity": 5}]}]}""", effective: "2026-01-01"));
        await using var service = folder.Serve();
        foreach (var risks in new[] { ("risks", "Zone,segment,Age\nN,b,old"), ("request", """{"risks": [{"labels": {"Zone": "N", "segment": "b", "Age": "old"}}]}""") })
        {
            var reply = await service.CreateClient().Post($"{Rerate}?currentAsOf=2026-12-31", Form(("book", Tariff), risks));
            Assert.Equal(0.5, (double)reply.Result["impact"]["change"]);
        }
    }

    [Fact]
    public async Task A_listed_risk_without_rows_is_new_and_rows_of_an_unlisted_one_are_reported()
    {
        var reply = await Samples.Post(Fleet, Form(("risks", "risk\nNew\nOld"), ("history", "group,loss,weight\nOld,1080,1200\nGone,5,5")));
        Assert.Equal([0.7, 0.8], reply.Result["risks"].AsArray().Select(risk => (double)risk["figure"]));
        Assert.Equal(["risks-not-listed"], reply.Warnings);
    }

    [Fact]
    public async Task A_risks_dates_are_settled_by_the_whole_column_and_its_fault_names_the_files_row()
    {
        var plan = JsonNode.Parse(Example("split/rate")).AsObject();
        Assert.True(plan.Remove("claims") && plan.Remove("weight"));
        Task<Reply> Rate(string claims, string effective = "2024-04-01") => Client.Post(Rerate, Form(
            ("book", Folder.Edition("split/rate", $"{plan}")),
            ("exposures", $"risk,period,effective,weight\nA,24,{effective},900\nB,24,{effective},900"),
            ("claims", $"risk,period,amount\n{claims}")));
        var iso = await Rate("B,2024-05-13,10\nA,2024-04-03,7000");
        Assert.Equal(iso.Figures, (await Rate("B,13/05/2024,10\nA,03/04/2024,7000")).Figures);
        Assert.Contains("claims[1].period: row 3, column 'period'", (await Rate("B,05/13/2024,10\nA,03/04/2024,7000")).Text);
        Assert.Contains("?dateOrder=", (await Rate("B,2024-05-13,10\nA,2024-04-03,7000", "01/05/2024")).Refusal(400));
        Assert.Contains("date-order-assumed", (await Rate("B,2024-06-13,10", "01/05/2024")).Warnings);
    }

    [Fact]
    public async Task A_list_a_nested_field_and_a_value_for_all_risks_reach_any_route()
    {
        var example = JsonNode.Parse(Example("multidimensional/estimate")).AsObject();
        var single = (await Client.Post("multidimensional/estimate", $"{example}")).Result;
        var (observed, weight) = (example["observed"].AsArray(), example["weight"].ToJsonString());
        Assert.True(example.Remove("observed") && example.Remove("weight"));
        var names = string.Join(',', observed.Select((_, i) => $"c{i}"));
        var vector = await Client.Post(
            $"{Rerate}?observed={names}&weight={weight}&figure=estimates[1]",
            Form(("book", Folder.Edition("multidimensional/estimate", $"{example}")), ("risks", $"{names}\n{string.Join(',', observed)}")));
        Assert.Equal((double)single["estimates"][1], (double)vector.Result["risks"][0]["figure"]);

        var mod = await Client.Post($"{Rerate}?risks.expected.primary=Ep", Form(
            ("book", Folder.Edition("experience-mod/rate", """{"plan": {"splitPoint": 5000, "weighting": 0.5, "ballast": 10000}}""")),
            ("risks", "risk,Ep,Expected excess\nA,10000,20000"),
            ("claims", "risk,amount\nA,35000")));
        Assert.Equal((5000 + 15_000 + 20_000) / 40_000.0, (double)mod.Result["risks"][0]["figure"]);
    }

    [Theory]
    [InlineData("", "risks", "risk,observed,weight\nA,1,1\nA,2,2", "risks[1].risk", "row 3, column 'risk': risk repeats 'A'")]
    [InlineData("", "risks", "risk,observed,weight", "risks", "is empty")]
    [InlineData("", "risks", "Name,Size\nA,1", "risks.risk", "?risk=COLUMN")]
    [InlineData("", "claims", "risk,amount\nA,1", "claims", "risks, history")]
    [InlineData("", "request", "{}", "risks", "there is no table")]
    [InlineData("", "request", """{"history": [{"loss": 1}]}""", "history[0].risk", "is missing")]
    [InlineData("", "request", """{"risks": [{"risk": "A", "volume": "x"}]}""", "risks[0].volume", "finite number")]
    [InlineData("", "request", """{"risks": [], "maxIncrese": 1}""", "maxIncrese", "did you mean maxIncrease?")]
    [InlineData("&k=5", "risks", "risk,observed,weight\nA,1,1", "k", "given by the rate book")]
    [InlineData("&figure=mod", "risks", "risk,observed,weight\nA,1,1", "figure", "estimate, modification")]
    [InlineData("&maxIncrease=0.1", "risks", "risk,observed,weight\nA,1,1", "currentAsOf", "caps and a target need it")]
    [InlineData("&currentBook=fleet", "risks", "risk,observed,weight\nA,1,1", "currentAsOf", "is missing")]
    [InlineData("&currentBook=workers-comp&currentAsOf=2027-01-01", "risks", "risk\nA", "currentBook", "is for experience-mod/employer")]
    [InlineData("", "risks", "risk,weight,current,actual\nA,0,1,5\nB,0,1,", "risks[1].actual", "row 3, column 'actual'")]
    public async Task What_is_wrong_with_the_whole_book_is_refused_at_its_place(
        string query, string part, string text, string path, string says) =>
        Assert.Contains(says, (await Samples.Post(Fleet + query, Form((part, text)))).Refusal(400, path));

    [Fact]
    public async Task A_risk_that_two_tables_spell_differently_is_refused_and_nothing_is_overruled_in_silence()
    {
        var reply = await Samples.Post(Fleet, Form(("risks", "risk\n0042"), ("history", "risk,loss\n42,1")));
        Assert.Contains("did you mean '0042'?", reply.Refusal(400, "history[0].risk"));
        Assert.Equal(
            ["columns-ignored", "columns-ignored"],
            (await Samples.Post($"{Fleet}&currentAsOf=2026-01-01", "risk,weight,Complement,current\nA,0,5,5", Csv)).Warnings);
        (await Samples.Post($"{Fleet}&edition=2026-01-01", "risk,weight\nA,0", Csv)).Refusal(409);
    }

    private static string Sample(string name) => File.ReadAllText($"{Root}/samples/{name}");

    private static void AssertSame(Reply fit, string figure, Reply rerated)
    {
        var (groups, risks) = (fit.Result["groups"].AsArray(), rerated.Result["risks"].AsArray());
        Assert.Equal(groups.Select(group => $"{group["group"]}").Order(), risks.Select(risk => $"{risk["risk"]}").Order());
        Assert.All(groups, group =>
            Assert.Equal((double)group[figure], (double)risks.Single(risk => $"{risk["risk"]}" == $"{group["group"]}")["figure"], 1e-12));
    }
}
