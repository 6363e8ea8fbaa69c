using Credibility.Api.RateBooks;
using static Credibility.Api.Tests.Service;

namespace Credibility.Api.Tests.RateBooks;

public class MisuseTests
{
    private const string File = "?format=rate-book&bookName=book&bookEffective=2027-01-01";
    private const string Risk = """{"observed": 1.1, "weight": 400}""";

    // The files in this folder never change.
    [Fact]
    public async Task A_version_2_edition_prices_and_its_cautions_reach_every_call_and_the_check()
    {
        var folder = $"{Root}/tests/Credibility.Api.Tests/RateBooks/version-2";
        await using var service = new Service($"RateBooks:Directory={folder}");
        var reply = await service.CreateClient().Post(
            "buhlmann/estimate?rateBook=fleet&asOf=2027-01-01", """{"history": [{"period": 2025, "loss": 400, "weight": 500}]}""");
        Assert.Equal(0.25 * 1.1 + 0.75 * 0.7, (double)reply.Result["estimate"], 12);
        Assert.Equal(["book-caution"], reply.Warnings);
        var printed = new StringWriter();
        Assert.Equal(0, FolderCheck.Run(folder, printed));
        Assert.Contains("caution holdout-left-out", printed.ToString());
    }

    [Theory]
    [InlineData("A,1,1\nA,2,2\nA,3,1\nB,1,5\nB,2,7\nB,3,5", "", "")]
    [InlineData("A,1,1\nA,2,2\nA,3,1\nB,1,5\nB,2,7\nB,3,5", "&holdoutPeriods=3", "holdout-left-out")]
    [InlineData("A,1,1\nA,2,1\nB,1,5\nB,2,5", "", "no-within-variance")]
    public async Task Only_a_book_with_cautions_is_written_as_version_2(string rows, string option, string cautions)
    {
        var book = (await Client.Post($"buhlmann-straub/fit{File}{option}", $"group,period,value\n{rows}", Calls.Csv)).Result;
        Assert.Equal(cautions == "" ? 1 : 2, (int)book["formatVersion"]);
        Assert.Equal(cautions, string.Concat((book["cautions"]?.AsArray() ?? []).Select(caution => caution["code"])));
    }

    [Fact]
    public async Task A_fit_that_did_not_converge_cannot_be_filed()
    {
        const string Rows = "a,b,loss,weight\nx,p,5,9\nx,q,0,9\ny,q,7,9\n";
        Assert.Contains("not-converged", (await Client.Post("multiplicative/fit?groupings=a,b&fixed=a,b", Rows, Calls.Csv)).Warnings);
        (await Client.Post($"multiplicative/fit{File}&groupings=a,b&fixed=a,b", Rows, Calls.Csv)).Refusal(422);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_tariff_takes_labels_by_name_and_a_prior_just_if_it_was_fitted_on_them(bool hasPriors)
    {
        var rows = $"zone,use,loss,weight,{(hasPriors ? "prior" : "other")}\n1,1,10,1,4\n1,2,30,1,4\n2,1,40,1,4\n2,2,120,1,4\n";
        var book = (await Client.Post($"multiplicative/fit{File}&groupings=zone,use&fixed=zone,use", rows, Calls.Csv)).Text;
        Task<Reply> Rate(string query) => Client.Post($"multiplicative/estimate?{query}", Calls.Form(("book", book)));
        var rated = (await Rate($"labels.use=1&labels.zone=2{(hasPriors ? "&prior=4" : "")}")).Result;
        Assert.Equal(40, (double)rated["estimate"], 8);
        Assert.True((bool)rated["rateBook"]["uploaded"]);
        (await Rate($"labels.use=1&labels.zone=2{(hasPriors ? "" : "&prior=4")}")).Refusal(400, "prior");
        (await Rate("labels.use=1")).Refusal(400, "labels");
        Assert.Contains("use: 1; zone: 2", (await Rate($"format=html&labels.use=1&labels.zone=2{(hasPriors ? "&prior=4" : "")}")).Text);
    }

    [Theory]
    [InlineData(150, true)]
    [InlineData(150_000, false)]
    public async Task A_split_plan_warns_of_a_weight_in_thousands(int weight, bool warns)
    {
        var book = (await Client.Post($"split/fit{File}", Example("split/fit"))).Text;
        var reply = await Client.Post($"split/rate?weight={weight}", Calls.Form(("book", book), ("request", """{"claims": []}""")));
        Assert.Equal(warns, reply.Warnings.Contains("outside-fitted-sizes"));
    }

    [Theory]
    [InlineData("fleet", "2027-03-15", 200)]
    [InlineData("fleet", "2026-03-15", 409)]
    [InlineData("new", "2027-03-15", 409)]
    public async Task An_edition_can_be_required_singly_and_in_a_batch(string book, string asOf, int status)
    {
        Assert.Equal(status, (await Samples.Post($"buhlmann/estimate?rateBook={book}&asOf={asOf}&edition=2027-01-01", Risk)).Status);
        var line = $$"""{"route": "buhlmann/estimate", "rateBook": "{{book}}", "asOf": "{{asOf}}", "edition": "2027-01-01", "request": {{Risk}}}""";
        Assert.Equal(status,
            (int)JsonNode.Parse((await Samples.Post("batch", line, "application/x-ndjson")).Text.Split('\n')[0])["status"]);
    }

    [Theory]
    [InlineData("buhlmann/estimate?rateBook=fleet&asOf=2027-01-01", """{"k": 1}""", "book")]
    [InlineData("split/rate", """{"k": 1}""", "book")]
    [InlineData("buhlmann/estimate", """{"k": -1}""", "book.request.k")]
    [InlineData("buhlmann/estimate", "{", "book")]
    public async Task An_uploaded_edition_is_checked_like_an_installed_one(string route, string request, string place) =>
        (await Samples.Post(route, Calls.Form(("book", Folder.Edition("buhlmann/estimate", request)), ("request", Risk))))
            .Refusal(400, place);
}
